#include "ui/views/refusals.h"

#include "core/theory/uniform_gas.h"

namespace frontlab::ui {

QString whyNoFront(const Scenario& scenario, const Settings& /*shown*/) {
    return scenario.initial.isJunction()
               ? ""
               : "This view needs a single front between two gases, with no region, profile or vacuum.";
}

QString whyNoCorrelations(const Scenario& scenario, const Settings& /*shown*/) {
    if (scenario.quantum())
        return "Correlations need classical spins. For quantum spins, the mixing of a weak wall gives the "
               "same information.";
    if (!scenario.motion->isOfPoints())
        return "These correlations are those of point particles.";
    if (!scenario.initial.isUniform())
        return "These are the correlations of one uniform gas, and this one differs from place to place.";
    return UniformGas(scenario).susceptibility() == 0 ? "No particle of this gas has a spin." : "";
}

QString whyNoCorrelationsIfUniform(const Scenario& scenario, const Settings& shown) {
    return scenario.initial.isUniform() ? whyNoCorrelations(scenario, shown) : "";
}

QString whyNoMixing(const Scenario& scenario, const Settings& shown) {
    if (!scenario.initial.isJunction())
        return whyNoFront(scenario, shown);
    const bool alone =
        shown.get<std::vector<std::string>>("view.compare").empty() && !shown.isSet("view.pins");
    return alone && scenario.scattering->outcome() == Outcome::AlwaysReflects
               ? "Spins that always reflect keep their order, so none crosses the interface."
               : "";
}

QString whyNoCoherence(const Scenario& scenario, const Settings& /*shown*/) {
    return scenario.quantum() ? "" : "Only quantum spins have entanglement, and these are classical.";
}

} // namespace frontlab::ui
