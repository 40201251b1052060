#pragma once

#include <span>
#include <string_view>

namespace frontlab {

/// A scenario that is built into the programs.
struct Preset {
    std::string_view name;
    std::string_view toml;
};

/// The paper's figures first.
std::span<const Preset> presets();

} // namespace frontlab
