#pragma once

#include "core/gas/lines.h"

#include <optional>
#include <queue>

namespace frontlab {

/// Two neighbouring lines pass each other.
struct Crossing {
    double t;
    std::uint32_t left; ///< The line that came from the left.
    std::uint32_t right;
    std::uint32_t place; ///< The two particles are number `place` and the next, in spatial order.
};

/// Every crossing in time order, one at a time. Only neighbours ever cross here, even where three lines meet
/// in a point. Slower than `Histories`, for the uses that need the spatial order or every event.
class Crossings {
public:
    /// The lines must outlive this.
    Crossings(const Lines& lines, double horizon);

    std::optional<Crossing> next(double until);
    /// The lines from left to right, after the crossings handed out so far.
    const std::vector<std::uint32_t>& order() const { return order_; }
    std::uint32_t placeOf(std::size_t line) const { return places_[line]; }

private:
    struct Later {
        bool operator()(const Crossing& a, const Crossing& b) const { return a.t > b.t; }
    };

    void schedule(std::uint32_t place);

    const Lines* lines_;
    double horizon_;
    std::vector<std::uint32_t> order_;
    std::vector<std::uint32_t> places_;
    std::priority_queue<Crossing, std::vector<Crossing>, Later> pending_;
};

} // namespace frontlab
