#include "core/gas/lines.h"

namespace frontlab {

// Two searches by quarters side by side, without a branch to mispredict. They stop at what one vector loop
// takes.
LineRange Lines::startingIn(Interval stretch) const {
    constexpr std::size_t few = 12;
    std::size_t low = 0;
    std::size_t high = 0;
    std::size_t rest = size();
    for (; rest > few; rest -= rest / 4 * 3) {
        const std::size_t quarter = rest / 4;
        std::size_t belowLow = 0;
        std::size_t belowHigh = 0;
        for (std::size_t part = 1; part < 4; ++part) {
            belowLow += static_cast<std::size_t>(x[low + part * quarter - 1] < stretch.low);
            belowHigh += static_cast<std::size_t>(x[high + part * quarter - 1] <= stretch.high);
        }
        low += belowLow * quarter;
        high += belowHigh * quarter;
    }
    return {low, std::max(low, high + rest)};
}

void Lines::clear() {
    x.clear();
    p.clear();
    species.clear();
    pairs = Pairs::None;
}

void Lines::endLeftSide() {
    leftCount = size();
    std::ranges::reverse(x);
    std::ranges::reverse(p);
    std::ranges::reverse(species);
}

void Lines::countAtWalls(std::span<const double> walls) {
    countsAtWalls.clear();
    for (const double wall : walls)
        countsAtWalls.push_back(wall == 0 ? leftCount : std::ranges::lower_bound(x, wall) - x.begin());
}

void Lines::setKinematics(const std::shared_ptr<const Band>& own) {
    band = own;
    v.resize(size());
    energy.resize(size());
    band->kinematics(p, v, energy);
}

} // namespace frontlab
