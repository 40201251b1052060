#pragma once

#include "ui/export/publication.h"

namespace frontlab::ui {

/// A script for the Python package that repeats the runs of a view, as far as they are done. It draws their
/// profiles, and prints the view's other tables.
QString pythonScript(const Publication& shown);

} // namespace frontlab::ui
