#pragma once

#include "core/base/grid.h"

#include <bit>
#include <cstdint>
#include <vector>

namespace frontlab {

/// Keeps the earliest of the times at which neighbours meet, as a tournament. Times are held as integers that
/// sort as their doubles do, so that no comparison needs a branch.
class EarliestOfPairs {
public:
    explicit EarliestOfPairs(std::size_t pairs) : leaves_(std::bit_ceil(pairs + 1)), entries_(2 * leaves_) {}

    /// No pair is due at infinity.
    bool isDueBy(double t) const { return entries_[1].time <= std::min(keyOf(t), keyOf(infinity) - 1); }
    std::size_t pair() const { return static_cast<std::size_t>(entries_[1].pair); }
    double time() const { return std::bit_cast<double>(flipped(entries_[1].time)); }

    // These two take effect with `replay`.

    /// Two neighbours whose lines were `gap` apart at t = 0, and close in with a speed, if that is positive.
    void schedule(std::size_t pair, double gap, double speed) {
        const std::int64_t closes = -static_cast<std::int64_t>(speed > 0);
        entries_[leaves_ + pair] = {(keyOf(gap / speed) & closes) | (never & ~closes),
                                    static_cast<std::int64_t>(pair)};
    }
    void cancel(std::size_t pair) { entries_[leaves_ + pair].time = never; }

    void replayAll() {
        for (std::size_t node = leaves_ - 1; node > 0; --node)
            play(node);
    }
    /// After changes from one pair to another, at most two further on.
    [[gnu::always_inline]] void replay(std::size_t first, std::size_t last) {
        std::size_t node = (leaves_ + first) / 2;
        Entry winner = play(node);
        if (std::size_t next = (leaves_ + last) / 2; next != node) {
            Entry rival = play(next);
            for (; node / 2 != next / 2; node /= 2, next /= 2) {
                entries_[node / 2] = winner = earlier(entries_[node - 1], winner);
                entries_[next / 2] = rival = earlier(rival, entries_[next + 1]);
            }
            node /= 2;
            entries_[node] = winner = earlier(winner, rival);
        }
        for (; node > 1; node /= 2)
            entries_[node / 2] = winner = earlier(winner, entries_[node ^ 1]);
    }

private:
    static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

    struct Entry {
        std::int64_t time = never;
        std::int64_t pair = 0;
    };

    static std::int64_t flipped(std::int64_t bits) { return bits ^ (bits >> 63 & never); }
    static std::int64_t keyOf(double t) { return flipped(std::bit_cast<std::int64_t>(t)); }
    static Entry earlier(Entry a, Entry b) {
        const std::int64_t takesSecond = -static_cast<std::int64_t>(b.time < a.time);
        return {std::min(a.time, b.time), a.pair ^ ((a.pair ^ b.pair) & takesSecond)};
    }
    Entry play(std::size_t node) {
        return entries_[node] = earlier(entries_[2 * node], entries_[2 * node + 1]);
    }

    std::size_t leaves_;
    std::vector<Entry> entries_;
};

} // namespace frontlab
