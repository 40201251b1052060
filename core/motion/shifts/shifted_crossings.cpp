#include "core/motion/shifts/shifted_crossings.h"

#include <bit>
#include <limits>

namespace frontlab {
namespace {

/// Keeps the earliest of many times, as a tournament. Times are integers that sort as their doubles do, so
/// that no comparison needs a branch.
class EarliestOfPairs {
public:
    static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

    struct Entry {
        std::int64_t time = never;
        std::int64_t pair = 0;
    };

    static std::int64_t keyOf(double t) { return flipped(std::bit_cast<std::int64_t>(t)); }
    static double timeOf(std::int64_t key) { return std::bit_cast<double>(flipped(key)); }

    explicit EarliestOfPairs(std::size_t pairs) : leaves_(std::bit_ceil(pairs + 1)), entries_(2 * leaves_) {}

    Entry earliest() const { return entries_[1]; }
    /// Takes effect with `replay`.
    void set(std::size_t pair, std::int64_t time) {
        entries_[leaves_ + pair] = {time, static_cast<std::int64_t>(pair)};
    }
    void replayAll() {
        for (std::size_t node = leaves_ - 1; node > 0; --node)
            play(node);
    }
    /// After changes from one pair to another, at most two further on.
    void replay(std::size_t first, std::size_t last) {
        std::size_t node = (leaves_ + first) / 2;
        for (std::size_t other = (leaves_ + last) / 2; node != other; node /= 2, other /= 2) {
            play(node);
            play(other);
        }
        Entry winner = play(node);
        for (; node > 1; node /= 2)
            entries_[node / 2] = winner = earlier(winner, entries_[node ^ 1]);
    }

private:
    static std::int64_t flipped(std::int64_t bits) { return bits ^ (bits >> 63 & never); }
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

template <class Phase>
class ShiftedCrossings final : public Crossings {
public:
    ShiftedCrossings(const Lines& lines, const Phase& phase, Dispersion dispersion)
        : Crossings(lines.size()), lines_(lines), phase_(phase), due_(lines.size() + 1) {
        // Two guards at the ends, which nothing overtakes, spare every test for them.
        constexpr double fastest = 1e300;
        movers_.reserve(lines.size() + 2);
        movers_.push_back({0, -fastest, 0, 0});
        for (std::size_t line = 0; line < lines.size(); ++line)
            movers_.push_back({lines.x[line], lines.v[line], rapidityOf(lines, line, dispersion),
                               dispersion.relativistic ? 1 / lines.energy[line] : 1});
        movers_.push_back({0, fastest, 0, 0});
        for (std::size_t pair = 0; pair <= lines.size(); ++pair)
            schedule(pair);
        due_.replayAll();
    }

    std::size_t list(double until, std::span<Crossing> batch) override {
        const std::int64_t last =
            std::min(EarliestOfPairs::keyOf(until), EarliestOfPairs::keyOf(infinity) - 1);
        std::size_t count = 0;
        while (until > 0 && count < batch.size() && due_.earliest().time <= last) {
            const auto pair = static_cast<std::size_t>(due_.earliest().pair);
            now_ = std::max(now_, EarliestOfPairs::timeOf(due_.earliest().time));
            due_.set(pair, EarliestOfPairs::never);
            if (lines_.exactAt(now_).contains(movers_[pair].at(now_)))
                batch[count++] = cross(pair);
            due_.replay(pair - 1, pair + 1);
        }
        return count;
    }

    double positionOf(std::size_t line, double t) const override { return movers_[placeOf(line) + 1].at(t); }

private:
    struct Mover {
        double origin; ///< Where it would have been at t = 0, with all its shifts so far.
        double v;
        double rapidity;
        double shiftPerPhi; ///< 1/p′

        double at(double t) const { return origin + v * t; }
    };

    /// A pair has the number of its left mover.
    void schedule(std::size_t pair) {
        const Mover& left = movers_[pair];
        const Mover& right = movers_[pair + 1];
        const double delay =
            phase_(left.rapidity - right.rapidity) * (left.shiftPerPhi + right.shiftPerPhi) / 2;
        const std::int64_t time =
            EarliestOfPairs::keyOf((right.origin - left.origin + delay) / (left.v - right.v));
        const std::int64_t closes = -static_cast<std::int64_t>(left.v > right.v);
        due_.set(pair, (time & closes) | (EarliestOfPairs::never & ~closes));
    }

    Crossing cross(std::size_t pair) {
        Mover left = movers_[pair];
        Mover right = movers_[pair + 1];
        const double phi = phase_(left.rapidity - right.rapidity);
        left.origin -= phi * left.shiftPerPhi;
        right.origin += phi * right.shiftPerPhi;
        movers_[pair] = right;
        movers_[pair + 1] = left;
        schedule(pair - 1);
        schedule(pair + 1);
        return exchange(static_cast<std::uint32_t>(pair - 1), now_);
    }

    const Lines& lines_;
    const Phase& phase_;
    std::vector<Mover> movers_; ///< In their order.
    EarliestOfPairs due_;
    double now_ = 0;
};

} // namespace

std::unique_ptr<Crossings> shiftedCrossings(const Lines& lines, const PhaseShift& phase,
                                            Dispersion dispersion) {
    return phase.visit([&]<class Phase>(const Phase& phi) -> std::unique_ptr<Crossings> {
        return std::make_unique<ShiftedCrossings<Phase>>(lines, phi, dispersion);
    });
}

} // namespace frontlab
