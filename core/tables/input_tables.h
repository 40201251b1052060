#pragma once

#include "core/spins/trace.h"
#include "core/tables/named_columns.h"

namespace frontlab {

// All of these throw BadInput, with the line.

/// The value of a key that takes a table. In a scattering table, one column of complex numbers may stand for
/// re and im.
Value tableValueOf(const Key& key, UserTable table, const std::string& path = {});
Value readTableOf(const Key& key, const Path& path);
/// Whether a table has the columns of an S-matrix, and is not the user's data.
bool isScatteringTable(const Path& path);

/// What was chosen or passed over when the scenario's tables were read from their files.
Notes notesOnTables(const Settings& settings);

/// Columns x, p and spin, or species in place of spin, counted from 1.
std::vector<Particle> readParticles(const Path& path, const Scenario& scenario, Notes* notes = nullptr);

} // namespace frontlab
