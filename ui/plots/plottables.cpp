#include "ui/plots/plottables.h"

#include "ui/plots/markers.h"

#include <qcustomplot.h>

#include <cmath>

namespace frontlab::ui {
namespace {

constexpr std::size_t mostShapes = 1500;

class MarkedCurve : public QCPCurve {
public:
    MarkedCurve(QCPAxis* x, QCPAxis* y, const PlotStyle& style, const Look& look, double radius)
        : QCPCurve(x, y), style_(style), look_(look), radius_(radius) {
        setLineStyle(lsNone);
        setScatterStyle(QCPScatterStyle::ssDot);
    }

protected:
    void drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& centres,
                         const QCPScatterStyle& /*unused*/) const override {
        applyScattersAntialiasingHint(painter);
        drawMarkers(*painter, style_, centres, look_, radius_);
    }

private:
    PlotStyle style_;
    Look look_;
    double radius_;
};

class SeriesPlotter {
public:
    SeriesPlotter(QCPAxisRect& axes, const Projection& to, const PlotStyle& style, const Series& series)
        : x_(axes.axis(QCPAxis::atBottom)), y_(axes.axis(QCPAxis::atLeft)), to_(to), style_(style),
          series_(series) {}

    void add() const {
        switch (series_.mark) {
        case Mark::Line:
        case Mark::Segments:
            addLine(series_.look);
            return addMarkersAlongLine();
        case Mark::Points:
            return addPoints();
        case Mark::Bars:
            return addBars();
        case Mark::Band:
            return addOutlinedBand();
        case Mark::Events:
            addMarkers(everyNth(visible(), 1 + series_.x.size() / (4 * mostShapes)),
                       2 * series_.look.width * style_.unit());
            return;
        case Mark::Area:
            addArea(pointsAt(drawable()), style_.colour(series_.look), true);
        }
    }

private:
    using Indices = std::vector<std::size_t>;
    using Points = QVector<QCPCurveData>;

    bool isDrawable(std::size_t i) const {
        return fitsAxis(series_.x[i], to_.logX) && fitsAxis(series_.y[i], to_.logY);
    }

    Indices drawable() const {
        Indices all;
        for (std::size_t i = 0; i < series_.x.size(); ++i)
            if (isDrawable(i))
                all.push_back(i);
        return all;
    }

    /// Neither left nor right of the axes.
    Indices visible() const {
        Indices all = drawable();
        std::erase_if(all, [&](std::size_t i) { return !to_.x.contains(series_.x[i]); });
        return all;
    }

    static Indices everyNth(Indices all, std::size_t stride) {
        std::erase_if(all, [stride](std::size_t i) { return i % stride != stride / 2; });
        return all;
    }

    Points pointsAt(const Indices& indices) const {
        Points points;
        for (const std::size_t i : indices)
            points.emplace_back(0, series_.x[i], series_.y[i]);
        return points;
    }

    /// Cut a little outside the axes, which also gives an error bar through zero an end on a log axis.
    double nearAxes(double value) const {
        const Interval reach = to_.logY ? Interval{to_.y.low / 2, to_.y.high * 2}
                                        : Interval{to_.y.low - to_.y.width(), to_.y.high + to_.y.width()};
        return std::clamp(value, reach.low, reach.high);
    }

    Interval errorBar(std::size_t i) const {
        return {nearAxes(series_.y[i] - series_.errorAt(i)), nearAxes(series_.y[i] + series_.errorAt(i))};
    }

    QCPCurve* addCurve(const Points& points, const QPen& pen) const {
        auto* curve = new QCPCurve(x_, y_);
        curve->data()->set(points, true);
        curve->setPen(pen);
        return curve;
    }

    void addLine(const Look& look) const {
        const bool strokes = series_.mark == Mark::Segments;
        const QCPCurveData gap(0, notANumber, notANumber);
        Points points;
        for (std::size_t i = 0; i < series_.x.size(); ++i) {
            points << (isDrawable(i) ? QCPCurveData(0, series_.x[i], series_.y[i]) : gap);
            if (strokes && i % 2 == 1)
                points << gap;
        }
        // QCustomPlot would lead a line that ends outside the axes back to its start, along their edge.
        points << gap;
        QPen pen = style_.pen(look);
        pen.setJoinStyle(Qt::RoundJoin);
        // On screen QCustomPlot draws a solid line stroke by stroke, and square ends close the joints.
        if (look.dash == Dash::Solid && look.opacity == 1 && strokes == style_.forPrint)
            pen.setCapStyle(strokes ? Qt::RoundCap : Qt::SquareCap);
        addCurve(points, pen);
    }

