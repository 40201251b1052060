#include "core/motion/arrangement.h"

#include "core/gas/kernels.h"

#include <numeric>

namespace frontlab {
namespace {

/// Where a particle can be, and how many lie below the two ends, once they have been counted.
struct Bracket {
    std::size_t particle;
    Interval where;
    std::optional<std::size_t> belowLow{};
    std::optional<std::size_t> belowHigh{};

    void narrow(double x, std::size_t below) {
        if (!where.contains(x))
            return;
        (below <= particle ? where.low : where.high) = x;
        (below <= particle ? belowLow : belowHigh) = below;
    }

    /// The place below which about `wanted` particles lie.
    double guess(double wanted) const {
        const double share = belowLow && belowHigh ? (wanted - *belowLow) / (*belowHigh - *belowLow) : 0.5;
        return where.low + std::clamp(share, 0.1, 0.9) * where.width();
    }
};

/// Narrows two brackets until the stretch from the start of one to the end of the other holds only a few
/// particles more than from theirs to theirs. The hint is tried first.
void closeIn(std::span<const double> positions, Bracket& first, Bracket& last, Interval hint) {
    constexpr std::size_t slack = 8;
    const auto countAt = [&](double x) {
        const std::size_t below = kernels::countBelow(positions, x);
        first.narrow(x, below);
        last.narrow(x, below);
    };
    for (const double x : {hint.low, hint.high})
        countAt(x);
    for (int step = 0; step < 200; ++step) {
        const bool firstFound = first.belowLow && *first.belowLow + slack >= first.particle;
        const bool lastFound = last.belowHigh && *last.belowHigh <= last.particle + slack;
        if (firstFound && lastFound)
            return;
        countAt(firstFound || (!lastFound && step % 2 == 1) ? last.guess(last.particle + slack / 2.0)
                                                            : first.guess(first.particle - slack / 2.0));
    }
}

/// How many of the rising values are below a limit. It has no branch to mispredict, unlike `lower_bound`.
std::size_t countRisingBelow(std::span<const double> values, double limit) {
    std::size_t first = 0;
    for (std::size_t rest = values.size(); rest > 1; rest -= rest / 2)
        first += values[first + rest / 2 - 1] < limit ? rest / 2 : 0;
    return first + (!values.empty() && values[first] < limit ? 1 : 0);
}

} // namespace

void Arrangement::arrange(const Lines& lines, double t, std::size_t reach, Interval observed) {
    positions_.resize(lines.size());
    chosen_.resize(lines.size() + kernels::padding);
    ranked_ = false;
    placeParticles(lines, t, observed, positions_);
    near_.clear();
    if (reach == 0)
        return;

    nearOnTheLeft_ = std::min(reach, lines.leftCount);
    const auto near = findParticles(lines, t, lines.leftCount - nearOnTheLeft_,
                                    std::min(lines.leftCount + reach, lines.size()));
    near_.assign(near.begin(), near.end());
    lastLeftPosition_ = positions_[near_[nearOnTheLeft_ - 1]];
}

void Arrangement::placeParticles(const Lines& lines, double t, Interval /*observed*/,
                                 std::span<double> positions) {
    straight_ = &lines;
    t_ = t;
    kernels::positionsAt(t, lines.x, lines.v, positions);
}

void Arrangement::rankAll() const {
    order_.resize(positions_.size());
    places_.resize(positions_.size());
    std::iota(order_.begin(), order_.end(), 0);
    sort_.byPosition(order_, positions_);
    for (std::uint32_t place = 0; place < order_.size(); ++place)
        places_[order_[place]] = place;
    ranked_ = true;
}

std::span<std::uint64_t> Arrangement::linesOver(Interval points, bool inOrder) {
    std::size_t first = 0;
    std::size_t end = positions_.size();
    if (straight_ != nullptr && std::isfinite(points.width())) {
        const auto [slowest, fastest] = straight_->velocityLimits;
        const double rounding =
            1e-12 * (1 + std::abs(points.low) + std::abs(points.high) + (fastest - slowest) * t_);
        first = countRisingBelow(straight_->x, points.low - fastest * t_ - rounding);
        end = std::max(first, countRisingBelow(straight_->x, points.high - slowest * t_ + rounding));
    }
    const std::span found(chosen_.data(),
                          kernels::indicesIn({positions_.data(), end}, first, points, chosen_.data()));
    if (inOrder)
        sort_.byPosition(found, positions_);
    return found;
}

std::span<std::uint64_t> Arrangement::findParticles(const Lines& lines, double t, std::size_t begin,
                                                    std::size_t end) {
    if (t == 0) {
        const std::span near(chosen_.data(), end - begin);
        std::iota(near.begin(), near.end(), begin);
        return near;
    }
    const auto bracketOf = [&](std::size_t rank) {
        const double rounding = 1e-14 * (std::abs(lines.x[rank]) + t);
        return Bracket{rank,
                       {lines.x[rank] + lines.velocityLimits.low * t - rounding,
                        lines.x[rank] + lines.velocityLimits.high * t + rounding}};
    };
    Bracket first = bracketOf(begin);
    Bracket last = bracketOf(end - 1);
    closeIn(positions_, first, last, stretch_);
    stretch_ = {first.where.low, last.where.high};
    const std::span near = linesOver(stretch_, true);
    const std::size_t skipped =
        first.belowLow ? *first.belowLow : kernels::countBelow(positions_, stretch_.low);
    return near.subspan(begin - skipped, end - begin);
}

std::span<const std::uint64_t> Arrangement::linesIn(Interval interval) {
    if (centres().data() == positions_.data())
        return linesOver(interval, false);
    return {chosen_.data(), kernels::indicesIn(centres(), 0, interval, chosen_.data())};
}

} // namespace frontlab
