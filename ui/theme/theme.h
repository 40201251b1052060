#pragma once

#include <QIcon>

namespace frontlab::ui {

/// Gives the whole application its font, palette and style sheet.
void applyTheme(bool dark, bool presenting = false);
bool themeIsDark();

enum class Glyph { Play, Pause, StepBack, StepForward, Restart, Pin, Close };

/// An icon that is sharp at any scale and follows the theme.
QIcon glyphIcon(Glyph glyph, bool onAccent = false);

} // namespace frontlab::ui
