#include "app/console.h"

#include "core/base/text.h"
#include "core/io/laboratory_tables.h"
#include "core/io/outputs.h"
#include "core/platform/platform.h"
#include "core/tables/input_tables.h"

#include <condition_variable>
#include <iostream>

namespace frontlab {
namespace {

void clearBar() {
    if (platform::errorsGoToTerminal())
        std::cerr << "\r\033[K";
}

std::string durationText(double seconds) {
    if (seconds < 100)
        return exactText(std::ceil(seconds)) + " s";
    return seconds < 6000 ? exactText(std::round(seconds / 60)) + " min" : roundedText(seconds / 3600) + " h";
}

class ProgressBar {
public:
    void operator()(std::uint64_t done, std::uint64_t total) {
        doneAtStart_ = std::min(doneAtStart_, done);
        const double elapsed =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
        if (elapsed < nextShown_ || done == doneAtStart_ || done > total)
            return;
        const double left =
            elapsed * static_cast<double>(total - done) / static_cast<double>(done - doneAtStart_);
        const std::string text = std::to_string(done) + " of " + std::to_string(total) + " samples, " +
                                 durationText(left) + " left";
        if (!platform::errorsGoToTerminal()) {
            nextShown_ = elapsed + std::min(elapsed, 600.0);
            say(text);
            return;
        }
        constexpr std::size_t width = 30;
        const std::size_t filled = width * done / total;
        std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " + text +
                         "\033[K";
    }

private:
    std::uint64_t doneAtStart_ = std::numeric_limits<std::uint64_t>::max();
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double nextShown_ = platform::errorsGoToTerminal() ? 0 : 5;
};

} // namespace

int reportingFailures(const std::function<int()>& body) {
    try {
        return body();
    } catch (const BadInput& fault) {
        say(fault.what());
        return 2;
    } catch (const WriteFailure& failure) {
        say(failure.what());
        return 2;
    } catch (const std::bad_alloc&) {
        say("Out of memory. Use fewer --threads, fewer observe.bins or earlier observe.times.");
    } catch (const std::exception& failure) {
        say(failure.what());
    }
    return 1;
}

void say(const std::string& message) {
    clearBar();
    std::cerr << "frontlab: " + message + "\n";
}

Listener consoleListener() {
    return {say, ProgressBar()};
}

void sayNotes(const Notes& notes) {
    for (const Note& note : notes)
        say("note: " + note.message());
}

void Output::check(const Settings& settings, const std::vector<Path>& inUse) const {
    if (isFile())
        checkSafeToWrite(name, settings, inUse);
}

void Output::write(std::string_view text) const {
    clearBar();
    isFile() ? replaceFile(name, text) : writeStandardOutput(text);
}

std::optional<Units> Output::unitsFrom(const Settings& settings) const {
    return laboratoryUnits ? std::optional(requiredUnits(settings, "--lab-units")) : std::nullopt;
}

void Output::write(const DataTable& table, const Settings& settings) const {
    const auto units = unitsFrom(settings);
    write(units ? csvText(inLaboratoryUnits(table, *units)) : csvText(table));
}

void checkOutput(const Output& output, const ScenarioArguments& scenario, const Settings& settings) {
    output.check(settings, scenario.files());
    output.unitsFrom(settings);
}

Settings ScenarioArguments::load() const {
    const Settings settings = loadSettings(name);
    if (settings.namesSet().empty() && assignments.empty())
        say(name + " sets no key, so this is the default scenario.");
    return appliedTo(settings);
}

Settings ScenarioArguments::appliedTo(Settings settings) const {
    for (const std::string& assignment : assignments) {
        try {
            assign(settings, assignment);
        } catch (const BadInput& fault) {
            throw BadInput(std::string("--set: ") + fault.what());
        }
    }
    sayNotes(notesOnTables(settings));
    return settings;
}

Scenario ScenarioArguments::validated() const {
    Scenario scenario = validate(load());
    noteIdleKeys(scenario, assignments, {say});
    return scenario;
}

std::vector<Path> ScenarioArguments::files() const {
    std::error_code ignored;
    return std::filesystem::exists(name, ignored) ? std::vector<Path>{name} : std::vector<Path>{};
}

Interruption::Interruption() {
    platform::catchStopSignals();
    // A signal handler may not run stop callbacks, so a thread passes the request on.
    watcher_ = std::jthread([this](const std::stop_token& finished) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any never;
        while (!platform::stopSignalled() && !finished.stop_requested())
            never.wait_for(lock, finished, std::chrono::milliseconds(10), [] { return false; });
        if (!platform::stopSignalled())
            return;
        platform::stopWaitingForReaders();
        source_.request_stop();
        never.wait_for(lock, finished, std::chrono::seconds(5), [] { return false; });
        if (!finished.stop_requested()) {
            platform::releaseStopSignals();
            say("Still working out the tables. Interrupt again to end without them.");
        }
    });
}

Interruption::~Interruption() {
    clearBar();
    platform::releaseStopSignals();
}

} // namespace frontlab
