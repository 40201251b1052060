#include "core/initial/initial_state.h"

#include "core/base/gauss_nodes.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

bool equalToRounding(double a, double b) {
    return std::abs(a - b) <= 1e-11 * std::max(std::abs(a), std::abs(b));
}

bool sameDistribution(const Momenta& a, const Momenta& b) {
    const auto agreeAt = [&](double p) { return equalToRounding(a(p), b(p)); };
    return a == b || (std::ranges::all_of(a.momentaToCompare(), agreeAt) &&
                      std::ranges::all_of(b.momentaToCompare(), agreeAt));
}

} // namespace

Gas Gas::inPotential(double potential) const {
    Gas raised = *this;
    raised.momenta = momenta.inPotential(potential);
    raised.particleDensity = raised.density();
    // Species at their own temperatures thin out at their own rates.
    for (std::size_t s = 0; s < momentaBySpecies.size() && !raised.isVacuum(); ++s)
        raised.populations[s] *= momentaBySpecies[s].inPotential(potential).density() /
                                 momentaBySpecies[s].density() * density() / raised.density();
    return raised;
}

InitialState::InitialState(std::vector<Gas> gases, std::vector<double> walls, Preparation preparation)
    : gases_(std::make_shared<const std::vector<Gas>>(std::move(gases))), walls_(std::move(walls)),
      preparation_(preparation) {
    const std::vector<Gas>& all = *gases_;
    std::vector<std::size_t> distinct;
    for (std::size_t gas = 0; gas < all.size(); ++gas) {
        const bool drawsBySpecies = !all[gas].momentaBySpecies.empty();
        factorizes_ = factorizes_ && (all[gas].isVacuum() || !drawsBySpecies);
        // The right gas keeps its own tables, whose rounding decides which momenta a seed gives.
        const bool shares = !all[gas].isVacuum() && !drawsBySpecies && gas + 1 < all.size();
        const auto like = std::ranges::find_if(distinct, [&](std::size_t other) {
            return shares && all[gas].momenta.hasShapeOf(all[other].momenta);
        });
        shapes_.push_back(like == distinct.end() ? gas : *like);
        if (shares && like == distinct.end())
            distinct.push_back(gas);
    }
}

std::size_t InitialState::gasAt(double x) const {
    return std::ranges::upper_bound(walls_, x) - walls_.begin();
}

Interval InitialState::spanOf(std::size_t gas) const {
    const Interval room = preparation_.room;
    return {gas == 0 ? room.low : walls_[gas - 1], gas == walls_.size() ? room.high : walls_[gas]};
}

bool InitialState::isJunction() const {
    return extent() == Interval{0, 0} && !left().isVacuum() && !right().isVacuum() && !isConfined();
}

bool InitialState::isUniform() const {
    if (!isJunction() || !std::ranges::equal(left().populations, right().populations, equalToRounding) ||
        !sameDistribution(left().momenta, right().momenta))
        return false;
    for (std::size_t species = 0; !factorizes_ && species < mostSpecies; ++species)
        if (left().populations[species] > 0 && !sameDistribution(left().momentaOf(species).withDensity(1),
                                                                 right().momentaOf(species).withDensity(1)))
            return false;
    return true;
}

bool InitialState::isFullyPolarized() const {
    return std::ranges::all_of(
        gases(), [](const Gas& gas) { return gas.isVacuum() || std::ranges::max(gas.populations) == 1; });
}

bool InitialState::holds(std::size_t species) const {
    return std::ranges::any_of(
        gases(), [&](const Gas& gas) { return !gas.isVacuum() && gas.populations[species] > 0; });
}

const Gas& InitialState::densest() const {
    return *std::ranges::max_element(*gases_, {}, &Gas::density);
}

double InitialState::typicalDensity() const {
    double sum = 0;
    for (const Gas& gas : gases())
        sum += gas.density();
    return sum / (std::ssize(gases()) - std::ranges::count_if(gases(), &Gas::isVacuum));
}

double InitialState::largestOccupation() const {
    double largest = 0;
    for (std::size_t gas = 0; gas < gases().size(); ++gas) {
        const Momenta& momenta = gases()[gas].momenta;
        const double potential = preparation_.leastPotentialOn(spanOf(gas));
        largest = std::max(largest, potential > 0 ? momenta.inPotential(potential).peak() : momenta.peak());
    }
    return largest;
}

double InitialState::densityAt(double x) const {
    if (!preparation_.room.contains(x))
        return 0;
    const Momenta& momenta = gases()[gasAt(x)].momenta;
    const double potential = preparation_.potentialAt(x);
    return potential > 0 ? momenta.inPotential(potential).density() : momenta.density();
}

double InitialState::countIn(Interval interval) const {
    double count = 0;
    for (std::size_t gas = gasAt(interval.low); gas <= gasAt(interval.high); ++gas) {
        const Interval part = overlap(interval, spanOf(gas));
        if (part.width() > 0 && preparation_.trapFrequency > 0)
            forEachGaussNode<20>(part, [&](double x, double weight) { count += weight * densityAt(x); });
        else
            count += gases()[gas].density() * std::max(0.0, part.width());
    }
    return count;
}

Interval InitialState::velocities(double depth) const {
    Interval all{infinity, -infinity};
    for (std::size_t gas = 0; gas < shapes_.size(); ++gas)
        if (shapes_[gas] == gas && !gases()[gas].isVacuum())
            all = hull(all, gases()[gas].momenta.velocities(depth));
    return all;
}

} // namespace frontlab
