#pragma once

#include "core/initial/initial_state.h"
#include "core/motion/arrangement.h"
#include "core/motion/paths.h"
#include "core/settings/settings.h"

#include <stop_token>

namespace frontlab {

class Dressing;
class LineSource;
class RodPlaces;

/// How particles move from their initial state, whatever their spins do. As they stand, its functions are for
/// the paper's motion, of points on straight lines. Safe to share between threads.
class Motion : public std::enable_shared_from_this<Motion> {
public:
    enum class Kind : std::uint8_t { Free, Rods, Shifts, Box, Trap };

    explicit Motion(const InitialState& initial);
    virtual ~Motion() = default;

    /// For the theories, each of which solves one.
    virtual Kind kind() const = 0;
    /// As it stands in a sentence: "hard rods".
    virtual std::string name() const = 0;
    /// Whether a collision leaves the two particles where they are.
    virtual bool isOfPoints() const { return true; }
    /// If it does not: the sentence that says how to get points instead.
    virtual std::string wayToPoints() const { return {}; }
    /// Whether the particles' positions always rise with their order.
    virtual bool keepsOrder() const { return true; }
    /// Whether `Lines::positionAt` holds at all times. If not, spins must be told of the crossings.
    virtual bool hasStraightLines() const { return true; }
    virtual double particleLength() const { return 0; }
    /// Null but for hard rods.
    virtual const RodPlaces* rodPlaces() const { return nullptr; }
    /// Null but for solitons.
    virtual const Dressing* dressing() const { return nullptr; }

    /// The rays x/t of the light cone. If the band has none, f there has fallen to e⁻⁸ of its peak.
    virtual Interval cone() const { return {-fastest_, fastest_}; }
    /// The faster of those two.
    double coneSpeed() const { return std::max(-cone().low, cone().high); }
    /// The stretch of x in which something has happened by time t: the cones of all walls.
    virtual Interval window(double t) const {
        return {walls_.low - coneSpeed() * t, walls_.high + coneSpeed() * t};
    }
    /// Where the lines are at time t whose particles are in `observed`.
    virtual Interval pointsUnder(Interval observed, double /*t*/) const { return observed; }
    /// The stretch of t = 0 that can affect `observed` at time t, together with x = 0.
    virtual Interval backwardCone(Interval observed, double t) const;

    /// Where the lines start whose particles are at these rising places. Throws BadInput if they do not fit.
    virtual std::vector<double> pointsOf(std::vector<double> centres) const { return centres; }
    /// Draws one configuration, as `LineSource::draw` does for points.
    virtual bool draw(const LineSource& source, RandomStream random, Interval stretch, double until,
                      Lines& lines, const std::stop_token& stop) const;

    // Three ways to follow a configuration. The motion and the lines must outlive each, and it serves one
    // thread.

    /// At the times at which it is measured. Unless it `listsCrossings`, it may leave them out.
    virtual std::unique_ptr<Arrangement> arrangement(bool /*listsCrossings*/) const {
        return std::make_unique<Arrangement>();
    }
    /// From crossing to crossing.
    virtual std::unique_ptr<Crossings> crossings(const Lines& lines) const;
    /// At all times, for pictures.
    virtual std::unique_ptr<Paths> paths(const Lines& lines, double duration,
                                         const std::stop_token& stop) const;

protected:
    /// Of the lines that are ever drawn.
    Interval bareVelocities() const { return velocityLimits_; }

private:
    Interval walls_;
    double fastest_;
    Interval velocityLimits_;
};

/// The motion that the `model` keys ask for. It changes the gases, in which `density` counts particles and
/// all else describes their points. Throws BadInput if they are too dense for it.
std::shared_ptr<const Motion> readMotion(const Settings& settings, InitialState& initial);

} // namespace frontlab
