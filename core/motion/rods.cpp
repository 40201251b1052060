#include "core/motion/rods.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/motion/moved_arrangement.h"

#include <algorithm>
#include <functional>

namespace frontlab {
namespace {

/// The range of añ. At the upper end rods cover 0.9 of the line. Below the lower one, two gases that run
/// through each other would fold x back on itself.
constexpr Interval rodPacking{-0.5, 9};

Interval rodLengthsFitting(const Settings& settings, const std::string& side, const Gas& gas) {
    if (const auto density = settings.find<double>(side + ".density"))
        return {rodPacking.low / (1 + rodPacking.low) / *density,
                rodPacking.high / (1 + rodPacking.high) / *density};
    return {rodPacking.low / gas.density(), rodPacking.high / gas.density()};
}

void checkRodsFit(const Settings& settings, const InitialState& initial, double length) {
    const Interval left = rodLengthsFitting(settings, "left", initial.left());
    const Interval right = rodLengthsFitting(settings, "right", initial.right());
    const Interval fitting{std::max(left.low, right.low), std::min(left.high, right.high)};
    if (fitting.low <= length && length < fitting.high * (1 - 1e-15))
        return;
    const bool leftIsFuller = length > 0 ? left.high == fitting.high : left.low == fitting.low;
    const std::string side = leftIsFuller ? "left" : "right";
    const std::string problem =
        length > 0
            ? "such rods do not fit, as they would cover 0.9 or more of the " + side +
                  " gas. The largest length that fits is " + limitText(fitting.high * (1 - 1e-12))
            : "in the " + side +
                  " gas, density times length would be below -1. The most negative length that fits is " +
                  limitText(fitting.low);
    settings.reject("model.rod_length", "model.rod_length cannot be " + exactText(length) + ": " + problem +
                                            ". Shorten the rods, or lower " + side + ".density.");
}

Gas withRoomForRods(const Settings& settings, const std::string& side, double length, Gas gas) {
    const auto density = settings.find<double>(side + ".density");
    gas.particleDensity = density.value_or(gas.density() / (1 + length * gas.density()));
    if (density)
        gas.momenta = gas.momenta.withDensity(*density / (1 - length * *density));
    return gas;
}

/// Rods are placed where the gas is exact and their points are observed. The others are at ±∞.
class RodArrangement final : public MovedArrangement {
public:
    explicit RodArrangement(double length) : length_(length) {}

private:
    void placeParticles(const Lines& lines, double t, Interval observed,
                        std::span<double> positions) override {
        Arrangement::placeParticles(lines, t, observed, positions);
        const Interval points = overlap(lines.exactAt(t), observed);
        const auto found = linesOver(points, t != 0);
        const std::size_t first = countBelow(points.low);
        const double firstK = static_cast<double>(first) - lines.leftCount + 0.5;
        sendAwayFrom(points.low);
        placeInOrder(found, first, std::nextafter(points.high, infinity), length_ > 0,
                     [=, length = length_](std::size_t rod) {
                         return positions[found[rod]] + length * (firstK + static_cast<std::int32_t>(rod));
                     });
    }

    double length_;
};

} // namespace

std::shared_ptr<const Motion> readRods(const Settings& settings, InitialState& initial) {
    if (!initial.isJunction())
        settings.reject("model.rod_length",
                        "Hard rods need two half-lines of gas. Set model.rod_length to 0, or "
                        "remove the regions, the profile and any vacuum.");
    const auto length = settings.get<double>("model.rod_length");
    checkRodsFit(settings, initial, length);
    initial = {withRoomForRods(settings, "left", length, initial.left()),
               withRoomForRods(settings, "right", length, initial.right())};
    return std::make_shared<const Rods>(initial, length);
}

Interval Rods::cone() const {
    const double fastest = Motion::cone().high;
    const auto speedThrough = [&](const Gas& gas, int direction) {
        const double collisions = gas.density() * (fastest - direction * gas.momenta.meanVelocity());
        // Delays can stop a line in a gas that comes towards it, but the window still needs a width.
        return std::max(fastest + length_ * collisions, fastest / 2);
    };
    return {-speedThrough(initial_.left(), -1), speedThrough(initial_.right(), 1)};
}

const RodPlaces* Rods::rodPlaces() const {
    return places_.get([&] { return std::make_unique<const RodPlaces>(initial_, length_); }).get();
}

Interval Rods::pointsUnder(Interval observed, double t) const {
    // What this leaves out is below the error of 10¹⁵ samples, the most that a run can have.
    constexpr double depth = 18;
    return rodPlaces()->pointsUnder(observed, t, depth);
}

std::unique_ptr<Arrangement> Rods::arrangement(bool /*listsCrossings*/) const {
    return std::make_unique<RodArrangement>(length_);
}

std::vector<double> Rods::pointsOf(std::vector<double> centres) const {
    std::vector<double> points(centres.size());
    for (std::size_t rod = 0; rod < centres.size(); ++rod)
        points[rod] = centres[rod] - length_ * rod;
    const auto closest = std::ranges::adjacent_find(points, std::greater_equal());
    if (closest == points.end())
        return points;
    const auto rod = static_cast<std::size_t>(closest - points.begin());
    throw BadInput("The rods at x = " + exactText(centres[rod]) + " and x = " + exactText(centres[rod + 1]) +
                   " overlap or touch. Put their centres more than model.rod_length = " + exactText(length_) +
                   " apart, or shorten the rods.");
}

} // namespace frontlab
