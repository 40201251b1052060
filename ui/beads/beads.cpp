#include "ui/beads/beads.h"

#include "core/base/text.h"
#include "ui/drawing/front_marks.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/plot_style.h"

#include <QPainter>
#include <QPainterPath>

#include <numbers>

namespace frontlab::ui {
namespace {

/// The middle of a bead, and the particle that it stands for.
struct BeadPlace {
    QPointF at;
    PlacedParticle particle;
};

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

/// Paints one instant.
class BeadPainter {
public:
    BeadPainter(QPainter& painter, const PlotStyle& style, const ShownGas& shownGas, double t,
                double afterglow)
        : painter_(painter), style_(style), shownGas_(shownGas), scenario_(shownGas.order.plan->scenario()),
          t_(t), afterglow_(afterglow), rod_(shownGas.trajectory->rodLength()),
          particles_(shownGas.trajectory->at(t)) {}

    void paint(const QRectF& area, Interval x) {
        const double em = style_.textSize;
        const QRectF row(area.left(), area.bottom() - 1.35 * em, area.width(), 1.1 * em);
        const QRectF lens(area.left(), area.top() + 0.15 * em, area.width(), 0.56 * area.height());
        // A confined gas is shown whole, even where its beads touch.
        const double roomNeeded = scenario_.initial.isConfined() ? em * static_cast<double>(particles_.size())
                                                                 : 3 * em * meanDensity() * x.width();
        if (shownGas_.slowed())
            paintSlowMotion(QRectF(lens.topLeft(), row.bottomRight()));
        else if (area.height() < 3 * em)
            paintRow(row, x);
        else if (roomNeeded < area.width())
            paintWhole(QRectF(lens.topLeft(), row.bottomRight()), x);
        else
            paintRowAndCloseUp(row, lens, x);
    }

private:
    /// Of the points, which for rods have more room between them than the rods themselves.
    double pointDensity() const { return scenario_.initial.typicalDensity(); }
    QString watched() const { return scenario_.initial.isJunction() ? "the front" : "one wall"; }
    double meanDensity() const { return pointDensity() / (1 + rod_ * pointDensity()); }
    QColor colourOf(CarriedSpin spin) const { return style_.colour(inkOf(spin, scenario_.species)); }
    double radiusIn(const QRectF& box) const { return std::min(0.24 * box.height(), 0.66 * style_.textSize); }

    /// In a trap the beads ride on its potential, which rises by the share `trapDepth` of the box.
    QPointF placeOn(const QRectF& box, Interval x, double at) const {
        constexpr double trapDepth = 0.55;
        const double across = box.left() + (at - x.low) / x.width() * box.width();
        if (scenario_.motion->kind() != Motion::Kind::Trap)
            return {across, box.center().y()};
        const double rise = std::min(1.0, std::pow(at / scenario_.motion->window(0).high, 2));
        return {across, box.center().y() + trapDepth * box.height() * (0.5 - rise)};
    }

    std::vector<BeadPlace> placesOn(const QRectF& box, Interval x) const {
        std::vector<BeadPlace> places;
        const double slack = 0.02 * x.width() + std::abs(rod_);
        for (const PlacedParticle& particle : particles_)
            if (particle.x > x.low - slack && particle.x < x.high + slack)
                places.push_back({placeOn(box, x, particle.x), particle});
        return places;
    }

    void paintTrack(const QRectF& box, Interval x) {
        const Grid steps{x, scenario_.motion->kind() == Motion::Kind::Trap ? 60U : 1U};
        QPolygonF track;
        for (std::size_t edge = 0; edge <= steps.bins; ++edge)
            track << placeOn(box, x, steps.edge(edge));
        painter_.setPen(
            QPen(faded(style_.colour(Ink{Ink::Muted}), steps.bins > 1 ? 0.8 : 0.35), 0.8 * style_.unit()));
        painter_.drawPolyline(track);
        painter_.setPen(QPen(style_.colour(Ink{Ink::Text}), 5 * style_.unit(), Qt::SolidLine, Qt::FlatCap));
        for (const double wall : wallsOfBox(scenario_))
            if (const double at = placeOn(box, x, wall).x(); x.contains(wall))
                painter_.drawLine(QLineF(at, box.top(), at, box.bottom()));
    }

    void paintCard(const QRectF& box, Interval x) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(faded(style_.colour(Ink{Ink::Muted}), 0.1));
        painter_.drawRoundedRect(box, 0.4 * style_.textSize, 0.4 * style_.textSize);
        paintTrack(box, x);
    }

