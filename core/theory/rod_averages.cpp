#include "core/theory/rod_sum.h"

#include <functional>
#include <utility>

namespace frontlab {
namespace {

/// n, j, e and je on a panel of y.
using PanelSeries = Chebyshev<4, 16>;
constexpr std::size_t panelNodes = std::tuple_size_v<PanelSeries::Samples>;
using OnNodes = std::array<double, panelNodes>;

/// The law of s on each node of a panel, from the ratios of neighbouring probabilities. Their recurrence is
/// stable towards s = 0, so it starts in both tails.
class PanelLaws {
public:
    void fill(const std::array<Ray, panelNodes>& lines, std::int64_t first, std::int64_t last) {
        first_ = first;
        rows_.resize(last - first + 1);
        OnNodes left;
        OnNodes right;
        for (std::size_t node = 0; node < panelNodes; ++node) {
            left[node] = lines[node].left.rate;
            right[node] = lines[node].right.rate;
        }
        const std::int64_t anchor = std::clamp<std::int64_t>(0, first, last);
        row(anchor).fill(1);
        OnNodes sum = row(anchor);
        fillSide(anchor, last, left, right, sum);
        fillSide(anchor, first, right, left, sum);
        for (std::size_t node = 0; node < panelNodes; ++node)
            norms_[node] = 1 / sum[node];
    }

    /// In proportion to p_s, which is this times the node's norm.
    const OnNodes& weights(std::int64_t s) const { return rows_[s - first_]; }
    const OnNodes& norms() const { return norms_; }

private:
    OnNodes& row(std::int64_t s) { return rows_[s - first_]; }

    void fillSide(std::int64_t anchor, std::int64_t end, OnNodes toward, OnNodes away, OnNodes& total) {
        const int step = end > anchor ? 1 : -1;
        OnNodes running{};
        for (std::int64_t s = end; s != anchor; s -= step) {
            const auto count = static_cast<double>(std::abs(s));
            for (std::size_t node = 0; node < panelNodes; ++node)
                running[node] = toward[node] / (count + away[node] * running[node]);
            row(s) = running;
        }
        running.fill(1);
        for (std::int64_t s = anchor + step; s != end + step; s += step) {
            OnNodes& own = row(s);
            for (std::size_t node = 0; node < panelNodes; ++node) {
                own[node] = running[node] *= own[node];
                total[node] += running[node];
            }
        }
    }

    std::int64_t first_ = 0;
    std::vector<OnNodes> rows_;
    OnNodes norms_{};
};

/// In x, a sharp feature of the points comes back once for each k, a length apart. So the integral is done
/// over the points: on a panel of y each particle's term is a polynomial, which is dealt out to the bins that
/// y + a·k runs through.
class RodBins {
public:
    RodBins(const RodPlaces& places, const Grid& grid, double t, LeftShares shares)
        : places_(places), grid_(grid), t_(t), shares_(shares), averages_(grid.bins) {}

    /// The lines must be smooth over the stretch.
    void addStretch(Interval points) {
        const double mostOnRight = places_.linesAt(points.high, t_).right.n;
        for (double y = points.low; y < points.high;) {
            // Over a panel the law of s moves by two standard deviations at most.
            const auto [left, right] = places_.linesAt(y, t_);
            const double width = (1 + 2 * std::sqrt(left.rate + right.rate)) / (left.n + mostOnRight);
            const double end = std::min(points.high, std::nextafter(y + width, infinity));
            addPanel({std::exchange(y, end), end});
        }
    }

    std::vector<Ray> take() { return std::move(averages_); }

private:
    void addPanel(Interval panel) {
        // At t = 0 the lines jump at an end of the panel.
        const Interval inner{std::nextafter(panel.low, panel.high), std::nextafter(panel.high, panel.low)};
        std::array<Ray, panelNodes> lines;
        Interval likely{infinity, -infinity};
        for (std::size_t node = 0; node < panelNodes; ++node) {
            const auto& [left, right] = lines[node] = places_.linesAt(PanelSeries::node(node, inner), t_);
            const double reach = 7 * std::sqrt(left.rate + right.rate) + 12;
            likely = hull(likely, {left.rate - right.rate - reach, left.rate - right.rate + reach});
        }
        const std::int64_t first = std::llround(likely.low);
        const std::int64_t last = std::llround(likely.high);
        const Interval centres = hull(centresOf(panel, -last), centresOf(panel, -first));
        OnNodes ones;
        ones.fill(1);
        // Then it does not matter which particle is on a line.
        if (binOf(centres.low) == binOf(centres.high) &&
            leftShareOf(shares_, static_cast<double>(-last)) ==
                leftShareOf(shares_, static_cast<double>(-first))) {
            deal(samplesOf(lines, ones, ones, ones), panel, -last);
            return;
        }
        laws_.fill(lines, first, last);
        for (std::int64_t s = first + 1; s <= last; ++s)
            deal(samplesOf(lines, laws_.weights(s - 1), laws_.weights(s), laws_.norms()), panel, -s);
    }

