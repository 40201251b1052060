#include "core/measure/probe.h"

// Each is defined in a file of this folder, as NAMEProbe. Their tables are listed in this order.
// clang-format off
#define FRONTLAB_PROBES(each) \
    each(profile) \
    each(front) \
    each(interface) \
    each(populations) \
    each(transfer) \
    each(diffusion) \
    each(correlation) \
    each(vertex) \
    each(kubo) \
    each(spectrum) \
    each(conductivity) \
    each(mixing) \
    each(coherence) \
    each(difference) \
    each(truncation) \
    each(covariance) \
    each(velocities) \
    each(interval) \
    each(centres)
// clang-format on

namespace frontlab {

#define FRONTLAB_DECLARE(name) extern const Probe name##Probe;
FRONTLAB_PROBES(FRONTLAB_DECLARE)

namespace {

std::vector<const Probe*>& probeList() {
#define FRONTLAB_ADDRESS(name) &name##Probe,
    static std::vector<const Probe*> all{FRONTLAB_PROBES(FRONTLAB_ADDRESS)};
    return all;
}

} // namespace

std::span<const Probe* const> probes() {
    return probeList();
}

void addProbe(const Probe& probe) {
    probeList().push_back(&probe);
}

} // namespace frontlab