    QCPCurve* addArea(const Points& outline, const QColor& shade, bool smooth) const {
        QCPCurve* area = addCurve(outline, Qt::NoPen);
        area->setBrush(shade);
        area->setAntialiasedFill(smooth);
        return area;
    }

    void addMarkers(const Indices& indices, double radius) const {
        addMarkers(indices, radius, series_.look);
    }

    void addMarkers(const Indices& indices, double radius, const Look& look) const {
        (new MarkedCurve(x_, y_, style_, look, radius))->data()->set(pointsAt(indices), true);
    }

    void addMarkersAlongLine() const {
        if (series_.look.marker == Marker::None)
            return;
        Indices spaced;
        QPointF last(infinity, 0);
        for (const std::size_t i : visible()) {
            if (const QPointF at = to_(series_.x[i], series_.y[i]);
                (at - last).manhattanLength() > 24 * style_.unit()) {
                spaced.push_back(i);
                last = at;
            }
        }
        addMarkers(spaced, 3 * style_.unit());
    }

    /// How much heavier than usual the user has made the points.
    double weight() const { return series_.look.width / Look{}.width; }

    void addErrorBars(const Indices& indices, double shortest) const {
        Points middles;
        QVector<double> below;
        QVector<double> above;
        for (const std::size_t i : indices) {
            const Interval bar = errorBar(i);
            if (to_.up(bar.low) - to_.up(bar.high) > shortest) {
                middles.emplace_back(0, series_.x[i], nearAxes(series_.y[i]));
                below << middles.back().value - bar.low;
                above << bar.high - middles.back().value;
            }
        }
        if (middles.empty())
            return;
        QCPCurve* carrier = addCurve(middles, Qt::NoPen);
        carrier->setVisible(false);
        auto* bars = new QCPErrorBars(x_, y_);
        bars->setDataPlottable(carrier);
        bars->setData(below, above);
        bars->setPen(
            QPen(style_.colour(series_.look), 0.9 * weight() * style_.unit(), Qt::SolidLine, Qt::FlatCap));
        bars->setWhiskerWidth(2.6 * style_.unit());
        bars->setSymbolGap(0);
    }

    QCPCurve* addBand(const Indices& indices, float opacity) const {
        QColor shade = style_.colour(series_.look);
        shade.setAlphaF(opacity * shade.alphaF());
        // Of very many points, those that share a pixel or so count by their envelope.
        const std::size_t together = 1 + indices.size() / mostShapes;
        Points outline;
        Points upper;
        for (std::size_t first = 0; first < indices.size(); first += together) {
            Interval bar = errorBar(indices[first]);
            for (std::size_t i = first + 1; i < std::min(first + together, indices.size()); ++i)
                bar = hull(bar, errorBar(indices[i]));
            outline.emplace_back(0, series_.x[indices[first]], bar.low);
            upper.emplace_back(0, series_.x[indices[first]], bar.high);
        }
        std::ranges::reverse_copy(upper, std::back_inserter(outline));
        // Smoothing the ragged edge of a pale band is slow, and cannot be seen on a screen.
        return addArea(outline, shade, style_.forPrint);
    }

    void addOutlinedBand() const {
        const auto isWide = [this](std::size_t i) {
            return to_.up(errorBar(i).low) - to_.up(errorBar(i).high) > 3 * style_.unit();
        };
        // The two edges of a thin band would look like a dotted curve of some theory.
        if (std::ranges::any_of(visible(), isWide))
            addBand(drawable(), 0.13F)->setPen(style_.pen(series_.look));
    }

    /// Opaque, since shades that overlap would add up.
    Look paled(Look look) const {
        const QColor ink = style_.colour(look.ink);
        const QColor paper = style_.paper();
        const QColor mixed((ink.red() + paper.red()) / 2, (ink.green() + paper.green()) / 2,
                           (ink.blue() + paper.blue()) / 2);
        look.ink = {Ink::Rgb, static_cast<double>(mixed.rgb() & RGB_MASK)};
        return look;
    }

