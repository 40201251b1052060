#include "ui/initial/initial_strip.h"

#include <QMouseEvent>

#include <cmath>

namespace frontlab::ui {
namespace {

// In pixels.
constexpr double wallReach = 6;
constexpr double leastDrag = 4;

} // namespace

InitialStrip::Target InitialStrip::targetAt(QPointF pixel) const {
    const StripLayout layout = picture();
    const StripAxis& axis = layout.axis();
    if (pixel.x() < axis.pixels.low - wallReach || pixel.x() > axis.pixels.high + wallReach)
        return {pixel};
    const auto under = regionAt(document_.settings(), axis.placeAt(pixel.x()));
    Target target{pixel, layout.bandAt(pixel.y()), under};
    // A region's name is its handle, however narrow it is.
    if (!target.band && under)
        return target;
    double nearest = wallReach;
    for (const NamedSpan& region : regionsOf(document_.settings())) {
        for (const auto& [grip, wall] :
             {std::pair(Grip::LeftWall, region.span.low), {Grip::RightWall, region.span.high}}) {
            // Where two regions touch, the wall is that of the one under the mouse.
            const double distance =
                std::abs(axis.across(wall) - pixel.x()) - (under && under->name == region.name ? 0.01 : 0);
            if (distance < nearest) {
                nearest = distance;
                target.region = region;
                target.grip = grip;
            }
        }
    }
    return target;
}

void InitialStrip::hover(QPointF pixel) {
    const Target target = targetAt(pixel);
    if (target.region)
        setCursor(target.grip == Grip::Whole ? Qt::OpenHandCursor : Qt::SplitHCursor);
    else
        setCursor(target.band ? Qt::CrossCursor : Qt::ArrowCursor);
    QString readout;
    if (target.region && (!target.band || target.grip != Grip::Whole))
        readout = readoutOf(target.region->span, document_.settings());
    else if (target.band)
        readout = readoutOf(*target.band, valueAt(*target.band, picture().axis().placeAt(pixel.x())),
                            document_.settings());
    showReadout(readout, pixel);
}

void InitialStrip::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    endGesture();
    useKeys(false);
    held_ = targetAt(event->position());
    cursor_ = picture().axis().placeAt(event->position().x());
    band_ = held_->band.value_or(band_);
    select(held_->region ? held_->region->name : std::string());
}

void InitialStrip::mouseMoveEvent(QMouseEvent* event) {
    if (!held_)
        return hover(event->position());
    const QPointF way = event->position() - held_->at;
    if (!gesture_ && way.manhattanLength() >= leastDrag && (held_->region || held_->band)) {
        beginGesture();
        gesture_->lifts = held_->band && held_->grip == Grip::Whole && std::abs(way.y()) > std::abs(way.x());
        if (!held_->region)
            drag(held_->at);
    }
    if (gesture_)
        drag(event->position());
}

void InitialStrip::drag(QPointF pixel) {
    const StripLayout layout = picture();
    const StripAxis& axis = layout.axis();
    const Target held = *held_;
    pixel.setX(std::clamp(pixel.x(), axis.pixels.low, axis.pixels.high - 0.01));
    const double x = axis.placeAt(pixel.x());
    if (held.region && !gesture_->lifts) {
        move(*held.region, held.grip, x - axis.placeAt(held.at.x()), axis.wallStep());
        showReadout(readoutOf(selectedRegion().value_or(*held.region).span, document_.settings()), pixel);
        return;
    }
    const Band band = *held.band;
    const double share = layout.shareAt(band, pixel.y());
    if (held.region) {
        lift(held.region->name, band, share);
    } else {
        marks_.stroke << QPointF(
            pixel.x(), std::clamp(pixel.y(), layout.boxOf(band).top(), layout.boxOf(band).bottom()));
        sketch(band, x, share);
    }
    showReadout(readoutOf(band, layout.scaleOf(band).valueAt(share), document_.settings()), pixel);
}

void InitialStrip::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    endGesture();
    showReadout({}, {});
}

void InitialStrip::mouseDoubleClickEvent(QMouseEvent* event) {
    const StripAxis axis = picture().axis();
    if (event->button() == Qt::LeftButton && axis.pixels.contains(event->position().x()))
        addRegionAt(axis.placeAt(event->position().x()));
}

void InitialStrip::wheelEvent(QWheelEvent* event) {
    if (!gesture_)
        zoom(std::pow(0.85, event->angleDelta().y() / 120.0),
             picture().axis().placeAt(event->position().x()));
}

void InitialStrip::leaveEvent(QEvent* /*event*/) {
    showReadout({}, {});
}

} // namespace frontlab::ui
