#pragma once

#include "core/spins/quantum/site_tensor.h"

namespace frontlab {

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
        algebra::Index
            leading; ///< The size of its first parts, from which the rest of the index follows as images.
        std::span<const Part> parts;
    };

    struct Place {
        std::size_t group;
        algebra::Index start;
    };

    enum class BondIs : std::uint8_t { Left, Right };

    /// For each side and number of sectors, the sectors and states as they were last sorted. Most bonds have
    /// their charges in the same steps, so that order is tried first.
    using Orders = std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>>;

    FusedIndex(const Bond& bond, BondIs side, const SiteType& type, Orders& orders,
               algebra::Workspace& workspace);
    FusedIndex(const FusedIndex&) = delete;
    FusedIndex& operator=(const FusedIndex&) = delete;

    /// By rising charge.
    std::span<const Group> groups() const { return groups_; }
    const Group* groupWith(Charge charge) const;
    Place placeOf(std::size_t sector, std::size_t state) const { return places_[sector * states_ + state]; }
    /// For mixed spins: the sector with the opposite charge.
    std::size_t imageOf(std::size_t sector) const { return images_[sector]; }

private:
    std::size_t states_;
    std::span<Part> parts_;
    std::pmr::vector<Group> groups_;
    std::span<Place> places_;
    std::span<std::size_t> images_;
};

} // namespace frontlab
