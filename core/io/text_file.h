#pragma once

#include "core/io/files.h"

namespace frontlab {

/// Text as editors and spreadsheets save it, turned into UTF-8 with plain line feeds and no byte-order mark.
/// It reads UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252.
/// Throws BadInput, naming `source`, if the bytes are not text.
std::string decodedText(std::string_view bytes, const std::string& source);

/// The decoded file, of 256 MB at most. Throws BadInput.
std::string readText(const Path& path);

} // namespace frontlab
