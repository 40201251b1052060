#include "core/motion/rods.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <algorithm>
#include <functional>

namespace frontlab {

std::vector<double> pointsOfRods(std::vector<double> centres, double length) {
    if (length == 0)
        return centres;
    std::vector<double> points(centres.size());
    for (std::size_t rod = 0; rod < centres.size(); ++rod)
        points[rod] = centres[rod] - length * rod;
    const auto closest = std::ranges::adjacent_find(points, std::greater_equal());
    if (closest == points.end())
        return points;
    const auto rod = static_cast<std::size_t>(closest - points.begin());
    throw BadInput("The rods at x = " + exactText(centres[rod]) + " and x = " + exactText(centres[rod + 1]) +
                   " overlap or touch. Put their centres more than model.rod_length = " + exactText(length) +
                   " apart, or shorten the rods.");
}

} // namespace frontlab
