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

std::size_t cellsPerMoment(const Plan& plan, Counted counted) {
    const Moment& moment = plan.moments().front();
    constexpr std::size_t interfaceCells = 2 * interfaceReach * 3;
    const auto given = [&](Table table, std::size_t cells) { return plan.measures(table) ? cells : 0; };
    switch (counted) {
    case Counted::Window:
        return given(Table::Profile, moment.window.bins * observableCount);
    case Counted::Front:
        return given(Table::Front, moment.front.bins * observableCount);
    case Counted::Interface:
        return given(Table::Interface, interfaceCells);
    case Counted::Population:
        return given(Table::Population, 7);
    case Counted::Coherence:
        return given(Table::Coherence, 3);
    case Counted::FrontDifference:
        return given(Table::Difference, moment.front.bins * observableCount);
    case Counted::InterfaceDifference:
        break;
    }
    return given(Table::Difference, interfaceCells);
}

BlockCells::BlockCells(const Plan& plan)
    : interface(cellsPerMoment(plan, Counted::Front) / observableCount * 3),
      frontDifference(interface + cellsPerMoment(plan, Counted::Interface)),
      perMoment(frontDifference + cellsPerMoment(plan, Counted::FrontDifference) / observableCount * 3) {}

Sums::Sums(const Plan& plan) : transfers(plan.moments().size()), worstDiscarded(plan.moments().size()) {
    for (std::size_t counted = 0; counted < tallies.size(); ++counted) {
        const std::size_t cells = plan.moments().size() * cellsPerMoment(plan, static_cast<Counted>(counted));
        tallies[counted] = {std::vector<double>(cells), std::vector<double>(cells)};
    }
}

void Sums::add(const Sums& other) {
    count += other.count;
    for (std::size_t counted = 0; counted < tallies.size(); ++counted) {
        addTo(tallies[counted].sum, other.tallies[counted].sum);
        addTo(tallies[counted].square, other.tallies[counted].square);
    }
    for (std::size_t block = 0; block < blockCount; ++block) {
        blocks[block].count += other.blocks[block].count;
        addTo(blocks[block].sum, other.blocks[block].sum);
    }
    for (std::size_t moment = 0; moment < transfers.size(); ++moment) {
        for (const auto& [spin, seen] : other.transfers[moment])
            transfers[moment][spin] += seen;
        worstDiscarded[moment] = std::max(worstDiscarded[moment], other.worstDiscarded[moment]);
    }
}

void Sums::clear() {
    count = 0;
    for (Tally& tally : tallies) {
        std::ranges::fill(tally.sum, 0);
        std::ranges::fill(tally.square, 0);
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