    void addPoints() const {
        const Indices all = visible();
        if (all.empty())
            return;
        const double extent =
            std::abs(to_.across(series_.x[all.back()]) - to_.across(series_.x[all.front()]));
        const double spacing =
            all.size() < 12 ? infinity : extent / static_cast<double>(all.size() - 1) / style_.unit();
        // None of the user's own points or of a discrete law is left out, unless there are thousands.
        const auto stride = series_.id.isOwn() || series_.discrete
                                ? 1 + all.size() / (2 * mostShapes)
                                : static_cast<std::size_t>(std::clamp(std::ceil(5.5 / spacing), 1.0, 1e6));
        if (stride > 1)
            addBand(all, 0.3F);
        if (series_.lined)
            addLine(series_.look);
        else if (series_.joined)
            addLine({.ink = series_.look.ink, .dash = Dash::Dotted, .width = 0.8, .opacity = 0.8});
        const Indices marked = everyNth(all, stride);
        const double radius = (spacing > 11 ? 3 : 2.1) * std::sqrt(weight()) * style_.unit();
        const double hidden = series_.id.isOwn() ? radius : 2 * radius;
        // Data that merge into a rope turn small and pale, so that they bury nothing. Some stay as they are.
        const bool rope = series_.id.isOwn() && spacing < 3.5;
        if (rope && !series_.error.empty())
            addBand(all, 0.2F);
        else
            addErrorBars(marked, series_.look.marker == Marker::None ? 0 : hidden);
        if (rope) {
            Look pale = paled(series_.look);
            pale.size = 2;
            addMarkers(marked, radius, pale);
        }
        const auto apart = static_cast<std::size_t>(std::clamp(std::ceil(9 / spacing), 1.0, 1e6));
        addMarkers(rope ? everyNth(all, apart) : marked, rope ? 1.2 * radius : radius, series_.look);
    }

    void addBars() const {
        double step = infinity;
        for (std::size_t i = 1; i < series_.x.size(); ++i)
            step = std::min(step, series_.x[i] - series_.x[i - 1]);
        QColor shade = style_.colour(series_.look);
        shade.setAlphaF(0.3F);
        auto* bars = new QCPBars(x_, y_);
        bars->setWidth(0.88 * (std::isfinite(step) ? step : 1));
        bars->setBaseValue(nearAxes(0));
        bars->setPen(Qt::NoPen);
        bars->setBrush(shade);
        const Indices all = visible();
        for (const std::size_t i : all)
            bars->addData(series_.x[i], nearAxes(series_.y[i]) - bars->baseValue());
        addErrorBars(all, 0);
    }

    QCPAxis* x_;
    QCPAxis* y_;
    const Projection& to_;
    const PlotStyle& style_;
    const Series& series_;
};

} // namespace

void addPlottables(QCPAxisRect& axes, const Projection& to, const PlotStyle& style, const Series& series) {
    SeriesPlotter(axes, to, style, series).add();
}

void addPlottables(QCPAxisRect& axes, const PlotStyle& style, const Heatmap& map) {
    if (map.values.empty() || map.values.size() != map.x.bins * map.y.bins)
        return;
    // QCustomPlot places cells by the centres of the first and last, so it needs two.
    const Grid across{map.x.span, std::max<std::size_t>(map.x.bins, 2)};
    const Grid up{map.y.span, std::max<std::size_t>(map.y.bins, 2)};
    auto* cells = new QCPColorMap(axes.axis(QCPAxis::atBottom), axes.axis(QCPAxis::atLeft));
    cells->data()->setSize(static_cast<int>(across.bins), static_cast<int>(up.bins));
    cells->data()->setRange({across.centre(0), across.centre(across.bins - 1)},
                            {up.centre(0), up.centre(up.bins - 1)});
    for (std::size_t row = 0; row < up.bins; ++row)
        for (std::size_t column = 0; column < across.bins; ++column)
            cells->data()->setCell(static_cast<int>(column), static_cast<int>(row),
                                   map.values[row % map.y.bins * map.x.bins + column % map.x.bins]);
    QCPColorGradient shades;
    shades.setLevelCount(257);
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0})
        shades.setColorStopAt(share, style.heat(share, map.diverging));
    shades.setNanHandling(QCPColorGradient::nhNanColor);
    shades.setNanColor(style.paper());
    cells->setGradient(shades);
    const Interval scale = map.scale();
    cells->setDataRange({scale.low, scale.high});
}

} // namespace frontlab::ui
