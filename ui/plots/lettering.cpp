#include "ui/plots/lettering.h"

#include "ui/plots/markers.h"
#include "ui/plots/tick_labels.h"

#include <QPainter>

#include <cmath>

namespace frontlab::ui {
namespace {

// Lengths in units of the text size.
constexpr double headerRow = 1.25;
constexpr double tickGap = 0.35;
constexpr double barGap = 0.6;
constexpr double barWidth = 0.75;

double swatchWidth(const LegendEntry& entry) {
    return entry.line ? 1.75 : 0.85;
}

/// How far a fraction or a sum reaches out of a line of usual text: above it, and below.
double riseOf(const MathText& words, double em) {
    return std::max(0.0, words.height() - 0.92 * em);
}

double dropOf(const MathText& words, double em) {
    return std::max(0.0, words.depth() - 0.4 * em);
}

QList<double> colourBarTicks(Interval scale) {
    const double step = roundStep(scale.width() / 5);
    QList<double> ticks;
    for (int index = static_cast<int>(std::ceil(scale.low / step)); index * step <= scale.high; ++index)
        ticks << index * step;
    return ticks;
}

} // namespace

void Lettering::setStyle(const PlotStyle& style) {
    style_ = style;
    cache_.clear();
}

const MathText& Lettering::text(const QString& markup, Face face) {
    if (const auto found = cache_.find({markup, face}); found != cache_.end())
        return found->second;
    const QFont font = face == Face::Title ? style_.titleFont() : style_.font(face == Face::Small ? 0.89 : 1);
    return cache_.emplace(std::pair(markup, face), MathText(markup, font)).first->second;
}

double Lettering::widest(const QStringList& labels) {
    double width = 0;
    for (const QString& label : labels)
        width = std::max(width, text(label, Face::Small).width());
    return width;
}

QMargins Lettering::arrange(const Plot& plot, const std::vector<Pane>& panes, double width) {
    if (cache_.size() > 500)
        cache_.clear();
    const double em = style_.textSize;
    // Room for a typical label keeps the axes still while the data change, and aligned between plots.
    double ticks = widest({"−0.00"});
    for (const Pane& pane : panes)
        ticks = std::max(ticks, widest(tickLabels(pane.yTicks, pane.to.logY)));
    const auto extra = [&](const QString& markup) {
        return riseOf(text(markup, Face::Label), em) + dropOf(text(markup, Face::Label), em);
    };
    const double left =
        (plot.y.caption().isEmpty() ? 0.2 : 1.6) * em + extra(plot.y.caption()) + ticks + tickGap * em;
    double right = 1.1 * em;
    if (plot.heatmap)
        right = (barGap + barWidth + tickGap + 1.8) * em + extra(plot.heatmap->caption()) +
                std::max(widest({"−0.00"}), widest(tickLabels(colourBarTicks(plot.heatmap->scale()), false)));
    const double top = arrangeHeader(plot, left, width - right);
    return {qRound(left), qRound(top), qRound(right), qRound(2.75 * em + extra(plot.x.caption()))};
}

double Lettering::arrangeHeader(const Plot& plot, double left, double right) {
    const double em = style_.textSize;
    const double start = style_.forPrint ? 0.15 * em : left;
    rise_ = drop_ = 0;
    const auto makeRoomFor = [&](const MathText& words) {
        rise_ = std::max(rise_, riseOf(words, em));
        drop_ = std::max(drop_, dropOf(words, em));
    };
    makeRoomFor(text(plot.title, Face::Title));
    makeRoomFor(text(plot.remark, Face::Small));
    for (const LegendEntry& entry : plot.legend)
        makeRoomFor(text(entry.text, Face::Small));
    const double row = headerRow * em + rise_ + drop_;
    QPointF next(start, 0.2 * em);
    const auto place = [&](double width) {
        if (width > 0 && next.x() > start && next.x() + width > right)
            next = {std::max(0.15 * em, std::min(left, right - width)), next.y() + row};
        const QRectF box(next, QSizeF(width, row));
        next.rx() += width > 0 ? width + 0.75 * em : 0;
        return box;
    };
    const QPointF baseline(0, 0.9 * em + rise_);
    titleAt_ = place(text(plot.title, Face::Title).width()).topLeft() + baseline;
    next.rx() = std::max(next.x(), left);
    const double remark = text(plot.remark, Face::Small).width();
    remarkScale_ = std::min(1.0, (right - 0.15 * em) / std::max(remark, 1.0));
    remarkAt_ = place(remark * remarkScale_).topLeft() + baseline;

    // A legend inside the axes is arranged as it is drawn, and must still take clicks until then.
    if (plot.legendPlace == LegendPlace::Above || plot.legendPlace == LegendPlace::Hidden)
        legendBoxes_.clear();
    std::vector<double> widths;
    double total = -0.75 * em;
    for (std::size_t i = 0; plot.legendPlace == LegendPlace::Above && i < plot.legend.size(); ++i) {
        widths.push_back(entryWidth(plot.legend[i]));
        total += widths.back() + 0.75 * em;
    }
    if (next.x() + total <= right)
        next.rx() = right - total - 0.01;
    else if (next.x() > left && left + total <= right)
        next = {right - total - 0.01, next.y() + row};
    for (const double width : widths)
        legendBoxes_.push_back(place(width));
    const bool empty = plot.title.isEmpty() && plot.remark.isEmpty() && widths.empty();
    return empty ? 0.6 * em : next.y() + row + 0.3 * em;
}

double Lettering::entryWidth(const LegendEntry& entry) {
    return swatchWidth(entry) * style_.textSize + text(entry.text, Face::Small).width();
}

void Lettering::arrangeInside(const Plot& plot, const QRectF& area) {
    const double em = style_.textSize;
    const QRectF room = area.adjusted(0.7 * em, 0.5 * em, -0.7 * em, -0.5 * em);
    const double rowHeight = 1.15 * em + rise_ + drop_;
    const std::size_t count = plot.legend.size();
    const auto mostRows = static_cast<std::size_t>(std::max(1.0, room.height() / rowHeight));
    const std::size_t columns = (count + mostRows - 1) / mostRows;
    const std::size_t rows = (count + columns - 1) / columns;
    legendBoxes_.clear();
    QRectF whole;
    double left = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0 && i % rows == 0)
            left = whole.right() + 0.75 * em;
        // Markers stand under the middle of the lines, so that all the words start at one place.
        const bool lines = std::ranges::any_of(plot.legend, &LegendEntry::line);
        legendBoxes_.emplace_back(left + (lines && !plot.legend[i].line ? 0.9 * em : 0),
                                  static_cast<double>(i % rows) * rowHeight, entryWidth(plot.legend[i]),
                                  rowHeight);
        whole |= legendBoxes_.back();
    }
    const bool atLeft =
        plot.legendPlace == LegendPlace::TopLeft || plot.legendPlace == LegendPlace::BottomLeft;
    const bool atTop = plot.legendPlace == LegendPlace::TopLeft || plot.legendPlace == LegendPlace::TopRight;
    for (QRectF& box : legendBoxes_)
        box.translate(atLeft ? room.left() : room.right() - whole.right(),
                      atTop ? room.top() : room.bottom() - whole.bottom());
}

