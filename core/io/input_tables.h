#pragma once

#include "core/io/files.h"
#include "core/io/number_table.h"
#include "core/spins/trace.h"

namespace frontlab {

/// Columns p and f, in rows of any order. Throws BadInput with the line.
MomentumTable readMomentumTable(const Path& path);
/// Sorts and checks rows of p and f. Throws BadInput with `source` and the line.
MomentumTable momentumTableFrom(std::vector<NumberRow> rows, const std::string& source);

/// Columns x, p and spin. Throws BadInput with the line.
std::vector<Particle> readParticles(const Path& path, const Scenario& scenario);

} // namespace frontlab
