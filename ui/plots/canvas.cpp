#include "ui/plots/canvas.h"

#include "ui/plots/plottables.h"
#include "ui/plots/svg_clip.h"
#include "ui/plots/tick_labels.h"

#include <algorithm>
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
            largest = std::isfinite(pull) && !series.hidden ? std::max(largest, std::abs(pull)) : largest;
    if (plot.residualsInErrors && largest < 3 * residualReach)
        return 3;
    return roundStep(std::clamp(1.05 * largest, 1e-100, 1e100));
}

std::vector<Series> doubtfulAreas(const Plot& plot, const Projection& to) {
    std::vector<Series> areas;
    const auto shade = [&](double left, double bottom) {
        if (left < to.x.high && bottom < to.y.high)
            areas.push_back({.name = {},
                             .mark = Mark::Area,
                             .look = {.ink = {Ink::Muted}, .opacity = plot.heatmap ? 0.35 : 0.12},
                             .x = {left, to.x.high, to.x.high, left},
                             .y = {bottom, bottom, to.y.high, to.y.high}});
    };
    if (plot.x.doubtfulFrom)
        shade(std::max(*plot.x.doubtfulFrom, to.x.low), to.y.low);
    if (plot.y.doubtfulFrom)
        shade(to.x.low, std::max(*plot.y.doubtfulFrom, to.y.low));
    return areas;
}

std::vector<Series> landmarkShapes(const Plot& plot, const Projection& to) {
    std::vector<Series> shapes;
    for (const Landmark& mark : plot.shownLandmarks()) {
        const double x = mark.x * plot.x.unit.perNatural;
        const double reach = mark.reach * plot.x.unit.perNatural;
        if (const Interval band{std::max(x - reach, to.x.low), std::min(x + reach, to.x.high)};
            band.width() > 0)
            shapes.push_back({.name = {},
                              .mark = Mark::Area,
                              .look = {.ink = {Ink::Muted}, .opacity = 0.1},
                              .x = {band.low, band.high, band.high, band.low},
                              .y = {to.y.low, to.y.low, to.y.high, to.y.high}});
        if (to.x.contains(x))
            shapes.push_back(
                {.name = {},
                 .look = {{Ink::Muted}, Marker::None, reach > 0 ? Dash::Dashed : Dash::Dotted, 0.9, 0.8},
                 .x = {x, x},
                 .y = {to.y.low, to.y.high}});
    }
    return shapes;
}