    /// An arc under each two that were born together, unless many others have come between them.
    void paintPartners(const std::vector<BeadPlace>& places, double radius) {
        constexpr std::size_t farthest = 5;
        painter_.setPen(QPen(faded(style_.colour(Ink{Ink::Text}), 0.7), 1.2 * style_.unit()));
        painter_.setBrush(Qt::NoBrush);
        for (std::size_t i = 0; i < places.size(); ++i) {
            const auto partner = shownGas_.trajectory->partnerOf(places[i].particle.identity);
            for (std::size_t j = i + 1; j < places.size() && j <= i + farthest; ++j) {
                if (partner != places[j].particle.identity)
                    continue;
                const QPointF down(0, (j == i + 1 ? 2.3 : 2.9) * radius);
                QPainterPath arc(places[i].at);
                arc.cubicTo(places[i].at + down, places[j].at + down, places[j].at);
                painter_.drawPath(arc);
            }
        }
    }

    /// Without its label a close-up seems to stand on the x axis. Where the label has no room above the
    /// beads, the brief one stands beside them. Returns the part of the box that is left for the beads.
    QRectF labelled(const QRectF& box, const QString& full, const QString& brief) {
        const double em = style_.textSize;
        const bool above = box.height() >= 3.2 * em;
        MathText label(full, style_.font(0.8));
        if (!above || label.width() + em > box.width())
            label = MathText(brief, style_.font(0.8));
        label.draw(painter_,
                   above ? box.topLeft() + QPointF(0.5, 0.85) * em
                         : QPointF(box.left(), box.center().y() + 0.22 * em),
                   style_.colour(Ink{Ink::Muted}), style_.glyphs);
        return above ? box : box.adjusted(label.width() + 0.4 * em, 0, 0, 0);
    }

    void paintName(QPointF at, double radius, std::size_t species) {
        const QString name = nameOfSpecies(species, scenario_.species).remove("species ");
        QFont font = style_.font((name.size() > 2 ? 0.9 : 1.3) * radius / style_.textSize);
        font.setBold(true);
        const MathText text(name, font);
        text.draw(painter_, at + QPointF(-text.width() / 2, 0.34 * font.pixelSize()), style_.paper(),
                  style_.glyphs);
    }

    /// The sign of the charge, for eyes that do not tell the colours apart.
    void paintSign(QPointF at, double radius, CarriedSpin spin) {
        if (spin.species >= 0 && scenario_.species.count() > 3) {
            paintName(at, radius, static_cast<std::size_t>(spin.species));
            return;
        }
        const double arm = 0.45 * radius;
        const double strength = spin.species < 0 ? std::min(1.0F, std::abs(spin.charge)) : 1;
        painter_.setPen(QPen(faded(style_.paper(), strength), 0.2 * radius, Qt::SolidLine, Qt::RoundCap));
        painter_.setBrush(Qt::NoBrush);
        if (spin.charge == 0) {
            painter_.drawEllipse(at, 0.7 * arm, 0.9 * arm);
            return;
        }
        painter_.drawLine(at - QPointF(arm, 0), at + QPointF(arm, 0));
        if (spin.charge > 0)
            painter_.drawLine(at - QPointF(0, arm), at + QPointF(0, arm));
    }

    /// `perLength` is the scale at which a rod shows its length.
    void paintBeads(const std::vector<BeadPlace>& places, double radius, double perLength) {
        const double half = rod_ > 0 ? std::max(rod_ * perLength / 2, 1.2 * style_.unit()) : radius;
        const double corner = rod_ > 0 ? 0.35 * std::min(half, radius) : radius;
        for (const BeadPlace& place : places) {
            painter_.setPen(QPen(style_.paper(), std::min(0.6 * style_.unit(), 0.2 * half)));
            painter_.setBrush(colourOf(place.particle.spin));
            painter_.drawRoundedRect(QRectF(place.at - QPointF(half, radius), QSizeF(2 * half, 2 * radius)),
                                     corner, corner);
            if (std::min(half, radius) > 4.5 * style_.unit())
                paintSign(place.at, std::min(half, radius), place.particle.spin);
        }
    }

