#include "ui/plots/plot_widget.h"

#include "ui/plots/canvas.h"

#include <QLabel>
#include <QMenu>
#include <QToolButton>
#include <QVBoxLayout>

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
    menuButton_->setToolTip("Maximise, log axes, export");
    menuButton_->setFocusPolicy(Qt::NoFocus);
    menuButton_->setGeometry(6, 6, 26, 20);
    connect(menuButton_, &QToolButton::clicked, this,
            [this] { emit menuRequested(menuButton_->mapToGlobal(QPoint(0, 20))); });
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QWidget::customContextMenuRequested, this,
            [this](QPoint at) { emit menuRequested(mapToGlobal(at)); });

    const auto remember = [this](QCPAxis* axis, std::optional<Interval>* range) {
        connect(axis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this,
                [this, range](const QCPRange& now) {
                    if (!redrawing_)
                        *range = Interval{now.lower, now.upper};
                });
    };
    remember(canvas_->xAxis, &adjustments_.x);
    remember(canvas_->yAxis, &adjustments_.y);
}

void PlotWidget::setPlot(Plot plot) {
    if (plot == source_)
        return;
    // A zoom into one quantity means nothing for another.
    if (plot.x.label != source_.x.label)
        adjustments_.x.reset();
    if (plot.y.label != source_.y.label)
        adjustments_.y.reset();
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
    canvas_->setPlot(adjustments_.appliedTo(source_), steady);
    canvas_->replot(QCustomPlot::rpQueuedReplot);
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
    adjustments_.x.reset();
    adjustments_.y.reset();
    redraw(false);
}

void PlotWidget::resetAll() {
    adjustments_ = {};
    source_ = {};
}

void PlotWidget::setLog(Qt::Orientation axis, bool log) {
    (axis == Qt::Horizontal ? adjustments_.logX : adjustments_.logY) = log;
    (axis == Qt::Horizontal ? adjustments_.x : adjustments_.y).reset();
    readout_->hide();
    redraw(false);
}

void PlotWidget::toggleSeries(const QString& key) {
    if (!adjustments_.hidden.remove(key))
        adjustments_.hidden.insert(key);
    redraw(false);
}

void PlotWidget::fillMenu(QMenu& menu) {
    menu.addAction("&Maximise or restore\tM", this, &PlotWidget::maximiseRequested);
    menu.addAction("&Reset zoom\t0", this, &PlotWidget::resetView)
        ->setEnabled(adjustments_.x || adjustments_.y);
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
        addToggle(*series, plainText(entry.text).replace("&", "&&"), !adjustments_.hidden.contains(entry.key),
                  [this, key = entry.key] { toggleSeries(key); });
}

const LegendEntry* PlotWidget::entryAt(QPointF pixel) const {
    const auto& boxes = canvas_->lettering().legendBoxes();
    for (std::size_t i = 0; i < std::min(boxes.size(), plot().legend.size()); ++i)
        if (boxes[i].contains(pixel))
            return &plot().legend[i];
    return nullptr;
}

void PlotWidget::click(QPointF pixel) {
    if (const LegendEntry* entry = entryAt(pixel))
        toggleSeries(QString(entry->key));
    else if (projection().area.contains(pixel))
        emit clicked(canvas_->xAxis->pixelToCoord(pixel.x()), canvas_->yAxis->pixelToCoord(pixel.y()));
}

void PlotWidget::hover(QPointF pixel) {
    const QRectF area = projection().area;
    const bool inside = area.contains(pixel);
    canvas_->setCursor(entryAt(pixel) ? Qt::PointingHandCursor : inside ? Qt::CrossCursor : Qt::ArrowCursor);
    readout_->setVisible(inside);
    if (!inside)
        return;
    const double x = canvas_->xAxis->pixelToCoord(pixel.x());
    const double y = canvas_->yAxis->pixelToCoord(pixel.y());
    QString text = numberMarkup(x, 4) + ",  " + numberMarkup(y, 4);
    if (const auto& map = plot().heatmap; map && map->x.span.contains(x) && map->y.span.contains(y)) {
        const auto cell = [](const Grid& grid, double at) {
            return std::min(static_cast<std::size_t>((at - grid.span.low) / grid.binWidth()), grid.bins - 1);
        };
        text += ":  " + numberMarkup(map->values[cell(map->y, y) * map->x.bins + cell(map->x, x)]);
    }
    readout_->setText(richText(text));
    readout_->adjustSize();
    readout_->move(width() - readout_->width() - 8, height() - readout_->height() - 3);
}

bool PlotWidget::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    const bool left = mouse && mouse->button() == Qt::LeftButton;
    if (mouse && mouse->button() == Qt::RightButton) {
        if (event->type() == QEvent::MouseButtonPress)
            emit menuRequested(mouse->globalPosition().toPoint());
        return true;
    }
    if (event->type() == QEvent::Leave)
        readout_->hide();
    else if (event->type() == QEvent::MouseMove)
        hover(mouse->position());
    else if (left && event->type() == QEvent::MouseButtonPress)
        pressedAt_ = mouse->position();
    else if (left && event->type() == QEvent::MouseButtonRelease &&
             (mouse->position() - pressedAt_).manhattanLength() < 4)
        click(mouse->position());
    else if (left && event->type() == QEvent::MouseButtonDblClick && !entryAt(mouse->position())) {
        pressedAt_ = {-10, -10};
        if (adjustments_.x || adjustments_.y)
            resetView();
        else
            emit maximiseRequested();
        return true;
    }
    return false;
}

void PlotWidget::moveView(double right, double up, double zoom) {
    const QRectF area = projection().area;
    const QPointF centre = area.center() + QPointF(right * area.width(), -up * area.height());
    const auto move = [&](QCPAxis& axis, double middle, double length) {
        axis.setRange(axis.pixelToCoord(middle - zoom * length / 2),
                      axis.pixelToCoord(middle + zoom * length / 2));
    };
    move(*canvas_->xAxis, centre.x(), area.width());
    move(*canvas_->yAxis, centre.y(), area.height());
    redraw(true);
}

void PlotWidget::keyPressEvent(QKeyEvent* event) {
    switch (event->modifiers() & (Qt::ControlModifier | Qt::AltModifier) ? 0 : event->key()) {
    case Qt::Key_Left:
        return moveView(-0.1, 0, 1);
    case Qt::Key_Right:
        return moveView(0.1, 0, 1);
    case Qt::Key_Up:
        return moveView(0, 0.1, 1);
    case Qt::Key_Down:
        return moveView(0, -0.1, 1);
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return moveView(0, 0, 0.8);
    case Qt::Key_Minus:
        return moveView(0, 0, 1.25);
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
