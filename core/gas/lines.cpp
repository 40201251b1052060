#include "core/gas/lines.h"

#include "core/gas/kernels.h"

namespace frontlab {
namespace {

Interval drawnVelocities(const Side& side) {
    return side.momenta.velocities(samplingDepth);
}

std::uint8_t speciesFor(const Populations& populations, double chance) {
    if (chance < populations[speciesPlus])
        return speciesPlus;
    return chance < 1 - populations[speciesMinus] ? speciesZero : speciesMinus;
}

} // namespace

void Lines::setKinematics(Dispersion dispersion) {
    v.resize(size());
    energy.resize(size());
    kernels::kinematics(dispersion.relativistic, p, v, energy);
}

LineSource::Half LineSource::halfFor(const Side& side) {
    Half half{side.density(), side.populations, {}};
    for (const Momenta& momenta :
         side.momentaBySpecies.empty() ? std::vector{side.momenta} : side.momentaBySpecies)
        half.samplers.emplace_back(momenta);
    return half;
}

LineSource::LineSource(const Scenario& scenario)
    : dispersion_(scenario.dispersion), left_(halfFor(scenario.left)), right_(halfFor(scenario.right)),
      velocityLimits_(hull(drawnVelocities(scenario.left), drawnVelocities(scenario.right))),
      spinsGoWithMomenta_(!scenario.factorizes()) {}

Interval LineSource::backwardCone(Interval observed, double t) const {
    return hull({observed.low - velocityLimits_.high * t, observed.high - velocityLimits_.low * t}, {0, 0});
}

double LineSource::expectedCount(Interval stretch) const {
    return right_.density * stretch.high - left_.density * stretch.low + 2 * interfaceReach;
}

double LineSource::drawHalf(const Half& half, int direction, double reach, double margin, Lines& lines,
                            const std::stop_token& stop) const {
    // Batches keep the generator, the logarithms and the running sum in separate, tight loops.
    constexpr std::size_t batch = 32;
    static_assert(batch >= interfaceReach);
    std::array<std::array<std::uint64_t, 2>, batch> bits{};
    std::array<double, batch> gaps{};
    const double spacing = 1 / half.density;
    const auto identity = [&](std::size_t count) {
        return static_cast<std::uint32_t>(direction > 0 ? count : ~count);
    };
    double distance = 0;
    for (std::size_t done = 0; !stop.stop_requested(); done += batch) {
        for (std::size_t i = 0; i < batch; ++i)
            bits[i] = lines.sample.bits(Purpose::Line, identity(done + i));
        for (std::size_t i = 0; i < batch; ++i)
            gaps[i] = -spacing * std::log(uniformFrom(bits[i][0]));
        for (std::size_t i = 0; i < batch; ++i) {
            distance += gaps[i];
            if (done + i + 1 == interfaceReach)
                reach = std::max(reach, distance + margin);
            if (done + i >= interfaceReach && distance > reach)
                return reach;
            std::uint8_t species = 0;
            if (spinsGoWithMomenta_)
                lines.species.push_back(
                    species =
                        speciesFor(half.populations,
                                   uniformFrom(lines.sample.bits(Purpose::Species, identity(done + i))[0])));
            lines.x.push_back(direction * distance);
            lines.p.push_back(half.samplers[half.samplers.size() > 1 ? species : 0].draw(
                bits[i][1], lines.sample, identity(done + i)));
        }
    }
    return reach;
}

bool LineSource::draw(Sample sample, Interval stretch, double until, Lines& lines,
                      const std::stop_token& stop) const {
    lines.sample = sample;
    lines.velocityLimits = velocityLimits_;
    lines.x.clear();
    lines.p.clear();
    lines.species.clear();
    // A particle moves no faster than a line, and so does whatever can affect it.
    const double margin = velocityLimits_.width() * until;
    lines.drawn.low = -drawHalf(left_, -1, -stretch.low, margin, lines, stop);
    lines.leftCount = lines.size();
    std::reverse(lines.x.begin(), lines.x.end());
    std::reverse(lines.p.begin(), lines.p.end());
    std::reverse(lines.species.begin(), lines.species.end());
    lines.drawn.high = drawHalf(right_, 1, stretch.high, margin, lines, stop);
    lines.setKinematics(dispersion_);
    return !stop.stop_requested();
}

} // namespace frontlab
