#pragma once

#include "core/measure/sums.h"
#include "core/spins/spins.h"

namespace frontlab {

/// Draws one configuration at a time, follows it through the plan's snapshots, and adds what it sees to sums.
/// One object serves one thread.
class Observer {
public:
    explicit Observer(const Plan& plan);

    /// Returns false if it was stopped. The sums are then of no use, as they hold part of a configuration.
    bool observe(std::uint64_t index, Sums& sums, const std::stop_token& stop = {});

private:
    void observeSnapshot(std::size_t snapshot, Sums& sums, double* block);
    void subtractControl(std::size_t snapshot, std::span<const std::uint64_t> visible);
    void observeDifference(std::size_t snapshot, std::span<const std::uint64_t> visible, Sums& sums,
                           double* block);
    void countPopulations(std::size_t snapshot, std::span<const std::uint64_t> visible, Sums& sums) const;
    void countInterface(std::size_t snapshot, std::span<const Populations> spins, Accumulator& accumulator,
                        double* block) const;
    /// `block`, if there is one, also gets the species' counts.
    void histogram(std::size_t snapshot, const Grid& grid, std::span<const std::uint64_t> visible,
                   std::span<const Populations> spins, Accumulator& accumulator, double* block);
    bool counts(Counted counted) const { return counted_[static_cast<std::size_t>(counted)]; }

    const Plan& plan_;
    BlockCells blockCells_;
    std::array<bool, countedNames.size()> counted_{};
    bool countsTransfer_;
    std::unique_ptr<Spins> spins_;
    std::unique_ptr<Spins> classicalTwin_; ///< Only beside coherent spins.
    Lines lines_;
    Arrangement now_;
    std::vector<Populations> spinOnLine_;
    std::vector<Populations> differenceOnLine_;
    std::vector<double> leftShareOnLine_;
    std::vector<double>
        bins_; ///< This configuration's totals, as in an accumulator; all zero between histograms.
};

} // namespace frontlab
