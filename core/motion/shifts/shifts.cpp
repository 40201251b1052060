#include "core/motion/shifts/shifts.h"

#include "core/initial/line_source.h"
#include "core/motion/moved_arrangement.h"
#include "core/motion/shifts/jumping_paths.h"
#include "core/motion/shifts/shifted_crossings.h"

namespace frontlab {
namespace {

/// The position of a line is its place in the order, which says nothing of where it is.
class ShiftArrangement final : public MovedArrangement {
public:
    explicit ShiftArrangement(const Motion& motion) : motion_(motion) {}

    void start(const Lines& lines) override { crossings_ = motion_.crossings(lines); }
    std::span<const Crossing> crossUntil(double t) override {
        return std::span(batch_).first(crossings_->list(t, batch_));
    }

private:
    void placeParticles(const Lines& lines, double t, Interval /*observed*/,
                        std::span<double> positions) override {
        for (std::size_t line = 0; line < lines.size(); ++line)
            positions[line] = crossings_->placeOf(line);
        const auto order = crossings_->order();
        placeInOrder(order, 0, static_cast<double>(order.size()), false,
                     [&](std::size_t place) { return crossings_->positionOf(order[place], t); });
    }

    const Motion& motion_;
    std::unique_ptr<Crossings> crossings_;
    std::array<Crossing, 256> batch_{};
};

} // namespace

std::vector<DressedGas> gasesOfJunction(const Dressing& dressing) {
    std::vector gases{dressing.gasSplitAt(DressedGas::ofLeftGas),
                      dressing.gasSplitAt(DressedGas::ofRightGas)};
    const Grid splits{dressing.rapiditiesTo(3), 5};
    for (std::size_t split = 0; split < splits.bins; ++split)
        gases.push_back(dressing.gasSplitAt(splits.centre(split)));
    return gases;
}

Shifts::Shifts(const InitialState& initial, const PhaseShift& phase, Dressing dressing,
               const std::vector<DressedGas>& gases, std::string remedy)
    : Motion(initial), phase_(phase), dressing_(std::move(dressing)),
      placement_(phase, initial.left().momenta.sharedBand(), dressing_.support()), remedy_(std::move(remedy)),
      limits_(bareVelocities()), longestJump_(std::max(-phase.values().low, phase.values().high)),
      densities_{initial.left().particleDensity, initial.right().particleDensity},
      packings_{dressing_.packing(gases[0]).high, dressing_.packing(gases[1]).high} {
    const Band& band = dressing_.band();
    const double fastest = Motion::cone().high;
    const double rapidity = band.rapidityOfRay(fastest);
    // Delays can stop a line in a gas that comes towards it, but the window still needs a width.
    const double least = band.hasLightCone() ? fastest : fastest / 2;
    cone_ = hull(
        {dressing_.effectiveVelocity(gases[0], -rapidity), dressing_.effectiveVelocity(gases[1], rapidity)},
        {-least, least});
    for (const DressedGas& gas : gases) {
        for (const LineCourse& course : dressing_.coursesIn(gas)) {
            courses_.push_back(course);
            limits_ = hull(limits_, {course.velocity, course.velocity});
            longestJump_ = std::max(longestJump_, course.jump);
        }
    }
    // With advances, light is not the fastest.
    if (band.hasLightCone())
        cone_ = hull({-fastest, fastest}, limits_);
}

Interval Shifts::marginBy(double t) const {
    // Six standard deviations, and a run of the longest jumps for the tails that a normal law lacks.
    const auto lead = [&](double lag, double variance) {
        const double spread = 6 * std::sqrt(variance);
        const double root = 2 * lag * std::sqrt(t) > spread ? spread / (2 * lag) : std::sqrt(t);
        return root * (spread - lag * root) + 16 * longestJump_;
    };
    Interval margin;
    for (const auto& [velocity, variance, jump] : courses_)
        margin =
            hull(margin, {-lead(velocity - limits_.low, variance), lead(limits_.high - velocity, variance)});
    return margin;
}

Interval Shifts::pointsUnder(Interval observed, double t) const {
    const Interval margin = marginBy(t);
    return {observed.low - margin.high - (limits_.high - bareVelocities().high) * t,
            observed.high - margin.low - (limits_.low - bareVelocities().low) * t};
}

bool Shifts::draw(const LineSource& source, RandomStream random, Interval stretch, double until, Lines& lines,
                  const std::stop_token& stop) const {
    // A particle moves no faster than a line, and neither does whatever can affect it.
    const double pastInterface = limits_.width() * until + marginBy(until).width();
    const auto pointsFor = [&](std::size_t side, double reach) {
        return packings_[side] * (std::max(reach, pastInterface) + 2 * interfaceReach / densities_[side]) +
               8 * longestJump_;
    };
    const Interval wanted{-pointsFor(0, -stretch.low), pointsFor(1, stretch.high)};
    // More points change no line that fewer have given, so a guess that falls short costs only time.
    Lines points;
    for (double more = 1.15; source.draw(random, {more * wanted.low, more * wanted.high}, 0, points, stop);
         more *= 1.5) {
        lines.clear();
        const auto left = placement_.placeSide(points, -1, {-stretch.low, pastInterface}, lines, stop);
        lines.endLeftSide();
        const auto right = placement_.placeSide(points, 1, {stretch.high, pastInterface}, lines, stop);
        if (!left || !right)
            continue;
        lines.random = random;
        lines.countsAtWalls = {lines.leftCount};
        lines.velocityLimits = limits_;
        lines.drawn = {-*left, *right};
        lines.setKinematics(points.band);
        return true;
    }
    return false;
}

std::unique_ptr<Crossings> Shifts::crossings(const Lines& lines) const {
    return shiftedCrossings(lines, phase_);
}

std::unique_ptr<Arrangement> Shifts::arrangement(bool /*listsCrossings*/) const {
    return std::make_unique<ShiftArrangement>(*this);
}

std::unique_ptr<Paths> Shifts::paths(const Lines& lines, double duration, const std::stop_token& stop) const {
    return std::make_unique<JumpingPaths>(lines, *crossings(lines), duration, stop);
}

} // namespace frontlab
