#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// The most pressing warning about the main run, whatever the view: pure quantum spins in a mixed gas,
/// truncation that spoils it, a gas too dilute to see, or theory that does not exist.
/// Its text is empty if all is well.
Advice adviceOn(const Scene& scene);

/// `text` says why it is offered.
Advice offerOfPreset(const std::string& name, const QString& text);
/// For a front of classical spins that could be quantum ones: pure states, at times and with samples that
/// they can reach soon, or else a preset that has some.
Advice adviceOnDrawnGas(const Run& run);

} // namespace frontlab::ui
