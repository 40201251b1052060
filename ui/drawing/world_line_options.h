#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

namespace frontlab::ui {

struct ShownGas;

/// Which single configuration the beads and world lines show, and how.
struct WorldLineOptions {
    std::uint64_t configuration = 0;
    bool straight = false; ///< The bare lines, rather than the paths of the spins.
    bool events = true;
    bool beads = true; ///< Above the profile, where it has the view to itself.
    /// Follows the particle that passes nearest to this x and t. Unset, the last that starts on the left.
    std::optional<std::pair<double, double>> followed{};
    /// Unset, a view computes the configuration itself. Null, it is still being computed elsewhere.
    std::optional<std::shared_ptr<const ShownGas>> shownGas{};
};

} // namespace frontlab::ui
