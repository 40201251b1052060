#include "core/theory/rod_sum.h"

#include "core/theory/crossing_number.h"

#include <utility>

namespace frontlab {
namespace {

/// n, j, e and je of the rods with a left spin, and then of the others.
using RodTotals = std::array<double, 8>;

/// Particles rarer than exp(−this) are left out of a sum.
constexpr double rodSumDepth = 28;

/// The terms are a bell curve in k, as wide as the square root of the lines that have crossed. So every h-th
/// term is taken, and h is halved until the sum stands still, or is the whole sum. Where the spins jump at
/// the interface, Euler–Maclaurin makes the sum a series in h², which is extrapolated to h = 1.
class RodSum {
public:
    RodSum(const RodPlaces& places, double x, double t, LeftShares shares)
        : places_(places), x_(x), t_(t), shares_(shares) {}

    RodTotals evaluate() {
        const Ray middle = places_.linesAt(places_.meanPointUnder(x_, t_), t_);
        const double spread = std::sqrt(middle.left.rate + middle.right.rate);
        const double width = spread / std::max(0.25, 1 + places_.length() * middle.n());
        const double mean = middle.right.rate - middle.left.rate;
        // Past 2⁵³ particles, neighbours cannot be told apart.
        const double finest = std::max(1.0, std::ldexp(1, std::ilogb(std::abs(mean) + width + 1) - 50));
        double stride = std::max(finest, std::ldexp(1, std::ilogb(0.85 * width + 1e-3)));
        const double start = stride * std::floor((mean - 0.5) / stride);
        const double negligible = 1e-11 / (1 + spread);
        const Interval range{walk(start, -stride, negligible), walk(start + stride, stride, negligible)};

        const double tolerance = 1e-10 + 1e-14 * spread;
        std::vector<RodTotals> estimates{sumAt(stride)};
        for (int level = 0; stride > finest && level < 10; ++level) {
            const auto gaps = static_cast<std::int64_t>(range.width() / stride);
            for (std::int64_t gap = 0; gap < gaps; ++gap)
                add(range.low + stride * (gap + 0.5));
            stride /= 2;
            const std::vector<RodTotals> coarser = std::exchange(estimates, {sumAt(stride)});
            if (stride == 1 || agree(estimates[0], coarser[0], tolerance))
                return estimates[0];
            extrapolate(estimates, coarser, stride);
            if (agree(estimates.back(), coarser.back(), tolerance))
                break;
        }
        return estimates.back();
    }

private:
    /// Adds terms outwards until the rest are negligible, and returns the last.
    double walk(double first, double step, double negligible) {
        for (double whole = first;; whole += step)
            if (const auto [lines, probability] = add(whole);
                !(probability > negligible) &&
                !(places_.rarity(whole + 0.5, step > 0 ? 1 : -1, lines) < rodSumDepth))
                return whole;
    }

    /// Adds particle k = whole + ½.
    std::pair<Ray, double> add(double whole) {
        const Ray lines = places_.linesAt(x_ - places_.length() * (whole + 0.5), t_);
        const auto& [left, right] = lines;
        const double onLeft = left.n > 0 ? crossingProbability(-whole - 1, left.rate, right.rate) : 0;
        const double onRight = right.n > 0 ? crossingProbability(-whole, left.rate, right.rate) : 0;
        const std::array fromLeft{onLeft * left.n, onLeft * left.j, onLeft * left.e, onLeft * left.je};
        const std::array fromRight{onRight * right.n, onRight * right.j, onRight * right.e,
                                   onRight * right.je};
        const double share = leftShareOf(shares_, whole);
        for (std::size_t q = 0; q < 4; ++q) {
            const double both = fromLeft[q] + fromRight[q];
            totals_[q] += shares_.empty() ? fromLeft[q] : share * both;
            totals_[q + 4] += shares_.empty() ? fromRight[q] : (1 - share) * both;
            if (whole == 0 && shares_.size() == 2)
                atJump_[q] = both;
        }
        return {lines, onLeft + onRight};
    }

