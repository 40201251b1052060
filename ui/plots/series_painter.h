#pragma once

#include "ui/plots/plot_style.h"

#include <QPolygonF>
#include <QRectF>

class QPainter;

namespace frontlab::ui {

/// From a plot's coordinates to the painter's. What an axis cannot show becomes nan.
struct Projection {
    QRectF area;
    Interval x{0, 1};
    Interval y{0, 1};
    bool logX = false;
    bool logY = false;

    double across(double value) const;
    double up(double value) const;
    QPointF operator()(double atX, double atY) const { return {across(atX), up(atY)}; }
};

/// Draws data within one pair of axes. Values that are not finite leave gaps.
class SeriesPainter {
public:
    SeriesPainter(QPainter& painter, const PlotStyle& style, const Projection& projection)
        : painter_(painter), style_(style), to_(projection) {}

    void draw(const Series& series);
    void draw(const Heatmap& map);
    void drawMarkers(const QPolygonF& centres, const Look& look, double radius);

private:
    void drawLine(const Series& series);
    void drawPoints(const Series& series);
    void drawBand(const Series& series, const std::vector<std::size_t>& visible);
    void drawErrorBars(const Series& series, const std::vector<std::size_t>& indices, double shortest);
    void drawSegments(const Series& series);
    void drawBars(const Series& series);
    void stroke(const QPolygonF& line);
    /// The indices of the points that the axes can show and that are not left or right of the area.
    std::vector<std::size_t> visibleIn(const Series& series) const;
    /// The ends of an error bar, cut a little outside the area.
    QLineF errorBar(const Series& series, std::size_t index) const;

    QPainter& painter_;
    const PlotStyle& style_;
    Projection to_;
};

} // namespace frontlab::ui
