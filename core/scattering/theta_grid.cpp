#include "core/scattering/theta_grid.h"

#include <numeric>

namespace frontlab {
namespace {

void appendRefined(std::vector<double>& thetas, double high, int halvings,
                   const InterpolationTest& goodEnough) {
    const double low = thetas.back();
    const double middle = std::midpoint(low, high);
    // Two places off the middle, where the error of an S-shaped curve vanishes.
    if (halvings == 0 || middle == low || middle == high ||
        (goodEnough(low, high, 0.375) && goodEnough(low, high, 0.625))) {
        thetas.push_back(high);
        return;
    }
    appendRefined(thetas, middle, halvings - 1, goodEnough);
    appendRefined(thetas, high, halvings - 1, goodEnough);
}

} // namespace

ThetaGrid::ThetaGrid(std::vector<double> thetas) : thetas_(std::move(thetas)) {
    if (thetas_.size() == 1)
        thetas_.push_back(2 * thetas_.front() + 1);
    firstNodes_.resize(cellOf(thetas_.back()) + 2);
    std::uint32_t node = 0;
    for (std::size_t cell = 0; cell < firstNodes_.size(); ++cell) {
        while (node + std::size_t{2} < size() && cellOf(thetas_[node + 1]) < cell)
            ++node;
        firstNodes_[cell] = node;
    }
}

std::size_t ThetaGrid::search(double theta, std::size_t first, std::size_t last) const {
    return std::lower_bound(&thetas_[first + 1], &thetas_[last + 1], theta) - thetas_.data() - 1;
}

std::vector<double> refinedThetas(const std::vector<double>& thetas, int mostHalvings,
                                  const InterpolationTest& goodEnough) {
    std::vector<double> refined{thetas.front()};
    for (std::size_t node = 1; node < thetas.size(); ++node)
        appendRefined(refined, thetas[node], mostHalvings, goodEnough);
    return refined;
}

} // namespace frontlab