    /// The term at the jump also stands for the particles that were skipped on its left.
    RodTotals sumAt(double stride) const {
        RodTotals sum{};
        for (std::size_t q = 0; q < 4; ++q) {
            sum[q] = stride * totals_[q] + (stride - 1) / 2 * atJump_[q];
            sum[q + 4] = stride * totals_[q + 4] - (stride - 1) / 2 * atJump_[q];
        }
        return sum;
    }

    /// One row of Neville's scheme.
    static void extrapolate(std::vector<RodTotals>& row, const std::vector<RodTotals>& coarser,
                            double stride) {
        double widest = stride;
        for (const RodTotals& before : coarser) {
            widest *= 2;
            RodTotals next = row.back();
            for (std::size_t q = 0; q < next.size(); ++q)
                next[q] +=
                    (next[q] - before[q]) * (stride * stride - 1) / (widest * widest - stride * stride);
            row.push_back(next);
        }
    }

    /// The currents have the same weights as n and e, and converge with them.
    static bool agree(const RodTotals& a, const RodTotals& b, double tolerance) {
        return std::ranges::all_of(std::array<std::size_t, 2>{0, 2}, [&](std::size_t q) {
            return std::abs(a[q] - b[q]) + std::abs(a[q + 4] - b[q + 4]) <= tolerance * (a[q] + a[q + 4]);
        });
    }

    const RodPlaces& places_;
    double x_;
    double t_;
    LeftShares shares_;
    RodTotals totals_{};
    std::array<double, 4> atJump_{};
};

/// The probabilities that particle k = whole + ½ is left and right of x. The smaller keeps its digits.
std::pair<double, double> sidesOfRod(const RodPlaces& places, double whole, double x, double t) {
    const auto [left, right] = places.linesAt(x - places.length() * (whole + 0.5), t);
    if (-whole > left.rate - right.rate) {
        const double onRight = crossingTail(-whole, left.rate, right.rate);
        return {1 - onRight, onRight};
    }
    const double onLeft = crossingTail(whole + 1, right.rate, left.rate);
    return {onLeft, 1 - onLeft};
}

/// The whole parts of the first and the last k that may be on either side of x.
std::pair<std::int64_t, std::int64_t> undecidedRods(const RodPlaces& places, double x, double t) {
    const Interval near = places.particlesNear(x, t, 45);
    return {static_cast<std::int64_t>(std::floor(near.low)),
            static_cast<std::int64_t>(std::floor(near.high))};
}

} // namespace

Ray rodsAt(const RodPlaces& places, double x, double t, LeftShares shares) {
    const RodTotals totals = RodSum(places, x, t, shares).evaluate();
    return {{totals[0], totals[1], totals[2], totals[3]}, {totals[4], totals[5], totals[6], totals[7]}};
}

IntegerLaw rodsPast(const RodPlaces& places, double x, double t) {
    const auto [first, last] = undecidedRods(places, x, t);
    IntegerLaw law{-last - 1, {}};
    // Just s rods have passed if particle −s + ½ is right of x, and the one before it is not.
    std::pair later(0.0, 1.0);
    for (std::int64_t whole = last; whole >= first - 1; --whole) {
        const auto own =
            whole < first ? std::pair(1.0, 0.0) : sidesOfRod(places, static_cast<double>(whole), x, t);
        law.probabilities.push_back(
            std::max(0.0, own.first < 0.5 ? own.first - later.first : later.second - own.second));
        later = own;
    }
    return law;
}

StrayRods strayRods(const RodPlaces& places, double x, double t) {
    const auto [first, last] = undecidedRods(places, x, t);
    StrayRods strays{std::max(0.0, static_cast<double>(-last - 1)),
                     std::max(0.0, static_cast<double>(first))};
    for (std::int64_t whole = first; whole <= last; ++whole) {
        const auto [onLeft, onRight] = sidesOfRod(places, static_cast<double>(whole), x, t);
        if (whole < 0)
            strays.ofLeftGas += onRight;
        else
            strays.ofRightGas += onLeft;
    }
    return strays;
}

} // namespace frontlab
