#include "core/motion/motion.h"

#include "core/base/text.h"
#include "core/initial/line_source.h"
#include "core/motion/rods.h"
#include "core/motion/shifts/shifts.h"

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

bool Motion::draw(const LineSource& source, RandomStream random, Interval stretch, double until, Lines& lines,
                  const std::stop_token& stop) const {
    return source.draw(random, stretch, until, lines, stop);
}

std::unique_ptr<Crossings> Motion::crossings(const Lines& lines, double horizon) const {
    return std::make_unique<StraightCrossings>(lines, horizon);
}

std::unique_ptr<Paths> Motion::paths(const Lines& lines, double /*duration*/,
                                     const std::stop_token& /*stop*/) const {
    return std::make_unique<StraightPaths>(lines, particleLength());
}

std::shared_ptr<const Motion> readMotion(const Settings& settings, InitialState& initial) {
    std::vector<std::string> given;
    for (const char* key : {"model.rod_length", "model.phase_shift"})
        if (settings.get<double>(key) != 0)
            given.emplace_back(key);
    if (settings.isSet("model.phase_table"))
        given.emplace_back("model.phase_table");
    if (given.size() > 1)
        settings.reject(given.back(), joined(given, " and ") +
                                          " each say how a collision shifts the particles. "
                                          "Set " +
                                          given.front() + " to 0, or remove " + given.back() + ".");
    if (given.empty())
        return std::make_shared<const Motion>(initial);
    return given.front() == "model.rod_length" ? readRods(settings, initial) : readShifts(settings, initial);
}

} // namespace frontlab
