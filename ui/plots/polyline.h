#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>

#include <optional>

namespace frontlab::ui {

bool isDrawable(QPointF point);
/// Liang–Barsky clipping. A dashed line far outside a zoomed plot would take minutes to stroke.
std::optional<QLineF> clippedTo(const QRectF& box, QPointF from, QPointF to);
/// Leaves out the points that lie within `tolerance` of a straight piece, since stroking costs by the point.
QPolygonF simplified(const QPolygonF& line, double tolerance);

} // namespace frontlab::ui
