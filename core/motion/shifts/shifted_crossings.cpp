#include "core/motion/shifts/shifted_crossings.h"

namespace frontlab {
namespace {

template <class Phase>
class ShiftedCrossings final : public Crossings {
public:
    ShiftedCrossings(const Lines& lines, const Phase& phase)
        : Crossings(lines.size()), lines_(lines), phase_(phase), due_(lines.size() + 1) {
        // Two guards at the ends, which nothing overtakes, spare every test for them.
        constexpr double fastest = 1e300;
        movers_.reserve(lines.size() + 2);
        movers_.push_back({0, -fastest, 0, 0});
        for (std::size_t line = 0; line < lines.size(); ++line)
            movers_.push_back({lines.x[line], lines.v[line], lines.theta(line), 0});
        for (Mover& mover : movers_)
            mover.shiftPerPhi = 1 / lines.band->slopeAt(mover.rapidity);
        movers_.push_back({0, fastest, 0, 0});
        for (std::size_t pair = 0; pair <= lines.size(); ++pair)
            schedule(pair);
        due_.replayAll();
    }

    std::size_t list(double until, std::span<Crossing> batch) override {
        std::size_t count = 0;
        while (until > 0 && count < batch.size() && due_.isDueBy(until)) {
            const std::size_t pair = due_.pair();
            now_ = std::max(now_, due_.time());
            due_.cancel(pair);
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
        due_.schedule(pair, right.origin - left.origin + delay, left.v - right.v);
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
        return exchange(static_cast<std::uint32_t>(pair - 1), now_, left.rapidity - right.rapidity);
    }

    const Lines& lines_;
    const Phase& phase_;
    std::vector<Mover> movers_; ///< In their order.
    EarliestOfPairs due_;
    double now_ = 0;
};

} // namespace

std::unique_ptr<Crossings> shiftedCrossings(const Lines& lines, const PhaseShift& phase) {
    return phase.visit([&]<class Phase>(const Phase& phi) -> std::unique_ptr<Crossings> {
        return std::make_unique<ShiftedCrossings<Phase>>(lines, phi);
    });
}

} // namespace frontlab
