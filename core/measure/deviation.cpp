#include "core/measure/deviation.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

Deviation deviationOf(std::span<const Estimate> points, std::span<const Estimate> curve) {
    Deviation deviation;
    deviation.inErrors = std::ranges::any_of(points, [](const Estimate& point) { return point.error > 0; });
    double squares = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        double residual = points[i].value - curve[i].value;
        if (deviation.inErrors)
            residual /= points[i].error > 0 ? std::hypot(points[i].error, curve[i].error) : notANumber;
        deviation.residuals.push_back(residual);
        if (std::isfinite(residual)) {
            squares += residual * residual;
            ++deviation.count;
        }
    }
    if (deviation.count > 0)
        deviation.meanSquare = squares / static_cast<double>(deviation.count);
    return deviation;
}

Estimate interpolatedAt(double at, std::span<const double> x, std::span<const double> y,
                        std::span<const double> error) {
    if (x.empty() || !Interval{x.front(), x.back()}.contains(at))
        return {};
    const auto high = static_cast<std::size_t>(std::ranges::lower_bound(x, at) - x.begin());
    const std::size_t low = x[high] == at ? high : high - 1;
    const double share = low == high ? 0 : (at - x[low]) / (x[high] - x[low]);
    return {std::lerp(y[low], y[high], share), error.empty() ? 0 : std::lerp(error[low], error[high], share)};
}

} // namespace frontlab
