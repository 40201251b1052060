#pragma once

#include "core/base/grid.h"

#include <boost/math/quadrature/gauss.hpp>

namespace frontlab {

/// Calls `visit(x, weight)` at the Gauss–Legendre nodes of a panel, for sums of several things at once.
template <unsigned Points, class Visit>
void forEachGaussNode(Interval panel, Visit visit) {
    using Gauss = boost::math::quadrature::gauss<double, Points>;
    const double middle = (panel.low + panel.high) / 2;
    const double half = panel.width() / 2;
    for (std::size_t node = 0; node < Gauss::abscissa().size(); ++node) {
        const double offset = half * Gauss::abscissa()[node];
        visit(middle - offset, half * Gauss::weights()[node]);
        if (Gauss::abscissa()[node] > 0)
            visit(middle + offset, half * Gauss::weights()[node]);
    }
}

} // namespace frontlab
