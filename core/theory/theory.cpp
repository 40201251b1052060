#include "core/theory/theory.h"

#include "core/motion/rods.h"
#include "core/theory/magnon.h"
#include "core/theory/point_theory.h"
#include "core/theory/rod_theory.h"
#include "core/theory/shift_theory.h"
#include "core/theory/wall_theory.h"

namespace frontlab {
namespace {

constexpr Flow unknownFlow{notANumber, notANumber, notANumber, notANumber, notANumber};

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

std::shared_ptr<const Theory> theoryOf(const Scenario& scenario) {
    if (dynamic_cast<const Rods*>(scenario.motion.get()) != nullptr)
        return std::make_shared<const RodTheory>(scenario);
    if (dynamic_cast<const Shifts*>(scenario.motion.get()) != nullptr)
        return std::make_shared<const ShiftTheory>(scenario);
    if (!scenario.motion->isOfPoints())
        return noTheory(scenario);
    if (scenario.initial.isJunction())
        return std::make_shared<const PointTheory>(scenario);
    return std::make_shared<const WallTheory>(scenario);
}

Theory::Theory(const Scenario& scenario)
    : species_(scenario.species), whyNoMagnon_(MagnonProfile::whyNot(scenario)),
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

Ray Theory::ray(double /*velocity*/) const {
    return {unknownFlow, unknownFlow};
}

Ray Theory::rayThrough(double x, double t) const {
    // Finite, so that Q = Γt stays a number, and yet far outside any cone.
    constexpr double steepest = 1e100;
    return ray(x == 0 ? 0 : std::clamp(x / t, -steepest, steepest));
}

Densities Theory::mix(const Ray& lines, double onLeft, double onRight) const {
    const auto& [left, right] = lines;
    const auto carried = [&](double leftValue, double rightValue, double leftFlow, double rightFlow) {
        return leftFlow * (leftValue * onLeft + rightValue * (1 - onLeft)) +
               rightFlow * (leftValue * onRight + rightValue * (1 - onRight));
    };
    Densities values{{carried(leftMean_, rightMean_, left.n, right.n),
                      carried(leftMean_, rightMean_, left.j, right.j), lines.n(), lines.j(), left.e + right.e,
                      left.je + right.je}};
    for (std::size_t species = 0; species < species_.count(); ++species)
        values[densityOf(species)] = carried(leftSpins_[species], rightSpins_[species], left.n, right.n);
    return values;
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
