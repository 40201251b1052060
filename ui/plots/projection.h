#pragma once

#include "core/base/grid.h"

#include <QRectF>

#include <cmath>

namespace frontlab::ui {

/// From a plot's coordinates to the painter's. What an axis cannot show becomes nan.
struct Projection {
    QRectF area;
    Interval x{0, 1};
    Interval y{0, 1};
    bool logX = false;
    bool logY = false;

    double across(double value) const { return area.left() + area.width() * shareAlong(x, logX, value); }
    double up(double value) const { return area.bottom() - area.height() * shareAlong(y, logY, value); }
    QPointF operator()(double atX, double atY) const { return {across(atX), up(atY)}; }

private:
    static double shareAlong(Interval range, bool log, double value) {
        if (!std::isfinite(value) || (log && value <= 0))
            return notANumber;
        const double share = log ? std::log(value / range.low) / std::log(range.high / range.low)
                                 : (value - range.low) / range.width();
        return std::clamp(share, -1e12, 1e12);
    }
};

} // namespace frontlab::ui
