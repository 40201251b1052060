#pragma once

#include "ui/plots/lettering.h"

#include <qcustomplot.h>

namespace frontlab::ui {

/// Draws a Plot, on screen or into a file. QCustomPlot draws the axes and the data, and drags and zooms. It
/// has no mathematical text, so the lettering, with the legend and the colour bar, is a layer of our own.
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
    /// Repaints the strip alone, unless it comes or goes.
    void setStrip(std::shared_ptr<const Strip> strip);
    /// Draws at the painter's origin, with no background.
    void drawInto(QCPPainter& painter, QSize size);

protected:
    void updateLayout() override;
    void paintEvent(QPaintEvent* event) override;

private:
    void layOut();
    void makePlottables();
    void showResiduals(bool shown);
    int stripHeight() const;
    QRect stripArea() const;
    void paintStrip(QPainter& painter) const;
    void styleAxes(QCPAxisRect& rect) const;

    Plot plot_;
    PlotStyle style_;
    Lettering lettering_;
    QCPAxisRect* main_;
    QCPAxisRect* residuals_ = nullptr;
    int neededHeader_ = 0;
    int reservedHeader_ = 0;
};

} // namespace frontlab::ui
