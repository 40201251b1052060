#include "app/commands.h"
#include "app/flags.h"
#include "core/platform/platform.h"

namespace {

using namespace frontlab;

int runCommand(int argc, char** argv) {
    CLI::App program("Spin fronts in semiclassical gases: simulation beside exact theory.", "frontlab-cli");
    program.require_subcommand(1);
    RunArguments run;
    Output csv;
    std::string text;
    std::string out;
    bool probabilitiesOnly = false;
    std::vector<std::string> inputs;
    std::map<const CLI::App*, std::function<int()>> actions;
    const auto command = [&](const char* name, const char* help, std::function<int()> action) -> CLI::App& {
        CLI::App* added = program.add_subcommand(name, help);
        actions[added] = std::move(action);
        return *added;
    };
    const auto addCsvFlag = [&](CLI::App& to) {
        to.add_option("--csv", csv.name, "Where the table goes; - is standard output, the default")
            ->type_name("FILE");
    };

    addRunFlags(command("run", "Simulate a scenario", [&] { return commands::run(run); }), run);

    auto& theory = command("theory", "Exact values and approximations at the bin centres",
                           [&] { return commands::theory(run.scenario, csv); });
    addScenarioFlags(theory, run.scenario);
    addCsvFlag(theory);
    addUnitsFlag(theory, csv.laboratoryUnits);

    auto& front = command("front", "The constants of the front and the steady state, as JSON",
                          [&] { return commands::front(run.scenario, csv); });
    addScenarioFlags(front, run.scenario);
    addUnitsFlag(front, csv.laboratoryUnits);

    auto& chain = command("chain", "The real quantum chain that the gas stands for",
                          [&] { return commands::chain(run.scenario, run.threads, csv); });
    addScenarioFlags(chain, run.scenario);
    addCsvFlag(chain);
    addUnitsFlag(chain, csv.laboratoryUnits);
    addThreadsFlag(chain, run.threads);

    auto& fit = command("fit", "Fit the scenario to the profiles in its [data], as JSON",
                        [&] { return commands::fit(run.scenario, inputs, run.threads, csv); });
    addScenarioFlags(fit, run.scenario);
    fit.add_option("--vary", inputs, "The keys that may move")
        ->type_name("KEY,KEY…")
        ->type_size(1)
        ->allow_extra_args(false)
        ->required();
    addUnitsFlag(fit, csv.laboratoryUnits);
    addThreadsFlag(fit, run.threads);

    auto& trace =
        command("trace", "Evolve given particles", [&] { return commands::trace(run.scenario, text, csv); });
    addScenarioFlags(trace, run.scenario);
    trace.add_option("--particles", text, "A table with the columns x, p and spin (or species)")
        ->type_name("FILE")
        ->required();
    addCsvFlag(trace);
    addUnitsFlag(trace, csv.laboratoryUnits);

    auto& smatrix = command("smatrix", "Write the scenario's S-matrix as a scattering table",
                            [&] { return commands::smatrix(run.scenario, probabilitiesOnly, csv); });
    addScenarioFlags(smatrix, run.scenario);
    addCsvFlag(smatrix);
    smatrix.add_flag("--probabilities", probabilitiesOnly,
                     "Write probabilities even if the rule has amplitudes");

    auto& merge = command("merge", "Pool result files of the same physics",
                          [&] { return commands::merge(inputs, out); });
    merge.add_option("RESULTS", inputs, "Result files with no sample in common")->required();
    merge.add_option("--out", out, "The pooled result")->type_name("FILE.h5")->required();

    auto& exporting = command("export", "Write a table of a result file as CSV",
                              [&] { return commands::exportTable(run.scenario, run.table, csv); });
    exporting.add_option("RESULT", run.scenario.name, "A result file")->required();
    addSetFlag(exporting, run.scenario, "Change a key that the samples do not depend on, such as units.gap");
    addCsvFlag(exporting);
    addUnitsFlag(exporting, csv.laboratoryUnits);
    addTableFlag(exporting, run.table);

    auto& sweep = command("sweep", "Measure the diffusion constant while one key varies",
                          [&] { return commands::sweep(run.scenario, text, run.threads, csv); });
    addScenarioFlags(sweep, run.scenario);
    sweep.add_option("--vary", text, "The values, as v1,v2,… or first:last:count[:log]")
        ->type_name("SECTION.KEY=VALUES");
    addCsvFlag(sweep);
    addUnitsFlag(sweep, csv.laboratoryUnits);
    addThreadsFlag(sweep, run.threads);

    command("presets", "List the presets, or print one", [&] {
        return commands::presets(text);
    }).add_option("NAME", text, "The preset to print");

    return parseFlags(program, argc, argv) ? actions.at(program.get_subcommands().front())() : 0;
}

} // namespace

int main(int argc, char** argv) {
    platform::startProgram(argc, argv);
    return reportingFailures([&] { return runCommand(argc, argv); });
}
