#include "core/probes/certainty.h"

namespace frontlab {
namespace {

bool mixesSides(const Plan& plan, double t) {
    return t > 0 && plan.scenario().scattering.rule->outcome != Outcome::AlwaysReflects;
}

double coneReach(const Plan& plan, double t) {
    return t > 0 ? plan.scenario().dispersion.speedLimit() * t : 0;
}

} // namespace

Certainty::Certainty(const Plan& plan, Interval where, double t)
    : Certainty(plan, where.low<coneReach(plan, t), where.high> - coneReach(plan, t), t) {}

Certainty::Certainty(const Plan& plan, bool startedLeft, double t)
    : Certainty(plan, startedLeft || mixesSides(plan, t), !startedLeft || mixesSides(plan, t), t) {}

Certainty::Certainty(const Plan& plan, bool left, bool right, double t)
    : controlVariate_(plan.layout().controlVariate) {
    const Scenario& scenario = plan.scenario();
    const Rule& rule = *scenario.scattering.rule;
    if (left)
        possible_.push_back(scenario.left.populations);
    if (right)
        possible_.push_back(scenario.right.populations);
    if (scenario.estimator == Estimator::Reduced && scenario.factorizes() && rule.outcome != Outcome::Drawn)
        return;

    PerSpecies<bool> present{};
    for (const Populations& side : possible_)
        for (std::size_t species = 0; species < 3; ++species)
            present[species] = present[species] || side[species] > 0;
    if (rule.transmutes && t > 0 && (present[speciesZero] || (present[speciesPlus] && present[speciesMinus])))
        present = {true, true, true};
    possible_.clear();
    for (std::size_t species = 0; species < 3; ++species)
        if (present[species])
            possible_.push_back(purely(species));
}

bool Certainty::ofShare(std::size_t species) const {
    return std::ranges::all_of(
        possible_, [&](const Populations& spin) { return spin[species] == possible_[0][species]; });
}

bool Certainty::ofTotal(Observable q) const {
    if (!dependsOnSpin(q))
        return false;
    return (controlVariate_ && possible_.size() == 1) ||
           std::ranges::all_of(possible_,
                               [&](const Populations& spin) { return carriedBy(1, 1, spin)[q] == 0; });
}

} // namespace frontlab
