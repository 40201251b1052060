#include "core/theory/wall_sum.h"

#include "core/initial/momentum_sampler.h"
#include "core/theory/bin_average.h"

#include <numeric>
#include <ranges>
#include <utility>

namespace frontlab {

WallSum::WallSum(const Scenario& scenario)
    : Theory(scenario), initial_(scenario.initial), velocities_(initial_.velocities(samplingDepth)) {
    const auto gases = initial_.gases();
    std::vector<double> meanEnergies(gases.size());
    double energyDensity = 0;
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
        const Momenta& momenta = gases[gas].momenta;
        if (!gases[gas].isVacuum() && initial_.gasWithShapeOf(gas) == gas) {
            narrowestSpread_ = std::min(narrowestSpread_, momenta.velocities(1).width());
            meanEnergies[gas] = momenta.meanEnergy();
        }
        energyDensity =
            std::max(energyDensity, momenta.density() * meanEnergies[initial_.gasWithShapeOf(gas)]);
    }
    const double density = initial_.densest().density();
    const Interval usual = initial_.velocities(1);
    sizes_ = sizesOfObservables(density, std::max(-usual.low, usual.high), energyDensity / density);
}

std::vector<WallSum::Seen> WallSum::wallsSeenFrom(double x, double t) const {
    std::vector<Seen> gases = seenFrom(x, t);
    double passedRight = 0;
    for (Seen& seen : gases)
        seen.passedRight = passedRight += seen.passedRight;
    double passedLeft = 0;
    for (Seen& seen : std::views::reverse(gases))
        passedLeft += std::exchange(seen.passedLeft, passedLeft);
    return gases;
}

Densities WallSum::spinless(std::span<const Seen> gases) const {
    Densities values;
    for (const Observable q : observablesOf(species()))
        values[q] = dependsOnSpin(q) && !knowsSpins() ? notANumber : 0;
    for (const Seen& seen : gases) {
        values[Observable::N] += seen.flow.n;
        values[Observable::Jn] += seen.flow.j;
        values[Observable::E] += seen.flow.e;
        values[Observable::Je] += seen.flow.je;
    }
    return values;
}

void WallSum::addSpins(Densities& values, const Populations& spins, Carried lines) const {
    const double mean = species().meanCharge(spins);
    values[Observable::M] += mean * lines.n;
    values[Observable::Jm] += mean * lines.j;
    for (std::size_t s = 0; s < species().count(); ++s)
        values[densityOf(s)] += spins[s] * lines.n;
}

Densities WallSum::smearedAt(double x, double t, double /*smearing*/) const {
    const std::vector<Seen> gases = wallsSeenFrom(x, t);
    Densities values = spinless(gases);
    const Carried all{values[Observable::N], values[Observable::Jn]};
    addSpins(values, initial_.gases()[gases.back().gas].populations, all);

    Flow left;
    for (const Seen& seen : std::span(gases).first(gases.size() - 1)) {
        left = {.n = left.n + seen.flow.n, .j = left.j + seen.flow.j, .rate = seen.passedRight};
        const Flow right{.n = all.n - left.n, .j = all.j - left.j, .rate = seen.passedLeft};
        Populations step{};
        std::ranges::transform(initial_.gases()[seen.gas].populations,
                               initial_.gases()[seen.gas + 1].populations, step.begin(), std::minus());
        if (step != Populations{})
            addSpins(values, step, PoissonCrossings({left, right}).fromLeft());
    }
    return values;
}

Densities WallSum::transmissiveAt(double x, double t) const {
    const std::vector<Seen> gases = seenFrom(x, t);
    Densities values = spinless(gases);
    for (const Seen& seen : gases)
        addSpins(values, initial_.gases()[seen.gas].populations, {seen.flow.n, seen.flow.j});
    return values;
}

std::vector<Flow> WallSum::flowsByGas(double x, double t) const {
    std::vector<Flow> flows(initial_.gases().size());
    for (const Seen& seen : seenFrom(x, t))
        if (seen.flow.n > seen.noise)
            flows[seen.gas] = seen.flow;
    return flows;
}

std::optional<IntegerLaw> WallSum::particlesPast(double x, double t) const {
    if (!initial_.isConfined() || initial_.gases().size() != 2)
        return std::nullopt;
    const Seen wall = wallsSeenFrom(x, t).front();
    if (!(wall.passedRight + wall.passedLeft <= mostCrossingLines))
        return std::nullopt;
    return PoissonCrossings({{.rate = wall.passedRight}, {.rate = wall.passedLeft}}).probabilities();
}

double WallSum::chanceOfAFront(Interval bin, double t, double /*smearing*/) const {
    const std::vector<Seen> gases = wallsSeenFrom(std::midpoint(bin.low, bin.high), t);
    const double lines = spinless(gases)[Observable::N] * bin.width();
    double chance = 0;
    for (const Seen& seen : std::span(gases).first(gases.size() - 1)) {
        const double roots = std::sqrt(seen.passedRight) + std::sqrt(seen.passedLeft);
        const double particlesAway = std::max(0.0, std::abs(seen.passedRight - seen.passedLeft) - lines / 2);
        // The reflective front's tail is exp(−(√Q_L − √Q_R)²). The real one is wider: by 1.25 in D under
        // O(3).
        if (roots > 0 && initial_.gases()[seen.gas].populations != initial_.gases()[seen.gas + 1].populations)
            chance = std::max(chance, std::exp(-std::pow(particlesAway / roots, 2) / 1.5));
    }
    return chance * std::min(1.0, lines);
}

std::vector<double> WallSum::cutsInCones(Interval span, std::span<const double> walls, Interval flights,
                                         double spread) const {
    constexpr double mostPieces = 1e5;
    const double longest = 4 * std::min(spread, std::sqrt(spread / initial_.densest().density()));
    std::vector<double> cuts;
    for (std::size_t first = 0, last = 0; first < walls.size(); first = ++last) {
        while (last + 1 < walls.size() && walls[last + 1] - walls[last] < flights.width())
            ++last;
        const Interval cones = overlap(span, {walls[first] + flights.low, walls[last] + flights.high});
        const double pieces =
            cones.width() > 0 ? std::min(cones.width() / longest, mostPieces / walls.size()) : 0;
        const Grid grid{cones, static_cast<std::size_t>(pieces) + 1};
        for (std::size_t edge = 0; cones.width() >= 0 && edge <= grid.bins; ++edge)
            cuts.push_back(grid.edge(edge));
    }
    return cuts;
}

std::vector<Densities> WallSum::averagesOn(const Grid& grid, double t, double /*smearing*/) const {
    return binAverages([&](double x) { return at(x, t); }, species(), grid, breakPoints(grid.span, t), sizes_,
                       1e-8);
}

} // namespace frontlab
