#pragma once

#include "core/gas/lines.h"
#include "core/motion/earliest_of_pairs.h"

#include <optional>

namespace frontlab {

/// Two neighbouring lines pass each other.
struct Crossing {
    double t;
    double theta;       ///< What the S-matrix sees of the two at that moment.
    std::uint32_t left; ///< The line that came from the left.
    std::uint32_t right;
    std::uint32_t place; ///< The two particles are number `place` and the next, in their order.
    /// Differs between all meetings of the same two lines, and is 0 where they meet only once.
    std::uint32_t meeting;
};

/// The crossings of one configuration in time order. Only neighbours ever cross here, even where three lines
/// meet in a point.
class Crossings {
public:
    virtual ~Crossings() = default;

    /// Fills a batch with the next crossings up to a time, and returns how many there were.
    virtual std::size_t list(double until, std::span<Crossing> batch) = 0;
    std::optional<Crossing> next(double until) {
        Crossing crossing{};
        return list(until, {&crossing, 1}) > 0 ? std::optional(crossing) : std::nullopt;
    }

    // These three are as the crossings handed out so far have left them.

    /// The lines from left to right.
    std::span<const std::uint32_t> order() const { return order_; }
    std::uint32_t placeOf(std::size_t line) const { return places_[line]; }
    virtual double positionOf(std::size_t line, double t) const = 0;

protected:
    explicit Crossings(std::size_t lines);

    /// Lets the line in this place pass the next.
    Crossing exchange(std::uint32_t place, double t, double theta, std::uint32_t meeting = 0) {
        const Crossing crossing{t, theta, order_[place], order_[place + 1], place, meeting};
        order_[place] = crossing.right;
        order_[place + 1] = crossing.left;
        places_[crossing.right] = place;
        places_[crossing.left] = place + 1;
        return crossing;
    }

private:
    std::vector<std::uint32_t> order_;
    std::vector<std::uint32_t> places_;
};

/// Of straight lines, which may bounce off two walls. Slower than `Histories`, for the uses that need the
/// order or every event.
class StraightCrossings final : public Crossings {
public:
    explicit StraightCrossings(const Lines& lines, Interval walls = {-infinity, infinity});

    std::size_t list(double until, std::span<Crossing> batch) override;
    double positionOf(std::size_t line, double t) const override {
        const Mover& mover = movers_[placeOf(line) + 1];
        return mover.origin + mover.v * t;
    }

private:
    struct Mover {
        double origin = 0; ///< Where it would have been at t = 0, on its present course.
        double v = 0;
        double theta = 0;
        std::uint64_t bounces = 0; ///< With padding, the overlapping copies of a swap would stall the next.
    };

    /// A pair has the number of its left mover.
    void schedule(std::size_t pair, const Mover& left, const Mover& right);
    void bounce(std::size_t mover, std::size_t wall);

    std::vector<Mover> movers_; ///< In their order, with a wall at each end.
    EarliestOfPairs due_;
    double now_ = 0;
};

} // namespace frontlab