    /// Where even ticks would cover each other, columns give the number of particles and their mean colour.
    void paintColumns(const QRectF& row, const std::vector<BeadPlace>& places) {
        const auto count = static_cast<std::size_t>(row.width() / (3 * style_.unit())) + 1;
        const double width = row.width() / static_cast<double>(count);
        std::vector<std::array<float, 4>> sums(count);
        for (const BeadPlace& place : places) {
            if (place.at.x() < row.left() || place.at.x() >= row.right())
                continue;
            const QColor colour = colourOf(place.particle.spin);
            auto& [red, green, blue, number] =
                sums[std::min(count - 1, static_cast<std::size_t>((place.at.x() - row.left()) / width))];
            red += colour.redF();
            green += colour.greenF();
            blue += colour.blueF();
            ++number;
        }
        const double full = 2.2 * static_cast<double>(places.size()) / static_cast<double>(count);
        for (std::size_t i = 0; i < count; ++i) {
            const auto [red, green, blue, number] = sums[i];
            const double height = row.height() * std::min(1.0, number / full);
            if (number > 0)
                painter_.fillRect(QRectF(row.left() + static_cast<double>(i) * width,
                                         row.center().y() - height / 2, 0.85 * width, height),
                                  QColor::fromRgbF(std::min(1.0F, red / number),
                                                   std::min(1.0F, green / number),
                                                   std::min(1.0F, blue / number)));
        }
    }

    void paintRow(const QRectF& row, Interval x) {
        const std::vector<BeadPlace> places = placesOn(row, x);
        const double unit = style_.unit();
        const double spacing = row.width() / (meanDensity() * x.width());
        paintTrack(row, x);
        if (spacing > 3.5 * unit) {
            paintBeads(places, std::clamp(0.4 * spacing, 3.2 * unit, 0.4 * row.height()),
                       row.width() / x.width());
            return;
        }
        if (spacing < 1.2 * unit) {
            paintColumns(row, places);
            return;
        }
        for (const BeadPlace& place : places)
            painter_.fillRect(QRectF(place.at.x() - 0.55 * unit, row.top() + 0.15 * row.height(), 1.1 * unit,
                                     0.7 * row.height()),
                              colourOf(place.particle.spin));
    }

    /// Rings the pairs that have just changed species, and swings those that have passed around each other.
    void markEvents(std::vector<BeadPlace>& places, double radius) {
        if (places.size() < 2 || afterglow_ <= 0)
            return;
        for (const SpinEvent& event : shownGas_.trajectory->eventsIn({t_ - afterglow_, t_})) {
            const auto found = std::ranges::lower_bound(
                places, event.particle, {}, [](const BeadPlace& place) { return place.particle.particle; });
            if (std::distance(found, places.end()) < 2 || found->particle.particle != event.particle)
                continue;
            QPointF& left = found->at;
            QPointF& right = std::next(found)->at;
            const double age = (t_ - event.t) / afterglow_;
            painter_.setBrush(Qt::NoBrush);
            const Ink ink = event.transmutes ? Ink{Ink::Spin, 0} : Ink{Ink::Text};
            painter_.setPen(QPen(faded(style_.colour(ink), 0.8 * (1 - age)),
                                 (event.transmutes ? 2.4 : 1.2) * style_.unit()));
            const double reach = radius * (1.3 + 0.6 * age);
            painter_.drawRoundedRect(QRectF(QPointF(left.x() - reach, left.y() - reach),
                                            QPointF(right.x() + reach, left.y() + reach)),
                                     reach, reach);
            if (event.transmutes || age > 0.6)
                continue;
            const double turn = std::numbers::pi * age / 0.6;
            const QPointF swing((right.x() - left.x()) * (1 + std::cos(turn)) / 2,
                                0.9 * radius * std::sin(turn));
            left += swing;
            right -= swing;
        }
    }

    void paintLarge(const QRectF& box, Interval x, std::vector<BeadPlace> places, double perLength) {
        paintCard(box, x);
        paintPartners(places, radiusIn(box));
        markEvents(places, radiusIn(box));
        paintBeads(places, radiusIn(box), perLength);
    }

    void paintWhole(const QRectF& box, Interval x) {
        paintLarge(box, x, placesOn(box, x), box.width() / x.width());
    }

    /// The stretch around the front that a close-up has room for.
    Interval closeUpIn(const QRectF& lens, double centre) const {
        const double half = lens.width() / (4.6 * radiusIn(lens)) / meanDensity() / 2;
        return {centre - half, centre + half};
    }

