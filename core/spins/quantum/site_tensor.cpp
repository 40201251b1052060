#include "core/spins/quantum/site_tensor.h"

#include <algorithm>
#include <tuple>

namespace frontlab {

FusedIndex::FusedIndex(const Bond& bond, BondIs side, const SiteType& type)
    : states_(type.size()), places_(bond.size() * states_) {
    parts_.reserve(places_.size());
    for (std::size_t sector = 0; sector < bond.size(); ++sector) {
        const auto& [charge, schmidt] = bond[sector];
        for (std::size_t state = 0; state < states_; ++state)
            parts_.push_back(
                {side == BondIs::Left ? charge + type.charge(state) : charge - type.charge(state), sector,
                 state, 0, schmidt.size()});
    }
    std::ranges::sort(parts_, {}, [](const Part& part) { return std::tie(part.charge, part.state); });
    groups_.reserve(parts_.size());
    for (Part& part : parts_) {
        if (groups_.empty() || groups_.back().charge != part.charge)
            groups_.push_back({part.charge, 0, {&part, 0}});
        Group& group = groups_.back();
        part.start = group.size;
        group.size += part.size;
        group.parts = {group.parts.data(), group.parts.size() + 1};
        places_[part.sector * states_ + part.state] = {groups_.size() - 1, part.start};
    }
}

const FusedIndex::Group* FusedIndex::groupWith(Charge charge) const {
    const auto found = std::ranges::lower_bound(groups_, charge, {}, &Group::charge);
    return found != groups_.end() && found->charge == charge ? &*found : nullptr;
}

double SiteTensor::bytes() const {
    algebra::Index elements = 0;
    for (const algebra::Matrix& own : blocks_)
        elements += own.size();
    return static_cast<double>(elements * sizeof(std::complex<double>) +
                               blocks_.size() * sizeof(algebra::Matrix));
}

algebra::Matrix SiteTensor::stacked(const FusedIndex::Group& rows, algebra::Index columns) const {
    algebra::Matrix matrix(rows.size, columns);
    for (const FusedIndex::Part& part : rows.parts) {
        if (const algebra::Matrix& own = block(part.sector, part.state); own.size() > 0)
            matrix.middleRows(part.start, part.size) = own;
        else
            matrix.middleRows(part.start, part.size).setZero();
    }
    return matrix;
}

void SiteTensor::setStacked(const FusedIndex::Group& rows, const algebra::Matrix& matrix) {
    for (const FusedIndex::Part& part : rows.parts)
        block(part.sector, part.state) = matrix.middleRows(part.start, part.size);
}

algebra::Matrix SiteTensor::sideBySide(std::size_t sector, algebra::Index rows,
                                       const FusedIndex::Group& columns) const {
    algebra::Matrix matrix(rows, columns.size);
    for (const FusedIndex::Part& part : columns.parts) {
        if (const algebra::Matrix& own = block(sector, part.state); own.size() > 0)
            matrix.middleCols(part.start, part.size) = own;
        else
            matrix.middleCols(part.start, part.size).setZero();
    }
    return matrix;
}

void SiteTensor::setFromAdjoint(std::size_t sector, const FusedIndex::Group& columns,
                                const algebra::Matrix& adjoint) {
    for (const FusedIndex::Part& part : columns.parts)
        block(sector, part.state) = adjoint.middleRows(part.start, part.size).adjoint();
}

Eigen::VectorXd schmidtOfRows(const Bond& bond, const FusedIndex::Group& rows) {
    Eigen::VectorXd values(rows.size);
    for (const FusedIndex::Part& part : rows.parts)
        values.segment(part.start, part.size) = bond[part.sector].schmidt;
    return values;
}

} // namespace frontlab
