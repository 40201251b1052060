#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace frontlab {

using Path = std::filesystem::path;

/// Of a scenario, a table or a file of data, in bytes.
inline constexpr std::uintmax_t largestInput = 256U << 20;

/// The whole file. Throws BadInput if it cannot be read, or is larger than the limit.
std::string readBytes(const Path& path, std::uintmax_t limit = largestInput);

/// Text as editors and spreadsheets save it, turned into UTF-8 with plain line feeds and no byte-order mark.
/// It reads UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252.
/// Throws BadInput, naming `source`, if the bytes are not text.
std::string decodedText(std::string_view bytes, const std::string& source);

} // namespace frontlab
