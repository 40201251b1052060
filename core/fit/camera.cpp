#include "core/fit/camera.h"

#include "core/base/bad_input.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace frontlab {
namespace {

constexpr double blurReach = 5.5; ///< In standard deviations.
constexpr double mostCameraCells = 4e6;

double gaussianBelow(double deviations) {
    return std::erfc(-deviations / std::numbers::sqrt2) / 2;
}

/// max(x, 0), blurred.
double blurredRamp(double x, double blur) {
    if (std::abs(x) >= 8 * blur)
        return std::max(x, 0.0);
    const double deviations = x / blur;
    return x * gaussianBelow(deviations) +
           blur * std::exp(-deviations * deviations / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

/// What a pixel sees of a density that steps from 0 to 1 at the edge.
double shareBeyond(double edge, double place, double width, double blur) {
    if (width == 0)
        return gaussianBelow((place - edge) / blur);
    return (blurredRamp(place + width / 2 - edge, blur) - blurredRamp(place - width / 2 - edge, blur)) /
           width;
}

/// A curve that is linear between its points and level beyond them.
class Polyline {
public:
    Polyline(std::span<const double> x, std::span<const double> y) {
        for (std::size_t point = 0; point < x.size(); ++point)
            if (std::isfinite(x[point] + y[point]))
                knots_.push_back(
                    {x[point], y[point], knots_.empty() ? 0 : knots_.back().upTo(x[point], y[point])});
    }

    bool empty() const { return knots_.empty(); }
    double at(double x) const {
        const auto next = std::ranges::upper_bound(knots_, x, {}, &Knot::x);
        if (next == knots_.begin() || next == knots_.end())
            return next == knots_.begin() ? next->y : knots_.back().y;
        return std::lerp(next[-1].y, next->y, (x - next[-1].x) / (next->x - next[-1].x));
    }
    double averageOver(Interval cell) const { return (upTo(cell.high) - upTo(cell.low)) / cell.width(); }

private:
    struct Knot {
        double x;
        double y;
        double integral;

        double upTo(double end, double value) const { return integral + (end - x) * (y + value) / 2; }
    };

    double upTo(double x) const {
        return std::ranges::upper_bound(knots_.begin() + 1, knots_.end(), x, {}, &Knot::x)[-1].upTo(x, at(x));
    }

    std::vector<Knot> knots_;
};

} // namespace

std::vector<double> spacingsOf(std::span<const double> places) {
    std::vector<double> spacings;
    for (const double place : places) {
        const auto [first, end] = std::ranges::equal_range(places, place);
        spacings.push_back(std::min(first == places.begin() ? infinity : place - first[-1],
                                    end == places.end() ? infinity : *end - place));
    }
    return spacings;
}

Camera::Camera(std::span<const double> places, std::span<const double> widths, double resolution) {
    const double blurredCell = std::max(resolution / 2, std::ranges::min(widths) / 8);
    // To gather a density into cells, and to spread it over them again, each add a twelfth of their width
    // squared.
    const double blur = std::sqrt(
        std::max(resolution * resolution - blurredCell * blurredCell / 6, resolution * resolution / 4));
    const double margin = std::ceil(blurReach * resolution / blurredCell) * blurredCell;
    for (std::size_t point = 0; point < places.size(); ++point) {
        const double reach = widths[point] / 2 + margin;
        const Interval needed{places[point] - reach, places[point] + reach};
        const std::size_t first = cover(needed, resolution > 0 ? blurredCell : widths[point]);
        const Grid& stretch = stretches_.back();
        Pixel& pixel = pixels_.emplace_back(Pixel{cells() - stretch.bins + first, {}});
        // The tails beyond the outermost cells count with those.
        double before = 1;
        for (std::size_t cell = first; before > 0; ++cell) {
            const double edge = stretch.edge(cell + 1);
            const bool last = cell + 1 == stretch.bins || edge >= needed.high;
            const double beyond = last ? 0 : shareBeyond(edge, places[point], widths[point], blur);
            pixel.shares.push_back(before - beyond);
            before = beyond;
        }
    }
}

/// Lengthens the last stretch or begins another, and gives the first of its cells that is needed.
std::size_t Camera::cover(Interval needed, double cellWidth) {
    constexpr double rounding = 1e-6;
    if (stretches_.empty() || needed.low > span().high + rounding * cellWidth ||
        std::abs(stretches_.back().binWidth() - cellWidth) > rounding * cellWidth) {
        stretches_.push_back({{needed.low, needed.low}, 0});
        firstCells_.push_back(cells());
    }
    Grid& stretch = stretches_.back();
    const double bins = std::max(std::ceil((needed.high - stretch.span.low) / cellWidth - rounding),
                                 static_cast<double>(std::max<std::size_t>(stretch.bins, 1)));
    firstCells_.back() -= stretch.bins;
    if (!(cells() + bins <= mostCameraCells) || needed.low + 1e-3 * cellWidth == needed.low)
        throw BadInput(
            "The resolution or the spacing of these data is too fine for their range of x. Leave the "
            "resolution out, or give fewer points.");
    stretch = {{stretch.span.low, stretch.span.low + bins * cellWidth}, static_cast<std::size_t>(bins)};
    firstCells_.back() += stretch.bins;
    return static_cast<std::size_t>(
        std::clamp((needed.low - stretch.span.low) / cellWidth + rounding, 0.0, bins - 1));
}

void Camera::deposit(double x, double amount, std::span<double> averages) const {
    const auto stretch =
        std::ranges::upper_bound(stretches_, x, {}, [](const Grid& grid) { return grid.span.high; });
    if (stretch == stretches_.end() || x < stretch->span.low)
        return;
    const double perLength = stretch->bins / stretch->span.width();
    const auto cell =
        std::min(static_cast<std::size_t>((x - stretch->span.low) * perLength), stretch->bins - 1);
    averages[firstCells_[stretch - stretches_.begin()] + cell] += amount * perLength;
}

std::vector<double> Camera::see(std::span<const double> averages) const {
    std::vector<double> values;
    values.reserve(pixels_.size());
    for (const auto& [first, shares] : pixels_)
        values.push_back(
            std::transform_reduce(shares.begin(), shares.end(), averages.subspan(first).begin(), 0.0));
    return values;
}

std::vector<double> curveAsMeasured(std::span<const double> x, std::span<const double> y,
                                    std::span<const double> places, double resolution, bool inPixels) {
    const Polyline curve(x, y);
    std::vector<double> values(places.size(), notANumber);
    if (curve.empty() || places.empty())
        return values;
    const bool hasPixels = inPixels && places.front() < places.back();
    if (!hasPixels && resolution == 0) {
        std::ranges::transform(places, values.begin(), [&](double place) { return curve.at(place); });
        return values;
    }
    const Camera camera(places, hasPixels ? spacingsOf(places) : std::vector<double>(places.size()),
                        resolution);
    std::vector<double> averages;
    for (const Grid& stretch : camera.stretches())
        for (std::size_t cell = 0; cell < stretch.bins; ++cell)
            averages.push_back(curve.averageOver(stretch.bin(cell)));
    return camera.see(averages);
}

} // namespace frontlab