    void paintCloseUp(const QRectF& lens, Interval x, bool atInterface) {
        // This comes last, and keeps the beads off a label beside them.
        painter_.setClipRect(lens.adjusted(0, -lens.height(), 0, lens.height()), Qt::IntersectClip);
        if (rod_ != 0 || !atInterface || scenario_.initial.isConfined()) {
            paintWhole(lens, x);
            return;
        }
        // Points are given a size, in the way that rods are, so that beads meet edge to edge.
        const double diameter = 2 * radiusIn(lens);
        const double perLength = (lens.width() - diameter * meanDensity() * x.width()) / x.width();
        std::vector<BeadPlace> places;
        for (const PlacedParticle& particle : particles_) {
            const double at = lens.center().x() + perLength * (particle.x - (x.low + x.high) / 2) +
                              diameter * (particle.particle - shownGas_.camera.firstOnRight() + 0.5);
            if (at > lens.left() - diameter && at < lens.right() + diameter)
                places.push_back({{at, lens.center().y()}, particle});
        }
        paintLarge(lens, x, std::move(places), perLength);
    }

    void paintSlowMotion(const QRectF& whole) {
        const QRectF box = labelled(whole,
                                    "too many to follow: " + watched() + " alone, " +
                                        numberMarkup(1 / shownGas_.pace, 2) + " times slower",
                                    "close-up, slowed");
        paintCloseUp(box, closeUpIn(box, shownGas_.camera.at(t_)), true);
    }

    void paintRowAndCloseUp(const QRectF& row, const QRectF& above, Interval x) {
        const double front = shownGas_.camera.at(t_);
        const QRectF lens =
            labelled(above, x.contains(front) ? "close-up of " + watched() : "close-up", "close-up");
        const Interval near = closeUpIn(lens, std::clamp(front, x.low, x.high));
        const auto across = [&](double at) { return row.left() + (at - x.low) / x.width() * row.width(); };
        const double inset = 0.4 * style_.textSize;
        painter_.setPen(Qt::NoPen);
        // Not a gradient, whose transparency is lost in a PDF.
        painter_.setBrush(faded(style_.colour(Ink{Ink::Muted}), 0.11));
        painter_.drawPolygon(QPolygonF({{lens.left() + inset, lens.bottom()},
                                        {lens.right() - inset, lens.bottom()},
                                        {across(near.high), row.top()},
                                        {across(near.high), row.bottom()},
                                        {across(near.low), row.bottom()},
                                        {across(near.low), row.top()}}));
        paintRow(row, x);
        paintCloseUp(lens, near, x.contains(front));
    }

    QPainter& painter_;
    const PlotStyle& style_;
    const ShownGas& shownGas_;
    const Scenario& scenario_;
    double t_;
    double afterglow_;
    double rod_;
    std::vector<PlacedParticle> particles_;
};

} // namespace

void Beads::moveTo(double t, double afterglow) {
    t_ = t;
    afterglow_ = afterglow;
}

double Beads::height(double plotHeight) const {
    if (plotHeight < 14)
        return 1.6;
    return plotHeight < 26 ? 4.4 : 7;
}

void Beads::paint(QPainter& painter, const QRectF& area, Interval x, const PlotStyle& style) const {
    if (!shownGas_ || !shownGas_->trajectory || area.isEmpty())
        return;
    const double last = shownGas_->order.plan->scenario().times.back();
    // Marks that outlast a few collisions would cover each other.
    const double afterglow =
        std::min(shownGas_->pace * afterglow_.value_or(last / 20), shownGas_->legibleTime / 6);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area, Qt::IntersectClip);
    BeadPainter(painter, style, *shownGas_, shownGas_->ownTime(t_), t_ < last ? afterglow : 0).paint(area, x);
    painter.restore();
}

std::shared_ptr<const ShownGas> shownGasIn(const Scene& scene, bool withRunningMean) {
    const WorldLineOptions& options = scene.worldLines;
    return options.shownGas ? *options.shownGas
                            : shownGasOf({scene.main().plan, options.configuration, withRunningMean});
}

void addBeads(Plot& plot, const Scene& scene, bool withRunningMean) {
    plot.strip = std::make_shared<const Beads>(shownGasIn(scene, withRunningMean), scene.time);
}

Ink inkOf(CarriedSpin spin, const Species& species) {
    if (spin.species >= 0)
        return lookOfSpecies(static_cast<std::size_t>(spin.species), species).ink;
    const auto [least, most] = std::ranges::minmax(species.charges());
    return {Ink::MeanSpin, most > least ? (2 * spin.charge - most - least) / (most - least) : 0};
}

} // namespace frontlab::ui
