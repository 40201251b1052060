#pragma once

#include "app/console.h"
#include "core/run/ensemble.h"

namespace frontlab {

struct RunArguments {
    ScenarioArguments scenario;
    std::optional<std::string> csv;
    std::string table = "profile"; ///< Several, with commas, if they go only into the result file.
    bool laboratoryUnits = false;
    std::optional<std::string> out;
    unsigned threads = 0;
    std::string shard = "0/1";
    bool resume = false;
    std::optional<double> checkpointSeconds;
};

/// All of a `run` but the sampling: the checks before it, progress and checkpoints during it, files after it.
class Batch {
public:
    /// Throws BadInput for all that can be known to fail.
    explicit Batch(const RunArguments& arguments);

    /// Empty, or what `--resume` found.
    const Result& start() const { return start_; }
    Shard shard() const { return shard_; }

    void showProgress(std::uint64_t samples) { progress_.show(samples); }
    bool checkpointDue() const;
    /// A failure to save is reported, and the run goes on.
    void checkpoint(const Result& result);
    /// Tells of spoilt coherent spins as soon as they show, so that a hopeless run can be stopped.
    void warnEarly(const Result& result);
    /// Writes the outputs, and returns the exit status.
    int finish(const Result& result, bool interrupted);

private:
    double elapsed() const;

    RunArguments arguments_;
    std::vector<std::string> tables_;
    Shard shard_;
    std::optional<Output> csv_;
    Result start_;
    Progress progress_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double nextCheckpoint_;
    std::optional<double> untrustedFrom_;
};

/// As many threads as wanted, or with a note as many as fit in the memory that `processes` share.
unsigned threadsWithinMemory(const Result& start, unsigned wanted, unsigned processes = 1);
/// A table of fits comes with their verdict, on standard error.
void writeTable(const Measurement& measurement, std::string_view table, const Output& csv);
/// How many samples a file holds, and how many its scenario asks for if that differs.
void reportSamples(const std::string& file, const Measurement& measurement);
/// What a reader of these numbers must know about coherent spins.
void reportTruncation(const Measurement& measurement);

} // namespace frontlab
