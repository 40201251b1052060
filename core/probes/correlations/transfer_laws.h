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

/// Any but `ParticleCount`, which needs independent spins that keep their order.
TransferSample sampleOfSpins(const Scenario& scenario);
/// Whether a configuration gives a whole law.
inline bool isALaw(TransferSample sample) {
    return sample == TransferSample::Histories || sample == TransferSample::QuantumLaw;
}

/// The sums of one probe's laws, and the places at which it keeps them. Each snapshot has a few of the
/// probe's own, and then the centres of the window's bins, or fewer at a frame.
struct LawPlaces {
    std::string sums;
    TransferSample sample;
    std::size_t own = 0;

    std::size_t before(const Scenario& scenario, std::size_t snapshot) const;
    static Grid gridAt(const Plan& plan, std::size_t snapshot);
    /// But for the regions.
    Needs needs(const Scenario& scenario, const Layout& layout) const;
    std::string differences() const { return sums + "_differences"; }
    std::string pairSums() const { return sums + "_pair_sums"; }
};

std::optional<std::string> fewEnoughPlaces(const Scenario& scenario);

/// Sums the law of the spin that has passed each of many places, in units of `Species::step`. Where a
/// configuration gives a whole law, this also sums those of |M − M′| and M + M′ for two independent draws
/// from it: they hold the square of any Fourier transform of the law, and so its error. One object serves one
/// thread.
class TransferLaws {
public:
    explicit TransferLaws(LawPlaces places) : places_(std::move(places)) {}

    void begin(Sums& sums);
    /// At t = 0.
    void start(Configuration& gas);
    /// At each later time, before `add`, whose grids must not begin left of `leftmost`.
    void moveTo(Configuration& gas, double leftmost);
    /// Adds the centres of the grid's bins to the places from `firstPlace` on.
    void add(const Configuration& gas, const Grid& grid, std::size_t firstPlace);
    /// Instead of those three: the same for the spin that is now right of each centre, less that right of 0.
    void addFromOrigin(Configuration& gas, const Grid& grid, std::size_t firstPlace);

private:
    using Totals = std::array<std::int32_t, laneCount>;

    /// Makes the spin that is now right of x = 0 the one that is subtracted.
    void measureFromOrigin(std::span<const double> centres);
    void sortIntoGaps(std::span<const double> centres, const Grid& grid);
    void addHistories(const Grid& grid, std::size_t firstPlace);
    void addTally(std::size_t place);
    void addScattered(Totals transferred, std::size_t place);
    void addQuantumLaw(const IntegerLaw& law, std::size_t place);
    /// Adds the law in `outcomes_`.
    void addLaw(std::size_t place);

    LawPlaces places_;
    Counts* laws_ = nullptr;
    Counts* differences_ = nullptr;
    Counts* pairSums_ = nullptr;
    std::vector<std::uint64_t> lines_;    ///< Those that are not left of all places.
    std::vector<HistoryCharges> charges_; ///< Theirs.
    Totals rightOfOrigin_{};
    // A gap lies before each place, and one after the last. These refer to `lines_`.
    std::vector<std::uint32_t> gaps_;
    std::vector<std::uint32_t> byGap_;
    std::vector<std::uint32_t> gapStarts_;
    std::vector<std::uint32_t> particlesInGap_; ///< Of all lines, where only their count matters.
    kernels::Tally tally_;
    std::vector<std::pair<std::int64_t, double>> outcomes_; ///< Rising values, with their probabilities.
};

} // namespace frontlab
