#pragma once

#include "core/base/grid.h"

#include <array>
#include <cmath>
#include <numbers>

namespace frontlab {

/// The Chebyshev series of `Count` functions on −1 ≤ u ≤ 1. Boost's `chebyshev_transform` takes one function
/// at a time, and needs FFTW.
template <std::size_t Count, std::size_t Degree>
struct Chebyshev {
    using Values = std::array<double, Count>;
    using Samples = std::array<Values, Degree + 1>; ///< By node.

    std::array<Values, Degree + 1> terms{};

    /// The nodes run from the high end of an interval to the low one.
    static double node(std::size_t number, Interval interval) {
        return std::lerp(interval.low, interval.high, (1 + std::cos(std::numbers::pi * number / Degree)) / 2);
    }

    static Chebyshev through(const Samples& samples) {
        Chebyshev series;
        for (std::size_t order = 0; order <= Degree; ++order)
            series.terms[order] = weighted(samples, weights().ofTerm[order]);
        return series;
    }

    /// The mean of the series through the samples, without forming it.
    static Values meanOf(const Samples& samples) { return weighted(samples, weights().ofMean); }

    /// Clenshaw's recurrence.
    Values at(double u) const {
        Values last{};
        Values before{};
        for (std::size_t order = Degree; order > 0; --order) {
#pragma GCC unroll 8
            for (std::size_t f = 0; f < Count; ++f) {
                const double next = 2 * u * last[f] + (terms[order][f] - before[f]);
                before[f] = last[f];
                last[f] = next;
            }
        }
        for (std::size_t f = 0; f < Count; ++f)
            last[f] = u * last[f] + (terms[0][f] - before[f]);
        return last;
    }

    Chebyshev<Count, Degree + 1> integral() const {
        Chebyshev<Count, Degree + 1> series;
        for (std::size_t order = 1; order <= Degree + 1; ++order) {
            const Values higher = order < Degree ? terms[order + 1] : Values{};
            for (std::size_t f = 0; f < Count; ++f)
                series.terms[order][f] =
                    ((order == 1 ? 2 : 1) * terms[order - 1][f] - higher[f]) * (0.5 / order);
        }
        return series;
    }

private:
    using ByNode = std::array<double, Degree + 1>;

    struct Weights {
        std::array<ByNode, Degree + 1> ofTerm{};
        ByNode ofMean{};
    };

    static Weights makeWeights() {
        const auto halvedAtEnds = [](std::size_t i) { return i == 0 || i == Degree ? 0.5 : 1; };
        Weights all;
        for (std::size_t order = 0; order <= Degree; ++order) {
            for (std::size_t i = 0; i <= Degree; ++i) {
                const double cosine = std::cos(std::numbers::pi * (order * i % (2 * Degree)) / Degree);
                all.ofTerm[order][i] = 2 * halvedAtEnds(order) * halvedAtEnds(i) * cosine / Degree;
                all.ofMean[i] += order % 2 == 0 ? all.ofTerm[order][i] / (1.0 - order * order) : 0;
            }
        }
        return all;
    }

    static const Weights& weights() {
        static const Weights all = makeWeights();
        return all;
    }

    static Values weighted(const Samples& samples, const ByNode& weight) {
        Values sum{};
        for (std::size_t i = 0; i <= Degree; ++i) {
#pragma GCC unroll 8
            for (std::size_t f = 0; f < Count; ++f)
                sum[f] += weight[i] * samples[i][f];
        }
        return sum;
    }
};

} // namespace frontlab
