#pragma once

#include "core/base/grid.h"

#include <optional>
#include <span>
#include <vector>

namespace frontlab {

/// For rising places: the distance from each to the nearer of its neighbours, so that a gap in the data
/// widens no pixel. A place that repeats is not its own neighbour, and one with no neighbour gets infinity.
std::vector<double> spacingsOf(std::span<const double> places);

/// How a density is measured: blurred by a Gaussian, and then averaged over pixels. It takes the density's
/// averages over cells of its own, so the theory, the simulation and a single snapshot are all seen alike.
///
/// Cells are half as wide as the resolution, and their own blur is allowed for. That is good to 1e-4 for a
/// profile that is smooth on their scale, and to 0.5% of a sharp step.
class Camera {
public:
    /// The places rise, and each has a pixel's width. All widths may be 0 if there is a resolution.
    Camera(std::span<const double> places, std::span<const double> widths, double resolution);

    /// The cells, in rising stretches.
    const std::vector<Grid>& stretches() const { return stretches_; }
    Interval span() const { return {stretches_.front().span.low, stretches_.back().span.high}; }
    std::size_t cells() const { return firstCells_.back(); }

    /// Adds to the averages of the cells a particle that carries this amount.
    void deposit(double x, double amount, std::span<double> averages) const;
    /// The value at each place.
    std::vector<double> see(std::span<const double> averages) const;

private:
    struct Pixel {
        std::size_t firstCell = 0;
        std::vector<double> shares;
    };

    std::size_t cover(Interval needed, double cellWidth);

    std::vector<Grid> stretches_;
    std::vector<std::size_t> firstCells_{0}; ///< Of each stretch, and then their total.
    std::vector<Pixel> pixels_;
};

/// A curve as data at these places would show it: blurred, and if `inPixels` averaged over their spacing. The
/// curve is linear between its points and level beyond them, and a point with no value is passed over. Both
/// lists rise.
std::vector<double> curveAsMeasured(std::span<const double> x, std::span<const double> y,
                                    std::span<const double> places, double resolution, bool inPixels);

} // namespace frontlab
