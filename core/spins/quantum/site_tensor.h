#pragma once

#include "core/spins/quantum/linear_algebra.h"
#include "core/spins/quantum/site_type.h"

namespace frontlab {

/// The states of a bond that have one charge to their left, with their Schmidt values.
struct BondSector {
    Charge charge;
    Eigen::VectorXd schmidt;
};

/// By rising charge.
using Bond = std::vector<BondSector>;

/// The bond must have a sector with this charge.
inline std::size_t sectorWith(Charge charge, const Bond& bond) {
    return std::ranges::lower_bound(bond, charge, {}, &BondSector::charge) - bond.begin();
}

/// One site of a matrix product: a matrix for each sector of its left bond and each of its states.
class SiteTensor {
public:
    /// Makes all blocks empty, with room for so many elements.
    void reset(std::size_t leftSectors, std::size_t states, algebra::Index elements) {
        states_ = states;
        places_.assign(leftSectors * states, {});
        if (values_.size() < elements || values_.size() > 2 * elements)
            values_.resize(elements);
        used_ = 0;
    }
    /// A block that was empty, to be filled.
    algebra::Block add(std::size_t sector, std::size_t state, algebra::Index rows, algebra::Index columns) {
        places_[sector * states_ + state] = {used_, rows, columns};
        used_ += rows * columns;
        return {values_.data() + used_ - rows * columns, rows, columns};
    }
    /// A block that is empty is zero.
    Eigen::Map<const algebra::Matrix> block(std::size_t sector, std::size_t state) const {
        const auto [start, rows, columns] = places_[sector * states_ + state];
        return {values_.data() + start, rows, columns};
    }
    double bytes() const {
        return static_cast<double>(values_.size() * sizeof(algebra::Complex) +
                                   places_.size() * sizeof(Place));
    }

private:
    struct Place {
        algebra::Index start = 0;
        algebra::Index rows = 0;
        algebra::Index columns = 0;
    };

    std::size_t states_ = 0;
    std::vector<Place> places_;
    Eigen::VectorXcd values_;
    algebra::Index used_ = 0;
};

} // namespace frontlab
