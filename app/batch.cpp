#include "app/batch.h"

#include "core/base/text.h"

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

void checkOutputs(const RunArguments& arguments, const Settings& settings) {
    if (arguments.out == "-")
        throw BadInput("--out cannot be standard output. Name a file, such as run.h5.");
    std::vector<Path> inUse = arguments.scenario.files();
    if (arguments.out) {
        if (arguments.csv == "-" && isStream(*arguments.out) && isStandardOutput(*arguments.out))
            throw BadInput("--out and --csv would both write to standard output. Give one of them a file.");
        Output{*arguments.out}.check(settings, inUse);
        inUse.emplace_back(*arguments.out);
    }
    if (const auto csv = csvOf(arguments)) {
        csv->check(settings, inUse);
        csv->unitsFrom(settings);
    } else if (arguments.laboratoryUnits)
        say("--lab-units changes only CSV tables. " + *arguments.out +
            " keeps natural units; give the flag to frontlab-cli export.");
}

void remarkOn(const Result& result, const std::optional<std::string>& savedIn, bool interrupted) {
    if (savedIn && result.sums.count > result.scenario().samples)
        reportSamples(*savedIn, result);
    noteTruncation(result, {say});
    if (interrupted)
        say("Stopped after " + std::to_string(result.sums.count) + " samples." +
            (savedIn ? " They are saved in " + *savedIn + "; the same command with --resume continues."
                     : ""));
}

} // namespace

Job jobOf(const RunArguments& arguments) {
    JobOptions options{.request = {tablesAskedFor(arguments), arguments.out.has_value()},
                       .out = arguments.out,
                       .resume = arguments.resume,
                       .checkpointSeconds = arguments.checkpointSeconds,
                       .shard = parseShard(arguments.shard)};
    Settings settings = arguments.scenario.validated().settings;
    checkOutputs(arguments, settings);
    // Only a result file keeps the frames, and they change no number in a table.
    if (!arguments.out)
        settings.unset("observe.frames");
    return {validate(settings), std::move(options), consoleListener()};
}

int writeOutputs(const RunArguments& arguments, const Result& result, bool interrupted, Remarks remarks) {
    int status = 0;
    const auto attempt = [&](const auto& step) {
        status = std::max(status, reportingFailures([&] { return step(), 0; }));
    };
    if (result.plan->snapshots().size() * result.scenario().bins > 100'000)
        say("Writing the results. With so many bins that takes a while.");
    // Each output is tried even if the other fails, so that one full disk does not lose the run.
    if (arguments.out)
        attempt([&] { saveResult(result, *arguments.out); });
    const bool saved = arguments.out && status == 0;
    const auto csv = csvOf(arguments);
    std::optional<DataTable> table;
    if (csv && (!interrupted || result.sums.count > 0))
        attempt([&] { table = tableOf(result, tablesAskedFor(arguments).front(), {say}); });
    if (remarks == Remarks::BeforeTable)
        remarkOn(result, saved ? arguments.out : std::nullopt, interrupted);
    if (csv && table)
        attempt([&] { csv->write(*table, result.scenario().settings); });
    if (status != 0 && !saved && result.sums.count > 0)
        attempt([&] { say(rescueResult(result, arguments.out.value_or(arguments.csv.value_or("")))); });
    if (remarks == Remarks::AfterTable)
        remarkOn(result, saved ? arguments.out : std::nullopt, interrupted);
    return interrupted ? 1 : status;
}

void reportSamples(const std::string& file, const Result& result) {
    const std::uint64_t wanted = result.scenario().samples;
    say(file + " holds " + std::to_string(result.sums.count) + " samples" +
        (result.sums.count == wanted ? "." : "; run.samples is " + std::to_string(wanted) + "."));
}

} // namespace frontlab
