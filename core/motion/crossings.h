#pragma once

#include "core/gas/lines.h"

#include <optional>

namespace frontlab {

/// Two neighbouring lines pass each other.
struct Crossing {
    double t;
    std::uint32_t left; ///< The line that came from the left.
    std::uint32_t right;
    std::uint32_t place; ///< The two particles are number `place` and the next, in their order.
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
    Crossing exchange(std::uint32_t place, double t) {
        const Crossing crossing{t, order_[place], order_[place + 1], place};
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

/// Slower than `Histories`, for the uses that need the order or every event.
class StraightCrossings final : public Crossings {
public:
    /// The lines must outlive this.
    StraightCrossings(const Lines& lines, double horizon);

    std::size_t list(double until, std::span<Crossing> batch) override;
    double positionOf(std::size_t line, double t) const override { return lines_->positionAt(line, t); }

private:
    /// When the line in a place passes the next.
    struct Meeting {
        double t = infinity;
        std::uint64_t place = 0;
    };

    /// Renews the leaf of a place, and so many levels above it.
    void schedule(std::uint32_t place, int levels = std::numeric_limits<int>::max());

    const Lines* lines_;
    double horizon_;
    /// A binary tree with its root at 1 and a leaf for each place. A node holds the soonest meeting under it.
    std::vector<Meeting> soonest_;
};

} // namespace frontlab
