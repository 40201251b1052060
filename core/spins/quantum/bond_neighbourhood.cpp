#include "core/spins/quantum/bond_neighbourhood.h"

#include <algorithm>

namespace frontlab {

BondNeighbourhood::BondNeighbourhood(const ChainPart& chain, std::size_t place)
    : type_(chain.type), workspace_(chain.workspace), first_(chain.sites[place - 1]),
      second_(chain.sites[place]), left_(chain.bonds[place - 1]), bond_(chain.bonds[place]),
      right_(chain.bonds[place + 1]), rows_(left_, FusedIndex::BondIs::Left, type_, workspace_),
      columns_(right_, FusedIndex::BondIs::Right, type_, workspace_) {}

auto BondNeighbourhood::read() const -> std::pmr::vector<Factors> {
    const auto copy = [](const auto& block, auto target) {
        if (block.size() > 0)
            target = block;
        else
            target.setZero();
    };
    auto sectors = workspace_.list<Factors>(bond_.size());
    for (std::size_t sector = 0; sector < bond_.size(); ++sector) {
        const auto* rows = rows_.groupWith(bond_[sector].charge);
        const auto* columns = columns_.groupWith(bond_[sector].charge);
        if (rows == nullptr || rows->leading == 0 || columns == nullptr)
            continue;
        const algebra::Index size = bond_[sector].schmidt.size();
        sectors.push_back(
            {rows, columns, workspace_.block(rows->leading, size), workspace_.block(size, columns->size)});
        auto before = algebra::matrixOf(sectors.back().before);
        auto after = algebra::matrixOf(sectors.back().after);
        for (const FusedIndex::Part& part : rows->parts)
            if (part.start < rows->leading)
                copy(first_.block(part.sector, part.state), before.middleRows(part.start, part.size));
        for (const FusedIndex::Part& part : columns->parts)
            copy(second_.block(sector, part.state), after.middleCols(part.start, part.size));
    }
    return sectors;
}

WeightedBlock BondNeighbourhood::weighted(const FusedIndex::Group& rows, algebra::Block matrix) const {
    const WeightedBlock block{matrix, workspace_.reals(rows.leading), type_.imageAt(rows.charge)};
    for (const FusedIndex::Part& part : rows.parts) {
        const bool twice = block.image == Image::Other || type_.imageOf(part.state) != part.state;
        if (part.start < rows.leading)
            algebra::vectorOf(block.rowWeights).segment(part.start, part.size) =
                (twice ? 2 : 1) * left_[part.sector].schmidt.cwiseAbs2();
    }
    return block;
}

void BondNeighbourhood::store(std::span<const Factors> sectors) {
    auto order = workspace_.list<std::pair<Charge, const Factors*>>(2 * sectors.size());
    for (const Factors& factors : sectors) {
        order.emplace_back(factors.rows->charge, &factors);
        if (type_.imageAt(factors.rows->charge) == Image::Other)
            order.emplace_back(-factors.rows->charge, &factors);
    }
    std::ranges::sort(order);
    bond_.resize(order.size());
    algebra::Index inFirst = 0;
    algebra::Index inSecond = 0;
    for (std::size_t sector = 0; const auto& [charge, factors] : order) {
        bond_[sector].charge = charge;
        bond_[sector++].schmidt = algebra::vectorOf(factors->schmidt);
        inFirst += factors->rows->size * factors->after.rows;
        inSecond += factors->columns->size * factors->after.rows;
    }
    first_.reset(left_.size(), type_.size(), inFirst);
    second_.reset(bond_.size(), type_.size(), inSecond);
    for (const Factors& factors : sectors) {
        storeFirst(factors);
        storeSecond(factors);
    }
}

void BondNeighbourhood::storeFirst(const Factors& factors) {
    const bool paired = type_.imageAt(factors.rows->charge) == Image::Other;
    const auto before = algebra::matrixOf(factors.before);
    for (const FusedIndex::Part& part : factors.rows->parts) {
        if (part.start >= before.rows())
            break;
        const auto own = before.middleRows(part.start, part.size);
        first_.add(part.sector, part.state, own.rows(), own.cols()) = own;
        if (const std::size_t image = type_.imageOf(part.state); paired || image != part.state)
            first_.add(rows_.imageOf(part.sector), image, own.rows(), own.cols()) = own.conjugate();
    }
}

void BondNeighbourhood::storeSecond(const Factors& factors) {
    const Charge charge = factors.rows->charge;
    const bool paired = type_.imageAt(charge) == Image::Other;
    const std::size_t sector = sectorWith(charge, bond_);
    const std::size_t image = paired ? sectorWith(-charge, bond_) : sector;
    const auto after = algebra::matrixOf(factors.after);
    for (const FusedIndex::Part& part : factors.columns->parts) {
        const auto own = after.middleCols(part.start, part.size);
        second_.add(sector, part.state, own.rows(), own.cols()) = own;
        if (paired)
            second_.add(image, type_.imageOf(part.state), own.rows(), own.cols()) = own.conjugate();
    }
}

} // namespace frontlab
