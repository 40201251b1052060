#pragma once

#include "ui/views/scene.h"

namespace frontlab::ui {

/// The most pressing warning about the main run, whatever the view: truncation that spoils it, a gas too
/// dilute to see, theory that does not exist, or the rule o3-published. Its text is empty if all is well.
Advice adviceOn(const Scene& scene);

} // namespace frontlab::ui
