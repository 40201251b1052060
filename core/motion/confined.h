#pragma once

#include "core/motion/motion.h"

namespace frontlab {

/// Points that are held together, by walls or by a trap. The whole gas is drawn, two lines meet again and
/// again, and where a line is at any time has a closed form.
class Confined : public Motion {
public:
    explicit Confined(const InitialState& initial) : Motion(initial), room_(initial.preparation().room) {}

    bool hasStraightLines() const final { return false; }
    Interval backwardCone(Interval /*observed*/, double /*t*/) const final { return room_; }

    bool draw(const LineSource& source, RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop) const final;
    std::unique_ptr<Arrangement> arrangement(bool listsCrossings) const final;
    std::unique_ptr<Paths> paths(const Lines& lines, double duration,
                                 const std::stop_token& stop) const final;

    /// Writes x, p, v and the energy of time t into a copy of the lines, which then are in no order.
    virtual void move(const Lines& lines, double t, Lines& moved) const = 0;
    virtual double positionOf(const Lines& lines, std::size_t line, double t) const = 0;
    /// The next time at which a picture of the line must have a corner.
    virtual double cornerAfter(const Lines& lines, std::size_t line, double t) const = 0;

protected:
    Interval room() const { return room_; }

private:
    Interval room_;
};

/// Between two walls, each of which turns p into −p.
std::shared_ptr<const Motion> motionInBox(const InitialState& initial);
/// In the potential ω²x²/2, on a parabolic band.
std::shared_ptr<const Motion> motionInTrap(const InitialState& initial);

} // namespace frontlab
