#include "core/spins/trace.h"

#include "core/spins/quantum/coherent_spins.h"
#include "core/spins/stepwise_histories.h"

#include <numeric>

namespace frontlab {
namespace {

Trace traceCoherently(Scenario scenario, const Lines& lines) {
    scenario.spins = SpinKind::Coherent; // Given species are a pure state.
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
    StepwiseHistories histories(scenario, lines);
    std::vector<Populations> counts(lines.size());
    for (std::uint64_t done = 0; done < scenario.samples; done += laneCount) {
        lines.random = {scenario.seed, done / laneCount};
        histories.restart();
        const auto crossings = scenario.motion->crossings(lines);
        while (const auto crossing = crossings->next(scenario.times.back()))
            histories.cross(*crossing);
        const std::uint64_t used =
            ~std::uint64_t{0} >> (laneCount - std::min<std::uint64_t>(laneCount, scenario.samples - done));
        for (std::size_t line = 0; line < lines.size(); ++line)
            for (std::size_t species = 0; species < scenario.species.count(); ++species)
                counts[line][species] += std::popcount(used & histories.spins()[line].with(species));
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
    lines.x = scenario.motion->pointsOf(lines.x);
    lines.setKinematics(scenario.band);
    const Trace sorted =
        scenario.quantum() ? traceCoherently(scenario, lines) : traceClassically(scenario, std::move(lines));
    Trace result = sorted;
    for (std::size_t line = 0; line < rows.size(); ++line)
        result.lines[rows[line]] = sorted.lines[line];
    return result;
}

} // namespace frontlab
