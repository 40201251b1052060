#pragma once

#include "core/measure/sums.h"

namespace frontlab {

/// Scripts divide every row of a file's sums by its number of samples. So the rows of frames that fewer
/// configurations have seen are stored scaled up, to sums that give the same means and the same errors.
Sums withFramesScaledUp(Sums sums);
Sums withFramesScaledBack(Sums sums);

} // namespace frontlab