    static PanelSeries::Samples samplesOf(const std::array<Ray, panelNodes>& lines, const OnNodes& onLeft,
                                          const OnNodes& onRight, const OnNodes& norms) {
        PanelSeries::Samples samples;
        for (std::size_t node = 0; node < panelNodes; ++node) {
            const auto& [left, right] = lines[node];
            const double a = onLeft[node] * norms[node];
            const double b = onRight[node] * norms[node];
            samples[node] = {a * left.n + b * right.n, a * left.j + b * right.j, a * left.e + b * right.e,
                             a * left.je + b * right.je};
        }
        return samples;
    }

    /// Of particle k = whole + ½.
    Interval centresOf(Interval panel, std::int64_t whole) const {
        const double shift = places_.length() * (whole + 0.5);
        return {panel.low + shift, panel.high + shift};
    }

    /// −1 and `bins` are the two sides of the grid.
    std::int64_t binOf(double x) const {
        return static_cast<std::int64_t>(
                   std::clamp((x - grid_.span.low) / grid_.binWidth() + 1, 0.0, grid_.bins + 1.0)) -
               1;
    }

    void deal(const PanelSeries::Samples& samples, Interval panel, std::int64_t whole) {
        const Interval centres = centresOf(panel, whole);
        const std::int64_t firstBin = binOf(centres.low);
        const std::int64_t lastBin = binOf(centres.high);
        const double share = leftShareOf(shares_, static_cast<double>(whole));
        const double scale = panel.width() / grid_.binWidth();
        if (firstBin == lastBin) {
            add(firstBin, PanelSeries::meanOf(samples), scale, share);
            return;
        }
        const auto integral = PanelSeries::through(samples).integral();
        PanelSeries::Values before = integral.at(-1);
        for (std::int64_t bin = firstBin; bin <= lastBin; ++bin) {
            const double u = bin < lastBin ? 2 * (grid_.edge(bin + 1) - centres.low) / panel.width() - 1 : 1;
            const PanelSeries::Values after = integral.at(std::clamp(u, -1.0, 1.0));
            PanelSeries::Values part;
            std::ranges::transform(after, before, part.begin(), std::minus());
            add(bin, part, scale / 2, share);
            before = after;
        }
    }

    void add(std::int64_t bin, const PanelSeries::Values& part, double scale, double leftShare) {
        if (bin < 0 || bin >= std::ssize(averages_))
            return;
        const auto addTo = [&](Flow& flow, double weight) {
            flow.n += weight * part[0];
            flow.j += weight * part[1];
            flow.e += weight * part[2];
            flow.je += weight * part[3];
        };
        addTo(averages_[bin].left, scale * leftShare);
        addTo(averages_[bin].right, scale * (1 - leftShare));
    }

    const RodPlaces& places_;
    Grid grid_;
    double t_;
    LeftShares shares_;
    PanelLaws laws_;
    std::vector<Ray> averages_;
};

} // namespace

std::vector<Ray> rodsOn(const RodPlaces& places, const Grid& grid, double t, LeftShares shares) {
    const Interval points = places.pointsUnder(grid.span, t, 25);
    // So narrow a part of an integral would be lost to rounding.
    if (grid.binWidth() < 1e-8 * points.width()) {
        std::vector<Ray> values(grid.bins);
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            values[bin] = rodsAt(places, grid.centre(bin), t, shares);
        return values;
    }
    RodBins bins(places, grid, t, shares);
    double y = points.low;
    for (const double velocity : places.seams())
        if (const double seam = velocity * t; y < seam && seam < points.high)
            bins.addStretch({std::exchange(y, seam), seam});
    bins.addStretch({y, points.high});
    return bins.take();
}

} // namespace frontlab
