#pragma once

#include "ui/plots/adjustments.h"
#include "ui/plots/plot_style.h"
#include "ui/plots/projection.h"

#include <QSinglePointEvent>
#include <QTimer>
#include <QWidget>

class QLabel;
class QMenu;
class QToolButton;

namespace frontlab::ui {

class Canvas;

/// What was pointed at in a plot. With neither member set, it is the plot as a whole.
struct PlotPart {
    QStringList keys{}; ///< Of a series.
    QString name{};     ///< Of a landmark.
};

/// A plot on screen. What the user does to it (zoom, log axes, hidden series, words) survives new data.
class PlotWidget : public QWidget {
    Q_OBJECT

public:
    explicit PlotWidget(QWidget* parent = nullptr);

    void setPlot(Plot plot);
    void setPlotStyle(const PlotStyle& style);
    /// The plot as it is shown, with the user's adjustments.
    const Plot& plot() const;
    /// The plot as it was given.
    const Plot& source() const { return source_; }
    const Adjustments& adjustments() const { return adjustments_; }
    /// Ignored while the user is zooming. Does not emit `adjusted`.
    void setAdjustments(const Adjustments& adjustments);
    /// Makes one change, and emits `adjusted`.
    void adjust(const QString& what, const std::function<void(Adjustments&)>& change);
    /// A turn of the wheel is announced when it has come to rest, or by this.
    void finishZooming();
    /// Repaints the strip alone.
    void setStrip(std::shared_ptr<const Strip> strip);
    Projection projection() const;
    QRectF legendBox(std::size_t entry) const;
    /// The widget that takes the mouse.
    QWidget* surface() const;
    /// The title, a landmark's label or a curve, if one is there.
    std::optional<PlotPart> partAt(QPointF pixel) const;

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
    /// In natural units.
    void clicked(double x, double y);
    /// `what` names the change for the history.
    void adjusted(const QString& what);
    void editingRequested();
    void explanationRequested(const PlotPart& part);
    /// By the user or by `setAdjustments`.
    void readjusted();
    void redrawn();
    /// Another view has taken its place.
    void withdrawn();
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
    void moveView(QPointF shift, QSizeF zoom);
    void keepRange(Qt::Orientation axis, Interval shown);
    /// Over an axis's labels, or with Shift or Ctrl, the wheel and a drag move one axis only.
    void chooseMovingAxes(const QSinglePointEvent& event);
    void doubleClick(QPointF pixel);
    bool takesMouse(const QMouseEvent& mouse);
    const LegendEntry* entryAt(QPointF pixel) const;

    Canvas* canvas_;
    QLabel* readout_;
    QToolButton* menuButton_;
    Plot source_;
    Adjustments adjustments_;
    QPointF pressedAt_;
    QTimer zooming_;
    QTimer asking_; ///< Waits to see that a click is not the first half of a double one.
    PlotPart asked_;
    bool zoomIsNews_ = false;
    bool dragging_ = false;
    bool redrawing_ = false;
};

} // namespace frontlab::ui
