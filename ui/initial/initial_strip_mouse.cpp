#include "ui/initial/initial_strip.h"

#include "ui/drawing/front_marks.h"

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
    for (const double wall : wallsOfBox(document_.scenario()))
        if (std::abs(axis.across(wall) - pixel.x()) < wallReach)
            return {.at = pixel, .grip = wall < 0 ? Grip::LeftWall : Grip::RightWall, .isOfBox = true};
    if (pixel.x() < axis.pixels.low - wallReach || pixel.x() > axis.pixels.high + wallReach)
        return {pixel};
    const auto under = regionAt(document_.settings(), axis.placeAt(pixel.x()));
    Target target{pixel, layout.trackAt(pixel.y()), under};
    // A region's name is its handle, however narrow it is.
    if (!target.track && under)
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
    if (target.region || target.isOfBox)
        setCursor(target.grip == Grip::Whole ? Qt::OpenHandCursor : Qt::SplitHCursor);
    else
        setCursor(target.track ? Qt::CrossCursor : Qt::ArrowCursor);
    QString readout;
    if (target.region && (!target.track || target.grip != Grip::Whole))
        readout = readoutOf(target.region->span, document_.settings());
    else if (target.track)
        readout = readoutOf(*target.track, valueAt(*target.track, picture().axis().placeAt(pixel.x())),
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
    track_ = held_->track.value_or(track_);
    select(held_->region ? held_->region->name : std::string());
}

void InitialStrip::mouseMoveEvent(QMouseEvent* event) {
    if (!held_)
        return hover(event->position());
    const QPointF way = event->position() - held_->at;
    if (!gesture_ && way.manhattanLength() >= leastDrag &&
        (held_->region || held_->track || held_->isOfBox)) {
        beginGesture();
        gesture_->lifts = held_->track && held_->grip == Grip::Whole && std::abs(way.y()) > std::abs(way.x());
        if (!held_->region && !held_->isOfBox)
            drag(held_->at);
    }
    if (gesture_)
        drag(event->position());
}

void InitialStrip::drag(QPointF pixel) {
    const StripLayout layout = picture();
    const StripAxis& axis = layout.axis();
    const Target held = *held_;
    if (held.isOfBox) {
        moveWallOfBox(held.grip, axis.placeAt(pixel.x()));
        showReadout(marks_.readout, pixel);
        return;
    }
    pixel.setX(std::clamp(pixel.x(), axis.pixels.low, axis.pixels.high - 0.01));
    const double x = axis.placeAt(pixel.x());
    if (held.region && !gesture_->lifts) {
        move(*held.region, held.grip, x - axis.placeAt(held.at.x()), axis.wallStep());
        showReadout(readoutOf(selectedRegion().value_or(*held.region).span, document_.settings()), pixel);
        return;
    }
    const Track track = *held.track;
    const double share = layout.shareAt(track, pixel.y());
    if (held.region) {
        lift(held.region->name, track, share);
    } else {
        marks_.stroke << QPointF(
            pixel.x(), std::clamp(pixel.y(), layout.boxOf(track).top(), layout.boxOf(track).bottom()));
        sketch(track, x, share);
    }
    showReadout(readoutOf(track, layout.scaleOf(track).valueAt(share), document_.settings()), pixel);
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
