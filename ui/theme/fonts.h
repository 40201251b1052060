#pragma once

#include <QString>

/// A package carries its own fonts, since its system may have none.
namespace frontlab::ui {

/// Points the portable package's libraries to its own fonts and keyboard layouts. Call it before Qt starts.
void findOwnData();
/// Call it once the application exists.
void addOwnFonts();
/// Says that figures will not look as they should; empty if STIX is there.
QString fontWarning();

} // namespace frontlab::ui
