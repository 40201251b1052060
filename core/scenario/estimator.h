#pragma once

#include <cstddef>
#include <cstdint>

namespace frontlab {

struct Scenario;

/// The number of histories that fit into the bits of a word.
inline constexpr int laneCount = 64;

/// How one configuration's classical spins become their mean. The control variate is the layout's part of
/// this choice, and `EventSize` says what one event does under it.
struct Estimator {
    enum class Means : std::uint8_t {
        OfHistories,
        FixedOutcome,  ///< Exact: spins keep their order or their lines, and with it the mean of their gas.
        Linear,        ///< Exact in the spins' values: the histories follow only which gas each came from.
        LinearControl, ///< The rule's linear part, and from the histories what that misses.
    };

    /// One for `run.estimator = "plain"`, and otherwise `laneCount`.
    std::size_t histories = laneCount;
    Means means = Means::OfHistories;
    /// Whether the outcomes are drawn in many histories, whose noise a control variate would lay bare.
    bool averagesOutcomes = false;

    bool isPlain() const { return histories == 1; }
    /// Whether the spins' initial values add no noise.
    bool hasExactMeans() const { return means == Means::FixedOutcome || means == Means::Linear; }
    bool usesLinearPart() const { return means == Means::Linear || means == Means::LinearControl; }
};

/// Reads everything of the scenario but its estimator. A result file may forbid the linear part, which the
/// first release did not have.
Estimator chooseEstimator(const Scenario& scenario, bool mayUseLinearPart = true);

} // namespace frontlab
