#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// The plots passed and passed_exponent.
View mixingView(const Scene& scene);

} // namespace frontlab::ui
