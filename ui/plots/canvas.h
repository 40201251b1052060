#pragma once

#include "ui/plots/lettering.h"

#include <qcustomplot.h>

namespace frontlab::ui {

/// Draws a Plot, on screen or into a file. QCustomPlot keeps the axes, their ticks, dragging and zooming. It
/// has no mathematical text, so the lettering and the data are layers of our own.
class Canvas : public QCustomPlot {
public:
    explicit Canvas(QWidget* parent = nullptr);

    void setPlotStyle(const PlotStyle& style);
    /// With `steady`, the y axis keeps its range while that still suits the data.
    void setPlot(Plot plot, bool steady = false);
    const Plot& plot() const { return plot_; }
    const Lettering& lettering() const { return lettering_; }
    std::vector<Pane> panes() const;

    /// The room above the axes that this plot needs at the given size.
    int headerHeight(QSize size);
    /// Leaves at least this much, so that the axes of neighbouring plots line up. Returns whether that is
    /// news.
    bool reserveHeader(int height) { return std::exchange(reservedHeader_, height) != height; }
    /// Draws at the painter's origin, with no background.
    void drawInto(QCPPainter& painter, QSize size);

protected:
    void updateLayout() override;
    void paintEvent(QPaintEvent* event) override;

private:
    void drawData(QPainter& painter);
    void showResidualStrip(bool shown);
    void styleAxes(QCPAxisRect& rect) const;

    Plot plot_;
    PlotStyle style_;
    Lettering lettering_;
    QCPAxisRect* main_;
    QCPAxisRect* strip_ = nullptr;
    int neededHeader_ = 0;
    int reservedHeader_ = 0;
};

} // namespace frontlab::ui
