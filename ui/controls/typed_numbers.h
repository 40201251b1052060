#pragma once

#include "core/model/settings.h"

#include <QString>

namespace frontlab::ui {

/// What was typed into the box of a key. A decimal comma is as good as a point, in every locale. In a list,
/// semicolons, spaces or commas part the numbers. Throws BadInput.
Value typedValue(const Key& key, const QString& text, const Settings& settings = {});
/// One number for the key, likewise.
double typedNumber(const Key& key, const QString& word, const Settings& settings);

/// The text for a box, which reads back exactly.
QString shownValue(const Value& value);

} // namespace frontlab::ui
