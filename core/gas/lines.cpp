#include "core/gas/lines.h"

#include "core/gas/kernels.h"

namespace frontlab {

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
