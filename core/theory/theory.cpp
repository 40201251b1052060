#include "core/theory/theory.h"

#include "core/initial/line_source.h"
#include "core/theory/magnon.h"

namespace frontlab {
namespace {

Populations spinsKnownToTheory(const Scenario& scenario, const Gas& gas) {
    Populations populations = gas.populations;
    if (!scenario.initial.factorizes())
        std::fill_n(populations.begin(), scenario.species.count(), notANumber);
    return populations;
}

struct NoTheory final : Theory {
    explicit NoTheory(const Scenario& scenario) : Theory(scenario) {}
};

} // namespace

std::shared_ptr<const Theory> noTheory(const Scenario& scenario) {
    return std::make_shared<const NoTheory>(scenario);
}

bool isGasOf(const Scenario& scenario, const SourceKind& source, Motion::Kind motion) {
    return &sourceKindOf(scenario.initial) == &source && scenario.motion->kind() == motion;
}

Theory::Theory(const Scenario& scenario)
    : species_(scenario.species), hasShifts_(!scenario.motion->isOfPoints()),
      hasOppositePartners_(haveOppositeSpins(scenario.initial.pairs())),
      whyNoMagnon_(MagnonProfile::whyNot(scenario)),
      magnon_(whyNoMagnon_ ? nullptr : std::make_shared<MagnonProfile>(scenario)),
      leftSpins_(spinsKnownToTheory(scenario, scenario.initial.left())),
      rightSpins_(spinsKnownToTheory(scenario, scenario.initial.right())),
      leftMean_(species_.meanCharge(leftSpins_)), rightMean_(species_.meanCharge(rightSpins_)) {}

std::vector<Densities> Theory::averagesOn(const Grid& grid, double /*t*/, double /*smearing*/) const {
    std::vector<Densities> unknown(grid.bins, mix({unknownFlow, unknownFlow}, 0, 0));
    return unknown;
}

Densities Theory::smearedAt(double /*x*/, double /*t*/, double /*smearing*/) const {
    return mix({unknownFlow, unknownFlow}, 0, 0);
}

Densities Theory::transmissiveAt(double /*x*/, double /*t*/) const {
    return mix({unknownFlow, unknownFlow}, 0, 0);
}

Densities Theory::pauliAt(double /*x*/, double /*t*/) const {
    return mix({unknownFlow, unknownFlow}, 0, 0);
}

Ray Theory::ray(double /*velocity*/) const {
    return {unknownFlow, unknownFlow};
}

Ray Theory::rayThrough(double x, double t) const {
    // Finite, so that Q = Γt stays a number, and yet far outside any cone.
    constexpr double steepest = 1e100;
    return ray(x == 0 ? 0 : std::clamp(x / t, -steepest, steepest));
}

Densities Theory::mix(const Ray& lines, Carried fromLeft) const {
    const auto& [left, right] = lines;
    const Carried fromRight{lines.n() - fromLeft.n, lines.j() - fromLeft.j};
    Densities values{{leftMean_ * fromLeft.n + rightMean_ * fromRight.n,
                      leftMean_ * fromLeft.j + rightMean_ * fromRight.j, lines.n(), lines.j(),
                      left.e + right.e, left.je + right.je}};
    for (std::size_t species = 0; species < species_.count(); ++species)
        values[densityOf(species)] = leftSpins_[species] * fromLeft.n + rightSpins_[species] * fromRight.n;
    return values;
}

Densities Theory::mix(const Ray& lines, double onLeft, double onRight) const {
    const auto& [left, right] = lines;
    return mix(lines, {left.n * onLeft + right.n * onRight, left.j * onLeft + right.j * onRight});
}

Densities Theory::eulerAt(double x, double t) const {
    const double front = front_.speed * t;
    const double leftShare = x == front ? 0.5 : static_cast<double>(x < front);
    return mix(rayThrough(x, t), leftShare, leftShare);
}

std::vector<Flow> Theory::flowsByGas(double x, double t) const {
    const Ray lines = rayThrough(x, t);
    return {lines.left, lines.right};
}

double Theory::chanceOfAFront(Interval bin, double t, double smearing) const {
    if (!(t * front_.rate * front_.diffusion > 0))
        return 0;
    const double distance = front_.speed * t - std::clamp(front_.speed * t, bin.low, bin.high);
    const double variance = 2 * front_.diffusion * (t + smearing / front_.rate);
    // Early fronts have longer tails than a normal law, so its variance is doubled.
    return std::exp(-distance * distance / (4 * variance));
}

double Theory::frontCoordinate(double x, double t) const {
    return t > 0 ? (x - front_.speed * t) / std::sqrt(t) : notANumber;
}

} // namespace frontlab
