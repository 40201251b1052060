#include "core/measure/conditions.h"

namespace frontlab {

std::optional<std::string> conditions::junction(const Scenario& scenario) {
    if (scenario.initial.isJunction())
        return std::nullopt;
    if (scenario.initial.isConfined())
        return "needs a single front between two half-lines of gas, which " + scenario.motion->name() +
               " does not have. Remove " + keyThatConfines(scenario) + ".";
    return "needs a single front between two half-lines of gas. Remove the regions, initial.profile and any "
           "density of 0.";
}

std::optional<std::string> conditions::twoSides(const Scenario& scenario) {
    return scenario.initial.isConfined() ? std::nullopt : junction(scenario);
}

std::optional<std::string> conditions::spinWall(const Scenario& scenario) {
    if (!scenario.initial.isJunction() || std::abs(scenario.initial.polarizationStep()) > 1e-12)
        return junction(scenario);
    return "counts the net spin that crosses the interface, and both gases have the same mean spin. Give "
           "them "
           "different polarizations.";
}

std::optional<std::string> conditions::uniformGas(const Scenario& scenario) {
    if (scenario.initial.pairs() != Pairs::None)
        return "is that of a stationary gas, and one that is born in pairs is not. Set initial.pairs to "
               "none.";
    if (scenario.initial.isConfined())
        return "is that of an endless uniform gas, and not of " + scenario.motion->name() + ". Remove " +
               keyThatConfines(scenario) + ".";
    if (scenario.initial.isUniform())
        return std::nullopt;
    if (!scenario.initial.isJunction())
        return "is that of a uniform gas. Remove the regions, initial.profile and any density of 0.";
    return "is that of a uniform gas, and the two sides differ. Make them equal, with keys such as both.beta "
           "and both.polarization.";
}

std::optional<std::string> conditions::points(const Scenario& scenario) {
    if (scenario.motion->isOfPoints())
        return std::nullopt;
    return "is not available for " + scenario.motion->name() + ". " + scenario.motion->wayToPoints();
}

std::optional<std::string> conditions::solitons(const Scenario& scenario) {
    if (scenario.motion->dressing() != nullptr)
        return std::nullopt;
    return "is about shifts that depend on the velocities. Set model.phase_shift or model.phase_table.";
}

std::optional<std::string> conditions::classicalSpins(const Scenario& scenario) {
    if (!scenario.quantum())
        return std::nullopt;
    return "needs classical spins. Set model.spins to classical. For quantum spins, the mixing table of a "
           "weak "
           "wall gives the same information.";
}

std::optional<std::string> conditions::quantumSpins(const Scenario& scenario) {
    if (scenario.quantum())
        return std::nullopt;
    return "is about coherent spins. Set model.spins to coherent or coherent-mixed.";
}

std::optional<std::string> conditions::countableTransfer(const Scenario& scenario) {
    if (scenario.spins == SpinKind::CoherentMixed)
        return "needs the law of the transferred spin. A density operator does not record the spins that it "
               "started from, so mixed quantum spins do not give it. Set model.spins to coherent or "
               "classical.";
    if (scenario.quantum() && !scenario.motion->keepsOrder())
        return "needs particles that keep their order if the spins are quantum, and these " +
               scenario.motion->name() +
               " pass through each other. Set model.spins to classical, or use points. " +
               scenario.motion->wayToPoints();
    return std::nullopt;
}

} // namespace frontlab
