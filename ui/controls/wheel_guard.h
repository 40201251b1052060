#pragma once

class QWidget;

namespace frontlab::ui {

/// Until the control has the focus, the wheel scrolls the panel behind it and does not change its value.
void guardWheel(QWidget& control);

} // namespace frontlab::ui
