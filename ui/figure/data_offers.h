#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

// Changes that would bring a profile and the run together. Each has no remedy where it is not called for.

/// For sites that are counted from one end of a chain, whose junction is in the middle.
Advice offerToCentre(const Settings& settings, const std::string& name);
/// For data at times that the run does not observe.
Advice offerOfTimes(const Settings& settings, const std::string& name);

} // namespace frontlab::ui
