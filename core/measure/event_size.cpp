#include "core/measure/event_size.h"

namespace frontlab {
namespace {

std::vector<Populations> gasesThatReach(const Scenario& scenario, Interval where, double t) {
    const InitialState& initial = scenario.initial;
    const Interval points = scenario.motion->pointsUnder(where, t);
    const double cone = t > 0 ? scenario.band->speedLimit() * t : 0;
    std::vector<Populations> gases;
    if (scenario.motion->kind() == Motion::Kind::Box &&
        overlap(where, initial.preparation().room).width() <= 0)
        return gases;
    for (std::size_t gas = initial.gasAt(points.low - cone);
         gas < initial.gases().size() && initial.spanOf(gas).low < points.high + cone; ++gas)
        if (!initial.gases()[gas].isVacuum())
            gases.push_back(initial.gases()[gas].populations);
    return gases;
}

std::vector<Populations> gasesThatMix(const Scenario& scenario, bool startedLeft, double t) {
    const Populations& left = scenario.initial.left().populations;
    const Populations& right = scenario.initial.right().populations;
    if (t > 0 && scenario.scattering->outcome() != Outcome::AlwaysReflects)
        return {left, right};
    return {startedLeft ? left : right};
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
    : EventSize(plan, gasesThatReach(plan.scenario(), where, t), t) {}

EventSize::EventSize(const Plan& plan, bool startedLeft, double t)
    : EventSize(plan, gasesThatMix(plan.scenario(), startedLeft, t), t) {}

EventSize::EventSize(const Plan& plan, std::vector<Populations> gases, double t)
    : species_(plan.scenario().species), gases_(std::move(gases)),
      controlVariate_(plan.layout().controlVariate) {
    const Scenario& scenario = plan.scenario();
    if (scenario.scattering->outcome() == Outcome::Drawn)
        historyShare_ = 1.0 / (scenario.quantum() ? laneCount : scenario.estimator.histories);
    const bool carriesMeans = scenario.quantum()
                                  ? scenario.spins == SpinKind::CoherentMixed &&
                                        !scenario.scattering->transmutes() && scenario.initial.factorizes()
                                  : scenario.estimator.hasExactMeans();
    possible_ = carriesMeans ? gases_ : pureStatesFrom(gases_, scenario, t);
}

double EventSize::valueOn(const Populations& spin, Observable q) const {
    const auto counted = speciesCountedBy(q);
    return counted ? spin[*counted] : species_.meanCharge(spin);
}

Interval EventSize::rangeOf(Observable q) const {
    Interval range{infinity, -infinity};
    for (const Populations& spin : possible_)
        range = hull(range, {valueOn(spin, q), valueOn(spin, q)});
    return possible_.empty() ? Interval{} : range;
}

double EventSize::ofShare(std::size_t species) const {
    return historyShare_ * rangeOf(densityOf(species)).width();
}

double EventSize::ofSpin() const {
    return historyShare_ * rangeOf(Observable::M).width();
}

double EventSize::ofTotal(Observable q) const {
    if (!dependsOnSpin(q))
        return gases_.empty() ? 0 : 1;
    const Interval range = rangeOf(q);
    if (controlVariate_)
        return historyShare_ * range.width();
    // A further particle brings about its gas's mean, and no less than one history's worth.
    double size = historyShare_ * std::max(-range.low, range.high);
    for (const Populations& gas : gases_)
        size = std::max(size, std::abs(carriedBy(1, 1, gas, species_)[q]));
    return size;
}

double EventSize::leastMeanSquare(Observable q, double mean) const {
    if (historyShare_ < 1 || !dependsOnSpin(q) || q == Observable::Jm)
        return mean * mean;
    // The least is that of the two possible values around the mean. Opposite spins in one bin may cancel, so
    // 0 counts as possible.
    Interval around = mean < 0 ? Interval{-infinity, 0} : Interval{0, infinity};
    for (const Populations& spin : possible_)
        if (const double value = valueOn(spin, q); around.contains(value))
            (value < mean ? around.low : around.high) = value;
    return std::isinf(around.width()) ? mean * mean
                                      : mean * (around.low + around.high) - around.low * around.high;
}

} // namespace frontlab
