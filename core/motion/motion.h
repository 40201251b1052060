#pragma once

#include "core/initial/initial_state.h"
#include "core/motion/arrangement.h"
#include "core/motion/paths.h"
#include "core/settings/settings.h"

#include <stop_token>

namespace frontlab {

class LineSource;

/// How particles move from their initial state, whatever their spins do. This class is the paper's motion, in
/// which they are points on straight lines. Safe to share between threads.
class Motion {
public:
    explicit Motion(const InitialState& initial);
    virtual ~Motion() = default;

    /// As it stands in a sentence: "hard rods".
    virtual std::string name() const { return "points"; }
    /// The sentence that says how to get points instead. Empty for points.
    virtual std::string wayToPoints() const { return {}; }
    bool isOfPoints() const { return wayToPoints().empty(); }
    /// Whether the particles' positions always rise with their order.
    virtual bool keepsOrder() const { return true; }
    /// Whether `Lines::positionAt` holds at all times. If not, spins must be told of the crossings.
    virtual bool hasStraightLines() const { return true; }
    virtual double particleLength() const { return 0; }

    /// The rays x/t of the light cone. A Galilean gas has none: there f has fallen to e⁻⁸ of its peak.
    virtual Interval cone() const { return {-fastest_, fastest_}; }
    /// The faster of those two.
    double coneSpeed() const { return std::max(-cone().low, cone().high); }
    /// Where the lines are at time t whose particles are in `observed`.
    virtual Interval pointsUnder(Interval observed, double /*t*/) const { return observed; }
    /// The stretch of t = 0 that can affect `observed` at time t, together with x = 0.
    Interval backwardCone(Interval observed, double t) const;

    /// Where the lines start whose particles are at these rising places. Throws BadInput if they do not fit.
    virtual std::vector<double> pointsOf(std::vector<double> centres) const { return centres; }
    /// Draws one configuration, as `LineSource::draw` does for points.
    virtual bool draw(const LineSource& source, RandomStream random, Interval stretch, double until,
                      Lines& lines, const std::stop_token& stop) const;

    // Three ways to follow a configuration. The motion and the lines must outlive each, and it serves one
    // thread.

    /// At the times at which it is measured.
    virtual std::unique_ptr<Arrangement> arrangement() const { return std::make_unique<Arrangement>(); }
    /// From crossing to crossing, up to the horizon at least.
    virtual std::unique_ptr<Crossings> crossings(const Lines& lines, double horizon) const;
    /// At all times, for pictures.
    virtual std::unique_ptr<Paths> paths(const Lines& lines, double duration,
                                         const std::stop_token& stop) const;

protected:
    /// Of the lines that are ever drawn.
    Interval bareVelocities() const { return velocityLimits_; }

private:
    double fastest_;
    Interval velocityLimits_;
};

/// The motion that the `model` keys ask for. It changes the gases, in which `density` counts particles and
/// all else describes their points. Throws BadInput if they are too dense for it.
std::shared_ptr<const Motion> readMotion(const Settings& settings, InitialState& initial);

} // namespace frontlab
