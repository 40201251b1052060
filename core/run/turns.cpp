#include "core/run/turns.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

Turn TurnScheduler::next(Demand demand) {
    const double share = static_cast<double>(demand.threads) / static_cast<double>(allThreads_);
    const double most = std::ceil(share * static_cast<double>(left_.size()) / 4);
    const double grown = share * static_cast<double>(left_.first - start_) / 8;
    const auto size =
        static_cast<std::uint64_t>(std::min(most, std::max(grown, static_cast<double>(demand.samples))));
    left_.first += size;
    return {left_.first - size, left_.first};
}

} // namespace frontlab
