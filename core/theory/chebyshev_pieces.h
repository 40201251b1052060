#pragma once

#include "core/model/grid.h"

#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <span>
#include <vector>

namespace frontlab {

/// Stands in for `Count` costly functions of one variable: Chebyshev interpolants, on pieces that are split
/// until they are accurate. Boost's `chebyshev_transform` takes one function on one piece, and needs FFTW.
template <std::size_t Count, std::size_t Degree>
class ChebyshevPieces {
public:
    using Values = std::array<double, Count>;

    struct Recipe {
        std::function<Values(double)> functions;
        /// The errors allowed on a piece, given the largest size that each function has there.
        std::function<Values(const Values&)> tolerance;
        std::vector<double> cuts;    ///< Rising: the two ends, and places that must not be stepped over.
        std::vector<double> kinks{}; ///< Rising: where a piece is best split, if it has to be.
        double finest = 0;           ///< A piece this narrow is kept, even across a jump.
    };

    explicit ChebyshevPieces(const Recipe& recipe) : edges_{recipe.cuts.front()} {
        for (const double cut : recipe.cuts)
            if (cut > edges_.back())
                cover({edges_.back(), cut}, recipe);
        if (pieces_.empty()) {
            pieces_.push_back({recipe.functions(edges_.back())});
            edges_.push_back(std::nextafter(edges_.back(), infinity));
        }
    }

    Interval span() const { return {edges_.front(), edges_.back()}; }

    /// For x within the span.
    Values at(double x) const {
        const std::size_t piece = pieceAt(x);
        return sumOf(pieces_[piece], within(piece, x));
    }

    Values averageOver(Interval range) const {
        Values average{};
        for (std::size_t piece = pieceAt(range.low); piece < pieces_.size() && edges_[piece] < range.high;
             ++piece) {
            const auto integral = integrated(pieces_[piece]);
            const Values low = sumOf(integral, within(piece, std::max(range.low, edges_[piece])));
            const Values high = sumOf(integral, within(piece, std::min(range.high, edges_[piece + 1])));
            for (std::size_t f = 0; f < Count; ++f)
                average[f] += (high[f] - low[f]) * (edges_[piece + 1] - edges_[piece]) / (2 * range.width());
        }
        return average;
    }

private:
    using Series = std::array<Values, Degree + 1>;

    /// Only noise above the tolerance could ask for more.
    static constexpr std::size_t mostPieces = 100'000;

    /// cos(πi/Degree), over a whole turn.
    static const std::array<double, 2 * Degree>& cosines() {
        static const auto table = [] {
            std::array<double, 2 * Degree> values{};
            for (std::size_t i = 0; i < values.size(); ++i)
                values[i] = std::cos(std::numbers::pi * i / Degree);
            return values;
        }();
        return table;
    }

    static Series seriesThrough(const Series& samples) {
        const auto halvedAtEnds = [](std::size_t i) { return i == 0 || i == Degree ? 0.5 : 1; };
        Series series{};
        for (std::size_t order = 0; order <= Degree; ++order) {
            for (std::size_t node = 0; node <= Degree; ++node) {
                const double weight = 2 * halvedAtEnds(order) * halvedAtEnds(node) *
                                      cosines()[order * node % (2 * Degree)] / Degree;
                for (std::size_t f = 0; f < Count; ++f)
                    series[order][f] += weight * samples[node][f];
            }
        }
        return series;
    }

    static std::array<Values, Degree + 2> integrated(const Series& series) {
        std::array<Values, Degree + 2> integral{};
        for (std::size_t order = 1; order <= Degree + 1; ++order)
            for (std::size_t f = 0; f < Count; ++f)
                integral[order][f] = ((order == 1 ? 2 : 1) * series[order - 1][f] -
                                      (order < Degree ? series[order + 1][f] : 0)) /
                                     (2.0 * order);
        return integral;
    }

    /// Clenshaw's recurrence.
    template <std::size_t Terms>
    static Values sumOf(const std::array<Values, Terms>& series, double u) {
        Values last{};
        Values before{};
        for (std::size_t order = Terms - 1; order > 0; --order) {
#pragma GCC unroll 8
            for (std::size_t f = 0; f < Count; ++f) {
                const double next = 2 * u * last[f] + (series[order][f] - before[f]);
                before[f] = last[f];
                last[f] = next;
            }
        }
        for (std::size_t f = 0; f < Count; ++f)
            last[f] = u * last[f] + (series[0][f] - before[f]);
        return last;
    }

    static bool accurate(const Series& samples, const Series& series, Interval piece, const Recipe& recipe) {
        Values largest{};
        for (const Values& sample : samples)
            for (std::size_t f = 0; f < Count; ++f)
                largest[f] = std::max(largest[f], std::abs(sample[f]));
        const Values tolerance = recipe.tolerance(largest);
        // The rounding of x alone makes a steep function this noisy, relative to its change over the piece.
        const double noise = 1e-15 * std::max(-piece.low, piece.high) / piece.width();
        for (std::size_t f = 0; f < Count; ++f)
            if (std::abs(series[Degree - 1][f]) + std::abs(series[Degree][f]) >
                tolerance[f] + noise * (std::abs(series[1][f]) + std::abs(series[2][f])))
                return false;
        return true;
    }

    static double placeToSplit(Interval piece, std::span<const double> kinks) {
        const auto first = std::ranges::upper_bound(kinks, piece.low);
        const auto last = std::ranges::lower_bound(kinks, piece.high);
        return first < last ? first[(last - first) / 2] : (piece.low + piece.high) / 2;
    }

    void cover(Interval piece, const Recipe& recipe) {
        Series samples;
        for (std::size_t node = 0; node <= Degree; ++node)
            samples[node] = recipe.functions(std::lerp(piece.low, piece.high, (1 + cosines()[node]) / 2));
        const Series series = seriesThrough(samples);
        const double split = placeToSplit(piece, recipe.kinks);
        if (piece.width() > recipe.finest && piece.low < split && split < piece.high &&
            pieces_.size() < mostPieces && !accurate(samples, series, piece, recipe)) {
            cover({piece.low, split}, recipe);
            cover({split, piece.high}, recipe);
            return;
        }
        pieces_.push_back(series);
        edges_.push_back(piece.high);
    }

    std::size_t pieceAt(double x) const {
        return std::upper_bound(edges_.begin() + 1, edges_.end() - 1, x) - edges_.begin() - 1;
    }
    /// From −1 to 1 over the piece.
    double within(std::size_t piece, double x) const {
        return 2 * (x - edges_[piece]) / (edges_[piece + 1] - edges_[piece]) - 1;
    }

    std::vector<double> edges_;
    std::vector<Series> pieces_;
};

} // namespace frontlab
