#pragma once

#include "core/fit/linear_fit.h"

/// What a fit says about itself, in plain words.
namespace frontlab {

/// Keys that the data do not determine or cannot tell apart, and values at their bounds.
std::vector<std::string> warningsOnKeys(const Scenario& scenario, const FitProblem& problem,
                                        const LinearFit& fit, const Eigen::VectorXd& place);
/// If it is too large or too small to be chance.
std::optional<std::string> warningOnChi2(double chi2, const Chi2Law& law,
                                         const std::vector<Picture>& pictures);
/// Which model was taken, which data, and where their errors came from.
std::vector<std::string> notesOnFit(const Scenario& scenario, const FitProblem& problem);

} // namespace frontlab
