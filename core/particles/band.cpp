#include "core/particles/band.h"

namespace frontlab {

void Band::kinematics(std::span<const double> p, std::span<double> v, std::span<double> energies) const {
    for (std::size_t line = 0; line < p.size(); ++line) {
        v[line] = velocity(p[line]);
        energies[line] = energy(p[line]);
    }
}

const BandKind& bandNamed(std::string_view name) {
    return **std::ranges::find(bands(), name, &BandKind::name);
}

} // namespace frontlab
