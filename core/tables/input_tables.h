#pragma once

#include "core/spins/trace.h"
#include "core/tables/named_columns.h"

namespace frontlab {

/// Columns p and f, in rows of any order. Throws BadInput with the line.
MomentumTable readMomentumTable(const Path& path);
/// Sorts and checks rows of p and f. Throws BadInput with `source` and the line.
MomentumTable momentumTableFrom(std::vector<NumberRow> rows, const std::string& source);

/// theta, in_a, in_b, out_a and out_b, then probability, or re and im.
std::vector<std::string> scatteringColumns(bool amplitudes);
/// One column of complex numbers may stand for re and im. Throws BadInput with the line.
ScatteringRows readScatteringRows(const Path& path);
/// Checks only that the rows are finite, and all of 6 or all of 7 numbers.
ScatteringRows scatteringRowsFrom(std::vector<NumberRow> rows, const std::string& source);
/// Whether a table has the columns of an S-matrix, and is not the user's data. Throws BadInput.
bool isScatteringTable(const Path& path);

/// For a key of `Kind::Columns`. Throws BadInput with the line.
ColumnTable readColumnTable(const Path& path, const Key& key);
/// The table of any key that takes one. Throws BadInput with the key and the line.
Value readTableOf(const Key& key, const Path& path);

/// What was chosen or passed over when the scenario's tables were read from their files.
Notes notesOnTables(const Settings& settings);

/// Columns x, p and spin, or species in place of spin, counted from 1. Throws BadInput with the line.
std::vector<Particle> readParticles(const Path& path, const Scenario& scenario, Notes* notes = nullptr);

} // namespace frontlab
