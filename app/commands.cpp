#include "app/commands.h"

#include "core/base/text.h"
#include "core/probes/coherence.h"
#include "core/scenario/tabulation.h"
#include "core/tables/input_tables.h"

namespace frontlab::commands {

int run(const RunArguments& arguments) {
    Job job = jobOf(arguments);
    const Interruption interruption;
    const Result result = job.run(arguments.threads, interruption.token());
    return writeOutputs(arguments, result, interruption.token().stop_requested(), Remarks::AfterTable);
}

int theory(const ScenarioArguments& scenario, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    noteOccupation(loaded, {say});
    noteMissingTheory(loaded, {say});
    csv.write(theoryTable(loaded), loaded.settings);
    return 0;
}

int front(const ScenarioArguments& scenario, const Output& json) {
    const Scenario loaded = scenario.validated();
    noteOccupation(loaded, {say});
    json.write(frontJson(loaded, json.unitsFrom(loaded.settings)));
    return 0;
}

int chain(const ScenarioArguments& scenario, unsigned threads, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    const Interruption interruption;
    const DataTable table = chainTable(loaded, threads, {say}, interruption.token());
    const bool stopped = interruption.token().stop_requested();
    if (!stopped || table.rows() > 0)
        csv.write(table, loaded.settings);
    if (stopped)
        say("Stopped. Only the times that were finished are written.");
    return stopped ? 1 : 0;
}

int fit(const ScenarioArguments& scenario, const std::vector<std::string>& vary, unsigned threads,
        const Output& json) {
    const Scenario loaded = scenario.validated();
    const auto units = json.unitsFrom(loaded.settings);
    const Interruption interruption;
    const Fit best = fitData(loaded, split(joined(vary, ","), ','), threads, {say}, interruption.token());
    json.write(fitJson(units ? inLaboratoryUnits(best, *units) : best));
    return interruption.token().stop_requested() ? 1 : 0;
}

int trace(const ScenarioArguments& scenario, const std::string& particles, const Output& csv) {
    const Scenario loaded = scenario.validated();
    checkOutput(csv, scenario, loaded.settings);
    csv.check({}, {particles});
    noteScattering(loaded, {say});
    Notes notes;
    const std::vector<Particle> given = readParticles(particles, loaded, &notes);
    sayNotes(notes);
    const Trace result = frontlab::trace(loaded, given);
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
    noteScattering(loaded, {say});
    csv.write(csvText(smatrixTable(tabulated(loaded, probabilitiesOnly))));
    return 0;
}

int merge(const std::vector<std::string>& inputs, const std::string& out) {
    if (out == "-")
        throw BadInput("--out cannot be standard output. Name a file, such as all.h5.");
    checkWritable(out);
    const Result total = mergeResults(inputs, [&](std::size_t place) { return loadResult(inputs[place]); });
    if (!isStream(out) && std::filesystem::exists(out))
        say("Replacing " + out + ".");
    saveResult(total, out);
    reportSamples(out, total);
    noteTruncation(total, {say});
    return 0;
}

int exportTable(const ScenarioArguments& stored, const std::string& table, const Output& csv) {
    const std::string& input = stored.name;
    const std::string_view wanted = tableNamed(table).name;
    csv.check({}, {input});
    Result result = loadResult(input);
    if (!stored.assignments.empty()) {
        Scenario changed = validate(stored.appliedTo(result.scenario().settings));
        if (const auto differing = differingKeys(result.scenario(), changed); !differing.empty())
            throw BadInput("--set would change " + joined(differing) + ", with which " + input +
                           " was sampled. Start a new run for that.");
        result.plan = result.plan->continuedAs(std::move(changed));
    }
    csv.check(result.scenario().settings, {});
    if (const auto reason = whyNotMeasured(*result.plan, wanted))
        throw BadInput(input + " has no table " + table + ". " + *reason +
                       (whyNoTable(result.scenario(), wanted) ? " Then run it again." : ""));
    csv.write(tableOf(result, wanted, {say}), result.scenario().settings);
    if (result.sums.count < result.scenario().samples)
        reportSamples(input, result);
    noteTruncation(result, {say});
    return 0;
}

int sweep(const ScenarioArguments& scenario, const std::string& vary, unsigned threads, const Output& csv) {
    const Settings settings = scenario.load();
    const std::string text = vary.empty() ? settings.get<std::string>("view.sweep") : vary;
    if (text.empty())
        throw BadInput("There is nothing to sweep. Add --vary section.key=v1,v2,…");
    const Sweep varied = parseSweep(text, settings);
    checkOutput(csv, scenario, settings);
    const Interruption interruption;
    const DataTable table = sweepTable(settings, varied, threads, consoleListener(), interruption.token());
    csv.write(table, settings);
    if (table.rows() == varied.values.size())
        return 0;
    say("Stopped after " + std::to_string(table.rows()) + " of " + std::to_string(varied.values.size()) +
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
