#pragma once

#include "core/gas/lines.h"
#include "core/probes/populations.h"

namespace frontlab {

inline constexpr std::size_t interfaceParticles = 2 * interfaceReach;

/// −15.5 to 15.5; the last particle that started on the left has −0.5.
constexpr double placeInOrder(std::size_t particle) {
    return particle + 0.5 - interfaceReach;
}

struct InterfaceParticle {
    double k = 0;
    Shares shares;
};

/// The populations of the particles around each configuration's own interface, from the sums of this name.
std::vector<InterfaceParticle> interfacePopulations(const Measurement& measurement, std::size_t snapshot,
                                                    const std::string& sums = "interface");

} // namespace frontlab
