#include "core/theory/theory.h"

#include "core/theory/crossing_number.h"
#include "core/theory/magnon.h"
#include "core/theory/rod_sum.h"

#include <boost/math/tools/roots.hpp>

namespace frontlab {
namespace {

constexpr double mostCrossingLines = 1e6;

Populations spinsKnownToTheory(const Scenario& scenario, const Side& side) {
    Populations populations = side.populations;
    if (!scenario.factorizes())
        std::fill_n(populations.begin(), scenario.species.count(), notANumber);
    return populations;
}

double collisionTime(const Tail& tail, const Flow& whole) {
    // The lines that the tail leaves out at rest make up the difference to the net current.
    const Flow moving = tail.beyond(0, 0);
    return 1 / (moving.rate + std::abs(whole.j - moving.j));
}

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

Theory::Theory(const Scenario& scenario)
    : dispersion_(scenario.dispersion), species_(scenario.species), rodLength_(scenario.rodLength),
      rods_(rodLength_ != 0 ? std::make_shared<RodPlaces>(scenario) : nullptr),
      whyNoMagnon_(rods_ ? "This curve is for points, and not for hard rods."
                         : MagnonProfile::whyNot(scenario)),
      magnon_(whyNoMagnon_ ? nullptr : std::make_shared<MagnonProfile>(scenario)),
      left_(scenario.left.momenta, Toward::Faster), right_(scenario.right.momenta, Toward::Slower),
      leftSpins_(spinsKnownToTheory(scenario, scenario.left)),
      rightSpins_(spinsKnownToTheory(scenario, scenario.right)), leftMean_(species_.meanCharge(leftSpins_)),
      rightMean_(species_.meanCharge(rightSpins_)), front_(findFront()) {
    const Flow left = left_.beyond(-infinity, 0);
    const Flow right = right_.beyond(infinity, 0);
    leftCollisionTime_ = collisionTime(left_, left);
    rightCollisionTime_ = collisionTime(right_, right);
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::max(a, b); };
    balanced_ = front_.speed == 0 && same(left.n, right.n) && same(left.e, right.e) &&
                same(leftCollisionTime_, rightCollisionTime_) && same(front_.density, left.n);
    front_.ray = diluted(front_.ray);
    front_.density = front_.ray.n();

    for (const Side* side : {&scenario.left, &scenario.right}) {
        for (const double depth : {2.0, 10.0, 40.0}) {
            const Interval speeds = side->momenta.velocities(depth);
            kinks_.insert(kinks_.end(), {speeds.low, speeds.high});
        }
    }
    const double speed = (1 / leftCollisionTime_ + 1 / rightCollisionTime_) / (left.n + right.n);
    const double energy = (left.e + right.e) / (left.n + right.n);
    scale_.all.fill(1);
    scale_[Observable::Jm] = scale_[Observable::Jn] = speed;
    scale_[Observable::E] = energy;
    scale_[Observable::Je] = energy * speed;
    for (double& size : scale_.all)
        size *= left.n + right.n;
}

Front Theory::findFront() const {
    const auto rayAt = [&](double rapidity) {
        const double velocity = dispersion_.velocityAt(rapidity);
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
    return {dispersion_.velocityAt(rapidity), lines.n(), rate, rate / lines.n() / lines.n(), lines};
}

Ray Theory::rayOfPoints(double velocity) const {
    const double rapidity = dispersion_.rapidityOfRay(velocity);
    return {left_.beyond(rapidity, velocity), right_.beyond(rapidity, velocity)};
}

Ray Theory::diluted(Ray lines) const {
    // Two gases of the most negative length can meet in a point.
    const double stretch = std::max(1 + rodLength_ * lines.n(), 1e-12);
    for (Flow* flow : {&lines.left, &lines.right})
        *flow = {flow->n / stretch, flow->j / stretch, flow->e / stretch, flow->je / stretch, flow->rate};
    return lines;
}

Ray Theory::ray(double velocity) const {
    return rods_ ? diluted(rayOfPoints(rods_->meanPointUnder(velocity, 1))) : rayOfPoints(velocity);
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

Densities Theory::at(double x, double t, double smearing) const {
    static constexpr std::array sharp{1.0, 0.0};
    if (rods_)
        return mix(smearing > 0 ? rodsAt(*rods_, x, t, leftSpinShares(smearing))
                                : rodsAt(*rods_, x, t, sharp),
                   1, 0);
    const Ray lines = rayThrough(x, t);
    const CrossingSign s = crossingSign(lines.left.rate * t + smearing, lines.right.rate * t + smearing);
    return mix(lines, s.positive + s.zero, s.positive);
}

Densities Theory::transmissiveAt(double x, double t) const {
    return mix(rods_ ? rodsAt(*rods_, x, t, {}) : rayThrough(x, t), 1, 0);
}

Densities Theory::eulerAt(double x, double t) const {
    const double front = front_.speed * t;
    const double leftShare = x == front ? 0.5 : static_cast<double>(x < front);
    return mix(rayThrough(x, t), leftShare, leftShare);
}

std::optional<IntegerLaw> Theory::particlesPast(double x, double t) const {
    const auto [left, right] = crossedAt(x, t);
    if (rodLength_ < 0 || left + right > mostCrossingLines)
        return std::nullopt;
    return rods_ ? rodsPast(*rods_, x, t) : crossingNumber(left, right);
}

double Theory::meanSpinPast(double x, double t) const {
    if (const auto [left, right] = crossedAt(x, t); left + right > mostCrossingLines)
        return notANumber;
    const StrayRods now = strayRods(*rods_, x, t);
    const StrayRods atFirst = strayRods(*rods_, 0, 0);
    return leftMean_ * (now.ofLeftGas - atFirst.ofLeftGas) -
           rightMean_ * (now.ofRightGas - atFirst.ofRightGas);
}

std::pair<double, double> Theory::crossedAt(double x, double t) const {
    if (rods_) {
        const Ray lines = rods_->linesAt(rods_->meanPointUnder(x, t), t);
        return {lines.left.rate, lines.right.rate};
    }
    const Ray lines = rayThrough(x, t);
    if (t == 0)
        return {std::max(0.0, -x) * lines.left.n, std::max(0.0, x) * lines.right.n};
    return {lines.left.rate * t, lines.right.rate * t};
}

double Theory::frontCoordinate(double x, double t) const {
    return t > 0 ? (x - front_.speed * t) / std::sqrt(t) : notANumber;
}

} // namespace frontlab
