#include "core/theory/validity.h"

#include "core/base/text.h"
#include "core/theory/theory.h"

namespace frontlab {

std::optional<std::string> occupationWarning(const Scenario& scenario) {
    const double occupation = scenario.initial.largestOccupation();
    if (occupation <= diluteOccupation)
        return std::nullopt;
    std::string words = "The largest occupation is " + roundedText(occupation, 3) +
                        ", above 1/2, so independent lines may not describe a real system.";
    const Front front = theoryOf(scenario)->front();
    if (const double width = std::sqrt(front.pauliDiffusion / front.diffusion); std::isfinite(width))
        words += " At these same occupations, Pauli exclusion narrows the reflective front to " +
                 roundedText(width, 2) + " of its width, as the curve pauli shows.";
    if (scenario.statistics == Statistics::Boltzmann && scenario.initial.densest().momenta.isThermal())
        words += " Particles that exclude each other need model.statistics = \"fermi\".";
    return words;
}

} // namespace frontlab
