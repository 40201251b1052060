#include "core/measure/sums.h"

#include "core/gas/lines.h"

namespace frontlab {
namespace {

void addTo(std::vector<double>& total, const std::vector<double>& part) {
    total.resize(std::max(total.size(), part.size()));
    for (std::size_t cell = 0; cell < part.size(); ++cell)
        total[cell] += part[cell];
}

} // namespace

std::size_t cellsPerSnapshot(const Plan& plan, Counted counted) {
    const Snapshot& snapshot = plan.snapshots().front();
    constexpr std::size_t interfaceCells = 2 * interfaceReach * 3;
    const auto given = [&](Table table, std::size_t cells) { return plan.measures(table) ? cells : 0; };
    switch (counted) {
    case Counted::Window:
        return given(Table::Profile, snapshot.window.bins * observableCount);
    case Counted::Front:
        return given(Table::Front, snapshot.front.bins * observableCount);
    case Counted::Interface:
        return given(Table::Interface, interfaceCells);
    case Counted::Population:
        return given(Table::Population, 7);
    case Counted::Coherence:
        return given(Table::Coherence, 3);
    case Counted::FrontDifference:
        return given(Table::Difference, snapshot.front.bins * observableCount);
    case Counted::InterfaceDifference:
        break;
    }
    return given(Table::Difference, interfaceCells);
}

BlockCells::BlockCells(const Plan& plan)
    : interface(cellsPerSnapshot(plan, Counted::Front) / observableCount * 3),
      frontDifference(interface + cellsPerSnapshot(plan, Counted::Interface)),
      perSnapshot(frontDifference + cellsPerSnapshot(plan, Counted::FrontDifference) / observableCount * 3) {}

Sums::Sums(const Plan& plan) : transfers(plan.snapshots().size()), worstDiscarded(plan.snapshots().size()) {
    for (std::size_t counted = 0; counted < accumulators.size(); ++counted) {
        const std::size_t cells =
            plan.snapshots().size() * cellsPerSnapshot(plan, static_cast<Counted>(counted));
        accumulators[counted] = {std::vector<double>(cells), std::vector<double>(cells)};
    }
}

void Sums::add(const Sums& other) {
    count += other.count;
    for (std::size_t counted = 0; counted < accumulators.size(); ++counted) {
        addTo(accumulators[counted].sum, other.accumulators[counted].sum);
        addTo(accumulators[counted].square, other.accumulators[counted].square);
    }
    for (std::size_t block = 0; block < blockCount; ++block) {
        blocks[block].count += other.blocks[block].count;
        addTo(blocks[block].sum, other.blocks[block].sum);
    }
    for (std::size_t snapshot = 0; snapshot < transfers.size(); ++snapshot) {
        for (const auto& [spin, seen] : other.transfers[snapshot])
            transfers[snapshot][spin] += seen;
        worstDiscarded[snapshot] = std::max(worstDiscarded[snapshot], other.worstDiscarded[snapshot]);
    }
}

void Sums::clear() {
    count = 0;
    for (Accumulator& accumulator : accumulators) {
        std::ranges::fill(accumulator.sum, 0);
        std::ranges::fill(accumulator.square, 0);
    }
    for (Block& block : blocks) {
        block.count = 0;
        block.sum.clear();
    }
    for (auto& seen : transfers)
        seen.clear();
    std::ranges::fill(worstDiscarded, 0);
}

} // namespace frontlab
