#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// The share of crossings at each rapidity difference, on a grid from 0 to where they die out.
struct CrossingAngles {
    Grid grid;
    std::vector<double> shares;

    /// The mean share of its spin that a line keeps when a + meets a −: 0 for reflection, 1 for transmission.
    double meanPassing(const SMatrix& scattering) const;
};

/// For the crossings of left lines with right lines, which are the ones at the front. With no single
/// front, for those within the densest gas.
CrossingAngles crossingAngles(const Scenario& scenario);

} // namespace frontlab
