#include "core/motion/crossings.h"

#include <array>
#include <bit>
#include <numeric>

namespace frontlab {

Crossings::Crossings(std::size_t lines) : order_(lines) {
    std::iota(order_.begin(), order_.end(), 0);
    places_ = order_;
}

StraightCrossings::StraightCrossings(const Lines& lines, double horizon)
    : Crossings(lines.size()), lines_(&lines), horizon_(horizon), soonest_(2 * std::bit_ceil(lines.size())) {
    for (std::uint32_t place = 0; place < lines.size(); ++place)
        schedule(place);
}

void StraightCrossings::schedule(std::uint32_t place, int levels) {
    const std::uint32_t left = order()[place];
    const std::uint32_t right = order()[std::min<std::size_t>(place + 1, order().size() - 1)];
    const double closing = lines_->v[left] - lines_->v[right];
    const double t = (lines_->x[right] - lines_->x[left]) / closing;
    // Nothing here is worth a branch, which would be mispredicted.
    const std::array times{infinity, t};
    std::size_t node = soonest_.size() / 2 + place;
    Meeting winner{times[static_cast<std::size_t>(closing > 0) & static_cast<std::size_t>(t <= horizon_)],
                   place};
    for (soonest_[node] = winner; node > 1 && levels-- > 0; soonest_[node /= 2] = winner) {
        const Meeting other = soonest_[node ^ 1];
        winner.place ^= (winner.place ^ other.place) & -static_cast<std::uint64_t>(other.t < winner.t);
        winner.t = std::min(winner.t, other.t);
    }
}

std::size_t StraightCrossings::list(double until, std::span<Crossing> batch) {
    std::size_t count = 0;
    while (count < batch.size() && soonest_[1].t <= until && soonest_[1].t < infinity) {
        const auto place = static_cast<std::uint32_t>(soonest_[1].place);
        batch[count++] = exchange(place, soonest_[1].t);
        // The two that have crossed never meet again. One of their neighbours' walks up the tree passes that
        // on.
        soonest_[soonest_.size() / 2 + place].t = infinity;
        if (place > 0)
            schedule(place - 1, static_cast<int>(std::bit_width((place - 1) ^ (place + 1))) - 1);
        schedule(place + 1);
    }
    return count;
}

} // namespace frontlab
