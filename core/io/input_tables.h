#pragma once

#include "core/io/files.h"
#include "core/io/number_table.h"
#include "core/spins/trace.h"

namespace frontlab {

/// Columns p and f, in rows of any order. Throws BadInput with the line.
MomentumTable readMomentumTable(const Path& path);
/// Sorts and checks rows of p and f. Throws BadInput with `source` and the line.
MomentumTable momentumTableFrom(std::vector<NumberRow> rows, const std::string& source);

/// theta, in_a, in_b, out_a and out_b, then probability, or re and im.
std::vector<std::string> scatteringColumns(bool amplitudes);
/// Throws BadInput with the line.
ScatteringRows readScatteringRows(const Path& path);
/// Checks only that the rows are finite, and all of 6 or all of 7 numbers.
ScatteringRows scatteringRowsFrom(std::vector<NumberRow> rows, const std::string& source);

/// Columns x, p and spin, or species in place of spin, counted from 1. Throws BadInput with the line.
std::vector<Particle> readParticles(const Path& path, const Scenario& scenario);

} // namespace frontlab
