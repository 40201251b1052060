#include "ui/export/figure.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/document/write_file.h"
#include "ui/plots/canvas.h"
#include "ui/plots/svg_clip.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <algorithm>
#include <numeric>

namespace frontlab::ui {
namespace {

// QCustomPlot lays out in whole units, so they are made small: a quarter of a point.
constexpr int unitsPerInch = 288;
constexpr double unitsPerCm = unitsPerInch / 2.54;

double roomAbove(const MathText& line, double em) {
    return std::max(em, line.height() + 0.08 * em);
}

double roomBelow(const MathText& line, double em) {
    return std::max(0.35 * em, line.depth());
}

/// Hidden points leave the legend. Their colour stays there while curves or data have it.
void dropHiddenEntries(Plot& plot) {
    std::erase_if(plot.legend, [&](const LegendEntry& entry) {
        return plot.hidden.contains(entry.key) &&
               (!entry.t || std::ranges::none_of(plot.series, [&](const Series& one) {
                   return !one.hidden && one.keys.contains(entry.key);
               }));
    });
    for (LegendEntry& entry : plot.legend) {
        if (plot.hidden.remove(entry.key)) {
            entry.look = {.ink = entry.look.ink, .width = 6};
            entry.line = true;
        }
    }
}

/// `ems` is the width in units of the text size.
int columnsFor(int plots, const FigureFormat& format, double ems) {
    const int usual = ems > 40 ? 2 : 1;
    const bool slide = format.heightCm > 0 && format.widthCm > 1.7 * format.heightCm;
    return std::min(plots, (plots == 3 || (plots > 4 && slide)) && ems > 54 ? 3 : usual);
}

} // namespace

bool isPicturePath(const QString& path) {
    return QStringList{"pdf", "svg", "png"}.contains(QFileInfo(path).suffix().toLower());
}

Figure::Figure(std::vector<Plot> plots, QString title, FigureFormat format)
    : plots_(std::move(plots)), title_(std::move(title)), format_(format) {
    if (plots_.empty())
        throw BadInput("This view has no plots to export.");
    const int count = static_cast<int>(plots_.size());
    if (format_.widthCm <= 0)
        format_.widthCm = count > 1 || plots_.front().strip ? doubleColumnCm : singleColumnCm;
    if (format_.points <= 0)
        format_.points = usualPoints;
    columns_ = columnsFor(count, format_, format_.widthCm * unitsPerCm / textSize());
    rows_ = (count + columns_ - 1) / columns_;
    const double width = format_.widthCm * unitsPerCm / columns_;
    cell_ = QSize(qRound(width), qRound(std::max(0.52 * width + 2.5 * textSize(), 14.0 * textSize())));
    headers_.resize(rows_);
    strips_.resize(rows_);
    const double rowEms = format_.heightCm > 0 ? format_.heightCm * unitsPerCm / rows_ / textSize() : 30;
    bool residuals = false;
    for (std::size_t i = 0; i < plots_.size(); ++i) {
        Plot& plot = plots_[i];
        const QString letter = count > 1 ? QString("(%1) ").arg(static_cast<char>('a' + i)) : QString();
        plot.title = (letter + (plot.titleIsOwn ? plot.title : QString())).trimmed();
        if (plot.strip && !plot.x.log)
            strips_[i / columns_] = qRound(plot.strip->height(rowEms) * textSize());
        dropHiddenEntries(plot);
        if (format_.sharedLegend)
            takeLegendOf(plot);
        Canvas canvas;
        canvas.setPlotStyle(style());
        canvas.setPlot(plot);
        headers_[i / columns_] = std::max(headers_[i / columns_], canvas.headerHeight(cell_));
        residuals = residuals || !plot.residualLabel.isEmpty();
    }
    cell_.rheight() += residuals ? 3 * textSize() : 0;
    if (format_.heightCm > 0)
        fitHeight();
}

void Figure::takeLegendOf(Plot& plot) {
    std::vector<LegendEntry>& shared = legend_.legend;
    // An entry that has another look or other words in this panel stays with it.
    std::erase_if(plot.legend, [&](const LegendEntry& entry) {
        if (plot.legendPlace == LegendPlace::Hidden)
            return true;
        legend_.explain(entry);
        const LegendEntry& kept = *std::ranges::find(shared, entry.key, &LegendEntry::key);
        return kept.text == entry.text && kept.look == entry.look;
    });
}

PlotStyle Figure::style(Glyphs glyphs) const {
    return {.textSize = textSize(), .forPrint = true, .glyphs = glyphs};
}

void Figure::fitHeight() {
    const int fixed = std::accumulate(headers_.begin(), headers_.end(), titleHeight()) +
                      std::accumulate(strips_.begin(), strips_.end(), 0);
    const int least = 6 * textSize();
    cell_.setHeight((size().height() - fixed) / rows_);
    if (cell_.height() < least)
        throw BadInput("A height of " + exactText(format_.heightCm) + " cm leaves the axes no room. Give " +
                       exactText(std::ceil(10 * (fixed + rows_ * least + 1) / unitsPerCm) / 10) +
                       " cm or more, or use smaller text or fewer plots.");
}

void Figure::keepLayoutOf(const Figure& other) {
    cell_ = other.cell_;
    headers_ = other.headers_;
    strips_ = other.strips_;
}

int Figure::textSize() const {
    return qRound(format_.points * unitsPerInch / 72);
}

std::vector<MathText> Figure::titleLines() const {
    const QFont font = style().font();
    std::vector<MathText> lines;
    for (const QString& line :
         wrappedLines(title_.trimmed(), font, columns_ * cell_.width() - textSize(), style().smallestText()))
        lines.emplace_back(line, font, style().smallestText());
    return lines;
}

int Figure::titleHeight() const {
    double height = 0;
    for (const MathText& line : titleLines())
        height += roomAbove(line, textSize()) + roomBelow(line, textSize());
    if (!legend_.legend.empty()) {
        Lettering lettering;
        lettering.setStyle(style());
        height += lettering.arrangeLegend(legend_, columns_ * cell_.width());
    }
    return qRound(height);
}

QSize Figure::size() const {
    const int width = qRound(format_.widthCm * unitsPerCm);
    if (format_.heightCm > 0)
        return {width, qRound(format_.heightCm * unitsPerCm)};
    return {width, std::accumulate(headers_.begin(), headers_.end(), rows_ * cell_.height() + titleHeight()) +
                       std::accumulate(strips_.begin(), strips_.end(), 0)};
}

QSizeF Figure::sizeCm() const {
    return QSizeF(size()) / unitsPerCm;
}

template <class Device>
int Figure::paintOn(Device& device, double scale, Glyphs glyphs) const {

    QCPPainter painter(&device);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
    painter.scale(scale, scale);
    painter.fillRect(QRect({}, size()), Qt::white);
    painter.setAntialiasing(true);
    int clipped = 0;
    double baseline = 0;
    for (const MathText& line : titleLines()) {
        baseline += roomAbove(line, textSize());
        line.draw(painter, {(size().width() - line.width()) / 2, baseline}, Qt::black, glyphs);
        baseline += roomBelow(line, textSize());
        clipped += line.width() > size().width() ? 1 : 0;
    }
    Lettering shared;
    shared.setStyle(style(glyphs));
    shared.arrangeLegend(legend_, columns_ * cell_.width());
    painter.translate(0, baseline);
    shared.drawLegend(painter, legend_, {});
    painter.translate(0, -baseline);
    int top = titleHeight();
    for (int i = 0; i < static_cast<int>(plots_.size()); ++i) {
        const int header = headers_[i / columns_];
        const QSize cell = cell_ + QSize(0, header + strips_[i / columns_]);
        Canvas canvas;
        canvas.setPlotStyle(style(glyphs));
        canvas.setPlot(plots_[i]);
        canvas.setAntialiasedElements(QCP::aeAll);
        canvas.reserveHeader(header);
        painter.save();
        painter.translate(i % columns_ * cell.width(), top);
        canvas.drawInto(painter, cell);
        const QRectF bounds = painter.worldTransform().mapRect(QRectF({}, cell));
        for (const QRectF& box : canvas.lettering().textBoxes())
            clipped += bounds.contains(box) ? 0 : 1;
        painter.restore();
        top += (i + 1) % columns_ == 0 ? cell.height() : 0;
    }
    return clipped;
}

QImage Figure::image(double dpi) const {
    const double scale = dpi / unitsPerInch;
    QImage bitmap(size() * scale, QImage::Format_RGB32);
    if (bitmap.isNull())
        throw BadInput("The image would be too large. Lower its resolution or its width.");
    bitmap.fill(Qt::white);
    paintOn(bitmap, scale, Glyphs::Embedded);
    bitmap.setDotsPerMeterX(qRound(dpi / 0.0254));
    bitmap.setDotsPerMeterY(bitmap.dotsPerMeterX());
    return bitmap;
}

int Figure::clippedLabels() const {
    QImage scrap(1, 1, QImage::Format_RGB32);
    return paintOn(scrap, 1, Glyphs::Embedded);
}

QStringList Figure::notes() const {
    QStringList all;
    QStringList labels = legend_.labels() << title_;
    for (const Plot& plot : plots_) {
        all << plot.notes;
        labels << plot.labels();
    }
    QString missing;
    for (const QString& label : labels)
        missing += missingLetters(label, style().font());
    if (!missing.isEmpty())
        all << "The font lacks the characters " + missing +
                   ", and no other font here has them, so they are left blank. Install one that has.";
    if (clippedLabels() > 0)
        all << "A label reaches beyond its panel. Shorten it, part its formula, or widen the figure.";
    all.removeDuplicates();
    return all;
}

QByteArray Figure::pdf() const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Frontlab");
    writer.setTitle(plainText(title_));
    writer.setResolution(unitsPerInch);
    // A PDF page is a whole number of points; rounding up cuts nothing off.
    const QSize points((size().width() + 3) / 4, (size().height() + 3) / 4);
    writer.setPageLayout({QPageSize(points, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    paintOn(writer, 1, Glyphs::Embedded);
    return buffer.data();
}

QByteArray Figure::svg() const {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(unitsPerInch);
    generator.setSize(size());
    generator.setViewBox(QRect({}, size()));
    // Qt 6.4 writes these two without escaping them.
    generator.setTitle("Frontlab figure");
    generator.setDescription("Text is drawn as outlines, so no font is needed.");
    paintOn(generator, 1, Glyphs::Outlined);
    return withSvgClips(buffer.data());
}

void Figure::save(const QString& path) const {
    if (!isPicturePath(path))
        throw BadInput("Cannot tell the format of " + path.toStdString() +
                       ". End its name in .pdf, .svg or .png.");
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png")
        writeFile(path, pngOf(image()));
    else
        writeFile(path, suffix == "pdf" ? pdf() : svg());
}

} // namespace frontlab::ui
