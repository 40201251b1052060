#pragma once

#include "core/base/bad_input.h"
#include "core/fit/fit.h"          // fitJson
#include "core/io/result_file.h"   // loadResult, saveResult
#include "core/io/scenario_file.h" // loadSettings, assign, settingsText
#include "core/io/tables.h"        // theoryTable, frontJson, csvText
#include "core/run/ensemble.h"     // simulate, for a run that needs no file
#include "core/run/single_gases.h" // SingleGases
#include "core/run/sweep.h"        // parseSweep

/// What the programs and the Python module call. Bad input throws BadInput, with a message for the user.
namespace frontlab {

/// Hears what a user should know of a task, on the thread that started it.
struct Listener {
    std::function<void(const std::string&)> note = [](const std::string&) {};
    /// In samples. The first call comes before the sampling.
    std::function<void(std::uint64_t done, std::uint64_t total)> progress = [](auto, auto) {};
};

struct JobOptions {
    Request request{};
    std::optional<std::string> out{};          ///< A result file, which gets checkpoints on the way.
    bool resume = false;                       ///< Continues `out` if it exists.
    std::optional<double> checkpointSeconds{}; ///< By default often at first, and rarely later.
    Shard shard{};
};

/// A run of any length, with its result file: it resumes, saves checkpoints and tells how it is going.
class Job {
public:
    /// Throws BadInput for all that can be known to fail.
    Job(const Scenario& scenario, JobOptions options, Listener listener = {});

    /// Samples until all are in or it is asked to stop, on all cores if `threads` is 0. The last save is left
    /// to the caller, who can then still use the result if that fails.
    Result run(unsigned threads = 0, const std::stop_token& stop = {});

    // The parts of `run`, for a caller that shares the sampling between processes.

    /// Empty, or what there was to resume.
    const Result& start() const { return start_; }
    Shard shard() const { return options_.shard; }
    /// As many threads as wanted, or with a note as many as fit in the memory that `processes` share.
    unsigned threadsWithinMemory(unsigned wanted, unsigned processes = 1) const;
    void showProgress(std::uint64_t samples) const;
    /// Tells of spoilt quantum spins as soon as they show, so that a hopeless run can be stopped.
    void warnEarly(const Result& soFar);
    bool checkpointDue() const { return options_.out && elapsed() >= nextCheckpoint_; }
    /// A failure to save becomes a note, and the run goes on.
    void checkpoint(const Result& soFar);

private:
    double elapsed() const;

    JobOptions options_;
    Listener listener_;
    Result start_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double nextCheckpoint_;
    bool warned_ = false;
};

/// Pools results of the same physics that share no sample. It fetches one at a time, by its place in `names`.
Result mergeResults(const std::vector<std::string>& names, const std::function<Result(std::size_t)>& fetch);

/// A table of fits comes with their verdict.
DataTable tableOf(const Result& result, std::string_view table, const Listener& listener);

/// A row for each value that was finished before a stop, and notes on the fits that cannot be trusted.
DataTable sweepTable(const Settings& settings, const Sweep& sweep, unsigned threads, const Listener& listener,
                     const std::stop_token& stop = {});

/// The real chain at the times that were finished before a stop, and a note on how far the gas misses it.
DataTable chainTable(const Scenario& scenario, unsigned threads, const Listener& listener,
                     const std::stop_token& stop);

/// With notes on how the data were read and the errors found, and on why the answer may be false.
Fit fitData(const Scenario& scenario, const std::vector<std::string>& keys, unsigned threads,
            const Listener& listener, const std::stop_token& stop);

/// The exact observables of the reflective gas at pairs of x and t, up to a stop.
DataTable exactTable(const Scenario& scenario, std::span<const double> x, std::span<const double> t,
                     const std::stop_token& stop = {});

/// Which of the assignments, as in "left.beta=2", have no effect on the scenario.
void noteIdleKeys(const Scenario& scenario, std::span<const std::string> assignments,
                  const Listener& listener);
/// What a user should know of their own S-matrix, such as whether it obeys Yang–Baxter.
void noteScattering(const Scenario& scenario, const Listener& listener);
/// That the gas is too full to describe a real system, if it is.
void noteOccupation(const Scenario& scenario, const Listener& listener);
/// That `exactTable` does not describe the scenario's spins, if it does not.
void noteExactIsReflective(const Scenario& scenario, const Listener& listener);
/// Why columns of theory are nan, if they are.
void noteMissingTheory(const Scenario& scenario, const Listener& listener);
/// What a reader of these numbers must know about quantum spins.
void noteTruncation(const Result& result, const Listener& listener);

} // namespace frontlab
