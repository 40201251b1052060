#pragma once

#include <vector>

namespace frontlab {

/// The points y = x − a·k under rods of length a, whose centres x must rise. The lines of the points cross
/// when the rods collide. Throws BadInput if two rods overlap or touch.
std::vector<double> pointsOfRods(std::vector<double> centres, double length);

} // namespace frontlab
