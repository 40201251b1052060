#pragma once

#include "app/console.h"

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

/// The job that the flags ask for. Throws BadInput for all that can be known to fail.
Job jobOf(const RunArguments& arguments);
/// Remarks go below a table that a terminal shows. But Open MPI 5 moves a piece of the table to standard
/// error if a remark arrives while it forwards the table.
enum class Remarks { AfterTable, BeforeTable };
/// Writes a run's outputs, and returns the exit status.
int writeOutputs(const RunArguments& arguments, const Result& result, bool interrupted, Remarks remarks);

/// How many samples a file holds, and how many its scenario asks for if that differs.
void reportSamples(const std::string& file, const Result& result);

} // namespace frontlab
