#include "core/spins/trace.h"

#include "core/spins/quantum/coherent_spins.h"

#include <numeric>

namespace frontlab {
namespace {

Trace traceCoherently(Scenario scenario, const Lines& lines) {
    if (!scenario.settings.isSet("model.truncation"))
        scenario.truncation.weight = 0;
    CoherentSpins spins(scenario);
    spins.start(lines, scenario.times.back());
    spins.advance(scenario.times.back(), {}, {});
    Trace result{{}, spins.entanglement().discarded};
    for (std::size_t line = 0; line < lines.size(); ++line)
        result.lines.push_back(spins.onLine(line));
    return result;
}

Trace traceClassically(const Scenario& scenario, Lines lines) {
    std::vector<Lanes> spins(lines.size());
    std::vector<Populations> counts(lines.size());
    for (std::uint64_t done = 0; done < scenario.samples; done += laneCount) {
        lines.random = {scenario.seed, done / laneCount};
        std::ranges::transform(lines.species, spins.begin(), Lanes::all);
        Crossings crossings(lines, scenario.times.back());
        while (const auto crossing = crossings.next(infinity))
            scatterAt(*crossing, lines, scenario, spins);
        const std::uint64_t used =
            ~std::uint64_t{0} >> (laneCount - std::min<std::uint64_t>(laneCount, scenario.samples - done));
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const auto [plus, minus] = spins[line];
            counts[line][speciesPlus] += std::popcount(used & plus);
            counts[line][speciesZero] += std::popcount(used & ~(plus | minus));
            counts[line][speciesMinus] += std::popcount(used & minus);
        }
    }
    std::ranges::transform(counts, counts.begin(), normalised);
    return {counts};
}

} // namespace

Trace trace(const Scenario& scenario, std::span<const Particle> particles) {
    std::vector<std::size_t> rows(particles.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::sort(rows, {}, [&](std::size_t row) { return particles[row].x; });
    Lines lines;
    for (const std::size_t row : rows) {
        lines.x.push_back(particles[row].x);
        lines.p.push_back(particles[row].p);
        lines.species.push_back(static_cast<std::uint8_t>(particles[row].species));
    }
    lines.setKinematics(scenario.dispersion);
    const Trace sorted =
        scenario.quantum() ? traceCoherently(scenario, lines) : traceClassically(scenario, std::move(lines));
    Trace result = sorted;
    for (std::size_t line = 0; line < rows.size(); ++line)
        result.lines[rows[line]] = sorted.lines[line];
    return result;
}

} // namespace frontlab
