#pragma once

#include "core/io/files.h"
#include "core/settings/settings.h"

namespace frontlab::ui {

// The keys whose values are tables from files: momenta, and the user's S-matrix. All throw BadInput.

bool holdsTable(const Key& key);
/// Sets the key from the file. A scattering table also becomes the rule.
void loadTable(Settings& settings, const Key& key, const Path& path);
/// The file that the key's table came from, or nothing.
std::string fileOfTable(const Settings& settings, const Key& key);
/// On standard error.
void printNotes(const Notes& notes);

} // namespace frontlab::ui
