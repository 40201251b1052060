#pragma once

#include "core/measure/probe.h"

namespace frontlab {

/// The reflective theory against time, as details of the probe "front": "exact_at_front" on x = v*t, and
/// "exact_at_origin". Each observable Q has a column, and Q_limit for what it tends to. At the origin,
/// jm_diffusive is the long-time form in a balanced gas. What is not known is nan.
std::vector<Table> approachTables();

} // namespace frontlab
