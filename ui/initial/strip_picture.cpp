#include "ui/initial/strip_picture.h"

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
constexpr double bandHeight = 2.2;
constexpr double bandPitch = 2.55;
constexpr double ticksHeight = 1;

QString symbolOfBand(Band band) {
    return std::array{"$P$", "$T$", "$n$"}.at(static_cast<std::size_t>(band));
}

AxisUnit unitOfBand(Band band, const Settings& settings) {
    return axisUnit(dimensionOfKey("left." + leafOf(band)), unitsShownBy(settings));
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
          all_(layout.boxOf(bands.front()).united(layout.boxOf(bands.back()))) {}

    void paint() {
        for (const Band band : bands) {
            paintValues(band);
            paintCaption(band);
        }
        painter_.setRenderHint(QPainter::Antialiasing);
        paintTicks();
        paintVacua();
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

    QColor colourOf(Band band, double value) const {
        if (band == Band::Polarization)
            return style_.colour(Ink{Ink::Spin, value < 0 ? -1.0 : 1.0});
        return style_.colour(Ink{Ink::Category, band == Band::Temperature ? 1.0 : 3.0});
    }

    void paintValues(Band band) {
        const QRectF box = layout_.boxOf(band);
        painter_.fillRect(box, muted(0.08));
        const double zero = layout_.heightOf(band, 0);
        painter_.fillRect(QRectF(box.left(), std::min(zero, box.bottom() - 1), box.width(), 1), muted(0.3));
        const InitialState& initial = scenario_.initial;
        for (std::size_t number = initial.gasAt(axis_.x.low); number <= initial.gasAt(axis_.x.high);
             ++number) {
            const Gas& gas = initial.gases()[number];
            const Interval pixels = pixelsOf(initial.spanOf(number));
            const double value = valueOf(band, gas, scenario_.species);
            const double level = std::round(layout_.heightOf(band, value));
            const QRectF edge(pixels.low, std::clamp(level - 1, box.top(), box.bottom() - 2), pixels.width(),
                              2);
            // A vacuum has the spins and the temperature that a gas drawn into it would get.
            if (gas.isVacuum()) {
                painter_.fillRect(edge.adjusted(0, 1, 0, 0), muted(0.3));
                continue;
            }
            const double strength =
                band == Band::Polarization ? std::abs(value) : layout_.scaleOf(band).shareOf(value);
            painter_.fillRect(
                QRectF(pixels.low, std::min(level, zero), pixels.width(), std::abs(level - zero)),
                translucent(colourOf(band, value), 0.2 + 0.45 * std::min(strength, 1.0)));
            painter_.fillRect(edge, value == 0 ? muted() : colourOf(band, value));
        }
    }

    void paintCaption(Band band) {
        const QRectF box = layout_.boxOf(band);
        const bool current = marks_.band == band;
        const double factor = unitOfBand(band, scenario_.settings).perNatural;
        const Interval range = layout_.scaleOf(band).range();
        const double right = box.left() - 0.3 * em_;
        write(numberMarkup(range.high * factor, 2), {right, box.top() + 0.6 * em_}, 1, 0.75, muted());
        write(numberMarkup(range.low * factor, 2), {right, box.bottom() - 0.1 * em_}, 1, 0.75, muted());
        write(symbolOfBand(band), {std::max(0.6 * em_, box.left() - 3 * em_), box.center().y() + 0.33 * em_},
              0.5, 1, current ? accent() : style_.colour(Ink{Ink::Text}));
        useWordFont();
        const QString name = QString::fromStdString(leafOf(band));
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
        const QRectF box = layout_.boxOf(Band::Density);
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
            painter_.setBrush(style_.paper());
            painter_.drawRoundedRect(
                QRectF(at - 0.2 * em_, all_.center().y() - 0.55 * em_, 0.4 * em_, 1.1 * em_), 2.5, 2.5);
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
    for (const Band band : bands)
        scales_.emplace_back(band, scenario);
}

double StripLayout::heightFor(double textSize) {
    return (namesHeight + bands.size() * bandPitch + ticksHeight) * textSize;
}

QRectF StripLayout::boxOf(Band band) const {
    return {
        std::round(axis_.pixels.low), std::round((namesHeight + static_cast<double>(band) * bandPitch) * em_),
        std::round(axis_.pixels.high) - std::round(axis_.pixels.low), 2 * std::round(bandHeight * em_ / 2)};
}

std::optional<Band> StripLayout::bandAt(double y) const {
    const double slack = (bandPitch - bandHeight) / 2 * em_ + 1;
    for (const Band band : bands)
        if (y >= boxOf(band).top() - slack && y <= boxOf(band).bottom() + slack)
            return band;
    return std::nullopt;
}

double StripLayout::shareAt(Band band, double y) const {
    return std::clamp((boxOf(band).bottom() - y) / boxOf(band).height(), 0.0, 1.0);
}

double StripLayout::heightOf(Band band, double value) const {
    return boxOf(band).bottom() - std::clamp(scaleOf(band).shareOf(value), 0.0, 1.0) * boxOf(band).height();
}

void paintInitialState(QPainter& painter, const StripLayout& layout, const Scenario& scenario,
                       const StripMarks& marks, const PlotStyle& style) {
    StripPainter(painter, layout, scenario, marks, style).paint();
}

QString readoutOf(Band band, double value, const Settings& settings) {
    if (band == Band::Density && value == 0)
        return "vacuum";
    const AxisUnit unit = unitOfBand(band, settings);
    return (symbolOfBand(band) + " = " + numberMarkup(value * unit.perNatural) + u' ' + unit.markup)
        .trimmed();
}

QString readoutOf(Interval span, const Settings& settings) {
    const AxisUnit unit = axisUnit(dimensions::length, unitsShownBy(settings));
    return "$x$ = " + numberMarkup(span.low * unit.perNatural, 4) + " to " +
           numberMarkup(span.high * unit.perNatural, 4) + u' ' + unit.markup;
}

} // namespace frontlab::ui
