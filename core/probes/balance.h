#pragma once

#include "core/measure/probe.h"

/// Equilibration at the front, as details of the probes "front" and "interface". NAME_middle holds the
/// populations at the middle of the front against time. NAME_balance holds the two sides of detailed balance
/// at each place, opposite = p₊p₋ and zeros = c·p₀², if the spins are +1, 0 and −1; c is 1 for rules that
/// have none.
namespace frontlab {

/// On the front's grid, whose middle bin is on x = v*t.
std::vector<Table> balanceTablesOfFront();
/// Counted in particles from each configuration's own interface. The middle is the two at k = ±½ together.
std::vector<Table> balanceTablesOfInterface();

} // namespace frontlab
