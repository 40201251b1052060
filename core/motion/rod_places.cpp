#include "core/motion/rod_places.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace frontlab {
namespace {

double thinnerDensity(const InitialState& initial) {
    return std::min(initial.left().density(), initial.right().density());
}

/// With a < 0 a far particle may be likelier to reach x than a nearer one. A bound whose tilt θ keeps
/// |a|ñ(e^θ − 1) below θ does not grow outwards, and so holds for those too.
double largestTiltFor(const InitialState& initial, double length) {
    constexpr double steepest = 40;
    const double packing = -length * initial.densest().density();
    if (packing <= 0)
        return steepest;
    double tilt = 1;
    for (int step = 0; step < 10; ++step)
        tilt = std::min(steepest, std::log1p(tilt / packing));
    return tilt;
}

double meanParticle(const Ray& lines) {
    return lines.right.rate - lines.left.rate;
}

} // namespace

RodPlaces::RodPlaces(const InitialState& initial, double length)
    : length_(length), left_(initial.left().momenta, Toward::Faster, thinnerDensity(initial)),
      right_(initial.right().momenta, Toward::Slower, thinnerDensity(initial)),
      largestTilt_(largestTiltFor(initial, length)) {}

std::vector<double> RodPlaces::seams() const {
    std::vector<double> rays;
    std::ranges::merge(left_.edges(), right_.edges(), std::back_inserter(rays));
    return rays;
}

double RodPlaces::meanPointUnder(double x, double t) const {
    const auto miss = [&](double y) { return y + length_ * meanParticle(linesAt(y, t)) - x; };
    const Interval cone{t * std::min(left_.edges().front(), right_.edges().front()),
                        t * std::max(left_.edges().back(), right_.edges().back())};
    // Outside the cone the map is linear.
    const double lowMiss = miss(cone.low);
    if (lowMiss >= 0)
        return cone.low - lowMiss / (1 + length_ * left_.at(-1, 0).n);
    const double highMiss = miss(cone.high);
    if (highMiss <= 0)
        return cone.high - highMiss / (1 + length_ * right_.at(1, 0).n);
    std::uintmax_t steps = 100;
    const auto [low, high] = boost::math::tools::toms748_solve(
        miss, cone.low, cone.high, lowMiss, highMiss,
        [&](double a, double b) { return b - a <= 1e-14 * std::max(-cone.low, cone.high); }, steps);
    return (low + high) / 2;
}

double RodPlaces::rarity(double k, int direction, const Ray& lines) const {
    // The event is Poisson(toward) − Poisson(away) ≥ count.
    const double toward = direction > 0 ? lines.right.rate : lines.left.rate;
    const double away = direction > 0 ? lines.left.rate : lines.right.rate;
    const double count = direction * k - 0.5;
    if (count <= toward - away)
        return 0;
    const double root = std::sqrt(count * count + 4 * toward * away);
    const double best = std::log(count > 0 ? (count + root) / (2 * toward) : 2 * away / (root - count));
    const double tilt = std::clamp(best, 0.0, largestTilt_);
    return tilt * count - toward * std::expm1(tilt) - away * std::expm1(-tilt);
}

double RodPlaces::lastParticleNear(double x, double t, double depth, int direction) const {
    const Ray middle = linesAt(meanPointUnder(x, t), t);
    const auto rare = [&](double distance) {
        const double k = meanParticle(middle) + direction * distance;
        return rarity(k, direction, linesAt(x - length_ * k, t)) > depth;
    };
    Interval distance{0, 4 + 4 * std::sqrt(middle.left.rate + middle.right.rate)};
    while (!rare(distance.high) && distance.high < 1e30)
        distance = {distance.high, 2 * distance.high};
    for (int step = 0; step < 7; ++step) {
        const double half = (distance.low + distance.high) / 2;
        (rare(half) ? distance.high : distance.low) = half;
    }
    return meanParticle(middle) + direction * distance.high;
}

Interval RodPlaces::particlesNear(double x, double t, double depth) const {
    return {lastParticleNear(x, t, depth, -1), lastParticleNear(x, t, depth, 1)};
}

Interval RodPlaces::pointsUnder(Interval centres, double t, double depth) const {
    const int sign = length_ > 0 ? 1 : -1;
    return {centres.low - length_ * lastParticleNear(centres.low, t, depth, sign),
            centres.high - length_ * lastParticleNear(centres.high, t, depth, -sign)};
}

} // namespace frontlab
