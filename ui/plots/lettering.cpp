#include "ui/plots/lettering.h"

#include "ui/plots/tick_labels.h"

#include <QPainter>

#include <cmath>

namespace frontlab::ui {
namespace {

// Lengths in units of the text size.
constexpr double tickGap = 0.35;
constexpr double labelRow = 1.2;
constexpr double barGap = 0.6;
constexpr double barWidth = 0.75;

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
    return cache_.emplace(std::pair(markup, face), MathText(markup, fontOf(face), style_.smallestText()))
        .first->second;
}

QFont Lettering::fontOf(Face face) const {
    if (face == Face::Title)
        return style_.titleFont();
    return style_.font(face == Face::Small ? std::max(0.89, 1.0 * style_.smallestText() / style_.textSize)
                                           : 1);
}

Lettering::Block Lettering::wrapped(const QString& markup, Face face, double width) {
    width = std::max(width, 6.0 * style_.textSize);
    Block block{text(markup, face).width() <= width
                    ? QStringList{markup}
                    : wrappedLines(markup, fontOf(face), width, style_.smallestText())};
    for (const QString& line : block.lines)
        block.width = std::max(block.width, text(line, face).width());
    return block;
}

double Lettering::extraRoom(const QString& markup, double length) {
    const MathText& whole = text(markup, Face::Label);
    const auto lines = static_cast<double>(wrapped(markup, Face::Label, length).lines.size());
    return lines * (riseOf(whole) + dropOf(whole)) + (lines - 1) * labelRow * style_.textSize;
}

double Lettering::widest(const QStringList& labels) {
    double width = 0;
    for (const QString& label : labels)
        width = std::max(width, text(label, Face::Small).width());
    return width;
}

QMargins Lettering::arrange(const Plot& plot, const std::vector<Pane>& panes, QSizeF size) {
    if (cache_.size() > 500)
        cache_.clear();
    const double em = style_.textSize;
    // Room for a typical label keeps the axes still while the data change, and aligned between plots.
    double ticks = widest({"−0.00"});
    for (const Pane& pane : panes)
        ticks = std::max(ticks, widest(tickLabels(pane.yTicks, pane.to.logY)));
    const auto extra = [&](const QString& markup) { return extraRoom(markup, size.height()); };

    const double left =
        (plot.y.caption().isEmpty() ? 0.2 : 1.6) * em + extra(plot.y.caption()) + ticks + tickGap * em;
    double right = 1.1 * em;
    if (plot.heatmap)
        right = (barGap + barWidth + tickGap + 1.8) * em + extra(plot.heatmap->caption()) +
                std::max(widest({"−0.00"}), widest(tickLabels(colourBarTicks(plot.heatmap->scale()), false)));
    const double bottom = 2.75 * em + extraRoom(plot.x.caption(), size.width());
    Projection room = panes.front().to;
    room.area = {left, 0, size.width() - left - right, size.height() - bottom};
    return {qRound(left), qRound(arrangeHeading(plot, room)), qRound(right), qRound(bottom)};
}

double Lettering::riseOf(const MathText& words) const {
    return std::max(0.0, words.height() - 0.92 * style_.textSize);
}

double Lettering::dropOf(const MathText& words) const {
    return std::max(0.0, words.depth() - 0.4 * style_.textSize);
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
    const MathText& whole = text(markup, Face::Label);
    const Block block = wrapped(markup, Face::Label, height);
    const double half = std::min(block.width + 1, height) / 2;
    painter.save();
    painter.translate(x + riseOf(whole), std::clamp(middle, half, height - half));
    painter.rotate(-90);
    for (const QString& line : block.lines) {
        write(painter, text(line, Face::Label), {}, 0.5);
        painter.translate(0, labelRow * style_.textSize + riseOf(whole) + dropOf(whole));
    }
    painter.restore();
}

void Lettering::draw(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size) {
    textBoxes_.clear();
    drawHeading(painter);
    drawLegend(painter, plot, panes.front().to.area);
    drawLandmarks(painter, plot, panes.front().to);
    drawAxisLabels(painter, plot, panes, size);
    if (plot.heatmap)
        drawColourBar(painter, *plot.heatmap, panes.front().to.area, size);
    if (!plot.message.isEmpty())
        drawMessage(painter, plot.message, panes.front().to.area);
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
    const Block block = wrapped(plot.x.caption(), Face::Label, size.width());
    QPointF at(std::min(area.center().x(), size.width() - block.width / 2),
               area.bottom() + 2.3 * em + riseOf(caption));
    for (const QString& line : block.lines) {
        write(painter, text(line, Face::Label), at, 0.5);
        at.ry() += labelRow * em + riseOf(caption) + dropOf(caption);
    }
}

void Lettering::drawColourBar(QPainter& painter, const Heatmap& map, const QRectF& area, QSizeF size) {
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
                 std::min(size.width() - 0.5 * em, bar.right() + (tickGap + 1.1) * em + widest(labels)),
                 bar.center().y(), size.height());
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
