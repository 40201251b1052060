#include "core/fit/minimiser.h"

#include <unsupported/Eigen/LevenbergMarquardt>

#include <cmath>

namespace frontlab {
namespace {

/// Eigen's minimiser knows no bounds. So a place beyond one counts as on it, and a key that presses against
/// one gets no slope. Its variables are 1 at the start, since it measures steps against their size.
class BoundedMisfit : public Eigen::DenseFunctor<double> {
public:
    BoundedMisfit(FitProblem& problem, Eigen::VectorXd start, const Descent& descent)
        : DenseFunctor(static_cast<int>(start.size()), static_cast<int>(descent.weights.size())),
          problem_(problem), descent_(descent), start_(std::move(start)), place_(start_),
          misfit_(problem.at(start_, descent.care)) {}

    Eigen::VectorXd placeOf(const InputType& variables) const {
        Eigen::VectorXd place = problem_.withinBounds(start_.array() + (variables.array() - 1));
        // Rounding must not take a key off its bound.
        for (Eigen::Index key = 0; key < place.size(); ++key)
            for (const double bound : {problem_.keys()[key].bounds().low, problem_.keys()[key].bounds().high})
                if (std::abs(place[key] - bound) < 1e-12)
                    place[key] = bound;
        return place;
    }
    InputType variablesAt(const Eigen::VectorXd& place) const { return (place - start_).array() + 1; }

    int operator()(const InputType& variables, ValueType& residuals) {
        constexpr double farWorse = 1e100;
        residuals = moveTo(placeOf(variables)) ? ValueType(misfit_.values.cwiseProduct(descent_.weights))
                                               : ValueType::Constant(values(), farWorse);
        return 0;
    }

    int df(const InputType& variables, JacobianType& jacobian) {
        moveTo(placeOf(variables));
        jacobian = weightedJacobian(problem_.slopesAt(place_, descent_.weights, descent_.care, &misfit_),
                                    descent_.weights);
        for (Eigen::Index key = 0; key < place_.size(); ++key) {
            const double rise = jacobian.col(key).dot(misfit_.values.cwiseProduct(descent_.weights));
            const Interval bounds = problem_.keys()[key].bounds();
            if (rise > 0 ? place_[key] <= bounds.low : place_[key] >= bounds.high)
                jacobian.col(key).setZero();
        }
        return 0;
    }

private:
    /// False where the scenario refuses the values.
    bool moveTo(const Eigen::VectorXd& place) {
        if ((place - place_).lpNorm<Eigen::Infinity>() < 1e-14)
            return true;
        auto misfit = problem_.tryAt(place, descent_.care);
        if (misfit) {
            place_ = place;
            misfit_ = std::move(*misfit);
        }
        return misfit.has_value();
    }

    FitProblem& problem_;
    const Descent& descent_;
    Eigen::VectorXd start_;
    Eigen::VectorXd place_; ///< The last that was not refused.
    Misfit misfit_;
};

} // namespace

void descend(FitProblem& problem, const Eigen::VectorXd& start, const Descent& descent) {
    constexpr double longestFirstStep = 0.7;
    const double size = std::sqrt(static_cast<double>(start.size()));
    BoundedMisfit misfit(problem, start, descent);
    Eigen::LevenbergMarquardt minimiser(misfit);
    // The coordinates have their scales already. By the slopes' scales, a key that hardly matters would run
    // away.
    minimiser.setExternalScaling(true);
    minimiser.diag().setOnes(start.size());
    minimiser.setFactor(longestFirstStep / size);
    minimiser.setFtol(descent.tolerance);
    minimiser.setXtol((problem.isSimulated() ? 0.01 : 1e-9) / size);
    minimiser.setMaxfev(problem.isSimulated() ? 25 : 100);

    Eigen::VectorXd variables = misfit.variablesAt(start);
    auto status = minimiser.minimizeInit(variables);
    while (status == Eigen::LevenbergMarquardtSpace::NotStarted ||
           status == Eigen::LevenbergMarquardtSpace::Running) {
        const Eigen::Index steps = minimiser.iterations();
        status = minimiser.minimizeOneStep(variables);
        if (minimiser.iterations() > steps) {
            const Eigen::VectorXd place = misfit.placeOf(variables);
            variables = misfit.variablesAt(place);
            descent.accepted(place);
        }
    }
}

} // namespace frontlab
