#pragma once

#include <algorithm>
#include <vector>

namespace frontlab {

/// `Band::thermalEdges` in the continuum, where ln f has fallen by `fallAt(offset)` at a distance from its
/// peak, and is as steep there as `steepnessAt(offset)`.
template <class Fall, class Steepness>
std::vector<double> edgesAroundPeak(double peak, double reach, double widest, Fall fallAt,
                                    Steepness steepnessAt) {
    std::vector<double> edges{peak};
    for (double offset = 0; offset < reach;) {
        // The far tail matters only to a front between very unlike gases, and may be cut more coarsely.
        const double fall = fallAt(offset) < 50 ? 2 : 4.5;
        offset = std::min(reach, offset + std::min(widest, fall / steepnessAt(offset + widest)));
        edges.insert(edges.end(), {peak - offset, peak + offset});
    }
    return edges;
}

} // namespace frontlab
