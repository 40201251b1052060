// The part of PlotWidget that answers the mouse.

#include "ui/plots/canvas.h"
#include "ui/plots/occupancy.h"
#include "ui/plots/plot_widget.h"

#include <QLabel>

namespace frontlab::ui {

const LegendEntry* PlotWidget::entryAt(QPointF pixel) const {
    const auto& boxes = canvas_->lettering().legendBoxes();
    for (std::size_t i = 0; i < std::min(boxes.size(), plot().legend.size()); ++i)
        if (boxes[i].contains(pixel))
            return &plot().legend[i];
    return nullptr;
}

std::optional<PlotPart> PlotWidget::partAt(QPointF pixel) const {
    if (canvas_->lettering().titleBox().contains(pixel))
        return PlotPart{};
    for (const auto& [name, box] : canvas_->lettering().landmarkBoxes())
        if (box.contains(pixel))
            return PlotPart{.name = name};
    // Among world lines, a click picks a particle.
    const Projection to = projection();
    const Series* series =
        plot().scrolls || !to.area.contains(pixel) ? nullptr : seriesNear(plot(), to, pixel, 7);
    return series ? std::optional(PlotPart{series->keys}) : std::nullopt;
}

void PlotWidget::click(QPointF pixel) {
    if (const LegendEntry* entry = entryAt(pixel)) {
        toggleSeries(QString(entry->key));
    } else if (const auto part = partAt(pixel)) {
        asked_ = *part;
        asking_.start();
    } else if (projection().area.contains(pixel)) {
        emit clicked(canvas_->xAxis->pixelToCoord(pixel.x()) / plot().x.unit.perNatural,
                     canvas_->yAxis->pixelToCoord(pixel.y()) / plot().y.unit.perNatural);
    }
}

void PlotWidget::hover(QPointF pixel) {
    const QRectF area = projection().area;
    const bool inside = area.contains(pixel);
    if (entryAt(pixel) != nullptr)
        canvas_->setCursor(Qt::PointingHandCursor);
    else if (!dragging_ && partAt(pixel))
        canvas_->setCursor(Qt::WhatsThisCursor);
    else if (inside || pixel.y() < area.top() || pixel.x() > area.right())
        canvas_->setCursor(inside ? Qt::CrossCursor : Qt::ArrowCursor);
    else
        canvas_->setCursor(pixel.y() > area.bottom() ? Qt::SizeHorCursor : Qt::SizeVerCursor);
    canvas_->setToolTip(pixel.y() < area.top() && !plot().remark.isEmpty() ? richText(plot().remark)
                                                                           : QString());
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

void PlotWidget::chooseMovingAxes(const QSinglePointEvent& event) {
    const QRectF area = projection().area;
    Qt::Orientations moving = Qt::Horizontal | Qt::Vertical;
    if (event.position().y() > area.bottom() || event.modifiers().testFlag(Qt::ShiftModifier))
        moving = Qt::Horizontal;
    else if (event.position().x() < area.left() || event.modifiers().testFlag(Qt::ControlModifier))
        moving = Qt::Vertical;
    canvas_->axisRect()->setRangeZoom(moving);
    canvas_->axisRect()->setRangeDrag(moving);
}

void PlotWidget::doubleClick(QPointF pixel) {
    pressedAt_ = {-10, -10};
    asking_.stop();
    if (!projection().area.contains(pixel))
        emit editingRequested();
    else if (adjustments_.zoomed(source_))
        resetView();
    else
        emit maximiseRequested();
}

bool PlotWidget::takesMouse(const QMouseEvent& mouse) {
    const QEvent::Type type = mouse.type();
    if (type == QEvent::MouseMove)
        hover(mouse.position());
    if (mouse.button() == Qt::RightButton && type == QEvent::MouseButtonPress)
        emit menuRequested(mouse.globalPosition().toPoint());
    if (mouse.button() != Qt::LeftButton)
        return mouse.button() == Qt::RightButton;
    dragging_ = type == QEvent::MouseButtonPress;
    if (dragging_) {
        pressedAt_ = mouse.position();
        chooseMovingAxes(mouse);
    } else if (type == QEvent::MouseButtonRelease) {
        finishZooming();
        if ((mouse.position() - pressedAt_).manhattanLength() < 4)
            click(mouse.position());
    } else if (entryAt(mouse.position()) == nullptr) {
        doubleClick(mouse.position());
        return true;
    }
    return false;
}

bool PlotWidget::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Leave)
        readout_->hide();
    if (const auto* wheel = dynamic_cast<QWheelEvent*>(event))
        chooseMovingAxes(*wheel);
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    return mouse != nullptr && takesMouse(*mouse);
}

} // namespace frontlab::ui
