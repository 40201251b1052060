#include "ui/initial/strip_picture.h"

#include "ui/drawing/front_marks.h"
#include "ui/drawing/scene.h"
#include "ui/drawing/symbols.h"
#include "ui/initial/region_edits.h"
#include "ui/plots/tick_labels.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>

#include <cmath>

namespace frontlab::ui {
namespace {

// In units of the text size.
constexpr double namesHeight = 1.15;
constexpr double trackHeight = 2.2;
constexpr double trackPitch = 2.55;
constexpr double ticksHeight = 1;

QString symbolOfTrack(Track track) {
    return std::array{"$P$", "$T$", "$n$"}.at(static_cast<std::size_t>(track));
}

AxisUnit unitOfTrack(Track track, const Settings& settings) {
    return axisUnit(dimensionOfKey("left." + leafOf(track)), unitsShownBy(settings));
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

class StripPainter {
public:
    StripPainter(QPainter& painter, const StripLayout& layout, const Scenario& scenario,
                 const StripMarks& marks, const PlotStyle& style)
        : painter_(painter), layout_(layout), axis_(layout.axis()), scenario_(scenario), marks_(marks),
          style_(style), em_(style.textSize),
          all_(layout.boxOf(tracks.front()).united(layout.boxOf(tracks.back()))) {}

    void paint() {
        for (const Track track : tracks) {
            paintValues(track);
            paintCaption(track);
        }
        painter_.setRenderHint(QPainter::Antialiasing);
        paintTicks();
        paintVacua();
        paintBox();
        const std::vector<NamedSpan> regions = regionsOf(scenario_.settings);
        for (const bool selected : {false, true})
            for (const NamedSpan& region : regions)
                if ((region.name == marks_.selected) == selected)
                    paintRegion(region, selected);
        paintHand();
    }

private:
    QColor muted(double opacity = 1) const { return translucent(style_.colour(Ink{Ink::Muted}), opacity); }
    static QColor accent() { return QApplication::palette().color(QPalette::Highlight); }

    Interval pixelsOf(Interval span) const {
        const Interval seen = overlap(span, axis_.x);
        return {std::round(axis_.across(seen.low)), std::round(axis_.across(seen.high))};
    }

    /// `alignment` is 0 for the left end at the point, and 1 for the right end.
    void write(const QString& markup, QPointF at, double alignment, double scale, const QColor& colour) {
        const MathText text(markup, style_.font(scale));
        text.draw(painter_, at - QPointF(alignment * text.width(), 0), colour, style_.glyphs);
    }

    void useWordFont() {
        QFont font = style_.titleFont();
        font.setPixelSize(qRound(0.74 * em_));
        font.setWeight(QFont::Medium);
        painter_.setFont(font);
    }

    QColor colourOf(Track track, double value) const {
        if (track == Track::Polarization)
            return style_.colour(Ink{Ink::Spin, value < 0 ? -1.0 : 1.0});
        return style_.colour(Ink{Ink::Category, track == Track::Temperature ? 1.0 : 3.0});
    }

    void paintValues(Track track) {
        const QRectF box = layout_.boxOf(track);
        painter_.fillRect(box, muted(0.08));
        const double zero = layout_.heightOf(track, 0);
        painter_.fillRect(QRectF(box.left(), std::min(zero, box.bottom() - 1), box.width(), 1), muted(0.3));
        const InitialState& initial = scenario_.initial;
        if (track == Track::Density && initial.preparation().trapFrequency > 0)
            paintCloud();
        for (std::size_t number = initial.gasAt(axis_.x.low); number <= initial.gasAt(axis_.x.high);
             ++number) {
            const Gas& gas = initial.gases()[number];
            const Interval pixels = pixelsOf(initial.spanOf(number));
            if (pixels.width() < 0)
                continue;
            const double value = valueOf(track, gas, scenario_.species);
            const double level = std::round(layout_.heightOf(track, value));
            const QRectF edge(pixels.low, std::clamp(level - 1, box.top(), box.bottom() - 2), pixels.width(),
                              2);
            // A vacuum has the spins and the temperature that a gas drawn into it would get.
            if (gas.isVacuum()) {
                painter_.fillRect(edge.adjusted(0, 1, 0, 0), muted(0.3));
                continue;
            }
            // In a trap the density is set at x = 0, and the cloud is drawn under that level.
            const bool isLevel = track == Track::Density && initial.preparation().trapFrequency > 0;
            const double strength =
                track == Track::Polarization ? std::abs(value) : layout_.scaleOf(track).shareOf(value);
            painter_.fillRect(
                QRectF(pixels.low, std::min(level, zero), pixels.width(), std::abs(level - zero)),
                translucent(colourOf(track, value), isLevel ? 0 : 0.2 + 0.45 * std::min(strength, 1.0)));
            painter_.fillRect(edge, value == 0 ? muted() : colourOf(track, value));
        }
    }

    void paintCloud() {
        const Grid columns{axis_.x, 120};
        const double zero = layout_.heightOf(Track::Density, 0);
        QPolygonF outline{{axis_.pixels.low, zero}};
        for (std::size_t column = 0; column < columns.bins; ++column) {
            const double x = columns.centre(column);
            outline << QPointF(axis_.across(x),
                               layout_.heightOf(Track::Density, scenario_.initial.densityAt(x)));
        }
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(translucent(colourOf(Track::Density, 1), 0.5));
        painter_.drawPolygon(outline << QPointF(axis_.pixels.high, zero));
    }

    void paintGrip(double at) {
        painter_.setBrush(style_.paper());
        painter_.drawRoundedRect(QRectF(at - 0.2 * em_, all_.center().y() - 0.55 * em_, 0.4 * em_, 1.1 * em_),
                                 2.5, 2.5);
    }

    void paintBox() {
        const Interval seen{axis_.placeAt(0), axis_.placeAt(axis_.pixels.high + em_)};
        for (const double wall : wallsOfBox(scenario_)) {
            if (!seen.contains(wall))
                continue;
            const double at = std::round(axis_.across(wall));
            painter_.setPen(QPen(style_.colour(Ink{Ink::Text}), 3, Qt::SolidLine, Qt::FlatCap));
            painter_.drawLine(QLineF(at, all_.top() - 0.3 * em_, at, all_.bottom()));
            painter_.setPen(QPen(style_.colour(Ink{Ink::Text}), 1.2));
            paintGrip(at);
        }
    }

    void paintCaption(Track track) {
        const QRectF box = layout_.boxOf(track);
        const bool current = marks_.track == track;
        const double factor = unitOfTrack(track, scenario_.settings).perNatural;
        const Interval range = layout_.scaleOf(track).range();
        const double right = box.left() - 0.3 * em_;
        write(numberMarkup(range.high * factor, 2), {right, box.top() + 0.6 * em_}, 1, 0.75, muted());
        write(numberMarkup(range.low * factor, 2), {right, box.bottom() - 0.1 * em_}, 1, 0.75, muted());
        write(symbolOfTrack(track),
              {std::max(0.6 * em_, box.left() - 3 * em_), box.center().y() + 0.33 * em_}, 0.5, 1,
              current ? accent() : style_.colour(Ink{Ink::Text}));
        useWordFont();
        const QString name = QString::fromStdString(leafOf(track));
        const QRectF room = box.adjusted(0.4 * em_, 0.15 * em_, 0, 0);
        painter_.setPen(current ? accent() : translucent(style_.colour(Ink{Ink::Text}), 0.75));
        painter_.drawText(room, Qt::AlignLeft | Qt::AlignTop, name);
        if (current) {
            painter_.setBrush(Qt::NoBrush);
            painter_.drawRect(box.adjusted(0, 0, -1, -1));
        }
    }

    void paintTicks() {
        const AxisUnit unit = axisUnit(dimensions::length, unitsShownBy(scenario_.settings));
        const Interval shown{axis_.x.low * unit.perNatural, axis_.x.high * unit.perNatural};
        const double step = roundStep(shown.width() / 7);
        QList<double> ticks;
        for (double count = std::ceil(shown.low / step - 1e-9);
             count * step <= shown.high + 1e-9 * step && ticks.size() < 30; ++count)
            ticks << count * step + 0.0;
        const QStringList labels = tickLabels(ticks, false);
        const double baseline = all_.bottom() + 1.05 * em_;
        for (qsizetype i = 0; i < ticks.size(); ++i) {
            const double at = axis_.across(ticks[i] / unit.perNatural);
            painter_.fillRect(QRectF(std::round(at), all_.bottom(), 1, 0.2 * em_), muted(0.7));
            write(labels[i], {at, baseline}, at > all_.right() - em_ ? 0.8 : 0.5, 0.8, muted());
        }
        write("$x$", {std::max(0.6 * em_, all_.left() - 3 * em_), baseline}, 0.5, 1,
              style_.colour(Ink{Ink::Text}));
    }

    void paintVacua() {
        const InitialState& initial = scenario_.initial;
        const QRectF box = layout_.boxOf(Track::Density);
        useWordFont();
        painter_.setPen(muted(0.8));
        std::optional<Interval> empty;
        for (std::size_t number = 0; number <= initial.gases().size(); ++number) {
            if (number < initial.gases().size() && initial.gases()[number].isVacuum()) {
                empty = hull(empty.value_or(initial.spanOf(number)), initial.spanOf(number));
            } else if (const auto whole = std::exchange(empty, std::nullopt)) {
                if (const Interval pixels = pixelsOf(*whole); pixels.width() > 4 * em_)
                    painter_.drawText(QRectF(pixels.low, box.top(), pixels.width(), box.height() - 0.2 * em_),
                                      Qt::AlignHCenter | Qt::AlignBottom, "vacuum");
            }
        }
    }

    void paintRegion(const NamedSpan& region, bool selected) {
        const Interval pixels = pixelsOf(region.span);
        if (pixels.width() < 0)
            return;
        const QColor colour = selected ? accent() : muted();
        const QRectF tab(pixels.low - 0.75, all_.top() - namesHeight * em_, pixels.width() + 1.5,
                         (namesHeight - 0.12) * em_);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(selected ? colour : muted(0.22));
        painter_.drawRoundedRect(tab, 3, 3);
        useWordFont();
        painter_.setPen(selected ? QApplication::palette().color(QPalette::HighlightedText)
                                 : style_.colour(Ink{Ink::Text}));
        painter_.drawText(tab, Qt::AlignCenter,
                          painter_.fontMetrics().elidedText(QString::fromStdString(region.name),
                                                            Qt::ElideRight, qRound(tab.width())));
        for (const double wall : {region.span.low, region.span.high}) {
            if (!axis_.x.contains(wall))
                continue;
            const double at = std::round(axis_.across(wall));
            painter_.setPen(QPen(colour, selected ? 2 : 1.2, Qt::SolidLine, Qt::FlatCap));
            painter_.drawLine(QLineF(at, tab.bottom() - 2, at, all_.bottom()));
            paintGrip(at);
        }
    }

    void paintHand() {
        painter_.setPen(QPen(style_.colour(Ink{Ink::Text}), 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter_.drawPolyline(marks_.stroke);
        if (marks_.cursor) {
            const double at = axis_.across(*marks_.cursor);
            painter_.setPen(QPen(accent(), 1.4, Qt::DashLine));
            painter_.drawLine(QLineF(at, all_.top(), at, all_.bottom()));
        }
        if (marks_.readout.isEmpty())
            return;
        const MathText text(marks_.readout, style_.font(0.9));
        QRectF box(0, 0, text.width() + 0.7 * em_, 1.25 * em_);
        const bool fitsRight = marks_.readoutAt.x() + box.width() + em_ < all_.right();
        box.moveTo(marks_.readoutAt.x() + (fitsRight ? 0.9 * em_ : -0.9 * em_ - box.width()),
                   std::clamp(marks_.readoutAt.y() - 1.6 * em_, 1.0, all_.bottom() - box.height()));
        painter_.setPen(muted(0.5));
        painter_.setBrush(style_.paper());
        painter_.drawRoundedRect(box, 4, 4);
        text.draw(painter_, box.topLeft() + QPointF(0.35, 0.92) * em_, style_.colour(Ink{Ink::Text}),
                  style_.glyphs);
    }

    QPainter& painter_;
    const StripLayout& layout_;
    const StripAxis& axis_;
    const Scenario& scenario_;
    const StripMarks& marks_;
    const PlotStyle& style_;
    double em_;
    QRectF all_;
};

} // namespace

double StripAxis::cell() const {
    return roundStep(x.width() / 80);
}

double StripAxis::wallStep() const {
    return roundStep(x.width() / 400);
}

StripLayout::StripLayout(const StripAxis& axis, const Scenario& scenario, double textSize)
    : axis_(axis), em_(textSize) {
    for (const Track track : tracks)
        scales_.emplace_back(track, scenario);
}

double StripLayout::heightFor(double textSize) {
    return (namesHeight + tracks.size() * trackPitch + ticksHeight) * textSize;
}

QRectF StripLayout::boxOf(Track track) const {
    return {std::round(axis_.pixels.low),
            std::round((namesHeight + static_cast<double>(track) * trackPitch) * em_),
            std::round(axis_.pixels.high) - std::round(axis_.pixels.low),
            2 * std::round(trackHeight * em_ / 2)};
}

std::optional<Track> StripLayout::trackAt(double y) const {
    const double slack = (trackPitch - trackHeight) / 2 * em_ + 1;
    for (const Track track : tracks)
        if (y >= boxOf(track).top() - slack && y <= boxOf(track).bottom() + slack)
            return track;
    return std::nullopt;
}

double StripLayout::shareAt(Track track, double y) const {
    return std::clamp((boxOf(track).bottom() - y) / boxOf(track).height(), 0.0, 1.0);
}

double StripLayout::heightOf(Track track, double value) const {
    return boxOf(track).bottom() -
           std::clamp(scaleOf(track).shareOf(value), 0.0, 1.0) * boxOf(track).height();
}

void paintInitialState(QPainter& painter, const StripLayout& layout, const Scenario& scenario,
                       const StripMarks& marks, const PlotStyle& style) {
    StripPainter(painter, layout, scenario, marks, style).paint();
}

QString readoutOf(Track track, double value, const Settings& settings) {
    if (track == Track::Density && value == 0)
        return "vacuum";
    const AxisUnit unit = unitOfTrack(track, settings);
    return (symbolOfTrack(track) + " = " + numberMarkup(value * unit.perNatural) + u' ' + unit.markup)
        .trimmed();
}

QString readoutOf(Interval span, const Settings& settings) {
    const AxisUnit unit = axisUnit(dimensions::length, unitsShownBy(settings));
    return "$x$ = " + numberMarkup(span.low * unit.perNatural, 4) + " to " +
           numberMarkup(span.high * unit.perNatural, 4) + u' ' + unit.markup;
}

} // namespace frontlab::ui
