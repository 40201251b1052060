#include "core/motion/crossings.h"

#include <numeric>

namespace frontlab {

Crossings::Crossings(std::size_t lines) : order_(lines) {
    std::iota(order_.begin(), order_.end(), 0);
    places_ = order_;
}

StraightCrossings::StraightCrossings(const Lines& lines, Interval walls)
    : Crossings(lines.size()), due_(lines.size() + 1) {
    movers_.reserve(lines.size() + 2);
    movers_.push_back({.origin = walls.low});
    for (std::size_t line = 0; line < lines.size(); ++line)
        movers_.push_back({lines.x[line], lines.v[line], lines.theta(line)});
    movers_.push_back({.origin = walls.high});
    // A line on its own would bounce for ever, and meet nobody.
    for (std::size_t pair = 0; lines.size() > 1 && pair <= lines.size(); ++pair)
        schedule(pair, movers_[pair], movers_[pair + 1]);
    due_.replayAll();
}

inline void StraightCrossings::schedule(std::size_t pair, const Mover& left, const Mover& right) {
    due_.schedule(pair, right.origin - left.origin, left.v - right.v);
}

void StraightCrossings::bounce(std::size_t mover, std::size_t wall) {
    Mover& own = movers_[mover];
    own = {2 * movers_[wall].origin - own.origin, -own.v, -own.theta, own.bounces + 1};
    schedule(mover - 1, movers_[mover - 1], own);
    schedule(mover, own, movers_[mover + 1]);
    due_.replay(mover - 1, mover);
}

std::size_t StraightCrossings::list(double until, std::span<Crossing> batch) {
    std::size_t count = 0;
    while (count < batch.size() && due_.isDueBy(until)) {
        const std::size_t pair = due_.pair();
        now_ = std::max(now_, due_.time());
        if (pair == 0) {
            bounce(1, 0);
        } else if (pair == order().size()) {
            bounce(pair, pair + 1);
        } else {
            // Two lines meet again only after one of them has bounced.
            batch[count++] = exchange(
                static_cast<std::uint32_t>(pair - 1), now_, movers_[pair].theta - movers_[pair + 1].theta,
                static_cast<std::uint32_t>(movers_[pair].bounces + movers_[pair + 1].bounces));
            // Before the swap, so that the divisions need not wait for it.
            schedule(pair - 1, movers_[pair - 1], movers_[pair + 1]);
            schedule(pair + 1, movers_[pair], movers_[pair + 2]);
            due_.cancel(pair);
            std::swap(movers_[pair], movers_[pair + 1]);
            due_.replay(pair - 1, pair + 1);
        }
    }
    return count;
}

} // namespace frontlab
