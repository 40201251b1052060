// The part of Lettering that sets the title, the remark and the legend.

#include "ui/plots/lettering.h"
#include "ui/plots/markers.h"
#include "ui/plots/occupancy.h"

#include <QPainter>

#include <algorithm>

namespace frontlab::ui {
namespace {

// Lengths in units of the text size.
constexpr double headingRow = 1.25;

double swatchWidth(const LegendEntry& entry) {
    return entry.line && !entry.t ? 1.75 : 0.85 + (entry.line ? 0.25 : 0);
}

QRectF boundsOf(const std::vector<QRectF>& boxes) {
    QRectF whole;
    for (const QRectF& box : boxes)
        whole |= box;
    return whole;
}

bool isCorner(LegendPlace place) {
    return place >= LegendPlace::TopLeft && place <= LegendPlace::BottomRight;
}

} // namespace

double Lettering::arrangeHeading(const Plot& plot, Projection room) {
    const double em = style_.textSize;
    rise_ = drop_ = 0;
    const auto makeRoomFor = [&](const MathText& words) {
        rise_ = std::max(rise_, riseOf(words));
        drop_ = std::max(drop_, dropOf(words));
    };
    makeRoomFor(text(plot.title, Face::Title));
    makeRoomFor(text(plot.remark, Face::Small));
    for (const LegendEntry& entry : plot.legend)
        makeRoomFor(text(entry.text, Face::Small));
    const bool automatic = plot.legendPlace == LegendPlace::Automatic;
    const LegendPlace before = std::exchange(legendPlace_, automatic ? LegendPlace::Above : plot.legendPlace);
    // A legend inside the axes is arranged as it is drawn, and must still take clicks until then.
    const std::vector<QRectF> inside = legendBoxes_;
    const double width = room.area.width();
    title_ = wrapped(plot.title, Face::Title, width);
    remark_ = wrapped(plot.remark, Face::Small, room.area.right() - 0.15 * em);
    entries_.clear();
    for (const LegendEntry& entry : plot.legend)
        entries_.push_back(wrapped(entry.text, Face::Small, width - (swatchWidth(entry) + 1.4) * em));
    double height = arrangeRows(plot, room.area.left(), room.area.right());
    const double twoRows = 2 * rowHeight(headingRow) + 0.6 * em;
    if (automatic && height > twoRows && !plot.legend.empty() &&
        std::ranges::any_of(plot.series, &SeriesId::isOwn, &Series::id)) {
        room.area.setTop(twoRows +
                         (plot.strip ? em * plot.strip->height(room.area.height() / em + 2.75) : 0));
        room.area.setHeight(room.area.height() * (plot.residualLabel.isEmpty() ? 1 : 0.72));
        legendPlace_ = freeCorner(plot, room, before);
        // A window keeps only the start of a long remark, beside the title. Its tooltip has all.
        if (!style_.forPrint) {
            const QStringList lines =
                wrapped(plot.remark, Face::Small, room.area.right() - titleBox_.right() - 2 * em).lines;
            remark_ = wrapped(lines.front() + (lines.size() > 1 ? " …" : ""), Face::Small, infinity);
        }
        height = arrangeRows(plot, room.area.left(), room.area.right());
    }
    if (isCorner(legendPlace_))
        legendBoxes_ = inside;
    return height;
}

LegendPlace Lettering::freeCorner(const Plot& plot, const Projection& to, LegendPlace before) {
    const auto covered = [&](LegendPlace corner) {
        const QRectF legend = boundsOf(legendInside(plot, to.area, corner));
        return to.area.contains(legend) ? shareCovered(plot, to, legend) : 1;
    };
    // While samples come in, it stays where it is for as long as that will do.
    if (isCorner(before) && covered(before) < 0.03)
        return before;
    const LegendPlace best = std::ranges::min(
        {LegendPlace::TopRight, LegendPlace::TopLeft, LegendPlace::BottomLeft, LegendPlace::BottomRight}, {},
        covered);
    return covered(best) < 0.01 ? best : LegendPlace::Above;
}

double Lettering::arrangeLegend(const Plot& plot, double width) {
    const double em = style_.textSize;
    const double height = arrangeHeading(plot, {{0.5 * em, 0, width - 1.6 * em, 0}, {0, 1}, {0, 1}});
    const double shift = width / 2 - boundsOf(legendBoxes_).center().x();
    for (QRectF& box : legendBoxes_)
        box.translate(shift, 0);
    return height;
}

double Lettering::arrangeRows(const Plot& plot, double left, double right) {
    const double em = style_.textSize;
    const double start = style_.forPrint ? 0.15 * em : left;
    const double row = rowHeight(headingRow);
    QPointF next(start, 0.2 * em);
    double bottom = next.y() + row;
    const auto place = [&](QSizeF size) {
        const double width = size.width();
        if (width > 0 && next.x() > start && next.x() + width > right)
            next = {std::max(0.15 * em, std::min(left, right - width)), bottom};
        const QRectF box(next, size);
        next.rx() += width > 0 ? width + 0.75 * em : 0;
        bottom = std::max(bottom, box.bottom());
        return box;
    };
    const auto sizeOf = [row](const Block& block) {
        return QSizeF(block.width, row * static_cast<double>(block.lines.size()));
    };
    titleBox_ = place(sizeOf(title_));
    next.rx() = std::max(next.x(), left);
    if (titleBox_.width() == 0 && next.x() + remark_.width > right)
        next.rx() = start;
    remarkAt_ = place(sizeOf(remark_)).topLeft();
    legendBoxes_.clear();
    std::vector<QSizeF> sizes;
    double total = -0.75 * em;
    for (std::size_t i = 0; legendPlace_ == LegendPlace::Above && i < plot.legend.size(); ++i) {
        sizes.push_back(entrySize(plot, i, headingRow));
        total += sizes.back().width() + 0.75 * em;
    }
    if (next.x() + total <= right)
        next.rx() = right - total - 0.01;
    else if (next.x() > left && left + total <= right)
        next = {right - total - 0.01, bottom};
    for (const QSizeF size : sizes)
        legendBoxes_.push_back(place(size));
    const bool empty = plot.title.isEmpty() && plot.remark.isEmpty() && sizes.empty();
    return empty ? 0.6 * em : bottom + 0.3 * em;
}

QSizeF Lettering::entrySize(const Plot& plot, std::size_t index, double rowEms) const {
    const Block& words = entries_[index];
    return {swatchWidth(plot.legend[index]) * style_.textSize + words.width,
            rowHeight(rowEms) + rowHeight(headingRow) * static_cast<double>(words.lines.size() - 1)};
}

std::vector<QRectF> Lettering::legendInside(const Plot& plot, const QRectF& area, LegendPlace corner) {
    const double em = style_.textSize;
    const QRectF room = area.adjusted(0.7 * em, 0.5 * em, -0.7 * em, -0.5 * em);
    constexpr double rowEms = 1.15;
    const std::size_t count = plot.legend.size();
    const auto mostRows = static_cast<std::size_t>(std::max(1.0, room.height() / rowHeight(rowEms)));
    const std::size_t columns = (count + mostRows - 1) / mostRows;
    const std::size_t rows = (count + columns - 1) / columns;
    // Markers stand under the middle of the lines, so that all the words start at one place.
    const bool lines = std::ranges::any_of(plot.legend, &LegendEntry::line);
    std::vector<QRectF> boxes;
    double left = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0 && i % rows == 0)
            left = boundsOf(boxes).right() + 0.75 * em;
        boxes.emplace_back(QPointF(left + (lines && !plot.legend[i].line ? 0.9 * em : 0),
                                   i % rows == 0 ? 0 : boxes.back().bottom()),
                           entrySize(plot, i, rowEms));
    }

    const QRectF whole = boundsOf(boxes);
    const bool atLeft = corner == LegendPlace::TopLeft || corner == LegendPlace::BottomLeft;
    const bool atTop = corner == LegendPlace::TopLeft || corner == LegendPlace::TopRight;
    for (QRectF& box : boxes)
        box.translate(atLeft ? room.left() : room.right() - whole.right(),
                      atTop ? room.top() : room.bottom() - whole.bottom());
    return boxes;
}

