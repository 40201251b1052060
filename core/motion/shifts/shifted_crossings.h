#pragma once

#include "core/motion/crossings.h"
#include "core/motion/shifts/phase_shift.h"

#include <memory>

namespace frontlab {

/// The crossings of lines that shift each other. Line i gains a_ij = −φ(θ_i − θ_j)/p′(θ_i) when it overtakes
/// its neighbour j, which loses a_ji. They cross when x_j − x_i has fallen to the mean of the two. Pairs that
/// are past that already cross at once, the longest overdue first, but none before the clock has started.
///
/// Crossings outside `Lines::exactAt` are left out. The lines and φ must outlive the result.
std::unique_ptr<Crossings> shiftedCrossings(const Lines& lines, const PhaseShift& phase);

} // namespace frontlab
