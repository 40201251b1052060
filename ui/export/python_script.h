#pragma once

#include "ui/export/publication.h"

namespace frontlab::ui {

/// A script for the Python package that repeats the runs of a view, as far as they are done, and draws its
/// figure.
QString pythonScript(const Publication& shown);

} // namespace frontlab::ui
