#pragma once

#include "core/gas/uniform_sort.h"
#include "core/motion/crossings.h"

#include <span>

namespace frontlab {

/// Where the particles are at one time, and which lines carry those around the interface. One object serves
/// one thread. Three words say where a particle is:
/// - Its *place* is its number in the order of all particles.
/// - Its *position* is that of the point on its line. Positions rise with the places, and may say no more.
/// - Its *centre* is its x. In this class, which is for point particles, that is its position too.
class Arrangement {
public:
    virtual ~Arrangement() = default;

    /// Before each configuration. The lines must outlive the following calls.
    virtual void start(const Lines& /*lines*/) {}
    /// Lines that are not straight go from crossing to crossing. This takes them through the next few up to
    /// time t and returns those, until there are none. Only then can they be arranged for that time.
    virtual std::span<const Crossing> crossUntil(double /*t*/) { return {}; }

    /// Lines that turn have a copy here, with the x, p, v and energy of the last `arrange`. It stays in its
    /// place. Null for straight ones.
    virtual const Lines* turnedLines() const { return nullptr; }

    /// Finds `reach` particles on each side of the interface, or all that a side has, by narrowing a bracket,
    /// without sorting the rest. With a reach of 0 there is no interface. Particles need be right only where
    /// their positions are in `observed`.
    void arrange(const Lines& lines, double t, std::size_t reach, Interval observed = {-infinity, infinity});

    /// By line, as are the centres.
    std::span<const double> positions() const { return positions_; }
    virtual std::span<const double> centres() const { return positions_; }
    /// An interval of x such that the positions of all particles left of it are left of the stretch of
    /// positions, and likewise on the right.
    virtual Interval centresOver(Interval stretch) const { return stretch; }
    /// The position that parts the particles left of x from the others. Only if the motion keeps their order.
    virtual double pointAt(double x) const { return x; }
    /// Along the rising positions, all those at which the particles change from left of x to right of
    /// it, and back, in turn.
    virtual std::vector<double> pointsAt(double x) const { return {pointAt(x)}; }

    /// The place of the particle on a line, which is the line on which that particle started.
    /// The first call after `arrange` sorts all lines.
    std::size_t placeOf(std::size_t line) const {
        if (!ranked_)
            rankAll();
        return places_[line];
    }

    /// The lines of the particles that were found, from left to right, and how many of them are on the left.
    std::span<const std::uint64_t> nearInterface() const { return near_; }
    std::size_t nearOnTheLeft() const { return nearOnTheLeft_; }
    /// Those of the particles k = −15.5, …, 15.5, which the reach must have included.
    std::span<const std::uint64_t> aroundInterface() const {
        return nearInterface().subspan(nearOnTheLeft_ - interfaceReach, 2 * interfaceReach);
    }
    /// Whether the particle now on this line is one of those that started on the left.
    bool leftOfInterface(std::size_t line) const { return positions_[line] <= lastLeftPosition_; }

    /// The lines whose particles are in an interval, in no useful order. Valid until the next call.
    std::span<const std::uint64_t> linesIn(Interval interval);
    /// The particles of the lines before these are left of the interval, and those of the later ones right of
    /// it.
    LineRange linesThatCanBeIn(Interval interval) const;
    /// The same for a stretch of positions.
    LineRange linesThatCanBeOver(Interval stretch) const;
    /// How many particles are left of x, and how many positions below one.
    std::size_t countLeftOf(double x) const;
    std::size_t countBelow(double position) const;

protected:
    /// Fills in the new positions.
    virtual void placeParticles(const Lines& lines, double t, Interval observed, std::span<double> positions);
    /// The lines of the particles from `begin` to before `end` in the order.
    virtual std::span<std::uint64_t> findParticles(const Lines& lines, double t, std::size_t begin,
                                                   std::size_t end);
    /// The positions of all particles in a bounded interval of x lie in this.
    virtual Interval pointsUnder(Interval interval) const { return interval; }
    /// The lines whose positions are in a stretch. Valid until the next search.
    std::span<std::uint64_t> linesOver(Interval stretch, bool inOrder);

private:
    bool movesCentres() const { return centres().data() != positions_.data(); }
    bool isAmongNear(Interval stretch) const {
        return !near_.empty() && nearPositions_.front() < stretch.low && stretch.high < nearPositions_.back();
    }
    std::span<std::uint64_t> linesAmong(LineRange candidates, Interval stretch);
    void rankAll() const;

    /// Set while the positions are those of straight lines, whose starts then narrow a search.
    const Lines* straight_ = nullptr;
    double t_ = 0;
    std::vector<double> positions_;
    std::vector<std::uint64_t> chosen_;
    std::vector<std::uint64_t> near_;
    std::vector<double> nearPositions_;
    std::size_t firstNear_ = 0; ///< In the order of all particles.
    mutable UniformSort sort_;
    std::size_t nearOnTheLeft_ = 0;
    double lastLeftPosition_ = 0;
    Interval hint_; ///< Where the next search will likely end.

    mutable bool ranked_ = false;
    mutable std::vector<std::uint64_t> order_;
    mutable std::vector<std::uint32_t> places_;
};

} // namespace frontlab
