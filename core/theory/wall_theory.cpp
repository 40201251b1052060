#include "core/theory/wall_theory.h"

#include "core/base/in_use.h"
#include "core/initial/momentum_sampler.h"
#include "core/theory/bin_average.h"
#include "core/theory/crossing_number.h"

#include <numeric>
#include <ranges>

namespace frontlab {

WallTheory::WallTheory(const Scenario& scenario)
    : Theory(scenario), initial_(scenario.initial), velocities_(initial_.velocities(samplingDepth)),
      tables_(initial_.gases().size()) {
    const auto gases = initial_.gases();
    std::vector<Flow> wholes(gases.size());
    Flow largest;
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
        if (gases[gas].isVacuum())
            continue;
        const bool last = gas + 1 == gases.size();
        if (initial_.gasWithShapeOf(gas) == gas) {
            tables_[gas] = sharedWhileInUse<FlowTable>(
                gases[gas].momenta, last ? Toward::Slower : Toward::Faster, gases[gas].density());
            narrowestSpread_ = std::min(narrowestSpread_, gases[gas].momenta.velocities(1).width());
        }
        const Interval span = initial_.spanOf(gas);
        const double inside =
            gas == 0 ? span.high - 1 : std::midpoint(span.low, std::min(span.high, span.low + 2));
        wholes[gas] = last ? tables_[gas]->at(1, 0) : linesOf(gas, inside, 0);
        largest = {std::max(largest.n, wholes[gas].n), 0, std::max(largest.e, wholes[gas].e)};
    }
    const Interval usual = initial_.velocities(1);
    sizes_ = sizesOfObservables(largest.n, std::max(-usual.low, usual.high), largest.e / largest.n);

    for (std::size_t wall = 0; wall + 1 < gases.size(); ++wall) {
        const Flow& left = wholes[wall];
        const Flow& right = wholes[wall + 1];
        if (std::max({std::abs(left.n - right.n) / sizes_[Observable::N],
                      std::abs(left.j - right.j) / sizes_[Observable::Jn],
                      std::abs(left.e - right.e) / sizes_[Observable::E]}) > 0.1)
            steepWalls_.push_back(wall);
    }
}

Flow WallTheory::linesOf(std::size_t gas, double x, double t) const {
    if (initial_.gases()[gas].isVacuum())
        return {};
    const std::size_t shape = initial_.gasWithShapeOf(gas);
    const double factor = initial_.gases()[gas].density() / initial_.gases()[shape].density();
    const Interval span = initial_.spanOf(gas);
    // A stretch of gas is a half-line less a shorter one.
    const Flow all = tables_[shape]->at(x - span.high, t);
    const Flow beyond = gas == 0 ? Flow{} : tables_[shape]->at(x - span.low, t);
    return {factor * std::max(0.0, all.n - beyond.n), factor * (all.j - beyond.j),
            factor * (all.e - beyond.e), factor * (all.je - beyond.je),
            factor * std::max(0.0, all.rate - beyond.rate)};
}

std::vector<WallTheory::Seen> WallTheory::seenFrom(double x, double t) const {
    // At t = 0 a wall sees both its gases.
    const std::size_t first = initial_.gasAt(std::nextafter(x - velocities_.high * t, -infinity));
    const std::size_t last = initial_.gasAt(x - velocities_.low * t);
    std::vector<Seen> gases;
    gases.reserve(last + 1 - first);
    double passedRight = 0;
    for (std::size_t gas = first; gas <= last; ++gas) {
        if (gas == initial_.walls().size()) {
            const Flow flow = tables_[gas] ? tables_[gas]->at(x - initial_.walls().back(), t) : Flow{};
            gases.push_back({gas, flow, 0, flow.rate});
            break;
        }
        const Flow flow = linesOf(gas, x, t);
        passedRight += flow.rate;
        const double count = gas == 0 ? 0 : initial_.gases()[gas].density() * initial_.spanOf(gas).width();
        gases.push_back({gas, flow, passedRight, std::max(0.0, count - flow.rate)});
    }
    // So far each holds its own lines that are left of x, and its wall needs those of the later gases.
    double passedLeft = 0;
    for (Seen& seen : std::views::reverse(gases))
        passedLeft += std::exchange(seen.passedLeft, passedLeft);
    return gases;
}

