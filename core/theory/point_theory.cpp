#include "core/theory/point_theory.h"

#include "core/initial/line_source.h"
#include "core/theory/bin_average.h"

#include <boost/math/tools/roots.hpp>

namespace frontlab {
namespace {

/// Where a function of the rapidity turns from true to false, to the last bit.
template <class Predicate>
double turningPoint(Predicate holds, Interval bracket) {
    std::uintmax_t steps = 200;
    const auto [low, high] = boost::math::tools::bisect(
        [&](double y) { return y == bracket.low || (y != bracket.high && holds(y)) ? 1.0 : -1.0; },
        bracket.low, bracket.high, [](double a, double b) { return b - a <= 1e-17 + 2e-16 * std::abs(a); },
        steps);
    return (low + high) / 2;
}

} // namespace

PointTheory::PointTheory(const Scenario& scenario)
    : Theory(scenario), initial_(scenario.initial), band_(scenario.band),
      panels_{initial_.left().momenta.panelEdges(30), initial_.right().momenta.panelEdges(30)},
      left_(scenario.initial.left().momenta, Toward::Faster),
      right_(scenario.initial.right().momenta, Toward::Slower) {
    const Flow left = left_.whole();
    const Flow right = right_.whole();
    Front front = findFront();
    front.leftCollisionTime = left_.collisionTime();
    front.rightCollisionTime = right_.collisionTime();
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::max(a, b); };
    front.balanced = front.speed == 0 && same(left.n, right.n) && same(left.e, right.e) &&
                     same(front.leftCollisionTime, front.rightCollisionTime) && same(front.density, left.n);
    front.pauliDiffusion = pauliDiffusionOf(front);
    setFront(front);

    for (const Gas& gas : scenario.initial.gases()) {
        for (const double depth : {2.0, 10.0, 40.0}) {
            const Interval speeds = gas.momenta.velocities(depth);
            kinks_.insert(kinks_.end(), {speeds.low, speeds.high});
        }
    }
    const double density = left.n + right.n;
    scale_ =
        sizesOfObservables(density, (1 / front.leftCollisionTime + 1 / front.rightCollisionTime) / density,
                           (left.e + right.e) / density);
}

Front PointTheory::findFront() const {
    const auto rayAt = [&](double rapidity) {
        const double velocity = band_->velocityAt(rapidity);
        return Ray{left_.beyond(rapidity, velocity), right_.beyond(rapidity, velocity)};
    };
    const auto excess = [&](double rapidity) {
        const Ray lines = rayAt(rapidity);
        return lines.left.rate - lines.right.rate;
    };
    const Interval bracket = hull(left_.support(), right_.support());
    const Ray atRest = rayAt(0);
    double rapidity = 0;
    // Symmetric gases get a front that stands exactly still. Gases that part get the middle of the vacuum.
    if (atRest.left.rate == 0 || std::abs(excess(0)) > 4e-15 * atRest.left.rate)
        rapidity = turningPoint([&](double y) { return excess(y) > 0; }, bracket);
    if (rayAt(rapidity).right.rate == 0)
        rapidity = (rapidity + turningPoint([&](double y) { return excess(y) >= 0; }, bracket)) / 2;
    const Ray lines = rayAt(rapidity);
    const double rate = (lines.left.rate + lines.right.rate) / 2;
    return {band_->velocityAt(rapidity), lines.n(), rate, rate / lines.n() / lines.n(), lines};
}

Ray PointTheory::ray(double velocity) const {
    const double rapidity = band_->rapidityOfRay(velocity);
    return {left_.beyond(rapidity, velocity), right_.beyond(rapidity, velocity)};
}

Ray PointTheory::crossedBy(double x, double t, double smearing) const {
    Ray lines = rayThrough(x, t);
    lines.left.rate = smearing + (t == 0 ? std::max(0.0, -x) * lines.left.n : lines.left.rate * t);
    lines.right.rate = smearing + (t == 0 ? std::max(0.0, x) * lines.right.n : lines.right.rate * t);
    return lines;
}

Densities PointTheory::smearedAt(double x, double t, double smearing) const {
    const Ray lines = crossedBy(x, t, smearing);
    return mix(lines, PoissonCrossings(lines).fromLeft());
}

void PointTheory::forEachModeOnRay(
    double rapidity, const std::function<void(bool, const Mode&, double, double)>& visit) const {
    initial_.left().momenta.forEachNode(panels_[0], {rapidity, infinity}, std::bind_front(visit, true));
    initial_.right().momenta.forEachNode(panels_[1], {-infinity, rapidity}, std::bind_front(visit, false));
}

double PointTheory::pauliDiffusionOf(const Front& front) const {
    if (initial_.largestOccupation() > 1)
        return notANumber;
    // ∫f(1 − f)|v − v*| is 2Γ*, which is known in the far tails too, less this.
    double excluded = 0;
    forEachModeOnRay(band_->rapidityOfRay(front.speed), [&](bool, const Mode& mode, double f, double weight) {
        excluded += weight * f * f * std::abs(mode.velocity - front.speed);
    });
    return std::max(0.0, front.rate - excluded / 2) / front.density / front.density;
}

Densities PointTheory::pauliAt(double x, double t) const {
    const Ray lines = crossedBy(x, t, 0);
    // Fermions fluctuate less than independent lines, so they have no front where those have none.
    const double crossings = lines.left.rate + lines.right.rate;
    if (t == 0 || !(std::abs(lines.left.rate - lines.right.rate) < 7 * std::sqrt(crossings) + 10))
        return at(x, t);
    PauliCrossings law(x, t);
    forEachModeOnRay(band_->rapidityOfRay(x / t),
                     [&](bool ofLeftGas, const Mode& mode, double f, double weight) {
                         law.add(ofLeftGas, mode.velocity, f, weight);
                     });
    return mix(lines, law.fromLeft());
}

std::vector<Densities> PointTheory::averagesOn(const Grid& grid, double t, double smearing) const {
    std::vector<double> cuts(kinks_.size());
    std::ranges::transform(kinks_, cuts.begin(), [&](double velocity) { return velocity * t; });
    // A bin far wider than the front would otherwise step over it unseen.
    const double frontWidth = std::sqrt(2 * (front().rate * t + smearing)) / front().density;
    if (frontWidth < grid.binWidth())
        for (const double widths : {-9.0, -3.0, 0.0, 3.0, 9.0})
            cuts.push_back(front().speed * t + widths * frontWidth);
    return binAverages([&](double x) { return smearedAt(x, t, smearing); }, species(), grid, std::move(cuts),
                       scale_, 1e-10);
}

std::optional<IntegerLaw> PointTheory::particlesPast(double x, double t) const {
    const Ray lines = crossedBy(x, t, 0);
    if (lines.left.rate + lines.right.rate > mostCrossingLines)
        return std::nullopt;
    return PoissonCrossings(lines).probabilities();
}

extern constinit const TheoryKind pointTheory{
    .solves =
        [](const Scenario& scenario) {
            return isGasOf(scenario, poissonSource, Motion::Kind::Free) && scenario.initial.isJunction();
        },
    .make = makeTheory<PointTheory>,
};

} // namespace frontlab
