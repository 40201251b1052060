#pragma once

#include <string>
#include <vector>

namespace frontlab {

/// Something that was chosen or passed over in a user's file. The core only collects notes; each program
/// shows them in its own way.
struct Note {
    std::string source;
    std::size_t line = 0; ///< From 1.
    std::string text;

    /// "source:line: text"
    std::string message() const { return source + ":" + std::to_string(line) + ": " + text; }
};

using Notes = std::vector<Note>;

} // namespace frontlab
