#pragma once

#include "core/fit/fit.h"
#include "core/fit/prediction.h"
#include "core/fit/varied_key.h"

#include <mutex>

namespace frontlab {

/// The derivative of the misfit along each coordinate.
using Slopes = std::vector<Misfit>;

/// A column for each coordinate, with each row times its weight.
Eigen::MatrixXd weightedJacobian(const Slopes& slopes, const Eigen::VectorXd& weights);

/// How well the model is worked out.
enum class Care : std::uint8_t {
    Rough,     ///< For the search: a sixteenth of the samples, and the theory at fewer points.
    ForSlopes, ///< A quarter of the samples.
    Full,
};

/// The misfit as a function of the coordinates of the varied keys.
class FitProblem {
public:
    /// Throws BadInput for all that is wrong with the keys or the data.
    FitProblem(const Scenario& scenario, const std::vector<std::string>& keys, const FitOptions& options,
               std::stop_token stop);

    const std::vector<VariedKey>& keys() const { return keys_; }
    /// As they are at the start.
    const std::vector<Picture>& pictures() const { return pictures_; }
    bool isSimulated() const { return simulated_; }

    std::vector<double> valuesAt(const Eigen::VectorXd& place) const;
    Eigen::VectorXd withinBounds(Eigen::VectorXd place) const;

    /// Throws BadInput where the scenario cannot have these values.
    Misfit at(const Eigen::VectorXd& place, Care care) const;
    /// Nothing in that case, and `lastRefusal` says why.
    std::optional<Misfit> tryAt(const Eigen::VectorXd& place, Care care);
    const std::string& lastRefusal() const { return lastRefusal_; }

    /// By central differences. The exact theory takes forward ones if it is given the misfit at the place
    /// itself.
    ///
    /// A simulation is rough even at a fixed seed, since a small change of a key moves particles past each
    /// other. So each key's step is made long enough for the change to stand well above that noise.
    Slopes slopesAt(const Eigen::VectorXd& place, const Eigen::VectorXd& weights, Care care,
                    const Misfit* known = nullptr);

    /// By picture: `shotScatterOf`, or an empty matrix for one that has no shots.
    std::vector<Eigen::MatrixXd> shotScatterAt(const Eigen::VectorXd& place) const;

private:
    Scenario scenarioAt(const Eigen::VectorXd& place) const;
    bool needsSimulation(const Scenario& scenario) const;
    Misfit slopeAlong(Eigen::Index key, const Eigen::VectorXd& place, Care care, const Misfit* known);

    Settings settings_; ///< They hold the points, so that no file is read twice.
    std::vector<VariedKey> keys_;
    double time_;
    unsigned threads_;
    std::stop_token stop_;
    std::vector<Picture> pictures_;
    std::vector<double> widestBins_;
    bool simulated_ = false;
    Eigen::VectorXd steps_;
    std::mutex refusalMutex_;
    std::string lastRefusal_;
};

} // namespace frontlab
