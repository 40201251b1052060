// The part of Lettering that labels a plot's landmarks.

#include "ui/plots/lettering.h"
#include "ui/plots/occupancy.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {

std::optional<QRectF> Lettering::placeLabel(const Plot& plot, const Projection& to, const Landmark& mark,
                                            double width) {
    const double em = style_.textSize;
    const QRectF room = to.area.adjusted(0.5 * em, 0.4 * em, -0.5 * em, -0.4 * em);
    const double height = 1.15 * em;
    const double x = std::isinf(mark.x) ? to.area.center().x() + std::copysign(to.area.width() / 2, mark.x)
                                        : to.across(mark.x * plot.x.unit.perNatural);
    const auto isFree = [&](const QRectF& box) {
        const QRectF around = box.adjusted(-0.3 * em, -0.2 * em, 0.3 * em, 0.2 * em);
        const auto meets = [&](const QRectF& other) { return around.intersects(other); };
        return room.adjusted(-1, -1, 1, 1).contains(box) && shareCovered(plot, to, around) == 0 &&
               std::ranges::none_of(legendBoxes_, meets) &&
               std::ranges::none_of(landmarkBoxes_, meets, &std::pair<QString, QRectF>::second);
    };
    std::vector<QRectF> boxes;
    for (const double top : {room.top(), room.bottom() - height}) {
        if (!mark.label.endsWith(u'→'))
            boxes.emplace_back(x + 0.5 * em, top, width, height);
        boxes.emplace_back(x - 0.5 * em - width, top, width, height);
    }
    // The two ends of the axis are named along its foot, if they can be.
    if (std::isinf(mark.x))
        std::ranges::reverse(boxes);
    // It keeps its place for as long as that is free, so that it does not jump while samples come in.
    std::size_t& place = labelPlaces_[mark.label];
    if (!isFree(boxes[place]))
        place = static_cast<std::size_t>(std::ranges::find_if(boxes, isFree) - boxes.begin()) % boxes.size();
    return isFree(boxes[place]) ? std::optional(boxes[place]) : std::nullopt;
}

void Lettering::drawLandmarks(QPainter& painter, const Plot& plot, const Projection& to) {
    landmarkBoxes_.clear();
    for (const Landmark& mark : plot.shownLandmarks()) {
        const MathText& label = text(mark.label, Face::Small);
        if (const auto box =
                mark.label.isEmpty() ? std::nullopt : placeLabel(plot, to, mark, label.width())) {
            write(painter, label, box->topLeft() + QPointF(0, 0.85 * style_.textSize), 0, Ink::Muted);
            landmarkBoxes_.emplace_back(mark.name, *box);
        }
    }
}

} // namespace frontlab::ui
