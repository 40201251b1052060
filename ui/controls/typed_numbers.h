#pragma once

#include "core/settings/settings.h"

#include <QString>

namespace frontlab::ui {

/// What was typed into the box of a key. A decimal comma is as good as a point, in every locale. In a list,
/// semicolons, spaces or commas part the numbers. "1/3" and "40 K" stay texts, and a unit after only the last
/// number of a list holds for all. Throws BadInput.
Value typedValue(const Key& key, const QString& text);
/// One number for the key, likewise, in natural units.
double typedNumber(const Key& key, const QString& word, Settings settings);
/// Sets the key from its box. The unit may choose another way to give it, as "40 K" does in the box of β.
void setTyped(Settings& settings, const Key& key, const QString& text);
/// The text for a box, which reads back exactly.
QString shownValue(const Value& value);

} // namespace frontlab::ui
