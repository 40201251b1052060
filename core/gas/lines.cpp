#include "core/gas/lines.h"

#include "core/gas/kernels.h"
#include "core/theory/rod_places.h"

#include <numeric>
#include <ranges>

namespace frontlab {
namespace {

Interval drawnVelocities(const Side& side) {
    return side.momenta.velocities(samplingDepth);
}

std::uint8_t speciesFor(const Populations& populations, double chance) {
    std::uint8_t found = 0;
    for (std::uint8_t species = 0; species < mostSpecies && chance >= 0; ++species) {
        if (populations[species] > 0)
            found = species;
        chance -= populations[species];
    }
    return found;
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
      spinsGoWithMomenta_(!scenario.factorizes()),
      rods_(scenario.rodLength != 0 ? std::make_shared<RodPlaces>(scenario) : nullptr) {}

Interval LineSource::pointsUnder(Interval observed, double t) const {
    // What this leaves out is below the error of 10¹⁵ samples, the most that a run can have.
    constexpr double depth = 18;
    return rods_ ? rods_->pointsUnder(observed, t, depth) : observed;
}

Interval LineSource::backwardCone(Interval observed, double t) const {
    const Interval points = pointsUnder(observed, t);
    return hull({points.low - velocityLimits_.high * t, points.high - velocityLimits_.low * t}, {0, 0});
}

double LineSource::expectedCount(Interval stretch) const {
    return right_.density * stretch.high - left_.density * stretch.low + 2 * interfaceReach;
}

double LineSource::drawHalf(const Half& half, int direction, double reach, double margin, Lines& lines,
                            const std::stop_token& stop) const {
    // Batches keep the generator, the logarithms and the momenta in separate, tight loops.
    constexpr std::uint32_t batch = 32;
    static_assert(batch >= interfaceReach);
    std::array<std::uint64_t, batch> words;
    std::array<double, batch> x;
    std::array<double, batch> p;
    const RandomStream random = lines.random;
    // On the left, identities fall as lines get further out, so a batch is read backwards.
    const std::uint32_t mirror = direction > 0 ? 0 : ~0U;
    const auto lookUp = [&](Purpose purpose, std::uint32_t done) {
        random.fill(purpose, (done ^ mirror) / batch * batch, words);
        if (direction < 0)
            std::ranges::reverse(words);
    };
    double reached = 0;
    for (std::uint32_t done = 0; std::abs(reached) <= reach && !stop.stop_requested(); done += batch) {
        lookUp(Purpose::Gap, done);
        kernels::exponentials(words, direction / half.density, x.data());
        x[0] += reached;
        std::partial_sum(x.begin(), x.end(), x.begin());
        reached = x.back();
        lookUp(Purpose::Momentum, done);
        for (std::uint32_t i = 0; spinsGoWithMomenta_ && i < batch; ++i) {
            const std::uint32_t identity = (done + i) ^ mirror;
            lines.species.push_back(
                speciesFor(half.populations, uniformFrom(random.word(Purpose::Species, identity))));
            const std::size_t own = half.samplers.size() > 1 ? lines.species.back() : 0;
            p[i] = half.samplers[own].draw(words[i], random, identity);
        }
        const MomentumSampler& sampler = half.samplers.front();
        for (std::uint32_t i = 0; !spinsGoWithMomenta_ && i < batch; ++i)
            p[i] = sampler.draw(words[i], random, (done + i) ^ mirror);
        lines.x.insert(lines.x.end(), x.begin(), x.end());
        lines.p.insert(lines.p.end(), p.begin(), p.end());
        if (done == 0)
            reach = std::max(reach, std::abs(x[interfaceReach - 1]) + margin);
    }
    const auto beyond = std::ranges::find_if(std::views::reverse(lines.x),
                                             [&](double at) { return direction * at <= reach; });
    lines.x.erase(beyond.base(), lines.x.end());
    lines.p.resize(lines.size());
    lines.species.resize(spinsGoWithMomenta_ ? lines.size() : 0);
    return reach;
}

bool LineSource::draw(RandomStream random, Interval stretch, double until, Lines& lines,
                      const std::stop_token& stop) const {
    lines.random = random;
    lines.velocityLimits = velocityLimits_;
    lines.rodLength = rods_ ? rods_->length() : 0;
    lines.x.clear();
    lines.p.clear();
    lines.species.clear();
    // A particle moves no faster than a line, and so does whatever can affect it.
    const double margin = velocityLimits_.width() * until;
    lines.drawn.low = -drawHalf(left_, -1, -stretch.low, margin, lines, stop);
    lines.leftCount = lines.size();
    std::ranges::reverse(lines.x);
    std::ranges::reverse(lines.p);
    std::ranges::reverse(lines.species);
    lines.drawn.high = drawHalf(right_, 1, stretch.high, margin, lines, stop);
    lines.setKinematics(dispersion_);
    return !stop.stop_requested();
}

} // namespace frontlab
