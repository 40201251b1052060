#pragma once

#include "core/fit/pictures.h"

#include <Eigen/Core>

#include <stop_token>

/// What a scenario's gas would show in the pictures, in the scale of their y.
namespace frontlab {

class Theory;

/// What these functions throw after a stop.
struct FitStopped : std::exception {};

struct Effort {
    std::uint64_t samples = 0;
    unsigned threads = 0;
    std::stop_token stop{};
    bool rough = false; ///< Whether the theory at the middle of a cell may stand for its average.
};

/// The model less the data, at all points.
struct Misfit {
    Eigen::VectorXd values;
    /// The simulation's own covariance is this times its transpose. The exact theory leaves it without
    /// columns.
    Eigen::MatrixXd scatter;
};

bool theoryDescribes(const Scenario& scenario, const Theory& theory, Observable quantity);

/// By the exact theory where it describes the gas, and else by the simulation at the scenario's seed. That
/// needs bins, so it averages sharp points over their spacing, but over no more than the picture's
/// `widestBins`.
Misfit misfitOf(const Scenario& scenario, const std::vector<Picture>& pictures,
                std::span<const double> widestBins, const Effort& effort);

/// The covariance of the mean of a picture's shots is this times its transpose. Each column is one simulated
/// snapshot, with definite spins. Quantum spins have none, so their outcomes are drawn.
Eigen::MatrixXd shotScatterOf(const Scenario& scenario, const Picture& picture, const Effort& effort);

} // namespace frontlab
