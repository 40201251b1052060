#pragma once

#include "core/io/files.h"
#include "core/io/presets.h"
#include "core/settings/settings.h"

namespace frontlab {

// All of these throw BadInput, naming the file, the line or key, and the remedy.

/// `source` names the text in messages. Paths of tables start from `folder`.
Settings parseSettings(std::string_view toml, const std::string& source, const Path& folder = {});
Settings readSettings(const Path& path);
/// Ignores letter case.
const Preset& presetNamed(std::string_view name);
/// A file if there is one of this name, and otherwise a preset.
Settings loadSettings(const std::string& fileOrPreset);

/// Applies "section.key=value" as `--set` does: the value is TOML, a bare word is a text, and a list may go
/// without its brackets.
void assign(Settings& settings, std::string_view assignment);

/// The keys that are set, as a scenario file. For a file in `folder`, tables that came from files are named
/// by their path from there; with no folder their rows are written out, so that the text stands alone.
std::string settingsText(const Settings& settings, const std::optional<Path>& folder = {});
/// The settings with every default spelt out.
Settings withDefaults(const Settings& settings);
/// Throws std::runtime_error if the file cannot be written, and leaves the earlier one whole.
void writeSettings(const Settings& settings, const Path& path);

} // namespace frontlab