void Lettering::write(QPainter& painter, const MathText& words, QPointF at, double share, Ink::Role role) {
    if (words.width() == 0)
        return;
    at.rx() -= share * words.width();
    words.draw(painter, at, style_.colour(Ink{role}), style_.glyphs);
    const double em = style_.textSize;
    const double height = std::max(0.8 * em, words.height());
    textBoxes_.push_back(painter.worldTransform().mapRect(
        QRectF(at.x(), at.y() - height, words.width(), height + std::max(0.25 * em, words.depth()))));
}

void Lettering::writeUpwards(QPainter& painter, const QString& markup, double x, double middle,
                             double height) {
    const MathText& words = text(markup, Face::Label);
    painter.save();
    painter.translate(x + riseOf(words, style_.textSize),
                      std::max(middle, std::min(words.width(), height) / 2));
    painter.rotate(-90);
    const double shrink = std::min(1.0, height / std::max(words.width(), 1.0));
    painter.scale(shrink, shrink);
    write(painter, words, {}, 0.5);
    painter.restore();
}

void Lettering::draw(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size) {
    textBoxes_.clear();
    drawHeader(painter, plot);
    drawLegend(painter, plot, panes.front().to.area);
    drawAxisLabels(painter, plot, panes, size);
    if (plot.heatmap)
        drawColourBar(painter, *plot.heatmap, panes.front().to.area, size.width());
    if (!plot.message.isEmpty())
        drawMessage(painter, plot.message, panes.front().to.area);
}

void Lettering::drawHeader(QPainter& painter, const Plot& plot) {
    write(painter, text(plot.title, Face::Title), titleAt_, 0);
    painter.save();
    painter.translate(remarkAt_);
    painter.scale(remarkScale_, remarkScale_);
    write(painter, text(plot.remark, Face::Small), {}, 0, style_.forPrint ? Ink::Text : Ink::Muted);
    painter.restore();
}