Densities WallTheory::spinless(std::span<const Seen> gases) const {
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

void WallTheory::addSpins(Densities& values, const Populations& spins, double n, double j) const {
    const double mean = species().meanCharge(spins);
    values[Observable::M] += mean * n;
    values[Observable::Jm] += mean * j;
    for (std::size_t s = 0; s < species().count(); ++s)
        values[densityOf(s)] += spins[s] * n;
}

Densities WallTheory::smearedAt(double x, double t, double /*smearing*/) const {
    const std::vector<Seen> gases = seenFrom(x, t);
    Densities values = spinless(gases);
    const Flow all{values[Observable::N], values[Observable::Jn]};
    addSpins(values, initial_.gases()[gases.back().gas].populations, all.n, all.j);

    Flow fromLeft;
    for (const Seen& seen : std::span(gases).first(gases.size() - 1)) {
        fromLeft = {fromLeft.n + seen.flow.n, fromLeft.j + seen.flow.j};
        Populations step{};
        std::ranges::transform(initial_.gases()[seen.gas].populations,
                               initial_.gases()[seen.gas + 1].populations, step.begin(), std::minus());
        if (step == Populations{})
            continue;
        const CrossingSign s = crossingSign(seen.passedRight, seen.passedLeft);
        addSpins(values, step, all.n * s.positive + fromLeft.n * s.zero,
                 all.j * s.positive + fromLeft.j * s.zero);
    }
    return values;
}

Densities WallTheory::transmissiveAt(double x, double t) const {
    const std::vector<Seen> gases = seenFrom(x, t);
    Densities values = spinless(gases);
    for (const Seen& seen : gases)
        addSpins(values, initial_.gases()[seen.gas].populations, seen.flow.n, seen.flow.j);
    return values;
}

std::vector<Flow> WallTheory::flowsByGas(double x, double t) const {
    std::vector<Flow> flows(initial_.gases().size());
    for (const Seen& seen : seenFrom(x, t))
        // What is left of a difference below this is rounding, and says nothing of the lines' energies.
        if (seen.flow.n > 1e-9 * initial_.gases()[seen.gas].density())
            flows[seen.gas] = seen.flow;
    return flows;
}

double WallTheory::chanceOfAFront(Interval bin, double t, double /*smearing*/) const {
    const std::vector<Seen> gases = seenFrom(std::midpoint(bin.low, bin.high), t);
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

/// Inside the walls' cones, no piece is so long that a front or a cloud could hide between its nodes.
std::vector<double> WallTheory::breakPoints(Interval span, double t) const {
    constexpr double mostPieces = 1e5;
    const double flight = narrowestSpread_ * t;
    const double longest = 4 * std::min(flight, std::sqrt(flight / initial_.densest().density()));
    const auto walls = initial_.walls();

    std::vector<double> cuts;
    for (std::size_t first = 0, last = 0; first < walls.size(); first = ++last) {
        while (last + 1 < walls.size() && walls[last + 1] - walls[last] < velocities_.width() * t)
            ++last;
        const Interval cones =
            overlap(span, {walls[first] + velocities_.low * t, walls[last] + velocities_.high * t});
        const double pieces =
            cones.width() > 0 ? std::min(cones.width() / longest, mostPieces / walls.size()) : 0;
        const Grid grid{cones, static_cast<std::size_t>(pieces) + 1};
        for (std::size_t edge = 0; cones.width() >= 0 && edge <= grid.bins; ++edge)
            cuts.push_back(grid.edge(edge));
    }
    for (const std::size_t wall : steepWalls_) {
        for (const Gas& gas : initial_.gases().subspan(wall, 2)) {
            for (const double depth : {2.0, 10.0, samplingDepth}) {
                const Interval speeds = gas.momenta.velocities(depth);
                cuts.insert(cuts.end(), {walls[wall] + speeds.low * t, walls[wall] + speeds.high * t});
            }
        }
    }
    return cuts;
}

std::vector<Densities> WallTheory::averagesOn(const Grid& grid, double t, double /*smearing*/) const {
    return binAverages([&](double x) { return at(x, t); }, species(), grid, breakPoints(grid.span, t), sizes_,
                       1e-8);
}

} // namespace frontlab
