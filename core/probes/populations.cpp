#include "core/probes/populations.h"

#include "core/gas/lines.h"
#include "core/probes/certainty.h"

namespace frontlab {
namespace {

constexpr std::size_t interfaceParticles = 2 * interfaceReach;

double kOf(std::size_t particle) {
    return particle + 0.5 - interfaceReach;
}

std::vector<InterfaceParticle> particlesIn(const Measurement& measurement, std::size_t snapshot,
                                           Counted counted) {
    std::vector<InterfaceParticle> particles(interfaceParticles);
    for (std::size_t particle = 0; particle < interfaceParticles; ++particle) {
        const Certainty certainty(*measurement.plan, particle < interfaceReach,
                                  measurement.plan->snapshots()[snapshot].t);
        particles[particle].k = kOf(particle);
        for (std::size_t species = 0; species < 3; ++species)
            particles[particle].shares[species] =
                meanOf(measurement.sums[counted], (snapshot * interfaceParticles + particle) * 3 + species,
                       measurement.sums.count, certainty.ofShare(species) ? 0 : 1);
    }
    return particles;
}

/// The populations of a bin or a particle, from the means of a block's cells.
Populations sharesAt(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                     const BlockCells& cells, Frame frame, std::size_t place) {
    if (frame == Frame::Laboratory)
        return normalised(frontSpecies(plan, snapshot, means, place, cells));
    const auto own = means.subspan(cells.interface + 3 * place, 3);
    return {own[0], own[1], own[2]};
}

} // namespace

Populations frontSpecies(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                         std::size_t bin, const BlockCells& cells, bool classicalTwin) {
    const double width = plan.snapshots()[snapshot].front.binWidth();
    const Densities* added =
        plan.layout().controlVariate ? &plan.controlOn(snapshot, Region::Front)[bin] : nullptr;
    Populations densities{};
    for (std::size_t species = 0; species < 3; ++species) {
        const double counted = means[cells.front + 3 * bin + species] -
                               (classicalTwin ? means[cells.frontDifference + 3 * bin + species] : 0);
        densities[species] = counted / width + (added != nullptr ? (*added)[densityOf(species)] : 0);
    }
    return densities;
}

Shares windowPopulations(const Measurement& measurement, std::size_t snapshot) {
    const Accumulator& accumulator = measurement.sums[Counted::Population];
    const Snapshot& when = measurement.plan->snapshots()[snapshot];
    const Certainty certainty(*measurement.plan, when.window.span, when.t);
    const auto samples = static_cast<double>(measurement.sums.count);
    const double particles = accumulator.sum[7 * snapshot + 6];
    Shares shares;
    for (std::size_t species = 0; species < 3; ++species) {
        const double share = accumulator.sum[7 * snapshot + species] / particles;
        // The error of a ratio is that of the mean of N_μ − share·N.
        const double scatter = accumulator.square[7 * snapshot + species] -
                               2 * share * accumulator.sum[7 * snapshot + 3 + species] +
                               share * share * accumulator.square[7 * snapshot + 6];
        const double counted = certainty.ofShare(species) ? 0 : std::max(scatter, 1.0);
        shares[species] = {share, samples > 1 && particles > 0
                                      ? std::sqrt(counted * samples / (samples - 1)) / particles
                                      : notANumber};
    }
    return shares;
}

std::vector<InterfaceParticle> interfacePopulations(const Measurement& measurement, std::size_t snapshot) {
    return particlesIn(measurement, snapshot, Counted::Interface);
}

std::vector<InterfaceParticle> interfaceDifference(const Measurement& measurement, std::size_t snapshot) {
    return particlesIn(measurement, snapshot, Counted::InterfaceDifference);
}

Shares frontPopulations(const Measurement& measurement, std::size_t snapshot, Frame frame) {
    const Plan& plan = *measurement.plan;
    const BlockCells cells(plan);
    const std::size_t places =
        frame == Frame::Laboratory ? plan.snapshots()[snapshot].front.bins : interfaceParticles;
    const Replicas replicas = replicasOf(measurement, snapshot, [&](std::span<const double> means) {
        const Populations before = sharesAt(plan, snapshot, means, cells, frame, (places - 1) / 2);
        const Populations after = sharesAt(plan, snapshot, means, cells, frame, places / 2);
        return std::vector{(before[0] + after[0]) / 2, (before[1] + after[1]) / 2,
                           (before[2] + after[2]) / 2};
    });
    return {replicas.estimate(0), replicas.estimate(1), replicas.estimate(2)};
}

std::optional<double> balanceFactor(const Scattering& scattering) {
    if (!scattering.rule->transmutes)
        return std::nullopt;
    const Odds odds = scattering.odds(1);
    return odds.create / odds.annihilate;
}

Populations balancedPopulations(double polarization, double balanceFactor) {
    // The root of (1 − p₀)² − polarization² = 4c·p₀².
    const double unpolarized = 1 - polarization * polarization;
    const double zero = unpolarized / (1 + std::sqrt(1 + (4 * balanceFactor - 1) * unpolarized));
    return {(1 - zero + polarization) / 2, zero, (1 - zero - polarization) / 2};
}

std::vector<BalancePoint> balanceAcrossFront(const Measurement& measurement, std::size_t snapshot,
                                             Frame frame) {
    const Plan& plan = *measurement.plan;
    const BlockCells cells(plan);
    const Grid& grid = plan.snapshots()[snapshot].front;
    const double factor = balanceFactor(plan.scenario().scattering).value_or(1);
    std::vector<BalancePoint> points(frame == Frame::Laboratory ? grid.bins : interfaceParticles);
    const Replicas replicas = replicasOf(measurement, snapshot, [&](std::span<const double> means) {
        std::vector<double> sides;
        for (std::size_t place = 0; place < points.size(); ++place) {
            const auto [plus, zero, minus] = sharesAt(plan, snapshot, means, cells, frame, place);
            sides.insert(sides.end(), {plus * minus, factor * zero * zero});
        }
        return sides;
    });
    for (std::size_t place = 0; place < points.size(); ++place)
        points[place] = {frame == Frame::Laboratory ? grid.centre(place) : kOf(place),
                         replicas.estimate(2 * place), replicas.estimate(2 * place + 1)};
    return points;
}

} // namespace frontlab
