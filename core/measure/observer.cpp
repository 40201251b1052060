#include "core/measure/observer.h"

#include "core/gas/kernels.h"
#include "core/spins/quantum/coherent_spins.h"

namespace frontlab {

Observer::Observer(const Plan& plan)
    : plan_(plan), blockCells_(plan), countsTransfer_(plan.measures(Table::Transfer)),
      spins_(plan.scenario().coherent ? std::make_unique<CoherentSpins>(plan.scenario())
                                      : classicalSpins(plan.scenario())),
      classicalTwin_(plan.measures(Table::Difference) ? classicalSpins(plan.scenario()) : nullptr),
      bins_(observableCount *
            std::max(plan.snapshots().front().window.bins, plan.snapshots().front().front.bins)) {
    for (std::size_t counted = 0; counted < counted_.size(); ++counted)
        counted_[counted] = cellsPerSnapshot(plan, static_cast<Counted>(counted)) > 0;
}

bool Observer::observe(std::uint64_t index, Sums& sums, const std::stop_token& stop) {
    const double horizon = plan_.scenario().times.back();
    const bool needsInterface = counts(Counted::Interface) || counts(Counted::InterfaceDifference);
    if (!plan_.source().draw({plan_.scenario().seed, index}, plan_.stretch(), needsInterface ? horizon : 0,
                             lines_, stop))
        return false;
    spinOnLine_.resize(lines_.size());
    spins_->start(lines_, horizon);
    if (classicalTwin_)
        classicalTwin_->start(lines_, horizon);

    Block& block = sums.blocks[blockOf(index)];
    block.sum.resize(blockCells_.perSnapshot * plan_.snapshots().size());
    for (const std::size_t snapshot : plan_.chronology()) {
        const double t = plan_.snapshots()[snapshot].t;
        now_.arrange(lines_, t,
                     std::max(needsInterface ? interfaceReach : 1, plan_.leftShares(snapshot).size() / 2));
        if (stop.stop_requested() || !spins_->advance(t, now_, stop) ||
            (classicalTwin_ && !classicalTwin_->advance(t, now_, stop)))
            return false;
        observeSnapshot(snapshot, sums, block.sum.data() + snapshot * blockCells_.perSnapshot);
    }
    ++block.count;
    ++sums.count;
    return true;
}

void Observer::observeSnapshot(std::size_t snapshot, Sums& sums, double* block) {
    const auto& [t, window, front, smearing] = plan_.snapshots()[snapshot];
    if (countsTransfer_)
        ++sums.transfers[snapshot][spins_->transferredPast(now_, plan_.layout().transferRay * t).value()];
    if (counts(Counted::Interface)) {
        spins_->read(now_, now_.aroundInterface(), spinOnLine_);
        countInterface(snapshot, spinOnLine_, sums[Counted::Interface], block + blockCells_.interface);
    }
    if (counts(Counted::Coherence)) {
        const Entanglement state = spins_->entanglement();
        Accumulator& accumulator = sums[Counted::Coherence];
        accumulator.add(3 * snapshot, state.entropy);
        accumulator.add(3 * snapshot + 1, state.discarded);
        accumulator.add(3 * snapshot + 2, static_cast<double>(state.bond));
        sums.worstDiscarded[snapshot] = std::max(sums.worstDiscarded[snapshot], state.discarded);
    }

    for (const Region region : {Region::Window, Region::Front}) {
        const bool inWindow = region == Region::Window;
        const Counted counted = inWindow ? Counted::Window : Counted::Front;
        if (!counts(counted) && !(inWindow && counts(Counted::Population)))
            continue;
        const Grid& grid = inWindow ? window : front;
        const auto visible = now_.linesIn(grid.span);
        spins_->read(now_, visible, spinOnLine_);
        if (inWindow && counts(Counted::Population))
            countPopulations(snapshot, visible, sums);
        if (!inWindow && classicalTwin_)
            observeDifference(snapshot, visible, sums, block);
        if (plan_.layout().controlVariate)
            subtractControl(snapshot, visible);
        if (counts(counted))
            histogram(snapshot, grid, visible, spinOnLine_, sums[counted],
                      inWindow ? nullptr : block + blockCells_.front);
    }
}

void Observer::subtractControl(std::size_t snapshot, std::span<const std::uint64_t> visible) {
    leftShareOnLine_.resize(lines_.size());
    for (const std::uint64_t line : visible)
        leftShareOnLine_[line] = now_.leftOfInterface(line) ? 1 : 0;
    const std::vector<double>& shares = plan_.leftShares(snapshot);
    const auto near = now_.nearInterface();
    for (std::size_t i = 0; i < near.size(); ++i)
        if (const std::size_t particle = i + shares.size() / 2 - now_.nearOnTheLeft();
            particle < shares.size())
            leftShareOnLine_[near[i]] = shares[particle];
    const Populations left = plan_.scenario().left.populations;
    const Populations right = plan_.scenario().right.populations;
    for (const std::uint64_t line : visible)
        for (std::size_t species = 0; species < 3; ++species)
            spinOnLine_[line][species] -=
                leftShareOnLine_[line] * left[species] + (1 - leftShareOnLine_[line]) * right[species];
}

void Observer::observeDifference(std::size_t snapshot, std::span<const std::uint64_t> visible, Sums& sums,
                                 double* block) {
    differenceOnLine_.resize(lines_.size());
    const auto takeDifference = [&](std::span<const std::uint64_t> chosen) {
        spins_->read(now_, chosen, spinOnLine_);
        classicalTwin_->read(now_, chosen, differenceOnLine_);
        for (const std::uint64_t line : chosen)
            for (std::size_t species = 0; species < 3; ++species)
                differenceOnLine_[line][species] =
                    spinOnLine_[line][species] - differenceOnLine_[line][species];
    };
    takeDifference(now_.aroundInterface());
    countInterface(snapshot, differenceOnLine_, sums[Counted::InterfaceDifference], nullptr);
    takeDifference(visible);
    histogram(snapshot, plan_.snapshots()[snapshot].front, visible, differenceOnLine_,
              sums[Counted::FrontDifference], block + blockCells_.frontDifference);
}

void Observer::countPopulations(std::size_t snapshot, std::span<const std::uint64_t> visible,
                                Sums& sums) const {
    Populations present{};
    for (const std::uint64_t line : visible)
        for (std::size_t species = 0; species < 3; ++species)
            present[species] += spinOnLine_[line][species];
    Accumulator& accumulator = sums[Counted::Population];
    const auto all = static_cast<double>(visible.size());
    for (std::size_t species = 0; species < 3; ++species) {
        accumulator.add(7 * snapshot + species, present[species]);
        accumulator.add(7 * snapshot + 3 + species, present[species] * all);
    }
    accumulator.add(7 * snapshot + 6, all);
}

void Observer::countInterface(std::size_t snapshot, std::span<const Populations> spins,
                              Accumulator& accumulator, double* block) const {
    std::size_t cell = 0;
    for (const std::uint64_t line : now_.aroundInterface()) {
        for (const double share : spins[line]) {
            accumulator.add(snapshot * 2 * interfaceReach * 3 + cell, share);
            if (block != nullptr)
                block[cell] += share;
            ++cell;
        }
    }
}

void Observer::histogram(std::size_t snapshot, const Grid& grid, std::span<const std::uint64_t> visible,
                         std::span<const Populations> spins, Accumulator& accumulator, double* block) {
    const double low = grid.span.low;
    const double binsPerLength = grid.bins / grid.span.width();
    const auto lastBin = static_cast<std::int64_t>(grid.bins - 1);
    const double* positions = now_.positions().data();
    const auto binOf = [=](std::uint64_t line) {
        return std::min(static_cast<std::int64_t>((positions[line] - low) * binsPerLength), lastBin);
    };
    for (const std::uint64_t line : visible) {
        const Densities carried = carriedBy(lines_.v[line], lines_.energy[line], spins[line]);
        double* totals = &bins_[binOf(line) * observableCount];
        for (std::size_t q = 0; q < observableCount; ++q)
            totals[q] += carried.all[q];
    }
    for (std::size_t bin = 0; block != nullptr && bin < grid.bins; ++bin)
        for (std::size_t species = 0; species < 3; ++species)
            block[3 * bin + species] +=
                bins_[bin * observableCount + static_cast<std::size_t>(densityOf(species))];

    const auto fold = [&](std::size_t bin, std::size_t count) {
        const std::size_t cell = (snapshot * grid.bins + bin) * observableCount;
        kernels::fold({&bins_[bin * observableCount], count * observableCount}, &accumulator.sum[cell],
                      &accumulator.square[cell]);
    };
    if (grid.bins < 4 * visible.size())
        return fold(0, grid.bins);
    // A bin with two lines is empty the second time, and adds nothing.
    for (const std::uint64_t line : visible)
        fold(binOf(line), 1);
}

} // namespace frontlab
