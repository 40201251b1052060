#include "core/fit/fit.h"

#include "core/base/text.h"
#include "core/fit/minimiser.h"
#include "core/fit/verdicts.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

constexpr int mostRefinements = 6;
constexpr int mostNewShots = 3;
/// In the keys' coordinates. A linear model is trusted no further.
constexpr double longestLinearStep = 0.5;

/// First it descends with rough weights, and for a simulation with few samples. Then it takes the noise at
/// that place, and refines until the linear model has no step left to make. The exact theory refines by
/// descending again. A simulation is too rough for that, and takes the linear model's step.
class Fitting {
public:
    Fitting(const Scenario& scenario, const std::vector<std::string>& keys, const FitOptions& options,
            const std::stop_token& stop)
        : scenario_(scenario), options_(options), problem_(scenario, keys, options, stop),
          place_(Eigen::VectorXd::Zero(std::ssize(keys))) {}

    Fit run() {
        Fit fit{.points = pointsIn(problem_.pictures()),
                .simulated = problem_.isSimulated(),
                .notes = notesOnFit(scenario_, problem_),
                .settings = scenario_.settings};
        const std::size_t keys = problem_.keys().size();
        fit.errors.assign(keys, notANumber);
        fit.covariance.assign(keys * keys, notANumber);
        try {
            descendWith(firstWeights(problem_.pictures()), Care::Rough, problem_.isSimulated() ? 0.03 : 1e-5);
            refine(fit);
        } catch (const FitStopped&) {
            fit.warnings.emplace_back(
                "The fit was stopped before it converged, so these values have no errors.");
        }
        fit.values = problem_.valuesAt(place_);
        for (std::size_t key = 0; key < keys; ++key) {
            fit.keys.push_back(problem_.keys()[key].name());
            setFitted(fit.settings, fit.keys.back(), fit.values[key]);
        }
        return fit;
    }

private:
    void accept(const Eigen::VectorXd& place) {
        place_ = place;
        if (options_.progress)
            options_.progress(problem_.valuesAt(place));
    }

    void descendWith(const Eigen::VectorXd& weights, Care care, double tolerance) {
        descend(problem_, Eigen::VectorXd(place_),
                {weights, care, tolerance, [&](const Eigen::VectorXd& place) { accept(place); }});
    }

    /// Whether a step is too short to matter, or no longer than the simulation's own error makes it.
    bool isSettled(const Eigen::VectorXd& step, const LinearFit& linear) const {
        const Eigen::ArrayXd errors = linear.covariance.diagonal().cwiseSqrt();
        const double share = problem_.isSimulated() ? 0.5 : 0.01;
        return (step.array().abs() <= (share * errors).max(3 * linear.simulationErrors.array()).max(1e-7))
            .all();
    }

    /// False if the scenario refuses the place, which then stays.
    bool takeLinearStep(const Eigen::VectorXd& step) {
        const double share = std::min(1.0, longestLinearStep / step.lpNorm<Eigen::Infinity>());
        const Eigen::VectorXd next = problem_.withinBounds(place_ + share * step);
        const bool allowed = problem_.tryAt(next, Care::Rough).has_value();
        if (allowed)
            accept(next);
        return allowed;
    }

    void refine(Fit& fit) {
        std::vector<Eigen::MatrixXd> shotScatter = problem_.shotScatterAt(place_);
        for (int round = 1;; ++round) {
            const Misfit misfit = problem_.at(place_, Care::Full);
            const FitNoise noise(problem_.pictures(), shotScatter, misfit, problem_.keys().size());
            const LinearFit linear(problem_.slopesAt(place_, noise.weights(), Care::ForSlopes), misfit, noise,
                                   problem_.pictures());
            const Eigen::VectorXd before = place_;
            const Eigen::VectorXd step = linear.stepFrom(place_, problem_.keys());
            fit.converged = isSettled(step, linear);
            if (problem_.isSimulated())
                fit.converged = takeLinearStep(step) && fit.converged;
            else if (!fit.converged && round < mostRefinements)
                descendWith(noise.weights(), Care::Full, 1e-7);
            if (fit.converged || place_ == before || round == mostRefinements) {
                fit.chi2 = linear.chi2After(place_ - before);
                return conclude(fit, linear, noise);
            }
            // The gas's noise changes about as much as the keys do. But new shots also move the minimum, so
            // they are not drawn for ever.
            if (round <= mostNewShots && (place_ - before).lpNorm<Eigen::Infinity>() > 0.05)
                shotScatter = problem_.shotScatterAt(place_);
        }
    }

    void conclude(Fit& fit, const LinearFit& linear, const FitNoise& noise) const {
        const Eigen::Index keys = place_.size();
        const auto slope = [&](Eigen::Index key) { return problem_.keys()[key].slopeAt(place_[key]); };
        const auto isFlat = [&](Eigen::Index key) { return linear.flatWith(key, key) > 0; };
        for (Eigen::Index row = 0; row < keys; ++row) {
            for (Eigen::Index column = 0; column < keys; ++column)
                if (!isFlat(row) && !isFlat(column))
                    fit.covariance[row * keys + column] =
                        linear.covariance(row, column) * (slope(row) * slope(column));
            if (isFlat(row))
                fit.covariance[row * (keys + 1)] = infinity;
            fit.errors[row] = std::sqrt(fit.covariance[row * (keys + 1)]);
        }
        fit.warnings = warningsOnKeys(scenario_, problem_, linear, place_);
        if (const auto warning = warningOnChi2(fit.chi2, Chi2Law(linear, noise), problem_.pictures()))
            fit.warnings.push_back(*warning);
        const std::string& refusal = problem_.lastRefusal();
        if (!fit.converged)
            fit.warnings.insert(
                fit.warnings.begin(),
                "The fit did not converge, so these are not the best values. Start from others, or "
                "vary fewer keys." +
                    (refusal.empty() ? "" : " It met a limit: " + refusal));
    }

    const Scenario& scenario_;
    const FitOptions& options_;
    FitProblem problem_;
    Eigen::VectorXd place_;
};

} // namespace

std::vector<double> startingValues(const Scenario& scenario, const std::vector<std::string>& keys) {
    std::vector<double> values;
    for (const VariedKey& key : variedKeys(scenario, keys))
        values.push_back(key.valueAt(0));
    return values;
}

void setFitted(Settings& settings, const std::string& name, double value) {
    const Key& key = *keysMeantBy(name).front();
    // A data set's values are in its own units, and rounding would take a value on its bound out of the
    // range.
    const bool bare = key.name.starts_with("data.") || value == key.range.low || value == key.range.high;
    settings.set(name, bare ? Value(value) : typedLike(settings, key, value, 10));
}

Fit fitData(const Scenario& scenario, const std::vector<std::string>& keys, const FitOptions& options,
            const std::stop_token& stop) {
    return Fitting(scenario, keys, options, stop).run();
}

} // namespace frontlab
