#include "core/measure/event_size.h"

#include "core/gas/lines.h"
#include "core/spins/spins.h"

namespace frontlab {
namespace {

std::array<bool, 2> sidesThatReach(const Scenario& scenario, Interval where, double t) {
    const double cone = t > 0 ? scenario.dispersion.speedLimit() * t : 0;
    return {where.low < cone, -cone < where.high};
}

std::array<bool, 2> sidesThatMix(const Scenario& scenario, bool startedLeft, double t) {
    const bool mixed = t > 0 && scenario.scattering->outcome() != Outcome::AlwaysReflects;
    return {startedLeft || mixed, !startedLeft || mixed};
}

/// The species of some gases, and those into which their crossings can turn them.
std::vector<Populations> pureStatesFrom(const std::vector<Populations>& gases, const Scenario& scenario,
                                        double t) {
    PerSpecies<bool> present{};
    for (const Populations& gas : gases)
        for (std::size_t species = 0; species < mostSpecies; ++species)
            present[species] = present[species] || gas[species] > 0;
    if (t > 0)
        present = scenario.scattering->reachableFrom(present);
    std::vector<Populations> states;
    for (std::size_t species = 0; species < mostSpecies; ++species)
        if (present[species])
            states.push_back(purely(species));
    return states;
}

} // namespace

EventSize::EventSize(const Plan& plan, Interval where, double t)
    : EventSize(plan, sidesThatReach(plan.scenario(), plan.source().pointsUnder(where, t), t), t) {}

EventSize::EventSize(const Plan& plan, bool startedLeft, double t)
    : EventSize(plan, sidesThatMix(plan.scenario(), startedLeft, t), t) {}

EventSize::EventSize(const Plan& plan, std::array<bool, 2> sides, double t)
    : species_(plan.scenario().species), controlVariate_(plan.layout().controlVariate) {
    const Scenario& scenario = plan.scenario();
    sides_ = {(sides[0] ? scenario.left : scenario.right).populations,
              (sides[1] ? scenario.right : scenario.left).populations};
    possible_ = {sides_[0], sides_[1]};
    const bool reduced = scenario.estimator == Estimator::Reduced;
    const bool drawn = scenario.scattering->outcome() == Outcome::Drawn;
    if (drawn && (reduced || scenario.quantum()))
        historyShare_ = 1.0 / laneCount;
    const bool carriesMeans =
        scenario.quantum() ? scenario.spins == SpinKind::CoherentMixed && !scenario.scattering->transmutes()
                           : reduced && (!drawn || plan.hasExactMeans());
    if (!carriesMeans || !scenario.factorizes())
        possible_ = pureStatesFrom(possible_, scenario, t);
}

Interval EventSize::rangeOf(Observable q) const {
    Interval range{infinity, -infinity};
    const auto counted = speciesCountedBy(q);
    for (const Populations& spin : possible_) {
        const double value = counted ? spin[*counted] : species_.meanCharge(spin);
        range = hull(range, {value, value});
    }
    return range;
}

double EventSize::ofShare(std::size_t species) const {
    return historyShare_ * rangeOf(densityOf(species)).width();
}

double EventSize::ofTotal(Observable q) const {
    if (!dependsOnSpin(q))
        return 1;
    const Interval range = rangeOf(q);
    if (controlVariate_)
        return historyShare_ * range.width();
    // A further particle brings about its gas's mean, and no less than one history's worth.
    double size = historyShare_ * std::max(-range.low, range.high);
    for (const Populations& side : sides_)
        size = std::max(size, std::abs(carriedBy(1, 1, side, species_)[q]));
    return size;
}

} // namespace frontlab
