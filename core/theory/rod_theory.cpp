#include "core/theory/rod_theory.h"

#include "core/initial/line_source.h"
#include "core/theory/crossing_number.h"
#include "core/theory/rod_sum.h"

namespace frontlab {

RodTheory::RodTheory(const Scenario& scenario)
    : PointTheory(scenario), rods_(scenario.motion), places_(*rods_->rodPlaces()),
      longestGap_(std::abs(places_.length()) +
                  1 / std::min(scenario.initial.left().density(), scenario.initial.right().density())) {
    Front ofRods = front();
    ofRods.ray = diluted(ofRods.ray);
    ofRods.density = ofRods.ray.n();
    ofRods.freeShare = 1 - places_.length() * ofRods.density;
    ofRods.pauliDiffusion = notANumber;
    setFront(ofRods);
}

Ray RodTheory::diluted(Ray lines) const {
    // Two gases of the most negative length can meet in a point.
    const double stretch = std::max(1 + places_.length() * lines.n(), 1e-12);
    for (Flow* flow : {&lines.left, &lines.right})
        *flow = {flow->n / stretch, flow->j / stretch, flow->e / stretch, flow->je / stretch, flow->rate};
    return lines;
}

Ray RodTheory::ray(double velocity) const {
    return diluted(PointTheory::ray(places_.meanPointUnder(velocity, 1)));
}

bool RodTheory::isFarOut(double x, double t) const {
    return std::abs(x) > 10 * rods_->coneSpeed() * t + 1e5 * longestGap_;
}

Densities RodTheory::smearedAt(double x, double t, double smearing) const {
    // There the rods' numbers would be too large to count one by one.
    if (isFarOut(x, t))
        return eulerAt(x, t);
    static constexpr std::array sharp{1.0, 0.0};
    return mix(smearing > 0 ? rodsAt(places_, x, t, leftSpinShares(smearing)) : rodsAt(places_, x, t, sharp),
               1, 0);
}

std::vector<Densities> RodTheory::averagesOn(const Grid& grid, double t, double smearing) const {
    std::vector<Densities> averages(grid.bins);
    std::ranges::transform(rodsOn(places_, grid, t, leftSpinShares(smearing)), averages.begin(),
                           [&](const Ray& rods) { return mix(rods, 1, 0); });
    return averages;
}

Densities RodTheory::transmissiveAt(double x, double t) const {
    return isFarOut(x, t) ? eulerAt(x, t) : mix(rodsAt(places_, x, t, {}), 1, 0);
}

bool RodTheory::tooManyCross(double x, double t) const {
    const Ray lines = places_.linesAt(places_.meanPointUnder(x, t), t);
    return lines.left.rate + lines.right.rate > mostCrossingLines;
}

std::optional<IntegerLaw> RodTheory::particlesPast(double x, double t) const {
    if (!rods_->keepsOrder() || tooManyCross(x, t))
        return std::nullopt;
    return rodsPast(places_, x, t);
}

double RodTheory::meanSpinPast(double x, double t) const {
    if (tooManyCross(x, t))
        return notANumber;
    const StrayRods now = strayRods(places_, x, t);
    const StrayRods atFirst = strayRods(places_, 0, 0);
    return leftMean() * (now.ofLeftGas - atFirst.ofLeftGas) -
           rightMean() * (now.ofRightGas - atFirst.ofRightGas);
}

extern constinit const TheoryKind rodTheory{
    .solves = [](const Scenario& scenario) { return isGasOf(scenario, poissonSource, Motion::Kind::Rods); },
    .make = makeTheory<RodTheory>,
};

} // namespace frontlab