/// Those that are shown. Curves lie on top.
std::vector<const Series*> fromBelow(const std::vector<Series>& all) {
    std::vector<const Series*> shown;
    for (const Series& one : all)
        if (!one.hidden)
            shown.push_back(&one);
    std::ranges::stable_partition(
        shown, [](const Series* one) { return one->id.curve.isEmpty() || one->id.kind == SeriesId::Data; });
    return shown;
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
    setAutoAddPlottableToLegend(false);
    setPlottingHint(QCP::phFastPolylines);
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

void Canvas::showResiduals(bool shown) {
    if (shown == (residuals_ != nullptr))
        return;
    clearPlottables();
    if (!shown) {
        plotLayout()->remove(std::exchange(residuals_, nullptr));
        plotLayout()->simplify();
        return;
    }
    residuals_ = new QCPAxisRect(this);
    plotLayout()->addElement(1, 0, residuals_);
    for (QCPAxis* axis : residuals_->axes())
        axis->setLayer("axes");
    residuals_->setRangeDrag({});
    residuals_->setRangeZoom({});

    styleAxes(*residuals_);
}

void Canvas::setPlot(Plot plot, bool steady) {
    steady = steady && !plot.y.range && !plot.y.log && !isLogarithmic(*yAxis) &&
             plot.y.caption() == plot_.y.caption();
    plot_ = std::move(plot);
    showResiduals(!plot_.residualLabel.isEmpty());
    if (residuals_)
        residuals_->axis(QCPAxis::atLeft)
            ->setRange(0, 2 * residualReach * residualStep(plot_), Qt::AlignCenter);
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
    layOut();
    makePlottables();
}

void Canvas::layOut() {
    const double em = style_.textSize;
    const QSize size = viewport().size();
    chooseTicks(*xAxis, *xAxis2, (size.width() / em - 5) / 4.2);
    chooseTicks(*yAxis, *yAxis2, (size.height() / em - 4) / (residuals_ ? 3.6 : 2.7));
    if (residuals_) {
        setScale(*residuals_->axis(QCPAxis::atBottom), rangeOf(*xAxis), isLogarithmic(*xAxis));
        chooseTicks(*residuals_->axis(QCPAxis::atBottom), *residuals_->axis(QCPAxis::atTop),
                    xAxis->ticker()->tickCount());
        chooseTicks(*residuals_->axis(QCPAxis::atLeft), *residuals_->axis(QCPAxis::atRight), 2);
        const auto sigmas = QSharedPointer<QCPAxisTickerFixed>::create();
        sigmas->setTickStep(residuals_->axis(QCPAxis::atLeft)->range().upper / residualReach);
        residuals_->axis(QCPAxis::atLeft)->setTicker(sigmas);
        residuals_->axis(QCPAxis::atRight)->setTicker(sigmas);
    }
    // The margins depend on the ticks, which the first pass makes.
    QCustomPlot::updateLayout();
    QMargins margins = lettering_.arrange(plot_, panes(), size);
    neededHeader_ = margins.top();
    margins.setTop(std::max(neededHeader_, reservedHeader_) + stripHeight());
    if (residuals_) {
        const double axes = std::max(size.height() - margins.top() - margins.bottom(), 1);
        plotLayout()->setRowStretchFactors({0.72 * axes + margins.top(), 0.28 * axes + margins.bottom()});
        residuals_->setMargins({margins.left(), 0, margins.right(), margins.bottom()});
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
    QPainter painter(this);
    paintStrip(painter);
}

void Canvas::makePlottables() {
    clearPlottables();
    const std::vector<Pane> all = panes();
    for (std::size_t index = 0; index < all.size(); ++index) {
        const Projection& to = all[index].to;
        if (to.area.isEmpty())
            continue;
        QCPAxisRect& axes = index == 0 ? *main_ : *residuals_;
        // A canvas for print is drawn once, so these two layers do not pile up.
        if (style_.forPrint)
            new PaintedLayer(this, "main", [to](QPainter& painter) { beginSvgClip(painter, to.area); });
        if (index == 0 && plot_.heatmap)
            addPlottables(axes, style_, *plot_.heatmap);
        for (const Series& shade : doubtfulAreas(plot_, to))
            addPlottables(axes, to, style_, shade);
        for (const Series& shape : landmarkShapes(plot_, to))
            addPlottables(axes, to, style_, shape);
        for (const Series* one : fromBelow(index == 0 ? plot_.series : plot_.residuals))
            addPlottables(axes, to, style_, *one);
        if (style_.forPrint)
            new PaintedLayer(this, "main", endSvgClip);
    }
}

int Canvas::stripHeight() const {
    const double em = style_.textSize;
    return plot_.strip && !plot_.x.log ? qRound(em * plot_.strip->height(viewport().height() / em)) : 0;
}

QRect Canvas::stripArea() const {
    return {main_->left(), main_->top() - 1 - stripHeight(), main_->width(), stripHeight()};
}

void Canvas::setStrip(std::shared_ptr<const Strip> strip) {
    const int before = stripHeight();
    plot_.strip = std::move(strip);
    if (stripHeight() == before)
        update(stripArea());
    else
        replot(rpQueuedReplot);
}

void Canvas::paintStrip(QPainter& painter) const {
    const QRect area = stripArea();
    if (area.isEmpty())
        return;
    const Interval shown = rangeOf(*xAxis);
    const double unit = plot_.x.unit.perNatural;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area);
    beginSvgClip(painter, area);
    plot_.strip->paint(painter, area, {shown.low / unit, shown.high / unit}, style_);
    endSvgClip(painter);
    painter.restore();
}

int Canvas::headerHeight(QSize size) {
    setViewport(QRect({}, size));
    layOut();
    return neededHeader_;
}

void Canvas::drawInto(QCPPainter& painter, QSize size) {
    setViewport(QRect({}, size));
    draw(&painter);
    paintStrip(painter);
}

} // namespace frontlab::ui
