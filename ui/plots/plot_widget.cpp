#include "ui/plots/plot_widget.h"

#include "ui/plots/canvas.h"

#include <QLabel>
#include <QMenu>
#include <QToolButton>
#include <QVBoxLayout>

#include <algorithm>

namespace frontlab::ui {

PlotWidget::PlotWidget(QWidget* parent)
    : QWidget(parent), canvas_(new Canvas(this)), readout_(new QLabel(this)),
      menuButton_(new QToolButton(this)) {
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_StyledBackground);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 2);
    layout->addWidget(canvas_);
    canvas_->setFocusProxy(this);
    canvas_->setContextMenuPolicy(Qt::PreventContextMenu);
    canvas_->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    canvas_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    canvas_->setMinimumSize(40, 40);
    canvas_->installEventFilter(this);

    readout_->setObjectName("readout");
    readout_->setAttribute(Qt::WA_TransparentForMouseEvents);
    readout_->hide();
    menuButton_->setObjectName("plotMenu");
    menuButton_->setText("⋯");
    menuButton_->setAccessibleName("Plot menu");
    menuButton_->setToolTip("Axes, labels, your own data, export");
    menuButton_->setFocusPolicy(Qt::NoFocus);
    menuButton_->setGeometry(6, 6, 26, 20);
    connect(menuButton_, &QToolButton::clicked, this,
            [this] { emit menuRequested(menuButton_->mapToGlobal(QPoint(0, 20))); });
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, this,
            [this](QPoint at) { emit menuRequested(mapToGlobal(at)); });

    for (QCPAxis* axis : {canvas_->xAxis, canvas_->yAxis})
        connect(
            axis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this,
            [this, axis](const QCPRange& now) { keepRange(axis->orientation(), {now.lower, now.upper}); });
    zooming_.setSingleShot(true);
    zooming_.setInterval(300);
    connect(&zooming_, &QTimer::timeout, this, &PlotWidget::finishZooming);
    asking_.setSingleShot(true);
    asking_.setInterval(220);
    connect(&asking_, &QTimer::timeout, this, [this] { emit explanationRequested(asked_); });
}

void PlotWidget::keepRange(Qt::Orientation axis, Interval shown) {
    if (redrawing_ || !isRange(shown, false))
        return;
    const bool across = axis == Qt::Horizontal;
    const Axis& given = across ? source_.x : source_.y;
    const double unit = given.unit.perNatural;
    (across ? adjustments_.x : adjustments_.y).madeFor(given.label).range =
        tidyRange({shown.low / unit, shown.high / unit}, (across ? plot().x : plot().y).log);
    zoomIsNews_ = true;
    if (!dragging_)
        zooming_.start();
}

void PlotWidget::finishZooming() {
    if (zoomIsNews_)
        adjust("zoom", [](Adjustments&) {});
}

void PlotWidget::adjust(const QString& what, const std::function<void(Adjustments&)>& change) {
    zooming_.stop();
    zoomIsNews_ = false;
    change(adjustments_);
    redraw(false);
    emit readjusted();
    emit adjusted(what);
}

void PlotWidget::setAdjustments(const Adjustments& adjustments) {
    if (zoomIsNews_ || adjustments == adjustments_)
        return;
    adjustments_ = adjustments;
    redraw(false);
    emit readjusted();
}

void PlotWidget::setStrip(std::shared_ptr<const Strip> strip) {
    source_.strip = strip;
    canvas_->setStrip(std::move(strip));
}

void PlotWidget::setPlot(Plot plot) {
    if (plot == source_)
        return;
    source_ = std::move(plot);
    const QString name = plainText(source_.title + ": " + source_.y.label + " against " + source_.x.label);
    if (name != accessibleName())
        setAccessibleName(name);
    redraw(!source_.settled);
}

void PlotWidget::setPlotStyle(const PlotStyle& style) {
    canvas_->setPlotStyle(style);
    redraw(true);
}

void PlotWidget::redraw(bool steady) {
    const QScopedValueRollback guard(redrawing_, true);
    Plot shown = adjustments_.appliedTo(source_);
    if (shown.message.isEmpty())
        shown.message = shown.labelFault();
    canvas_->setPlot(std::move(shown), steady);
    canvas_->replot(QCustomPlot::rpQueuedReplot);
    emit redrawn();
}

int PlotWidget::headerHeight() const {
    return canvas_->headerHeight(canvas_->size());
}

void PlotWidget::reserveHeader(int height) {
    if (canvas_->reserveHeader(height))
        canvas_->replot(QCustomPlot::rpQueuedReplot);
}

const Plot& PlotWidget::plot() const {
    return canvas_->plot();
}

Projection PlotWidget::projection() const {
    return canvas_->panes().front().to;
}

QRectF PlotWidget::legendBox(std::size_t entry) const {
    return canvas_->lettering().legendBoxes().at(entry);
}

QWidget* PlotWidget::surface() const {
    return canvas_;
}

