#include "core/gas/lines.h"

#include "core/gas/kernels.h"

namespace frontlab {

void Lines::setKinematics(Dispersion dispersion) {
    v.resize(size());
    energy.resize(size());
    kernels::kinematics(dispersion.relativistic, p, v, energy);
}

} // namespace frontlab