void Lettering::drawLegend(QPainter& painter, const Plot& plot, const QRectF& area) {
    const double em = style_.textSize;
    if (plot.legendPlace == LegendPlace::Hidden || plot.legend.empty())
        return;
    if (plot.legendPlace != LegendPlace::Above) {
        arrangeInside(plot, area);
        QRectF whole;
        for (const QRectF& box : legendBoxes_)
            whole |= box;
        QColor veil = style_.paper();
        veil.setAlphaF(0.85F);
        painter.fillRect(whole.adjusted(-0.2 * em, 0, 0.2 * em, 0.1 * em), veil);
    }
    for (std::size_t i = 0; i < std::min(plot.legend.size(), legendBoxes_.size()); ++i) {
        const LegendEntry& entry = plot.legend[i];
        painter.setOpacity(plot.hidden.contains(entry.key) ? 0.3 : 1);
        drawSwatch(painter, entry, legendBoxes_[i]);
        write(painter, text(entry.text, Face::Small),
              legendBoxes_[i].topLeft() + QPointF(swatchWidth(entry) * em, 0.9 * em + rise_), 0);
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

void Lettering::drawAxisLabels(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes,
                               QSizeF size) {
    const double em = style_.textSize;
    for (const Pane& pane : panes) {
        const QRectF area = pane.to.area;
        const QStringList labels = tickLabels(pane.yTicks, pane.to.logY);
        for (qsizetype i = 0; i < labels.size(); ++i)
            write(painter, text(labels[i], Face::Small),
                  {area.left() - tickGap * em, pane.to.up(pane.yTicks[i]) + 0.3 * em}, 1);
        writeUpwards(painter, &pane == &panes.front() ? plot.y.caption() : plot.residualLabel, 1.05 * em,
                     area.center().y(), size.height());
    }
    const Pane& lowest = panes.back();
    const QRectF area = lowest.to.area;
    const QStringList labels = tickLabels(lowest.xTicks, lowest.to.logX);
    double taken = 0;
    for (qsizetype i = 0; i < labels.size(); ++i) {
        const MathText& label = text(labels[i], Face::Small);
        const double middle = lowest.to.across(lowest.xTicks[i]);
        if (middle - label.width() / 2 < taken || middle + label.width() / 2 > size.width())
            continue;
        write(painter, label, {middle, area.bottom() + 1.1 * em}, 0.5);
        taken = middle + label.width() / 2 + 0.3 * em;
    }
    const MathText& caption = text(plot.x.caption(), Face::Label);
    write(painter, caption, {area.center().x(), area.bottom() + 2.3 * em + riseOf(caption, em)}, 0.5);
}

void Lettering::drawColourBar(QPainter& painter, const Heatmap& map, const QRectF& area, double width) {
    const double em = style_.textSize;
    const QRectF bar(area.right() + barGap * em, area.top(), barWidth * em, area.height());
    QImage shades(1, 256, QImage::Format_RGB32);
    for (int row = 0; row < shades.height(); ++row)
        shades.setPixelColor(0, row, style_.heat(1 - row / 255.0, map.diverging));
    painter.drawImage(bar, shades);
    const QPen frame(style_.colour(Ink{}), 0.8 * style_.unit());
    painter.setPen(frame);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(bar);
    const Projection to{bar, {0, 1}, map.scale()};
    const QList<double> ticks = colourBarTicks(to.y);
    const QStringList labels = tickLabels(ticks, false);
    for (qsizetype i = 0; i < ticks.size(); ++i) {
        const QPointF edge(bar.right(), to.up(ticks[i]));
        painter.setPen(frame);
        painter.drawLine(edge, edge - QPointF(0.25 * em, 0));
        write(painter, text(labels[i], Face::Small), edge + QPointF(tickGap, 0.3) * em, 0);
    }
    writeUpwards(painter, map.caption(),
                 std::min(width - 0.5 * em, bar.right() + (tickGap + 1.1) * em + widest(labels)),
                 bar.center().y(), bar.height());
}

void Lettering::drawMessage(QPainter& painter, const QString& message, const QRectF& area) {
    const double em = style_.textSize;
    const QStringList lines =
        wrappedLines(literal(message), style_.font(), std::clamp(area.width() - 2 * em, 6 * em, 30 * em));
    const double height = 1.3 * em * static_cast<double>(lines.size());
    QPointF at = area.center() + QPointF(0, em - height / 2);
    for (const QString& line : lines) {
        const MathText& words = text(line.trimmed(), Face::Label);
        painter.fillRect(
            QRectF(at.x() - (words.width() + em) / 2, at.y() - em, words.width() + em, 1.35 * em),
            style_.paper());
        write(painter, words, at, 0.5, Ink::Muted);
        at.ry() += 1.3 * em;
    }
}

} // namespace frontlab::ui
