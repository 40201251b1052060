#include "core/motion/crossings.h"

#include <numeric>

namespace frontlab {

Crossings::Crossings(std::size_t lines) : order_(lines) {
    std::iota(order_.begin(), order_.end(), 0);
    places_ = order_;
}

StraightCrossings::StraightCrossings(const Lines& lines, double horizon)
    : Crossings(lines.size()), lines_(&lines), horizon_(horizon) {
    for (std::uint32_t place = 0; place < lines.size(); ++place)
        schedule(place);
}

void StraightCrossings::schedule(std::uint32_t place) {
    if (place + std::size_t{1} >= order().size())
        return;
    const std::uint32_t left = order()[place];
    const std::uint32_t right = order()[place + 1];
    const double closing = lines_->v[left] - lines_->v[right];
    const double t = (lines_->x[right] - lines_->x[left]) / closing;
    if (closing > 0 && t <= horizon_)
        pending_.push({t, left, right, place});
}

std::size_t StraightCrossings::list(double until, std::span<Crossing> batch) {
    std::size_t count = 0;
    while (count < batch.size() && !pending_.empty() && pending_.top().t <= until) {
        const auto [t, left, right, place] = pending_.top();
        pending_.pop();
        // A third line may have come between them since. They are scheduled anew when they next meet.
        if (order()[place] != left || order()[place + 1] != right)
            continue;
        batch[count++] = exchange(place, t);
        if (place > 0)
            schedule(place - 1);
        schedule(place + 1);
    }
    return count;
}

} // namespace frontlab
