#pragma once

#include "core/gas/uniform_sort.h"
#include "core/spins/scatterers.h"

#include <span>

namespace frontlab {

/// Carries 64 spin histories over one configuration's crossings, each line meeting its own in time order.
///
/// Time is cut into slabs with a few crossings a line, so memory grows with the lines only. A slab lists
/// just the crossings that can matter: inside the backward cone of what is observed, and, next to a gas whose
/// spins are all alike, inside the forward cone of the mixed region. A crossing's random numbers belong to
/// its two lines, so the outcome is that of going through every crossing, bit for bit. For the plain
/// estimator, all lanes hold the first history.
///
/// Slabs are for straight lines. The crossings of any others must be handed to `follow`.
template <class Scatterer>
class HistoriesBy {
public:
    using Spin = typename Scatterer::Spin;

    explicit HistoriesBy(const Scenario& scenario);

    /// The lines must outlive the following calls.
    void start(const Lines& lines);
    void follow(std::span<const Crossing> crossings);
    /// Returns false if it was stopped.
    bool advance(double until, const std::stop_token& stop = {});
    /// By line. Right for the lines inside `Lines::exactAt` the time reached.
    std::span<const Spin> spins() const { return spins_; }
    /// Outside this, the lines still carry the one spin of their side's gas.
    Interval mixed() const { return {std::min(mixed_.low, mixed_.high), std::max(mixed_.low, mixed_.high)}; }
    /// The lines before and after these still carry the spins that they started with.
    LineRange touched() const { return touched_; }

private:
    /// What a crossing needs of a line.
    struct Carrier {
        Spin spin;
        double theta;
        std::uint64_t word;
    };

    /// The spin of a gas on which crossings change nothing.
    std::optional<Spin> inertSpin(std::size_t gas) const;
    void crossSlab(double until);
    void chooseLines(double until, Interval reachable);
    int offsetBits(double duration) const;
    void carry(std::size_t carrier, std::size_t line);
    /// The items are `Crossing`s, or a slab's keys. `pairOf` gives the two carriers of each.
    template <bool OneHistory, class Item, class PairOf>
    void scatterAll(std::span<const Item> crossings, PairOf pairOf);
    void findMixedRegion(Interval reachable);

    Scatterer scatterer_;
    InitialSpins initial_;
    double densest_;
    Interval walls_;
    bool oneHistory_;
    bool straight_;
    std::optional<Spin> leftInert_;
    std::optional<Spin> rightInert_;

    const Lines* lines_ = nullptr;
    std::vector<Spin> spins_;
    std::vector<std::uint64_t> words_;
    std::vector<double> thetas_; ///< nan until a line first needs its own.
    Interval velocities_;
    double now_ = 0;
    double slabDuration_ = 0;
    /// All lines left of `low` carry the left inert spin, and all right of `high` the right one.
    Interval mixed_;
    LineRange touched_;

    // The lines of the current slab, in their order at its start. With no slabs, all lines are carriers.
    std::size_t scanned_ = 0;
    std::size_t count_ = 0;
    std::vector<std::uint64_t> chosen_;
    std::vector<double> positions_; ///< By line.
    std::vector<double> start_;
    std::vector<double> end_;
    std::vector<double> velocity_;
    std::vector<Carrier> carriers_;
    std::vector<std::uint32_t> certain_; ///< See `Scatterer::certainty`.
    std::vector<std::uint64_t> keys_;
    UniformSort sort_;
};

extern template class HistoriesBy<SpinOneScatterer>;
extern template class HistoriesBy<LinearControlScatterer>;
extern template class HistoriesBy<AnyScatterer>;
using Histories = HistoriesBy<SpinOneScatterer>;

} // namespace frontlab
