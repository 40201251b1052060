#include "app/commands.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/input_tables.h"
#include "core/io/result_file.h"
#include "core/io/tables.h"
#include "core/probes/coherence.h"
#include "core/scenario/tabulation.h"

namespace frontlab::commands {

int run(const RunArguments& arguments) {
    Batch batch(arguments);
    const Interruption interruption;
    const auto onTheWay = [&](const std::shared_ptr<const Result>& soFar) {
        batch.showProgress(soFar->sums.count);
        batch.warnEarly(*soFar);
        if (batch.checkpointDue())
            batch.checkpoint(*soFar);
    };
    const unsigned threads = arguments.threads > 0 ? arguments.threads : availableCores();
    const RunOptions options{.threads = threadsWithinMemory(batch.start(), threads),
                             .shard = batch.shard(),
                             .publish = onTheWay,
                             .publishInterval = std::chrono::milliseconds(100)};
    const Result result = simulate(batch.start(), options, interruption.token());
    return batch.finish(result, interruption.token().stop_requested());
}

int theory(const ScenarioArguments& scenario, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    if (!loaded.factorizes())
        say("species_beta ties spins to momenta, so the spin observables have no theory: those columns are "
            "nan.");
    csv.write(theoryTable(loaded), loaded.settings);
    return 0;
}

int front(const ScenarioArguments& scenario, const Output& json) {
    const Scenario loaded = scenario.validated();
    json.write(frontJson(loaded, json.unitsFrom(loaded.settings)));
    return 0;
}

int trace(const ScenarioArguments& scenario, const std::string& particles, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    csv.check({particles});
    sayRemarkOn(loaded);
    const Trace result = frontlab::trace(loaded, readParticles(particles, loaded));
    csv.write(traceTable(result, loaded.species), loaded.settings);
    if (loaded.quantum())
        say("Discarded weight: " + roundedText(result.discarded, 2) + "." +
            (result.discarded > tolerableDiscardedWeight
                 ? " Warning: that spoils the result. Raise model.max_bond."
                 : ""));
    return 0;
}

int smatrix(const ScenarioArguments& scenario, bool probabilitiesOnly, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    sayRemarkOn(loaded);
    csv.write(csvText(smatrixTable(tabulated(loaded, probabilitiesOnly))));
    return 0;
}

int merge(const std::vector<std::string>& inputs, const std::string& out) {
    if (out == "-")
        throw BadInput("--out cannot be standard output. Name a file, such as all.h5.");
    checkWritable(out);
    Result total = loadResult(inputs.front());
    for (std::size_t i = 1; i < inputs.size(); ++i) {
        const Result part = loadResult(inputs[i]);
        try {
            frontlab::merge(total, part);
        } catch (const BadInput& fault) {
            throw BadInput("Cannot merge " + inputs[i] + " with " + inputs.front() +
                           (i > 1 ? " and those after it: " : ": ") + fault.what());
        }
    }
    if (!isStream(out) && std::filesystem::exists(out))
        say("Replacing " + out + ".");
    saveResult(total, out);
    reportSamples(out, total);
    reportTruncation(total);
    return 0;
}

int exportTable(const ScenarioArguments& stored, const std::string& table, const Output& csv) {
    const std::string& input = stored.name;
    const std::string_view wanted = tableNamed(table).name;
    csv.check({input});
    Result result = loadResult(input);
    if (!stored.assignments.empty()) {
        Scenario changed = validate(stored.appliedTo(result.scenario().settings));
        if (const auto differing = differingKeys(result.scenario(), changed); !differing.empty())
            throw BadInput("--set would change " + joined(differing) + ", with which " + input +
                           " was sampled. Start a new run for that.");
        result.plan = result.plan->continuedAs(std::move(changed));
    }
    if (const auto reason = whyNotMeasured(*result.plan, wanted))
        throw BadInput(input + " has no table " + table + ". " + *reason +
                       (whyNoTable(result.scenario(), wanted) ? " Then run it again." : ""));
    writeTable(result, wanted, csv);
    if (result.sums.count < result.scenario().samples)
        reportSamples(input, result);
    reportTruncation(result);
    return 0;
}

int sweep(const ScenarioArguments& scenario, const std::string& vary, unsigned threads, const Output& csv) {
    const Settings settings = scenario.load();
    const std::string text = vary.empty() ? settings.get<std::string>("view.sweep") : vary;
    if (text.empty())
        throw BadInput("There is nothing to sweep. Add --vary section.key=v1,v2,…");
    const Sweep varied = parseSweep(text, settings);
    checkOutput(csv, scenario, settings);
    std::vector<std::uint64_t> samplesBefore{0};
    const auto plans = sweepPlans(settings, varied);
    for (const auto& plan : plans)
        samplesBefore.push_back(samplesBefore.back() + plan->scenario().samples);
    sayRemarkOn(plans.front()->scenario());

    const Interruption interruption;
    Progress progress(0, samplesBefore.back());
    const auto points = runSweep(
        settings, varied, threads,
        [&](std::size_t number, const SweepPoint& point) {
            progress.show(samplesBefore[number] + point.samples);
        },
        interruption.token());
    for (const SweepPoint& point : points) {
        const std::string where = varied.key + " = " + exactText(point.value) + ": ";
        if (point.verdict.broadening != Broadening::Diffusive)
            say(where + point.verdict.explanation);
        if (point.warning)
            say(where + *point.warning);
    }
    csv.write(sweepTable(varied, points), settings);
    if (points.size() == varied.values.size())
        return 0;
    say("Stopped after " + std::to_string(points.size()) + " of " + std::to_string(varied.values.size()) +
        " values.");
    return 1;
}

int presets(const std::string& name) {
    if (!name.empty()) {
        Output().write(presetNamed(name).toml);
        return 0;
    }
    std::string list;
    for (const Preset& preset : frontlab::presets()) {
        std::string padded(preset.name);
        padded.resize(std::max<std::size_t>(padded.size() + 2, 14), ' ');
        list += padded + parseSettings(preset.toml, padded).get<std::string>("title") + "\n";
    }
    Output().write(list);
    return 0;
}

} // namespace frontlab::commands
