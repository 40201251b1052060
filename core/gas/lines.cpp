#include "core/gas/lines.h"

#include "core/gas/kernels.h"

namespace frontlab {

// Two bisections side by side, without a branch to mispredict. They stop at what one vector loop takes.
LineRange Lines::startingIn(Interval stretch) const {
    constexpr std::size_t few = 8;
    std::size_t low = 0;
    std::size_t high = 0;
    std::size_t rest = size();
    for (; rest > few; rest -= rest / 2) {
        low += rest / 2 * static_cast<std::size_t>(x[low + rest / 2 - 1] < stretch.low);
        high += rest / 2 * static_cast<std::size_t>(x[high + rest / 2 - 1] <= stretch.high);
    }
    return {low, std::max(low, high + rest)};
}

void Lines::clear() {
    x.clear();
    p.clear();
    species.clear();
}

void Lines::endLeftSide() {
    leftCount = size();
    std::ranges::reverse(x);
    std::ranges::reverse(p);
    std::ranges::reverse(species);
}

void Lines::setKinematics(Dispersion dispersion) {
    v.resize(size());
    energy.resize(size());
    kernels::kinematics(dispersion.relativistic, p, v, energy);
}

} // namespace frontlab
