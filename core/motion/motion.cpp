#include "core/motion/motion.h"

#include "core/initial/momentum_sampler.h"
#include "core/motion/rods.h"

namespace frontlab {

Motion::Motion(const InitialState& initial) : velocityLimits_(initial.velocities(samplingDepth)) {
    const Interval speeds =
        initial.left().momenta.dispersion().relativistic ? Interval{-1, 1} : initial.velocities(8);
    fastest_ = std::max(-speeds.low, speeds.high);
}

Interval Motion::backwardCone(Interval observed, double t) const {
    const Interval points = pointsUnder(observed, t);
    return hull({points.low - velocityLimits_.high * t, points.high - velocityLimits_.low * t}, {0, 0});
}

std::shared_ptr<const Motion> readMotion(const Settings& settings, InitialState& initial) {
    if (settings.get<double>("model.rod_length") != 0)
        return readRods(settings, initial);
    return std::make_shared<const Motion>(initial);
}

} // namespace frontlab
