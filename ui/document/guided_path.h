#pragma once

#include "core/io/files.h"
#include "core/settings/settings.h"

namespace frontlab::ui {

/// Scenarios to step through. In its file each follows a line `[[step]]`, and the keys before the first of
/// these hold for all.
using GuidedPath = std::vector<Settings>;

/// Empty for a text with no such line. Throws BadInput, as `parseSettings` does.
GuidedPath parseGuidedPath(const std::string& text, const std::string& source, const Path& folder = {});
GuidedPath pathThroughThePaper();

} // namespace frontlab::ui