void Lettering::writeBlock(QPainter& painter, const Block& block, Face face, QPointF corner, Ink::Role role) {
    for (const QString& line : block.lines) {
        write(painter, text(line, face), corner + QPointF(0, 0.9 * style_.textSize + rise_), 0, role);
        corner.ry() += rowHeight(headingRow);
    }
}

void Lettering::drawHeading(QPainter& painter) {
    writeBlock(painter, title_, Face::Title, titleBox_.topLeft());
    writeBlock(painter, remark_, Face::Small, remarkAt_, style_.forPrint ? Ink::Text : Ink::Muted);
}

void Lettering::drawLegend(QPainter& painter, const Plot& plot, const QRectF& area) {
    const double em = style_.textSize;
    if (legendPlace_ == LegendPlace::Hidden || plot.legend.empty() || plot.legend.size() != entries_.size())
        return;
    if (legendPlace_ != LegendPlace::Above) {
        legendBoxes_ = legendInside(plot, area, legendPlace_);
        QColor veil = style_.paper();
        veil.setAlphaF(0.85F);
        painter.fillRect(boundsOf(legendBoxes_).adjusted(-0.2 * em, 0, 0.2 * em, 0.1 * em), veil);
    }
    for (std::size_t i = 0; i < std::min(plot.legend.size(), legendBoxes_.size()); ++i) {
        const LegendEntry& entry = plot.legend[i];
        painter.setOpacity(plot.hidden.contains(entry.key) ? 0.3 : 1);
        drawSwatch(painter, entry, legendBoxes_[i]);
        writeBlock(painter, entries_[i], Face::Small,
                   legendBoxes_[i].topLeft() + QPointF(swatchWidth(entry) * em, 0));
    }
    painter.setOpacity(1);
}

void Lettering::drawSwatch(QPainter& painter, const LegendEntry& entry, const QRectF& box) const {
    const double em = style_.textSize;
    const double width = (swatchWidth(entry) - 0.3) * em;
    const QPointF middle(box.left() + width / 2, box.top() + 0.62 * em + rise_);
    // Lines of several colours are shown one above the other.
    const std::vector<Ink> inks = entry.inks.empty() ? std::vector{entry.look.ink} : entry.inks;
    const double steps = static_cast<double>(inks.size()) - 1;
    const double spacing = std::min(0.22, 0.75 / std::max(steps, 1.0)) * em;
    for (std::size_t i = 0; entry.line && i < inks.size(); ++i) {
        Look look = entry.look;
        look.ink = inks[i];
        painter.setPen(style_.pen(look));
        const QPointF centre = middle + QPointF(0, (static_cast<double>(i) - steps / 2) * spacing);
        painter.drawLine(centre - QPointF(width / 2, 0), centre + QPointF(width / 2, 0));
    }
    drawMarkers(painter, style_, QList{middle}, entry.look, 2.9 * style_.unit());
}

} // namespace frontlab::ui
