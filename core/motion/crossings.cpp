#include "core/motion/crossings.h"

#include <numeric>

namespace frontlab {

Crossings::Crossings(const Lines& lines, double horizon)
    : lines_(&lines), horizon_(horizon), order_(lines.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    places_ = order_;
    for (std::uint32_t place = 0; place < order_.size(); ++place)
        schedule(place);
}

void Crossings::schedule(std::uint32_t place) {
    if (place + std::size_t{1} >= order_.size())
        return;
    const std::uint32_t left = order_[place];
    const std::uint32_t right = order_[place + 1];
    const double closing = lines_->v[left] - lines_->v[right];
    const double t = (lines_->x[right] - lines_->x[left]) / closing;
    if (closing > 0 && t <= horizon_)
        pending_.push({t, left, right, place});
}

std::optional<Crossing> Crossings::next(double until) {
    while (!pending_.empty() && pending_.top().t <= until) {
        const Crossing crossing = pending_.top();
        pending_.pop();
        // A third line may have come between them since. They are scheduled anew when they next meet.
        if (order_[crossing.place] != crossing.left || order_[crossing.place + 1] != crossing.right)
            continue;
        std::swap(order_[crossing.place], order_[crossing.place + 1]);
        std::swap(places_[crossing.left], places_[crossing.right]);
        if (crossing.place > 0)
            schedule(crossing.place - 1);
        schedule(crossing.place + 1);
        return crossing;
    }
    return std::nullopt;
}

} // namespace frontlab
