#pragma once

#include "core/measure/configuration.h"
#include "core/measure/probe.h"
#include "core/probes/correlations/history_kernels.h"

namespace frontlab {

/// What one configuration gives at a place.
enum class TransferSample : std::uint8_t {
    ParticleCount, ///< The net number of particles that have passed. Their spins are averaged exactly.
    OneHistory,    ///< The transferred spin M.
    Histories,     ///< M in each history.
    QuantumLaw,    ///< The quantum law of M.
};

TransferSample transferSampleOf(const Scenario& scenario);
/// Whether a configuration gives a whole law.
inline bool isALaw(TransferSample sample) {
    return sample == TransferSample::Histories || sample == TransferSample::QuantumLaw;
}

/// Sums the law of the spin that has passed each of many places, in units of `Species::step`. Where a
/// configuration gives a whole law, this also sums those of |M − M′| and M + M′ for two independent draws
/// from it: they hold the square of any Fourier transform of the law, and so its error. One object serves one
/// thread.
class TransferLaws {
public:
    static std::vector<SumShape> shapes(const Scenario& scenario, std::size_t places);

    explicit TransferLaws(const Scenario& scenario) : sample_(transferSampleOf(scenario)) {}

    void begin(Sums& sums);
    /// At t = 0.
    void start(Configuration& gas);
    /// At each later time, before `add`, whose grids must not begin left of `leftmost`.
    void moveTo(Configuration& gas, double leftmost);
    /// Adds the centres of the grid's bins to the places from `firstPlace` on.
    void add(const Configuration& gas, const Grid& grid, std::size_t firstPlace);

private:
    using Totals = std::array<std::int32_t, laneCount>;

    void sortIntoGaps(std::span<const double> centres, const Grid& grid);
    void addHistories(const Grid& grid, std::size_t firstPlace);
    void addTally(std::size_t place);
    void addScattered(Totals transferred, std::size_t place);
    /// Adds the law in `outcomes_`.
    void addLaw(std::size_t place);

    TransferSample sample_;
    Counts* laws_ = nullptr;
    Counts* differences_ = nullptr;
    Counts* pairSums_ = nullptr;
    std::vector<std::uint64_t> lines_;    ///< Those that are not left of all places.
    std::vector<HistoryCharges> charges_; ///< Theirs.
    Totals startedRight_{};
    // A gap lies before each place, and one after the last. These refer to `lines_`.
    std::vector<std::uint32_t> gaps_;
    std::vector<std::uint32_t> byGap_;
    std::vector<std::uint32_t> gapStarts_;
    std::vector<std::uint32_t> particlesInGap_; ///< Of all lines, where only their count matters.
    kernels::Tally tally_;
    std::vector<std::pair<std::int64_t, double>> outcomes_; ///< Rising values, with their probabilities.
};

} // namespace frontlab
