#pragma once

#include "ui/plots/series_painter.h"

#include <QWidget>

class QLabel;
class QMenu;
class QToolButton;

namespace frontlab::ui {

class Canvas;

/// A plot on screen. What the user does to it (zoom, log axes, hidden series) survives new data.
class PlotWidget : public QWidget {
    Q_OBJECT

public:
    explicit PlotWidget(QWidget* parent = nullptr);

    void setPlot(Plot plot);
    void setPlotStyle(const PlotStyle& style);
    /// The plot as it is shown, with the user's adjustments.
    const Plot& plot() const;
    const Adjustments& adjustments() const { return adjustments_; }
    Projection projection() const;
    QRectF legendBox(std::size_t entry) const;
    /// The widget that takes the mouse.
    QWidget* surface() const;

    /// The room that the title and legend need, and the least that they get.
    int headerHeight() const;
    void reserveHeader(int height);

    void resetView();
    /// Also forgets log axes and hidden series.
    void resetAll();
    void setLog(Qt::Orientation axis, bool log);
    void toggleSeries(const QString& key);
    /// The entries for zoom, axes and series.
    void fillMenu(QMenu& menu);

signals:
    void clicked(double x, double y);
    void maximiseRequested();
    void menuRequested(QPoint globalPosition);
    void focused();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void redraw(bool steady);
    void click(QPointF pixel);
    void hover(QPointF pixel);
    void moveView(double right, double up, double zoom);
    const LegendEntry* entryAt(QPointF pixel) const;

    Canvas* canvas_;
    QLabel* readout_;
    QToolButton* menuButton_;
    Plot source_;
    Adjustments adjustments_;
    QPointF pressedAt_;
    bool redrawing_ = false;
};

} // namespace frontlab::ui
