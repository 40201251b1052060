#include "app/cluster.h"
#include "app/flags.h"
#include "core/platform/platform.h"

namespace {

using namespace frontlab;

int runRank(int argc, char** argv) {
    const Cluster cluster(argc, argv);
    // Accepts "frontlab-mpi run SCENARIO" too, so that a script need only change the program's name.
    if (argc > 2 && std::string_view(argv[1]) == "run") {
        ++argv;
        --argc;
    }

    RunArguments arguments;
    std::optional<Job> job;
    const auto prepare = [&] {
        CLI::App program("Simulates a scenario on many machines. Start it with mpirun or srun.",
                         "frontlab-mpi");
        addRunFlags(program, arguments);
        if (parseFlags(program, argc, argv))
            job = jobOf(arguments);
        return 0;
    };
    const auto refusal = static_cast<int>(cluster.agreeOn(cluster.leads() ? reportingFailures(prepare) : 0));
    if (cluster.agreeOn(job ? 1 : 0) == 0)
        return refusal;

    int status = 0;
    // A rank that has failed cannot take part in the next round, and the others would wait for ever.
    if (reportingFailures([&] { return status = cluster.run(job ? &*job : nullptr, arguments), 0; }) != 0)
        Cluster::abort();
    return status;
}

} // namespace

int main(int argc, char** argv) {
    frontlab::platform::startProgram(argc, argv);
    return reportingFailures([&] { return runRank(argc, argv); });
}
