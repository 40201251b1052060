#include "core/spins/quantum/bond_neighbourhood.h"

#include <algorithm>

namespace frontlab {

BondNeighbourhood::BondNeighbourhood(const ChainPart& chain, std::size_t place)
    : type_(chain.type), workspace_(chain.workspace), first_(chain.sites[place - 1]),
      second_(chain.sites[place]), left_(chain.bonds[place - 1]), bond_(chain.bonds[place]),
      right_(chain.bonds[place + 1]), rows_(left_, FusedIndex::BondIs::Left, type_, chain.orders, workspace_),
      columns_(right_, FusedIndex::BondIs::Right, type_, chain.orders, workspace_) {}

auto BondNeighbourhood::read() const -> std::pmr::vector<Factors> {
    const auto copy = [](const auto& block, kernels::Strided<algebra::Complex> target, algebra::Index rows,
                         algebra::Index columns) {
        if (block.size() > 0)
            return kernels::copy({{block.data(), rows}, target, rows, columns});
        for (algebra::Index column = 0; column < columns; ++column)
            std::fill_n(target.data + column * target.step, rows, 0);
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
        const algebra::Block before = sectors.back().before;
        const algebra::Block after = sectors.back().after;
        for (const FusedIndex::Part& part : rows->parts)
            if (part.start < rows->leading)
                copy(first_.block(part.sector, part.state), {before.data + part.start, before.rows},
                     part.size, size);
        for (const FusedIndex::Part& part : columns->parts)
            copy(second_.block(sector, part.state), {after.column(part.start)}, size * part.size, 1);
    }
    return sectors;
}

WeightedBlock BondNeighbourhood::weighted(const FusedIndex::Group& rows, algebra::Block matrix) const {
    const WeightedBlock block{matrix, workspace_.reals(2 * rows.leading), type_.imageAt(rows.charge)};
    for (const FusedIndex::Part& part : rows.parts) {
        const bool twice = block.image == Image::Other || type_.imageOf(part.state) != part.state;
        if (part.start >= rows.leading)
            break;
        double* weight = &block.rowWeights[2 * part.start];
        for (const double value : left_[part.sector].schmidt)
            weight = std::fill_n(weight, 2, (twice ? 2 : 1) * value * value);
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
    const algebra::Block before = factors.before;
    for (const FusedIndex::Part& part : factors.rows->parts) {
        if (part.start >= before.rows)
            break;
        const auto put = [&](std::size_t sector, std::size_t state, bool conjugate) {
            kernels::copy({{before.data + part.start, before.rows},
                           {first_.add(sector, state, part.size, before.columns).data, part.size},
                           part.size,
                           before.columns,
                           conjugate});
        };
        put(part.sector, part.state, false);
        if (const std::size_t image = type_.imageOf(part.state); paired || image != part.state)
            put(rows_.imageOf(part.sector), image, true);
    }
}

void BondNeighbourhood::storeSecond(const Factors& factors) {
    const Charge charge = factors.rows->charge;
    const bool paired = type_.imageAt(charge) == Image::Other;
    const std::size_t sector = sectorWith(charge, bond_);
    const std::size_t image = paired ? sectorWith(-charge, bond_) : sector;
    const algebra::Block after = factors.after;
    for (const FusedIndex::Part& part : factors.columns->parts) {
        const auto put = [&](std::size_t into, std::size_t state, bool conjugate) {
            const algebra::Block block = second_.add(into, state, after.rows, part.size);
            kernels::copy({{after.column(part.start)}, {block.data}, block.size(), 1, conjugate});
        };
        put(sector, part.state, false);
        if (paired)
            put(image, type_.imageOf(part.state), true);
    }
}

} // namespace frontlab
