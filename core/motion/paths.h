#pragma once

#include "core/motion/crossings.h"

namespace frontlab {

struct LineAt {
    std::size_t line = 0;
    double x = 0;
};

/// A straight piece of a line, on which it carries one particle. Both are numbered by the order at t = 0: −1
/// is the last on the left and 0 the first on the right. A particle keeps its place in the order.
struct PathPiece {
    std::int32_t line = 0;
    std::int32_t particle = 0;
    double t0 = 0;
    double x0 = 0;
    double t1 = 0;
    double x1 = 0;
};

/// Where the particles of one configuration are at all times, for pictures. The lines must outlive it.
class Paths {
public:
    explicit Paths(const Lines& lines) : lines_(lines) {}
    virtual ~Paths() = default;

    /// The last time that is known.
    virtual double duration() const { return infinity; }
    /// All particles, in their order.
    virtual std::vector<LineAt> at(double t) const = 0;
    /// Midway between the last particle of the left gas and the first of the right, which must both exist.
    virtual double interfaceAt(double t) const;
    /// Midway between its two particles.
    virtual double whereIs(const Crossing& crossing) const = 0;
    /// At least the pieces in this part of space and time, line by line and then by time.
    virtual std::vector<PathPiece> piecesIn(Interval window, Interval times) const = 0;

    /// Of a line or a place in the order, as `PathPiece` counts.
    std::int32_t numberOf(std::size_t place) const {
        return static_cast<std::int32_t>(lines_.identity(place));
    }

protected:
    const Lines& lines() const { return lines_; }

private:
    const Lines& lines_;
};

/// Points on straight lines, or the rods on those points. It keeps nothing, so the cost of `piecesIn` grows
/// as the square of the lines in it.
class StraightPaths final : public Paths {
public:
    StraightPaths(const Lines& lines, double rodLength) : Paths(lines), rodLength_(rodLength) {}

    std::vector<LineAt> at(double t) const override;
    double interfaceAt(double t) const override;
    double whereIs(const Crossing& crossing) const override;
    std::vector<PathPiece> piecesIn(Interval window, Interval times) const override;

private:
    /// A rod stands further out than its point by the lengths of those between it and the interface.
    double shiftOf(std::size_t place) const { return rodLength_ * (numberOf(place) + 0.5); }
    Interval pointsBehind(Interval window, Interval times) const;
    void cutLine(std::size_t line, Interval times, std::size_t placesBefore,
                 std::span<const std::size_t> near, std::vector<PathPiece>& pieces) const;

    double rodLength_;
};

} // namespace frontlab
