#include "core/theory/wall_theory.h"

#include "core/base/in_use.h"
#include "core/initial/line_source.h"
#include "core/initial/momentum_sampler.h"

#include <numeric>

namespace frontlab {

WallTheory::WallTheory(const Scenario& scenario) : WallSum(scenario), tables_(initial().gases().size()) {
    const auto gases = initial().gases();
    std::vector<Flow> wholes(gases.size());
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
        const Interval span = initial().spanOf(gas);
        if (!gases[gas].isVacuum() && initial().gasWithShapeOf(gas) == gas)
            tables_[gas] = sharedWhileInUse<FlowTable>(
                gases[gas].momenta, span.high == infinity ? Toward::Slower : Toward::Faster,
                gases[gas].density());
        const double inside = gas == 0 ? span.high - std::min(1.0, span.width() / 2)
                                       : span.low + std::min(1.0, span.width() / 2);
        wholes[gas] = seenFreely(gas, inside, 0).flow;
    }
    for (std::size_t wall = 0; wall + 1 < gases.size(); ++wall) {
        const Flow& left = wholes[wall];
        const Flow& right = wholes[wall + 1];
        if (std::max({std::abs(left.n - right.n) / sizes()[Observable::N],
                      std::abs(left.j - right.j) / sizes()[Observable::Jn],
                      std::abs(left.e - right.e) / sizes()[Observable::E]}) > 0.1)
            steepWalls_.push_back(wall);
    }
}

WallSum::Seen WallTheory::seenFreely(std::size_t gas, double x, double t) const {
    const Gas& own = initial().gases()[gas];
    Interval span = initial().spanOf(gas);
    if (own.isVacuum())
        return {gas, {}, 0, 0, 0};
    if (span.high == infinity) {
        const Flow flow = tables_[gas]->at(x - span.low, t);
        return {gas, flow, 0, flow.rate, 1e-9 * own.density()};
    }

    // A stretch of gas is a half-line less a shorter one. Rounding would swallow that difference for a
    // stretch far narrower than its cloud has become, so such a one is widened, which changes the cloud by
    // 1e-11.
    const double count = own.density() * span.width();
    double density = own.density();
    if (const double least = 1e-5 * narrowestSpread() * t; span.width() < least) {
        const double middle = std::midpoint(span.low, span.high);
        span = {middle - least / 2, middle + least / 2};
        density = count / span.width();
    }
    const std::size_t shape = initial().gasWithShapeOf(gas);
    const double factor = density / initial().gases()[shape].density();
    const Flow all = tables_[shape]->at(x - span.high, t);
    const Flow beyond = span.low == -infinity ? Flow{} : tables_[shape]->at(x - span.low, t);
    const Flow flow{factor * std::max(0.0, all.n - beyond.n), factor * (all.j - beyond.j),
                    factor * (all.e - beyond.e), factor * (all.je - beyond.je),
                    factor * std::max(0.0, all.rate - beyond.rate)};
    return {gas, flow, flow.rate, count < infinity ? std::max(0.0, count - flow.rate) : 0, 1e-9 * density};
}

std::vector<WallSum::Seen> WallTheory::seenFrom(double x, double t) const {
    // At t = 0 a wall sees both its gases.
    const std::size_t first = initial().gasAt(std::nextafter(x - velocities().high * t, -infinity));
    const std::size_t last = initial().gasAt(x - velocities().low * t);
    std::vector<Seen> gases;
    gases.reserve(last + 1 - first);
    for (std::size_t gas = first; gas <= last; ++gas)
        gases.push_back(seenFreely(gas, x, t));
    return gases;
}

std::vector<double> WallTheory::edgesOfCones(double t) const {
    std::vector<double> edges;
    for (const std::size_t wall : steepWalls_) {
        for (const Gas& gas : initial().gases().subspan(wall, 2)) {
            for (const double depth : {2.0, 10.0, samplingDepth}) {
                const Interval speeds = gas.momenta.velocities(depth);
                const double x = initial().walls()[wall];
                edges.insert(edges.end(), {x + speeds.low * t, x + speeds.high * t});
            }
        }
    }
    return edges;
}

std::vector<double> WallTheory::breakPoints(Interval span, double t) const {
    std::vector<double> cuts = cutsInCones(
        span, initial().walls(), {velocities().low * t, velocities().high * t}, narrowestSpread() * t);
    std::ranges::copy(edgesOfCones(t), std::back_inserter(cuts));
    return cuts;
}

extern constinit const TheoryKind wallTheory{
    .solves =
        [](const Scenario& scenario) {
            // While all the particles are of one gas, it does not matter how their crossings fluctuate.
            const auto gases = scenario.initial.gases();
            const bool isOneGas = std::ranges::count_if(gases, &Gas::isVacuum) + 1 == std::ssize(gases);
            return isGasOf(scenario, poissonSource, Motion::Kind::Free) ||
                   (isOneGas && isGasOf(scenario, pairSource, Motion::Kind::Free));
        },
    .make = makeTheory<WallTheory>,
};

} // namespace frontlab
