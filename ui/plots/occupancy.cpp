#include "ui/plots/occupancy.h"

#include <QLineF>

#include <algorithm>

namespace frontlab::ui {
namespace {

double distanceToStroke(QPointF pixel, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double length = QPointF::dotProduct(along, along);
    const double share =
        length > 0 ? std::clamp(QPointF::dotProduct(pixel - from, along) / length, 0.0, 1.0) : 0;
    return QLineF(pixel, from + share * along).length();
}

} // namespace

const Series* seriesNear(const Plot& plot, const Projection& to, QPointF pixel, double reach) {
    const Series* nearest = nullptr;
    for (const Series& series : plot.series) {
        if (series.keys.value(0).isEmpty() || series.hidden)
            continue;
        // Points lie on their theory and are many, so the line is given a head start.
        const bool line = series.mark == Mark::Line;
        for (std::size_t i = line ? 1 : 0; i < series.x.size(); ++i) {
            const std::size_t from = line ? i - 1 : i;
            const double distance =
                distanceToStroke(pixel, to(series.x[from], series.y[from]), to(series.x[i], series.y[i])) +
                (line ? 0 : 2);
            if (distance < reach) {
                reach = distance;
                nearest = &series;
            }
        }
    }
    return nearest;
}

double shareCovered(const Plot& plot, const Projection& to, const QRectF& box) {
    double largest = 0;
    for (const Series& series : plot.series) {
        if (series.guide || series.x.empty() || series.hidden)
            continue;
        double inside = 0;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const QPointF at = to(series.x[i], series.y[i]);
            inside += std::isfinite(at.x() + at.y()) && box.contains(at) ? 1 : 0;
        }
        largest = std::max(largest, inside / static_cast<double>(series.x.size()));
    }
    return largest;
}

} // namespace frontlab::ui
