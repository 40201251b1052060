#pragma once

#include "core/io/files.h"

namespace frontlab {

/// Throws BadInput.
inline std::string readText(const Path& path) {
    return decodedText(readBytes(path), path.string());
}

} // namespace frontlab
