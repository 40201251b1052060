#pragma once

#include "core/spins/quantum/linear_algebra.h"
#include "core/spins/quantum/site_type.h"

#include <span>

namespace frontlab {

/// The states of a bond that have one charge to their left, with their Schmidt values.
struct BondSector {
    Charge charge;
    Eigen::VectorXd schmidt;
};

/// By rising charge.
using Bond = std::vector<BondSector>;

/// A bond and a site's state as one index, sorted by the charge on the site's other bond.
class FusedIndex {
public:
    /// Where one sector of the bond and one state of the site lie within their group.
    struct Part {
        Charge charge; ///< Of the group.
        std::size_t sector;
        std::size_t state;
        algebra::Index start;
        algebra::Index size;
    };

    struct Group {
        Charge charge;
        algebra::Index size;
        std::span<const Part> parts;
    };

    enum class BondIs : std::uint8_t { Left, Right };

    FusedIndex(const Bond& bond, BondIs side, const SiteType& type);
    FusedIndex(const FusedIndex&) = delete;
    FusedIndex& operator=(const FusedIndex&) = delete;

    /// By rising charge.
    std::span<const Group> groups() const { return groups_; }
    const Group* groupWith(Charge charge) const;
    /// The number of the group, and the start within it.
    std::pair<std::size_t, algebra::Index> placeOf(std::size_t sector, std::size_t state) const {
        return places_[sector * states_ + state];
    }

private:
    std::size_t states_;
    std::vector<Part> parts_;
    std::vector<Group> groups_;
    std::vector<std::pair<std::size_t, algebra::Index>> places_;
};

/// One site of a matrix product: a matrix for each sector of its left bond and each of its states.
class SiteTensor {
public:
    SiteTensor() = default;
    SiteTensor(std::size_t leftSectors, std::size_t states)
        : states_(states), blocks_(leftSectors * states) {}

    /// A block that is empty is zero.
    algebra::Matrix& block(std::size_t sector, std::size_t state) {
        return blocks_[sector * states_ + state];
    }
    const algebra::Matrix& block(std::size_t sector, std::size_t state) const {
        return blocks_[sector * states_ + state];
    }
    double bytes() const;

    /// The blocks that end in one sector of the right bond, one above the other. `rows` fuses the left bond.
    algebra::Matrix stacked(const FusedIndex::Group& rows, algebra::Index columns) const;
    void setStacked(const FusedIndex::Group& rows, const algebra::Matrix& matrix);
    /// The blocks that start in one sector of the left bond, side by side. `columns` fuses the right bond.
    algebra::Matrix sideBySide(std::size_t sector, algebra::Index rows,
                               const FusedIndex::Group& columns) const;
    /// From the adjoint of such a matrix.
    void setFromAdjoint(std::size_t sector, const FusedIndex::Group& columns, const algebra::Matrix& adjoint);

private:
    std::size_t states_ = 0;
    std::vector<algebra::Matrix> blocks_;
};

/// The Schmidt value of each row of a group that fuses this bond.
Eigen::VectorXd schmidtOfRows(const Bond& bond, const FusedIndex::Group& rows);

} // namespace frontlab
