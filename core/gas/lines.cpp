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
    // Batches keep the generator, the logarithms and the momenta in separate, tight loops.
    constexpr std::uint32_t batch = 32;
    static_assert(batch >= interfaceReach);
    std::array<std::uint64_t, batch> momentumBits{};
    std::array<double, batch> x{};
    std::array<double, batch> p{};
    const Sample sample = lines.sample;
    const std::uint32_t mirror = direction > 0 ? 0 : ~0U;
    double reached = 0;
    for (std::uint32_t done = 0; std::abs(reached) <= reach && !stop.stop_requested(); done += batch) {
        for (std::uint32_t i = 0; i < batch; ++i) {
            const auto bits = sample.bits(Purpose::Line, (done + i) ^ mirror);
            x[i] = uniformFrom(bits[0]);
            momentumBits[i] = bits[1];
        }
        kernels::exponentials(x, direction / half.density);
        for (double& position : x)
            position = reached += position;
        if (done == 0)
            reach = std::max(reach, std::abs(x[interfaceReach - 1]) + margin);
        std::uint32_t count = batch;
        while (count > 0 && std::abs(x[count - 1]) > reach)
            --count;
        for (std::uint32_t i = 0; i < count; ++i) {
            const std::uint32_t identity = (done + i) ^ mirror;
            const MomentumSampler* sampler = half.samplers.data();
            if (spinsGoWithMomenta_) {
                lines.species.push_back(
                    speciesFor(half.populations, uniformFrom(sample.bits(Purpose::Species, identity)[0])));
                sampler += half.samplers.size() > 1 ? lines.species.back() : 0;
            }
            p[i] = sampler->draw(momentumBits[i], sample, identity);
        }
        lines.x.insert(lines.x.end(), x.begin(), x.begin() + count);
        lines.p.insert(lines.p.end(), p.begin(), p.begin() + count);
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
