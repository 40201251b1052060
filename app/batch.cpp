#include "app/batch.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/result_file.h"
#include "core/probes/coherence.h"
#include "core/probes/diffusion.h"

namespace frontlab {
namespace {

Shard parseShard(const std::string& text) {
    const auto parts = split(text, '/');
    const double index = numberIn(parts.front()).value_or(-1);
    const double count = numberIn(parts.back()).value_or(-1);
    const bool inRange = index >= 0 && index < count && count <= 1e9;
    if (parts.size() != 2 || !inRange || index != std::round(index) || count != std::round(count))
        throw BadInput("--shard cannot be " + text + ". Write I/N, with I from 0 to N - 1, as in 0/4.");
    return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

std::optional<Output> csvOf(const RunArguments& arguments) {
    if (arguments.out && !arguments.csv)
        return std::nullopt;
    return Output{arguments.csv.value_or("-"), arguments.laboratoryUnits};
}

std::vector<std::string> tablesAskedFor(const RunArguments& arguments) {
    std::vector<std::string> tables = split(arguments.table, ',');
    for (std::string& table : tables)
        table = tableNamed(table).name;
    if (tables.size() > 1 && csvOf(arguments))
        throw BadInput("A CSV file holds one table. For " + joined(tables, " and ") +
                       ", give --out and no --csv, and then export each.");
    return tables;
}

void checkStreamedResult(const RunArguments& arguments) {
    if (arguments.resume)
        throw BadInput("--resume cannot continue " + *arguments.out +
                       ", which is a pipe or a device. Name a file.");
    if (arguments.csv == "-" && isStandardOutput(*arguments.out))
        throw BadInput("--out and --csv would both write to standard output. Give one of them a file.");
}

Result startOf(const RunArguments& arguments, const Request& request) {
    Scenario scenario = arguments.scenario.validated();
    // Only a result file keeps the frames, and they change no number in a table.
    if (!arguments.out && scenario.frames > 0) {
        Settings settings = scenario.settings;
        settings.unset("observe.frames");
        scenario = validate(settings);
    }
    if (arguments.resume && !arguments.out)
        throw BadInput("--resume needs the file to continue. Name it with --out.");
    if (arguments.out == "-")
        throw BadInput("--out cannot be standard output. Name a file, such as run.h5.");
    if (arguments.out && isStream(*arguments.out))
        checkStreamedResult(arguments);
    std::vector<std::string> inUse = arguments.scenario.files(scenario.settings);
    if (arguments.out) {
        Output{*arguments.out}.check(inUse);
        inUse.push_back(*arguments.out);
    }
    if (arguments.csv)
        Output{*arguments.csv}.check(inUse);
    if (!arguments.resume || !std::filesystem::exists(*arguments.out))
        return Result{Plan::make(scenario, request)};
    Result stored = loadResult(*arguments.out);
    try {
        return resumed(std::move(stored), scenario);
    } catch (const BadInput& fault) {
        throw BadInput("Cannot resume " + *arguments.out + ": " + fault.what());
    }
}

} // namespace

Batch::Batch(const RunArguments& arguments)
    : arguments_(arguments), tables_(tablesAskedFor(arguments)), shard_(parseShard(arguments.shard)),
      csv_(csvOf(arguments)), start_(startOf(arguments, {tables_, arguments.out.has_value()})),
      progress_(start_.sums.count, shard_.sizeBelow(start_.scenario().samples)),
      nextCheckpoint_(arguments.checkpointSeconds.value_or(1)) {
    for (const std::string& table : tables_)
        if (const auto reason = whyNotMeasured(*start_.plan, table))
            throw BadInput((whyNoTable(start_.scenario(), table)
                                ? "--table " + table + ": "
                                : "The run that is resumed was begun without " + table + ". ") +
                           *reason);
    if (csv_)
        csv_->unitsFrom(start_.scenario().settings);
    else if (arguments.laboratoryUnits)
        say("--lab-units changes only CSV tables. " + *arguments.out +
            " keeps natural units; give the flag to frontlab-cli export.");
    if (!(nextCheckpoint_ >= 0))
        throw BadInput("--checkpoint cannot be nan. Give a number of seconds.");
    if (arguments.out && isStream(*arguments.out)) {
        nextCheckpoint_ = infinity;
        say(*arguments.out + " is a pipe or a device, so it gets the finished run and no checkpoints.");
    } else if (arguments.out && !arguments.resume && std::filesystem::is_regular_file(*arguments.out))
        say("Replacing " + *arguments.out + ", as there is no --resume.");
    sayRemarkOn(start_.scenario());
    if (!start_.scenario().factorizes())
        say("species_beta ties spins to momenta, so the spin observables have no theory: those columns are "
            "nan.");
}

double Batch::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

bool Batch::checkpointDue() const {
    return arguments_.out && elapsed() >= nextCheckpoint_;
}

void Batch::checkpoint(const Result& result) {
    const double began = elapsed();
    try {
        saveResult(result, *arguments_.out);
    } catch (const std::runtime_error& failure) {
        say(std::string("No checkpoint. ") + failure.what() + " The run goes on.");
    }
    // Often at first and rarely later, and never for more than a twentieth of the time.
    const double now = elapsed();
    nextCheckpoint_ = now + arguments_.checkpointSeconds.value_or(
                                std::max(std::clamp(now / 4, 1.0, 120.0), 20 * (now - began)));
}

void Batch::warnEarly(const Result& result) {
    const auto warning = truncationWarningOf(result);
    if (warning && !untrustedFrom_) {
        untrustedFrom_ = warning->from;
        say("So far: " + warning->explanation);
    }
}

int Batch::finish(const Result& result, bool interrupted) {
    int status = 0;
    if (result.plan->snapshots().size() * result.scenario().bins > 100'000)
        say("Writing the results. With so many bins that takes a while.");
    // Each output is tried even if the other fails, so that one full disk does not lose the run.
    if (arguments_.out)
        status = reportingFailures([&] { return saveResult(result, *arguments_.out), 0; });
    const bool saved = arguments_.out && status == 0;
    if (csv_ && (!interrupted || result.sums.count > 0))
        status |= reportingFailures([&] { return writeTable(result, tables_.front(), *csv_), 0; });
    if (saved && result.sums.count > result.scenario().samples)
        reportSamples(*arguments_.out, result);
    reportTruncation(result);
    if (!interrupted)
        return status;
    say("Stopped after " + std::to_string(result.sums.count) + " samples." +
        (saved ? " They are saved in " + *arguments_.out + "; the same command with --resume continues."
               : ""));
    return 1;
}

unsigned threadsWithinMemory(const Result& start, unsigned wanted, unsigned processes) {
    const unsigned fit = threadsThatFit(start, processes);
    if (fit < wanted)
        say("Using " + std::to_string(fit) + " of " + std::to_string(wanted) +
            " threads, as no more fit in the memory that this process may take.");
    return std::min(fit, wanted);
}

void writeTable(const Measurement& measurement, std::string_view table, const Output& csv) {
    csv.write(tableOf(measurement, table), measurement.plan->scenario().settings);
    if (table == "diffusion")
        say(verdictOn(*measurement.plan, fitFronts(measurement, measurement.plan->ownSnapshots()))
                .explanation);
}

void reportSamples(const std::string& file, const Measurement& measurement) {
    const std::uint64_t wanted = measurement.plan->scenario().samples;
    say(file + " holds " + std::to_string(measurement.sums.count) + " samples" +
        (measurement.sums.count == wanted ? "." : "; run.samples is " + std::to_string(wanted) + "."));
}

void reportTruncation(const Measurement& measurement) {
    const Plan& plan = *measurement.plan;
    if (!plan.scenario().quantum() || measurement.sums.count == 0)
        return;
    const Coherence last = coherenceOf(measurement, plan.firstFrame() - 1);
    say("Discarded weight by the last time: " + roundedText(last.discarded.value, 2) + " on average, " +
        roundedText(last.worstDiscarded, 2) + " at most.");
    if (const auto warning = truncationWarningOf(measurement))
        say("Warning: " + warning->explanation);
}

} // namespace frontlab
