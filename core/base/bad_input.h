#pragma once

#include <stdexcept>

namespace frontlab {

/// A fault in what the user gave. The message names the place and the remedy, and is shown as it is.
struct BadInput : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace frontlab
