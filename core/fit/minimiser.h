#pragma once

#include "core/fit/fit_problem.h"

namespace frontlab {

struct Descent {
    Eigen::VectorXd weights;
    Care care = Care::Full;
    double tolerance = 0; ///< It ends when a step gains less than this share of χ².
    std::function<void(const Eigen::VectorXd& place)> accepted;
};

/// Lowers the sum of the squared, weighted misfits by Levenberg–Marquardt, within the keys' bounds. Whether
/// the last place that it accepted is the minimum is for the caller to judge.
void descend(FitProblem& problem, const Eigen::VectorXd& start, const Descent& descent);

} // namespace frontlab
