#pragma once

#include "core/frontlab.h"

#include <functional>
#include <stop_token>
#include <thread>

namespace frontlab {

/// Runs a program's body, and turns what it throws into one message and the exit status: 2 for bad input or
/// an output that cannot be written, and 1 for any other failure.
int reportingFailures(const std::function<int()>& body);

/// A line on standard error, clear of any progress bar.
void say(const std::string& message);
/// Notes, and a bar on a terminal; elsewhere a line of progress now and then, which suits a log.
Listener consoleListener();
void sayNotes(const Notes& notes);

/// A CSV's place: a file, or "-" for standard output.
struct Output {
    std::string name = "-";
    bool laboratoryUnits = false;

    bool isFile() const { return name != "-"; }
    /// Throws BadInput if it cannot be written, or would replace one of the files that are in use.
    void check(const Settings& settings, const std::vector<Path>& inUse) const;
    /// The units to write in; nothing for natural ones. Throws BadInput if the settings do not give them.
    std::optional<Units> unitsFrom(const Settings& settings) const;
    void write(std::string_view text) const;
    void write(const DataTable& table, const Settings& settings) const;
};

/// SCENARIO and its `--set` flags.
struct ScenarioArguments {
    std::string name;
    std::vector<std::string> assignments;

    Settings load() const;
    Settings appliedTo(Settings settings) const;
    /// Also says which of the assignments change nothing.
    Scenario validated() const;
    /// The scenario's own file; none for a preset.
    std::vector<Path> files() const;
};

/// Refuses, before any work is done, an output that could not be written for this scenario.
void checkOutput(const Output& output, const ScenarioArguments& scenario, const Settings& settings);

/// While it lives, Ctrl-C and SIGTERM ask for a stop instead of ending the program.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

} // namespace frontlab
