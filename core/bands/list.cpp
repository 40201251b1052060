#include "core/particles/band.h"

// Each is defined in a file of this folder, as NAMEBand. The first is the default.
// clang-format off
#define FRONTLAB_BANDS(each) \
    each(relativistic) \
    each(galilean) \
    each(atoms) \
    each(hopping) \
    each(ising)
// clang-format on

namespace frontlab {

#define FRONTLAB_DECLARE_BAND(name) extern const BandKind name##Band;
FRONTLAB_BANDS(FRONTLAB_DECLARE_BAND)

namespace {

std::vector<const BandKind*>& bandList() {
#define FRONTLAB_ADDRESS_OF_BAND(name) &name##Band,
    static std::vector<const BandKind*> all{FRONTLAB_BANDS(FRONTLAB_ADDRESS_OF_BAND)};
    return all;
}

} // namespace

std::span<const BandKind* const> bands() {
    return bandList();
}

void addBand(const BandKind& band) {
    bandList().push_back(&band);
}

} // namespace frontlab
