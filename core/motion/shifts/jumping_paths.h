#pragma once

#include "core/motion/paths.h"

#include <stop_token>

namespace frontlab {

/// Lines that jump at their crossings. It keeps every crossing, at 50 bytes each.
class JumpingPaths final : public Paths {
public:
    /// Follows the crossings of these lines, until it is stopped or has kept 4×10⁶.
    JumpingPaths(const Lines& lines, Crossings& crossings, double duration, const std::stop_token& stop);

    double duration() const override { return duration_; }
    std::vector<LineAt> at(double t) const override;
    double whereIs(const Crossing& crossing) const override;
    std::vector<PathPiece> piecesIn(Interval window, Interval times) const override;

private:
    /// A line from one crossing on.
    struct Leg {
        double since;
        double origin; ///< Where it would have been at t = 0.
        std::uint32_t place;
    };

    std::vector<Leg>::const_iterator legAt(std::size_t line, double t) const;

    double duration_;
    std::vector<std::vector<Leg>> legs_; ///< By line.
};

} // namespace frontlab
