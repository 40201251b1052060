#include "core/bands/lattice.h"
#include "core/base/in_use.h"

#include <cmath>

namespace frontlab {
namespace {

class Hopping final : public Lattice {
public:
    /// 2 − 2 cos p, written so that a cold gas keeps its digits.
    double energy(double p) const override { return std::pow(2 * std::sin(p / 2), 2); }
    double speedLimit() const override { return 2; }
};

} // namespace

extern constinit const BandKind hoppingBand{
    .name = "hopping",
    .label = "Hopping",
    .summary = "ε = 2 − 2 cos p on a lattice, as in the Hubbard chain.",
    .units = unitsOfLattice,
    .make = [](const Settings&) -> std::shared_ptr<const Band> { return sharedWhileInUse<Hopping>(); },
};

} // namespace frontlab
