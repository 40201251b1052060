#include "ui/plots/canvas.h"

#include "ui/plots/tick_labels.h"

#include <functional>

namespace frontlab::ui {
namespace {

/// Lets a function paint on one of QCustomPlot's layers.
class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* owner, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(owner, layer), paint_(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QPainter&)> paint_;
};

/// The strip of residuals reaches this far beyond its one tick on each side.
constexpr double residualReach = 1.6;

double residualStep(const Plot& plot) {
    double largest = 0;
    for (const Series& series : plot.residuals)
        for (const double pull : series.y)
            largest = std::isfinite(pull) && plot.shows(series) ? std::max(largest, std::abs(pull)) : largest;
    return largest < 3 * residualReach ? 3 : roundStep(std::min(1.05 * largest, 1e100));
}

Interval rangeOf(const QCPAxis& axis) {
    return {axis.range().lower, axis.range().upper};
}

bool isLogarithmic(const QCPAxis& axis) {
    return axis.scaleType() == QCPAxis::stLogarithmic;
}

void setScale(QCPAxis& axis, Interval range, bool log) {
    axis.setScaleType(log ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis.setRange(range.low, range.high);
}

/// Gives an axis as many ticks as have room, and repeats them on the opposite side.
void chooseTicks(QCPAxis& axis, QCPAxis& opposite, double room) {
    const Interval range = rangeOf(axis);
    const int count = std::clamp(static_cast<int>(room), 2, 7);
    QSharedPointer<QCPAxisTicker> ticker;
    if (isLogarithmic(axis) && range.high > 200 * range.low) {
        ticker = QSharedPointer<QCPAxisTickerLog>::create();
    } else if (isLogarithmic(axis) && range.high > 8 * range.low) {
        const auto sparse = QSharedPointer<QCPAxisTickerText>::create();
        const double decade = std::pow(10, std::floor(std::log10(range.low)));
        for (const double factor : {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000})
            sparse->addTick(factor * decade, {});
        ticker = sparse;
    } else {
        const auto even = QSharedPointer<QCPAxisTickerFixed>::create();
        even->setTickStep(roundStep(range.width() / count));
        ticker = even;
    }
    ticker->setTickCount(count);
    axis.setTicker(ticker);
    opposite.setTicker(ticker);
    setScale(opposite, range, isLogarithmic(axis));
}

QList<double> ticksWithin(const QCPAxis& axis) {
    QList<double> ticks = axis.tickVector();
    const Interval range = rangeOf(axis);
    const double slack = isLogarithmic(axis) ? 0 : 1e-9 * range.width();
    ticks.removeIf([&](double tick) { return tick < range.low - slack || tick > range.high + slack; });
    return ticks;
}

} // namespace

Canvas::Canvas(QWidget* parent) : QCustomPlot(parent), main_(axisRect()) {
    layer("overlay")->setMode(QCPLayer::lmLogical);
    plotLayout()->setRowSpacing(0);
    new PaintedLayer(this, "main", [this](QPainter& painter) { drawData(painter); });
    new PaintedLayer(this, "legend", [this](QPainter& painter) {
        lettering_.draw(painter, plot_, panes(), viewport().size());
    });
    setPlotStyle({});
}

void Canvas::setPlotStyle(const PlotStyle& style) {
    style_ = style;
    lettering_.setStyle(style);
    setBackground(style.paper());
    for (QCPAxisRect* rect : axisRects())
        styleAxes(*rect);
}

void Canvas::styleAxes(QCPAxisRect& rect) const {
    const QPen pen(style_.colour(Ink{style_.forPrint ? Ink::Text : Ink::Muted}),
                   style_.forPrint ? 0.85 * style_.unit() : 1, Qt::SolidLine, Qt::SquareCap);
    rect.setAutoMargins(QCP::msNone);
    rect.setMinimumSize(1, 1);
    for (QCPAxis* axis : rect.axes()) {
        axis->setVisible(true);
        axis->setTickLabels(false);
        axis->grid()->setVisible(false);
        axis->setBasePen(pen);
        axis->setTickPen(pen);
        axis->setSubTickPen(pen);
        axis->setTickLength(qRound(4.4 * style_.unit()));
        axis->setSubTickLength(qRound(2 * style_.unit()));
    }
}

void Canvas::showResidualStrip(bool shown) {
    if (shown == (strip_ != nullptr))
        return;
    if (!shown) {
        plotLayout()->remove(std::exchange(strip_, nullptr));
        plotLayout()->simplify();
        return;
    }
    strip_ = new QCPAxisRect(this);
    plotLayout()->addElement(1, 0, strip_);
    for (QCPAxis* axis : strip_->axes())
        axis->setLayer("axes");
    strip_->setRangeDrag({});
    strip_->setRangeZoom({});

    styleAxes(*strip_);
}

void Canvas::setPlot(Plot plot, bool steady) {
    steady =
        steady && !plot.y.range && !plot.y.log && !isLogarithmic(*yAxis) && plot.y.label == plot_.y.label;
    plot_ = std::move(plot);
    showResidualStrip(!plot_.residualLabel.isEmpty());
    if (strip_)
        strip_->axis(QCPAxis::atLeft)->setRange(0, 2 * residualReach * residualStep(plot_), Qt::AlignCenter);
    setScale(*xAxis, plot_.xRange(), plot_.x.log);
    const Interval wanted = plot_.yRange();
    const Interval now = rangeOf(*yAxis);
    const double slack = 0.05 * wanted.width();
    if (!steady || std::abs(now.low - wanted.low) > slack || std::abs(now.high - wanted.high) > slack)
        setScale(*yAxis, wanted, plot_.y.log);
}

std::vector<Pane> Canvas::panes() const {
    std::vector<Pane> all;
    for (const QCPAxisRect* rect : axisRects()) {
        const QCPAxis& x = *rect->axis(QCPAxis::atBottom);
        const QCPAxis& y = *rect->axis(QCPAxis::atLeft);
        // QCustomPlot counts heights from the last row of pixels, not from below it.
        const QRectF area = QRectF(rect->rect()).translated(0, -1);
        all.push_back({{area, rangeOf(x), rangeOf(y), isLogarithmic(x), isLogarithmic(y)},
                       ticksWithin(x),
                       ticksWithin(y)});
    }
    return all;
}

void Canvas::updateLayout() {
    const double em = style_.textSize;
    const QSize size = viewport().size();
    chooseTicks(*xAxis, *xAxis2, (size.width() / em - 5) / 4.2);
    chooseTicks(*yAxis, *yAxis2, (size.height() / em - 4) / (strip_ ? 3.6 : 2.7));
    if (strip_) {
        setScale(*strip_->axis(QCPAxis::atBottom), rangeOf(*xAxis), isLogarithmic(*xAxis));
        chooseTicks(*strip_->axis(QCPAxis::atBottom), *strip_->axis(QCPAxis::atTop),
                    xAxis->ticker()->tickCount());
        chooseTicks(*strip_->axis(QCPAxis::atLeft), *strip_->axis(QCPAxis::atRight), 2);
        const auto sigmas = QSharedPointer<QCPAxisTickerFixed>::create();
        sigmas->setTickStep(strip_->axis(QCPAxis::atLeft)->range().upper / residualReach);
        strip_->axis(QCPAxis::atLeft)->setTicker(sigmas);
        strip_->axis(QCPAxis::atRight)->setTicker(sigmas);
    }
    // The margins depend on the ticks, which the first pass makes.
    QCustomPlot::updateLayout();
    QMargins margins = lettering_.arrange(plot_, panes(), size.width());
    neededHeader_ = margins.top();
    margins.setTop(std::max(neededHeader_, reservedHeader_));
    if (strip_) {
        const double axes = std::max(size.height() - margins.top() - margins.bottom(), 1);
        plotLayout()->setRowStretchFactors({0.72 * axes + margins.top(), 0.28 * axes + margins.bottom()});
        strip_->setMargins({margins.left(), 0, margins.right(), margins.bottom()});
        margins.setBottom(qRound(0.4 * em));
    }
    main_->setMargins(margins);
    QCustomPlot::updateLayout();
}

void Canvas::paintEvent(QPaintEvent* event) {
    // The window may have moved to a screen with another scale.
    if (!qFuzzyCompare(bufferDevicePixelRatio(), devicePixelRatioF())) {
        setBufferDevicePixelRatio(devicePixelRatioF());
        replot(rpQueuedRefresh);
    }
    QCustomPlot::paintEvent(event);
}

void Canvas::drawData(QPainter& painter) {
    const std::vector<Pane> all = panes();
    for (const Pane& pane : all) {
        if (pane.to.area.isEmpty())
            continue;
        const bool isMain = &pane == &all.front();
        painter.setClipRect(pane.to.area.toRect());
        SeriesPainter series(painter, style_, pane.to);
        if (isMain && plot_.heatmap)
            series.draw(*plot_.heatmap);
        for (const Series& one : isMain ? plot_.series : plot_.residuals)
            if (plot_.shows(one))
                series.draw(one);
    }
}

int Canvas::headerHeight(QSize size) {
    setViewport(QRect({}, size));
    updateLayout();
    return neededHeader_;
}

void Canvas::drawInto(QCPPainter& painter, QSize size) {
    setViewport(QRect({}, size));
    draw(&painter);
}

} // namespace frontlab::ui
