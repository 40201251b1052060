#pragma once

#include "core/settings/keys.h"
#include "core/storage/reading.h"

#include <toml++/toml.h>

namespace frontlab {

/// The window reads the user's data, so the scenario keeps only the file's name.
bool namesDataFile(const Key& key);

/// What a node of TOML means for this key. Files are sought from `folder`. Throws BadInput.
Value valueOfToml(const toml::node& node, const Key& key, const Path& folder);

} // namespace frontlab
