#include "core/spins/quantum/fused_index.h"

#include <algorithm>
#include <tuple>

namespace frontlab {

FusedIndex::FusedIndex(const Bond& bond, BondIs side, const SiteType& type, algebra::Workspace& workspace)
    : states_(type.size()), parts_(workspace.list<Part>(bond.size() * states_)),
      groups_(workspace.list<Group>(bond.size() * states_)),
      places_(workspace.list<Place>(bond.size() * states_)),
      images_(workspace.list<std::size_t>(bond.size())) {
    for (std::size_t sector = 0; sector < bond.size(); ++sector) {
        const auto& [charge, schmidt] = bond[sector];
        if (type.hasImages())
            images_.push_back(sectorWith(-charge, bond));
        for (std::size_t state = 0; state < states_; ++state)
            parts_.push_back(
                {side == BondIs::Left ? charge + type.charge(state) : charge - type.charge(state), sector,
                 state, 0, schmidt.size()});
    }
    std::ranges::sort(parts_, {}, [](const Part& part) { return std::tie(part.charge, part.state); });
    places_.resize(parts_.size());
    for (Part& part : parts_) {
        if (groups_.empty() || groups_.back().charge != part.charge)
            groups_.push_back({part.charge, 0, 0, {&part, 0}});
        Group& group = groups_.back();
        part.start = group.size;
        group.size += part.size;
        if (type.imageAt(part.charge) == Image::Itself ? part.state <= type.imageOf(part.state)
                                                       : type.leads(part.charge))
            group.leading = group.size;
        group.parts = {group.parts.data(), group.parts.size() + 1};
        places_[part.sector * states_ + part.state] = {groups_.size() - 1, part.start};
    }
}

const FusedIndex::Group* FusedIndex::groupWith(Charge charge) const {
    const auto found = std::ranges::lower_bound(groups_, charge, {}, &Group::charge);
    return found != groups_.end() && found->charge == charge ? &*found : nullptr;
}

} // namespace frontlab