void PlotWidget::resetView() {
    adjust("resetting the zoom", [](Adjustments& own) { own.x.range = own.y.range = std::nullopt; });
}

void PlotWidget::resetAll() {
    zoomIsNews_ = false;
    adjustments_ = {};
    source_ = {};
}

void PlotWidget::setLog(Qt::Orientation axis, bool log) {
    readout_->hide();
    const bool across = axis == Qt::Horizontal;
    adjust(log ? "logarithmic axis" : "linear axis",
           [&](Adjustments& own) { (across ? own.x : own.y).setLog(log, across ? source_.x : source_.y); });
}

void PlotWidget::toggleSeries(const QString& key) {
    const bool show = plot().hidden.contains(key);
    adjust((show ? "showing " : "hiding ") + plainText(key),
           [&](Adjustments& own) { own.setShown(source_, key, show); });
}

void PlotWidget::fillMenu(QMenu& menu) {
    menu.addAction("&What is this?\t?", this, [this] { emit explanationRequested({}); });
    menu.addAction("Axes, &labels and legend…\tE", this, &PlotWidget::editingRequested)
        ->setObjectName("editPlot");
    menu.addAction("&Maximise or restore\tM", this, &PlotWidget::maximiseRequested);
    menu.addAction("&Reset zoom\t0", this, &PlotWidget::resetView)->setEnabled(adjustments_.zoomed(source_));
    const auto addToggle = [this](QMenu& to, const QString& text, bool checked, const auto& toggle) {
        QAction* action = to.addAction(text, this, toggle);
        action->setCheckable(true);
        action->setChecked(checked);
    };
    if (!plot().heatmap) {
        addToggle(menu, "Logarithmic &x axis\tX", plot().x.log,
                  [this](bool on) { setLog(Qt::Horizontal, on); });
        addToggle(menu, "Logarithmic &y axis\tY", plot().y.log,
                  [this](bool on) { setLog(Qt::Vertical, on); });
    }
    QMenu* series = menu.addMenu("&Show");
    series->setEnabled(!plot().legend.empty());
    for (const LegendEntry& entry : plot().legend)
        addToggle(*series, plainText(entry.text).replace("&", "&&"), !plot().hidden.contains(entry.key),
                  [this, key = entry.key] { toggleSeries(key); });
    if (std::ranges::any_of(
            plot().series, [](const Series& one) { return one.id.kind == SeriesId::Measured && one.id.t; }) &&
        std::ranges::count(plot().legend, simulationName, &LegendEntry::key) == 0)
        addToggle(*series, "Simulated points", !plot().hidden.contains(simulationName),
                  [this] { toggleSeries(simulationName); });
    if (!plot().landmarks.empty())
        addToggle(*series, "Marks of the front", !plot().hidden.contains(landmarksKey),
                  [this] { toggleSeries(landmarksKey); });
}

void PlotWidget::moveView(QPointF shift, QSizeF zoom) {
    const QRectF area = projection().area;
    const auto move = [](QCPAxis& axis, double middle, double length, double step, double factor) {
        if (step != 0 || factor != 1)
            axis.setRange(axis.pixelToCoord(middle + (step - factor / 2) * length),
                          axis.pixelToCoord(middle + (step + factor / 2) * length));
    };
    move(*canvas_->xAxis, area.center().x(), area.width(), shift.x(), zoom.width());
    move(*canvas_->yAxis, area.center().y(), area.height(), -shift.y(), zoom.height());
    redraw(true);
}

void PlotWidget::keyPressEvent(QKeyEvent* event) {
    const auto arrow = [&](double right, double up) {
        if (event->modifiers().testFlag(Qt::ShiftModifier))
            moveView({}, {std::pow(0.8, right), std::pow(0.8, up)});
        else
            moveView({0.1 * right, 0.1 * up}, {1, 1});
    };
    switch (event->modifiers() & (Qt::ControlModifier | Qt::AltModifier) ? 0 : event->key()) {
    case Qt::Key_Left:
        return arrow(-1, 0);
    case Qt::Key_Right:
        return arrow(1, 0);
    case Qt::Key_Up:
        return arrow(0, 1);
    case Qt::Key_Down:
        return arrow(0, -1);
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return moveView({}, {0.8, 0.8});
    case Qt::Key_Minus:
        return moveView({}, {1.25, 1.25});
    case Qt::Key_E:
        return emit editingRequested();
    case Qt::Key_Question:
        return emit explanationRequested({});
    case Qt::Key_0:
        return resetView();
    case Qt::Key_X:
        return setLog(Qt::Horizontal, !plot().x.log);
    case Qt::Key_Y:
        return setLog(Qt::Vertical, !plot().y.log);
    case Qt::Key_M:
        return emit maximiseRequested();
    case Qt::Key_Return:
        return click(projection().area.center());
    default:
        QWidget::keyPressEvent(event);
    }
}

void PlotWidget::focusInEvent(QFocusEvent* event) {
    QWidget::focusInEvent(event);
    emit focused();
}

void PlotWidget::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    readout_->hide();
}

} // namespace frontlab::ui
