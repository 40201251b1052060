#include "app/flags.h"

#include "core/base/text.h"

namespace frontlab {
namespace {

void tellFlagsFromValues(CLI::App& command) {
    // On Windows too, /data/run.h5 is a file.
    command.allow_windows_style_options(false);
    // In `--out --resume` the file's name has been forgotten.
    const auto complaint = [](const std::string& value) {
        return value.starts_with("--") || value == "-h" ? "its value is missing before " + value : "";
    };
    for (CLI::Option* option : command.get_options())
        if (option->nonpositional() && option->get_expected_min() > 0)
            option->check(complaint);
}

} // namespace

void addScenarioFlags(CLI::App& command, ScenarioArguments& arguments) {
    command.add_option("SCENARIO", arguments.name, "A scenario file, or the name of a preset")->required();
    addSetFlag(command, arguments, "Change a key; may be repeated");
}

void addSetFlag(CLI::App& command, ScenarioArguments& arguments, const std::string& help) {
    command.add_option("--set", arguments.assignments, help)
        ->type_name("SECTION.KEY=VALUE")
        ->type_size(1)
        ->allow_extra_args(false);
}

void addUnitsFlag(CLI::App& command, bool& laboratoryUnits) {
    command.add_flag("--lab-units", laboratoryUnits,
                     "Write in the scenario's [units]: meV, K, ps and nm, or nK, ms and μm");
}

void addThreadsFlag(CLI::App& command, unsigned& threads) {
    command.add_option("--threads", threads, "Threads to use; 0, the default, takes all cores")
        ->type_name("N")
        ->check(CLI::Range(0U, 4096U).description(""));
}

void addTableFlag(CLI::App& command, std::string& table) {
    command.add_option("--table", table, "The table to measure and write: " + joined(tableNames()))
        ->type_name("NAME");
}

void addRunFlags(CLI::App& command, RunArguments& arguments) {
    addScenarioFlags(command, arguments.scenario);
    command
        .add_option("--csv", arguments.csv, "Write a table; - is standard output, the default without --out")
        ->type_name("FILE");
    addTableFlag(command, arguments.table);
    addUnitsFlag(command, arguments.laboratoryUnits);
    command.add_option("--out", arguments.out, "Write a result file, with checkpoints on the way")
        ->type_name("FILE.h5");
    addThreadsFlag(command, arguments.threads);
    command.add_option("--shard", arguments.shard, "Run only share I of N, counting from 0")
        ->type_name("I/N");
    command.add_flag("--resume", arguments.resume, "Continue --out if it exists");
    command
        .add_option("--checkpoint", arguments.checkpointSeconds,
                    "Time between checkpoints; by default 1 s, rising to 2 min")
        ->type_name("SECONDS")
        ->check(CLI::Range(0.0, 1e9).description(""));
}

bool parseFlags(CLI::App& program, int argc, char** argv) {
    program.set_version_flag("--version", program.get_name() + " " + std::string(programVersion()));
    std::vector<std::string> commands;
    tellFlagsFromValues(program);
    for (CLI::App* command : program.get_subcommands({})) {
        commands.push_back(command->get_name());
        tellFlagsFromValues(*command);
    }
    if (!commands.empty() && argc > 1 && argv[1][0] != '-' && std::ranges::count(commands, argv[1]) == 0)
        throw BadInput(std::string("There is no command ") + argv[1] + ". " + chooseFrom(argv[1], commands));
    try {
        program.parse(argc, argv);
    } catch (const CLI::Success& request) {
        program.exit(request);
        return false;
    } catch (const CLI::ParseError& error) {
        const auto chosen = program.get_subcommands();
        throw BadInput(std::string(error.what()) + ". See " + program.get_name() +
                       (chosen.empty() ? "" : " " + chosen.front()->get_name()) + " --help.");
    }
    return true;
}

} // namespace frontlab
