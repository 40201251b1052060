#include "core/theory/shift_theory.h"

#include "core/initial/line_source.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace frontlab {
namespace {

constexpr double rayTableError = 3e-8;
constexpr std::size_t mostRayPieces = 40;

/// Where a rising function passes zero, or the end of the interval that is nearest to that.
template <class Function>
double zeroOfRising(Function function, Interval interval) {
    const double low = function(interval.low);
    const double high = function(interval.high);
    if (const bool changesSign = low < 0 && high > 0; !changesSign)
        return low >= 0 ? interval.low : interval.high;
    std::uintmax_t steps = 100;
    const auto [below, above] = boost::math::tools::toms748_solve(
        function, interval.low, interval.high, low, high,
        [&](double a, double b) { return b - a <= 1e-14 * interval.width(); }, steps);
    return (below + above) / 2;
}

} // namespace

ShiftTheory::ShiftTheory(const Scenario& scenario)
    : Theory(scenario), shifts_(scenario.motion), dressing_(*shifts_->dressing()),
      leftGas_(dressing_.gasSplitAt(DressedGas::ofLeftGas)),
      rightGas_(dressing_.gasSplitAt(DressedGas::ofRightGas)),
      whole_{dressing_.flowOf(leftGas_, dressing_.support()),
             dressing_.flowOf(rightGas_, dressing_.support())} {
    Front front = findFront();
    front.leftCollisionTime = collisionTimeOf(leftGas_);
    front.rightCollisionTime = collisionTimeOf(rightGas_);
    front.balanced = front.speed == 0 && std::abs(whole_.left.n - whole_.right.n) <= 1e-9 * whole_.left.n &&
                     scenario.initial.left().momenta.hasShapeOf(scenario.initial.right().momenta);
    setFront(front);
}

ShiftTheory::SplitGas ShiftTheory::splitAt(double rapidity) const {
    DressedGas gas = dressing_.gasSplitAt(rapidity);
    const double velocity = dressing_.effectiveVelocity(gas, rapidity);
    Ray lines{dressing_.flowOf(gas, {rapidity, infinity}, velocity),
              dressing_.flowOf(gas, {-infinity, rapidity}, velocity)};
    lines.right.rate = -lines.right.rate;
    return {std::move(gas), velocity, lines};
}

Front ShiftTheory::findFront() const {
    const auto deficit = [&](double rapidity) {
        const Ray lines = splitAt(rapidity).lines;
        return lines.right.rate - lines.left.rate;
    };
    // Symmetric gases get a front that stands exactly still.
    SplitGas at = splitAt(0);
    if (std::abs(deficit(0)) < 1e-11 * at.lines.left.rate &&
        std::abs(at.velocity) < 1e-11 * dressing_.support().width())
        at.velocity = 0;
    else
        at = splitAt(zeroOfRising(deficit, dressing_.support()));
    const auto& [gas, speed, lines] = at;
    const double rate = (lines.left.rate + lines.right.rate) / 2;
    const double dressedRate = (dressing_.dressedRateOf(gas, {gas.split, infinity}, speed) -
                                dressing_.dressedRateOf(gas, {-infinity, gas.split}, speed)) /
                               2;
    return {.speed = speed,
            .density = lines.n(),
            .rate = rate,
            .diffusion = dressedRate / lines.n() / lines.n(),
            .ray = lines,
            .freeShare = rate > 0 ? std::sqrt(dressedRate / rate) : 1};
}

double ShiftTheory::collisionTimeOf(const DressedGas& gas) const {
    const double atRest = zeroOfRising(
        [&](double rapidity) { return dressing_.effectiveVelocity(gas, rapidity); }, dressing_.support());
    return 1 /
           (dressing_.flowOf(gas, {atRest, infinity}).rate - dressing_.flowOf(gas, {-infinity, atRest}).rate);
}

