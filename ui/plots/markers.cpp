#include "ui/plots/markers.h"

#include <QPainter>
#include <QPainterPath>

#include <array>
#include <cmath>

namespace frontlab::ui {
namespace {

QPainterPath markerShape(Marker marker, double r) {
    QPainterPath path;
    const auto outline = [&](const QPolygonF& corners) {
        path.addPolygon(QTransform::fromScale(r, r).map(corners));
        path.closeSubpath();
    };
    switch (marker) {
    case Marker::None:
        break;
    case Marker::Circle:
    case Marker::Dot:
        path.addEllipse(QPointF(), r, r);
        break;
    case Marker::Square:
        path.addRect(-0.88 * r, -0.88 * r, 1.76 * r, 1.76 * r);
        break;
    case Marker::Triangle:
        outline(QList<QPointF>{{0, -1.25}, {1.12, 0.75}, {-1.12, 0.75}});
        break;
    case Marker::DownTriangle:
        outline(QList<QPointF>{{0, 1.25}, {1.12, -0.75}, {-1.12, -0.75}});
        break;
    case Marker::Diamond:
        outline(QList<QPointF>{{0, -1.25}, {1.1, 0}, {0, 1.25}, {-1.1, 0}});
        break;
    case Marker::LeftTriangle:
        outline(QList<QPointF>{{-1.25, 0}, {0.75, 1.12}, {0.75, -1.12}});
        break;
    case Marker::RightTriangle:
        outline(QList<QPointF>{{1.25, 0}, {-0.75, 1.12}, {-0.75, -1.12}});
        break;
    case Marker::Hourglass:
        outline(QList<QPointF>{{-0.95, -1}, {0.95, -1}, {-0.95, 1}, {0.95, 1}});
        break;
    case Marker::Cross:
        outline(QList<QPointF>{{-1, -1}, {1, 1}});
        outline(QList<QPointF>{{-1, 1}, {1, -1}});
        break;
    case Marker::Plus:
        outline(QList<QPointF>{{-1.3, 0}, {1.3, 0}});
        outline(QList<QPointF>{{0, 1.3}, {0, -1.3}});
        break;
    }
    return path;
}

} // namespace

void drawMarkers(QPainter& painter, const PlotStyle& style, const QPolygonF& centres, const Look& look,
                 double radius) {
    // Qt would write an empty path into a PDF as a syntax error.
    if (look.marker == Marker::None)
        return;
    const bool filled = look.filled || look.marker == Marker::Dot;
    // Solid shapes look larger than open ones.
    radius = look.size > 0 ? look.size / 2 * style.unit() : radius * (filled ? 0.62 : 1);
    const QPainterPath shape = markerShape(look.marker, radius);
    const QColor ink = style.colour(look);
    QColor fill = style.paper();
    fill.setAlphaF(0.75F * ink.alphaF());
    const auto prepare = [&](QPainter& target) {
        target.setPen(QPen(ink, 0.95 * style.unit(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        target.setBrush(filled ? ink : fill);
    };
    if (style.forPrint || centres.size() < 24) {
        prepare(painter);
        for (const QPointF centre : centres)
            painter.drawPath(shape.translated(centre));
        return;
    }
    // Four stamps keep the points true to half a pixel.
    const double ratio = painter.device()->devicePixelRatioF();
    const int half = static_cast<int>(std::ceil((1.4 * radius + 1) * ratio));
    std::array<QImage, 4> stamps;
    for (std::size_t index = 0; index < stamps.size(); ++index) {
        stamps[index] = QImage(2 * half + 1, 2 * half + 1, QImage::Format_ARGB32_Premultiplied);
        stamps[index].fill(Qt::transparent);
        stamps[index].setDevicePixelRatio(ratio);
        QPainter stamp(&stamps[index]);
        stamp.setRenderHint(QPainter::Antialiasing);
        stamp.translate(QPointF(half + (index % 2 == 1 ? 0.75 : 0.25), half + (index > 1 ? 0.75 : 0.25)) /
                        ratio);
        prepare(stamp);
        stamp.drawPath(shape);
    }
    for (const QPointF centre : centres) {
        const QPointF corner(std::floor(centre.x() * ratio), std::floor(centre.y() * ratio));
        const QPointF rest = centre * ratio - corner;
        painter.drawImage((corner - QPointF(half, half)) / ratio,
                          stamps[(rest.x() < 0.5 ? 0 : 1) + (rest.y() < 0.5 ? 0 : 2)]);
    }
}

} // namespace frontlab::ui
