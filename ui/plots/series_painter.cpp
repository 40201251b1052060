#include "ui/plots/series_painter.h"

#include "ui/plots/polyline.h"

#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace frontlab::ui {
namespace {

constexpr std::size_t mostShapes = 1500;

double shareAlong(Interval range, bool log, double value) {
    if (!std::isfinite(value) || (log && value <= 0))
        return notANumber;
    const double share = log ? std::log(value / range.low) / std::log(range.high / range.low)
                             : (value - range.low) / range.width();
    return std::clamp(share, -1e12, 1e12);
}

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

double Projection::across(double value) const {
    return area.left() + area.width() * shareAlong(x, logX, value);
}

double Projection::up(double value) const {
    return area.bottom() - area.height() * shareAlong(y, logY, value);
}

void SeriesPainter::draw(const Series& series) {
    QPolygonF points;
    switch (series.mark) {
    case Mark::Line:
        return drawLine(series);
    case Mark::Points:
        return drawPoints(series);
    case Mark::Segments:
        return drawSegments(series);
    case Mark::Bars:
        return drawBars(series);
    case Mark::Events:
        for (const std::size_t i : visibleIn(series))
            if (i % (1 + series.x.size() / (4 * mostShapes)) == 0)
                points << to_(series.x[i], series.y[i]);
        return drawMarkers(points, series.look, 2 * series.look.width * style_.unit());
    case Mark::Area:
        for (std::size_t i = 0; i < series.x.size(); ++i)
            points << to_(series.x[i], series.y[i]);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(style_.colour(series.look));
        if (std::ranges::all_of(points, isDrawable))
            painter_.drawPolygon(points);
    }
}

void SeriesPainter::draw(const Heatmap& map) {
    QImage image(static_cast<int>(map.x.bins), static_cast<int>(map.y.bins), QImage::Format_RGB32);
    if (image.isNull() || map.values.size() != map.x.bins * map.y.bins)
        return;
    std::array<QRgb, 257> colours{};
    for (std::size_t level = 0; level < colours.size(); ++level)
        colours[level] = style_.heat(level / 256.0, map.diverging).rgb();
    const Interval scale = map.scale();
    for (std::size_t row = 0; row < map.y.bins; ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(static_cast<int>(map.y.bins - 1 - row)));
        for (std::size_t column = 0; column < map.x.bins; ++column) {
            const double share = shareAlong(scale, false, map.values[row * map.x.bins + column]);
            pixels[column] =
                std::isnan(share) ? style_.paper().rgb() : colours[qRound(256 * std::clamp(share, 0.0, 1.0))];
        }
    }
    const QRectF whole(to_(map.x.span.low, map.y.span.high), to_(map.x.span.high, map.y.span.low));
    const QRectF shown = whole & to_.area;
    if (!isDrawable(whole.topLeft()) || !isDrawable(whole.bottomRight()) || shown.isEmpty())
        return;
    // Viewers differ in how they enlarge a small image, so a file gets one that is large already.
    if (style_.forPrint && image.width() < 1200 && image.height() < 1200)
        image = image.scaled(1200, 900, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    const QTransform toImage =
        QTransform::fromTranslate(-whole.left(), -whole.top()) *
        QTransform::fromScale(image.width() / whole.width(), image.height() / whole.height());
    const QRect source = toImage.mapRect(shown).toAlignedRect() & image.rect();
    painter_.setRenderHint(QPainter::SmoothPixmapTransform);
    painter_.drawImage(style_.forPrint ? shown : toImage.inverted().mapRect(QRectF(source)),
                       image.copy(source));
}

void SeriesPainter::drawMarkers(const QPolygonF& centres, const Look& look, double radius) {
    // Qt would write an empty path into a PDF as a syntax error.
    if (look.marker == Marker::None)
        return;
    const QPainterPath shape = markerShape(look.marker, radius);
    const QColor ink = style_.colour(look);
    QColor fill = style_.paper();
    fill.setAlphaF(0.75F * ink.alphaF());
    const auto prepare = [&](QPainter& painter) {
        painter.setPen(QPen(ink, 0.95 * style_.unit(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(fill);
    };
    if (style_.forPrint || centres.size() < 24) {
        prepare(painter_);
        for (const QPointF centre : centres)
            if (to_.area.contains(centre))
                painter_.drawPath(shape.translated(centre));
        return;
    }
    // Stamping is ten times faster than stroking. Four stamps keep the points true to half a pixel.
    const double ratio = painter_.device()->devicePixelRatioF();
    const int half = static_cast<int>(std::ceil((1.4 * radius + 1) * ratio));
    std::array<QImage, 4> stamps;
    for (std::size_t index = 0; index < stamps.size(); ++index) {
        stamps[index] = QImage(2 * half + 1, 2 * half + 1, QImage::Format_ARGB32_Premultiplied);
        stamps[index].fill(Qt::transparent);
        stamps[index].setDevicePixelRatio(ratio);
        QPainter stamp(&stamps[index]);
        stamp.setRenderHint(QPainter::Antialiasing);
        stamp.translate(QPointF(half + (index % 2 ? 0.75 : 0.25), half + (index > 1 ? 0.75 : 0.25)) / ratio);
        prepare(stamp);
        stamp.drawPath(shape);
    }
    for (const QPointF centre : centres) {
        if (!to_.area.contains(centre))
            continue;
        const QPointF corner(std::floor(centre.x() * ratio), std::floor(centre.y() * ratio));
        const QPointF rest = centre * ratio - corner;
        painter_.drawImage((corner - QPointF(half, half)) / ratio,
                           stamps[(rest.x() < 0.5 ? 0 : 1) + (rest.y() < 0.5 ? 0 : 2)]);
    }
}

void SeriesPainter::stroke(const QPolygonF& line) {
    const QPolygonF drawn = style_.forPrint ? line : simplified(line, 0.1);
    QPen pen = painter_.pen();
    if (style_.forPrint || pen.style() != Qt::SolidLine || pen.color().alpha() < 255)
        return painter_.drawPolyline(drawn);
    // Single strokes are several times faster than a joined outline, as in QCustomPlot's fast polylines.
    pen.setCapStyle(Qt::SquareCap);
    painter_.setPen(pen);
    for (qsizetype i = 1; i < drawn.size(); ++i)
        painter_.drawLine(drawn[i - 1], drawn[i]);
}

void SeriesPainter::drawLine(const Series& series) {
    QPen pen = style_.pen(series.look);
    pen.setJoinStyle(Qt::RoundJoin);

    painter_.setPen(pen);
    const QRectF box = to_.area.adjusted(-4, -4, 4, 4);
    QPolygonF line;
    QPointF previous(notANumber, notANumber);
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        const QPointF point = to_(series.x[i], series.y[i]);
        const auto piece = clippedTo(box, std::exchange(previous, point), point);
        if (!piece || (!line.empty() && line.back() != piece->p1()))
            stroke(std::exchange(line, {}));
        if (piece && line.empty())
            line << piece->p1();
        if (piece)
            line << piece->p2();
    }
    stroke(line);
}

std::vector<std::size_t> SeriesPainter::visibleIn(const Series& series) const {
    std::vector<std::size_t> visible;
    for (std::size_t i = 0; i < series.x.size(); ++i)
        if (to_.x.contains(series.x[i]) && isDrawable(to_(series.x[i], series.y[i])))
            visible.push_back(i);
    return visible;
}

QLineF SeriesPainter::errorBar(const Series& series, std::size_t index) const {
    const auto end = [&](double value) {
        const double y = to_.up(value);
        const double bottom = to_.area.bottom() + 2;
        return QPointF(to_.across(series.x[index]),
                       std::isnan(y) ? bottom : std::clamp(y, to_.area.top() - 2, bottom));
    };
    return {end(series.y[index] - series.errorAt(index)), end(series.y[index] + series.errorAt(index))};
}

void SeriesPainter::drawErrorBars(const Series& series, const std::vector<std::size_t>& indices,
                                  double shortest) {
    QList<QLineF> bars;
    for (const std::size_t i : indices)
        if (const QLineF bar = errorBar(series, i); -bar.dy() > shortest)
            bars << bar;
    painter_.setPen(QPen(style_.colour(series.look), 0.9 * style_.unit(), Qt::SolidLine, Qt::FlatCap));
    painter_.drawLines(bars);
}

void SeriesPainter::drawBand(const Series& series, const std::vector<std::size_t>& visible) {
    QColor shade = style_.colour(series.look);
    shade.setAlphaF(0.3F * shade.alphaF());
    // Of very many points, those that share a pixel or so count by their envelope.
    const std::size_t together = 1 + visible.size() / mostShapes;
    QPolygonF outline;
    QPolygonF upper;
    for (std::size_t first = 0; first < visible.size(); first += together) {
        QLineF bar = errorBar(series, visible[first]);
        for (std::size_t i = first + 1; i < std::min(first + together, visible.size()); ++i) {
            const QLineF other = errorBar(series, visible[i]);
            bar.setLine(bar.x1(), std::max(bar.y1(), other.y1()), bar.x1(), std::min(bar.y2(), other.y2()));
        }
        outline << bar.p1();
        upper << bar.p2();
    }
    std::ranges::reverse_copy(upper, std::back_inserter(outline));
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(shade);
    // Smoothing the ragged edge of a pale band is slow, and cannot be seen on a screen.
    painter_.setRenderHint(QPainter::Antialiasing, style_.forPrint);
    painter_.drawPolygon(outline);
    painter_.setRenderHint(QPainter::Antialiasing);
}

void SeriesPainter::drawPoints(const Series& series) {
    const std::vector<std::size_t> visible = visibleIn(series);
    if (visible.empty())
        return;
    const double extent =
        std::abs(to_.across(series.x[visible.back()]) - to_.across(series.x[visible.front()]));
    const double spacing =
        visible.size() < 12 ? infinity : extent / static_cast<double>(visible.size() - 1) / style_.unit();
    const auto stride = static_cast<std::size_t>(std::clamp(std::ceil(5.5 / spacing), 1.0, 1e6));
    if (stride > 1)
        drawBand(series, visible);
    std::vector<std::size_t> marked;
    QPolygonF centres;
    for (const std::size_t i : visible) {
        if (i % stride == stride / 2) {
            marked.push_back(i);
            centres << to_(series.x[i], series.y[i]);
        }
    }
    if (series.joined) {
        Series thread = series;
        thread.look = {.ink = series.look.ink, .dash = Dash::Dotted, .width = 0.8, .opacity = 0.8};
        drawLine(thread);
    }
    const double radius = (spacing > 11 ? 3 : 2.1) * style_.unit();
    drawErrorBars(series, marked, 2 * radius);
    drawMarkers(centres, series.look, radius);
}

void SeriesPainter::drawSegments(const Series& series) {
    QList<QLineF> strokes;
    for (std::size_t i = 0; i + 1 < series.x.size(); i += 2)
        if (const auto piece =
                clippedTo(to_.area, to_(series.x[i], series.y[i]), to_(series.x[i + 1], series.y[i + 1])))
            strokes << *piece;
    QPen pen = style_.pen(series.look);
    if (style_.forPrint && series.look.dash == Dash::Solid)
        pen.setCapStyle(Qt::RoundCap);
    painter_.setPen(pen);
    painter_.drawLines(strokes);
}

void SeriesPainter::drawBars(const Series& series) {
    double step = infinity;
    for (std::size_t i = 1; i < series.x.size(); ++i)
        step = std::min(step, series.x[i] - series.x[i - 1]);
    const double half = 0.44 * (std::isfinite(step) ? step : 1);
    QColor shade = style_.colour(series.look);
    shade.setAlphaF(0.3F);
    const std::vector<std::size_t> visible = visibleIn(series);
    const double floor = to_.logY ? to_.area.bottom() : to_.up(0);
    for (const std::size_t i : visible) {
        const QRectF bar(to_(series.x[i] - half, series.y[i]),
                         QPointF(to_.across(series.x[i] + half), floor));
        if (isDrawable(bar.topLeft()))
            painter_.fillRect(bar & to_.area, shade);
    }
    drawErrorBars(series, visible, 0);
}

} // namespace frontlab::ui
