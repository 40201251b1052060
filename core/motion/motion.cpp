#include "core/motion/motion.h"

#include "core/base/text.h"
#include "core/initial/line_source.h"
#include "core/initial/momentum_sampler.h"
#include "core/motion/confined.h"
#include "core/motion/rods.h"
#include "core/motion/shifts/shifts.h"

namespace frontlab {
namespace {

struct FreeMotion final : Motion {
    using Motion::Motion;
    Kind kind() const override { return Kind::Free; }
    std::string name() const override { return "points"; }
};

std::shared_ptr<const Motion> motionOfPoints(const InitialState& initial) {
    if (!initial.isConfined())
        return std::make_shared<const FreeMotion>(initial);
    return initial.preparation().trapFrequency > 0 ? motionInTrap(initial) : motionInBox(initial);
}

} // namespace

Motion::Motion(const InitialState& initial)
    : walls_(initial.extent()), velocityLimits_(initial.velocities(samplingDepth)) {
    const double light = initial.left().momenta.band().speedLimit();
    const Interval speeds = light < infinity ? Interval{-light, light} : initial.velocities(8);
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

std::unique_ptr<Crossings> Motion::crossings(const Lines& lines) const {
    return std::make_unique<StraightCrossings>(lines);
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
        return motionOfPoints(initial);
    if (initial.isConfined() || initial.pairs() != Pairs::None)
        settings.reject(
            given.front(),
            std::string(given.front() == "model.rod_length" ? "Hard rods" : "Solitons") +
                (initial.isConfined() ? " cannot be put in a box or a trap" : " cannot be born in pairs") +
                ". Remove " + given.front() + ".");
    return given.front() == "model.rod_length" ? readRods(settings, initial) : readShifts(settings, initial);
}

} // namespace frontlab
