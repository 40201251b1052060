#include "core/motion/shifts/phase_shift.h"

#include <algorithm>

namespace frontlab {

TabulatedPhase::TabulatedPhase(std::vector<double> thetas, std::vector<double> phis)
    : thetas_(std::move(thetas)), phis_(std::move(phis)) {
    if (thetas_.front() > 0) {
        thetas_.insert(thetas_.begin(), 0);
        phis_.insert(phis_.begin(), phis_.front());
    }
    for (std::size_t row = 1; row < phis_.size(); ++row)
        slopes_.push_back((phis_[row] - phis_[row - 1]) / (thetas_[row] - thetas_[row - 1]));
    slopes_.push_back(0);

    const Grid cells{{0, thetas_.back()}, 4 * thetas_.size()};
    cellsPerTheta_ = thetas_.back() > 1e-300 ? 1 / cells.binWidth() : 0;
    for (std::size_t cell = 0; cell <= cells.bins; ++cell)
        rowOfCell_.push_back(std::ranges::upper_bound(thetas_, cells.edge(cell)) - thetas_.begin() - 1);
    thetas_.push_back(infinity);
}

Interval TabulatedPhase::values() const {
    const auto [least, most] = std::ranges::minmax(phis_);
    return hull({0, 0}, {least, most});
}

double TabulatedPhase::width() const {
    // Half of the mean θ at which φ changes. For a Lorentzian that is 0.8c, and the rest allows for kinks.
    double area = 0;
    double height = 0;
    for (std::size_t row = 1; row < phis_.size(); ++row) {
        const double step = std::abs(phis_[row] - phis_[row - 1]);
        area += step * (thetas_[row] + thetas_[row - 1]) / 2;
        height += step;
    }
    return height > 0 ? area / height / 2 : infinity;
}

} // namespace frontlab
