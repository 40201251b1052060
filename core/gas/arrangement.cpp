#include "core/gas/arrangement.h"

#include "core/gas/kernels.h"

#include <bit>

namespace frontlab {
namespace {

/// Bits that sort as the number does.
std::uint64_t orderedBits(double value) {
    const auto bits = std::bit_cast<std::int64_t>(value);
    return static_cast<std::uint64_t>(bits ^ ((bits >> 63) | std::numeric_limits<std::int64_t>::min()));
}

/// Narrows a bracket of the position of particle `rank` until its end on one side is within a few particles.
Interval narrowed(std::span<const double> positions, std::size_t rank, Interval bracket, bool lowEnd) {
    constexpr std::size_t slack = 4;
    for (int step = 0; step < 60; ++step) {
        const double middle = (bracket.low + bracket.high) / 2;
        const std::size_t below = kernels::countBelow(positions, middle);
        (below <= rank ? bracket.low : bracket.high) = middle;
        if (lowEnd ? below <= rank && below + slack >= rank : below > rank && below <= rank + slack)
            break;
    }
    return bracket;
}

} // namespace

void sortByPosition(std::span<std::uint64_t> lineNumbers, std::span<const double> positions) {
    const std::uint64_t numberMask = std::bit_ceil(positions.size()) - 1;
    for (std::uint64_t& entry : lineNumbers)
        entry |= orderedBits(positions[entry]) & ~numberMask;
    kernels::sortKeys(lineNumbers);
    // The line numbers took the place of the last bits, which decide between very close neighbours.
    for (std::size_t i = 0; i < lineNumbers.size(); ++i) {
        lineNumbers[i] &= numberMask;
        for (std::size_t j = i; j > 0 && positions[lineNumbers[j]] < positions[lineNumbers[j - 1]]; --j)
            std::swap(lineNumbers[j], lineNumbers[j - 1]);
    }
}

void Arrangement::arrange(const Lines& lines, double t, std::size_t reach) {
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    kernels::positionsAt(t, lines.x, lines.v, positions_);

    const auto bracketOf = [&](std::size_t rank) {
        const double rounding = 1e-14 * (std::abs(lines.x[rank]) + t);
        return Interval{lines.x[rank] + lines.velocityLimits.low * t - rounding,
                        lines.x[rank] + lines.velocityLimits.high * t + rounding};
    };
    const std::size_t first = lines.leftCount - reach;
    const std::size_t last = lines.leftCount + reach - 1;
    const Interval stretch{narrowed(positions_, first, bracketOf(first), true).low,
                           narrowed(positions_, last, bracketOf(last), false).high};
    const std::span near(chosen_.data(), linesIn(stretch).size());
    sortByPosition(near, positions_);
    const auto wanted = near.subspan(first - kernels::countBelow(positions_, stretch.low), 2 * reach);
    around_.assign(wanted.begin(), wanted.end());
    lastLeftPosition_ = positions_[around_[reach - 1]];
}

std::span<const std::uint64_t> Arrangement::linesIn(Interval interval) {
    return {chosen_.data(), kernels::indicesIn(positions_, interval, chosen_.data())};
}

} // namespace frontlab
