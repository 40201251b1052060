#include "core/spins/quantum/fused_index.h"

#include "core/base/buffers.h"

#include <algorithm>
#include <tuple>

namespace frontlab {

FusedIndex::FusedIndex(const Bond& bond, BondIs side, const SiteType& type, Orders& orders,
                       algebra::Workspace& workspace)
    : states_(type.size()),
      parts_(workspace.values<Part>(std::ssize(bond) * static_cast<algebra::Index>(states_))),
      groups_(workspace.list<Group>(parts_.size())), places_(workspace.values<Place>(std::ssize(parts_))),
      images_(workspace.values<std::size_t>(std::ssize(bond))) {
    for (std::size_t sector = 0; type.hasImages() && sector < bond.size(); ++sector)
        images_[sector] = sectorWith(-bond[sector].charge, bond);
    auto& order = roomIn(orders, 2 * bond.size() + 2)[2 * bond.size() + static_cast<std::size_t>(side)];
    while (order.size() < parts_.size())
        order.emplace_back(order.size() / states_, order.size() % states_);
    for (std::size_t i = 0; const auto& [sector, state] : order) {
        const auto& [charge, schmidt] = bond[sector];
        parts_[i++] = {side == BondIs::Left ? charge + type.charge(state) : charge - type.charge(state),
                       sector, state, 0, schmidt.size()};
    }
    const auto keyOf = [](const Part& part) { return std::tie(part.charge, part.state); };
    if (!std::ranges::is_sorted(parts_, {}, keyOf)) {
        std::ranges::sort(parts_, {}, keyOf);
        for (std::size_t i = 0; const Part& part : parts_)
            order[i++] = {part.sector, part.state};
    }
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