double ShiftTheory::effectiveVelocity(bool inLeftGas, Interval rapidities) const {
    const DressedGas& gas = inLeftGas ? leftGas_ : rightGas_;
    if (rapidities.width() == 0)
        return dressing_.effectiveVelocity(gas, rapidities.low);
    const Flow flow = dressing_.flowOf(gas, rapidities);
    return flow.rate / flow.n;
}

ShiftTheory::Piece ShiftTheory::pieceOver(Interval splits) const {
    Series::Samples samples;
    for (std::size_t node = 0; node < samples.size(); ++node) {
        const double rapidity = Series::node(node, splits);
        const SplitGas at = splitAt(rapidity);
        const auto& [left, right] = at.lines;
        samples[node] = {at.velocity - dressing_.band().velocityAt(rapidity),
                         left.n,
                         left.j,
                         left.e,
                         left.je,
                         left.rate,
                         right.n,
                         right.j,
                         right.e,
                         right.je,
                         right.rate};
    }
    Piece piece{splits, Series::through(samples), 0};
    // The other numbers are as smooth as the densities of particles and of energy.
    for (const Series::Values& term : std::span(piece.series.terms).last(2))
        piece.error =
            std::max({piece.error, std::abs(term[1]) / whole_.left.n, std::abs(term[3]) / whole_.left.e,
                      std::abs(term[6]) / whole_.right.n, std::abs(term[8]) / whole_.right.e});
    return piece;
}

double ShiftTheory::rayOf(const Piece& piece, double u) const {
    return piece.series.at(u)[0] +
           dressing_.band().velocityAt(std::lerp(piece.splits.low, piece.splits.high, (1 + u) / 2));
}

std::vector<ShiftTheory::Piece> ShiftTheory::tabulate() const {
    std::vector<Piece> pieces;
    pieces.reserve(mostRayPieces);
    const Grid first{dressing_.support(), 6};
    for (std::size_t part = 0; part < first.bins; ++part)
        pieces.push_back(pieceOver(first.bin(part)));
    while (pieces.size() < mostRayPieces) {
        const auto worst = std::ranges::max_element(pieces, {}, &Piece::error);
        if (worst->error < rayTableError)
            break;
        const Grid halves{worst->splits, 2};
        *worst = pieceOver(halves.bin(1));
        pieces.insert(worst, pieceOver(halves.bin(0)));
    }
    return pieces;
}

Ray ShiftTheory::ray(double velocity) const {
    const std::vector<Piece>& pieces = table_.get([&] { return tabulate(); });
    // With advances, v_eff of a relativistic gas overshoots the speed of light, and falls back to it. So the
    // search goes outwards from θ = 0, and stops at the first split that gives the ray.
    auto piece = std::ranges::find_if(pieces.begin(), pieces.end() - 1,
                                      [&](const Piece& one) { return one.splits.high >= 0; });
    while (piece + 1 != pieces.end() && rayOf(*piece, 1) < velocity)
        ++piece;
    while (piece != pieces.begin() && rayOf(*piece, -1) > velocity)
        --piece;
    const double u = zeroOfRising([&](double at) { return rayOf(*piece, at) - velocity; }, {-1, 1});
    const Series::Values all = piece->series.at(u);
    // Outside the cone the lines stay as they are, and only cross the ray more often.
    const double beyond = velocity - rayOf(*piece, u);
    const auto flowFrom = [&](std::size_t first, const Flow& whole, double faster) {
        const Flow flow{all[first], all[first + 1], all[first + 2], all[first + 3],
                        all[first + 4] + all[first] * faster};
        return flow.n > rayTableError * whole.n ? flow : Flow{};
    };
    return {flowFrom(1, whole_.left, -beyond), flowFrom(6, whole_.right, beyond)};
}

extern constinit const TheoryKind shiftTheory{
    .solves = [](const Scenario& scenario) { return isGasOf(scenario, poissonSource, Motion::Kind::Shifts); },
    .make = makeTheory<ShiftTheory>,
};

} // namespace frontlab
