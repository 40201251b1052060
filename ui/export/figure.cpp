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

} // namespace

void checkFigureSuffix(const QString& path) {
    if (!QStringList{"pdf", "svg", "png"}.contains(QFileInfo(path).suffix().toLower()))
        throw BadInput("Cannot tell the format of " + path.toStdString() +
                       ". End its name in .pdf, .svg or .png.");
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
    const double ems = format_.widthCm * unitsPerCm / textSize();
    const int usualColumns = ems > 40 ? 2 : 1;
    const bool slide = format_.heightCm > 0 && format_.widthCm > 1.7 * format_.heightCm;
    columns_ = std::min(count, (count == 3 || (count > 4 && slide)) && ems > 54 ? 3 : usualColumns);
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
        std::erase_if(plot.legend, [&](const LegendEntry& entry) { return plot.hidden.contains(entry.key); });
        Canvas canvas;
        canvas.setPlotStyle({.textSize = textSize(), .forPrint = true});
        canvas.setPlot(plot);
        headers_[i / columns_] = std::max(headers_[i / columns_], canvas.headerHeight(cell_));
        residuals = residuals || !plot.residualLabel.isEmpty();
    }
    cell_.rheight() += residuals ? 3 * textSize() : 0;
    if (format_.heightCm > 0)
        fitHeight();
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
    const QFont font = PlotStyle{.textSize = textSize(), .forPrint = true}.font();
    std::vector<MathText> lines;
    for (const QString& line : wrappedLines(title_.trimmed(), font, columns_ * cell_.width() - textSize()))
        lines.emplace_back(line, font);
    return lines;
}

int Figure::titleHeight() const {
    double height = 0;
    for (const MathText& line : titleLines())
        height += roomAbove(line, textSize()) + roomBelow(line, textSize());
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
    const PlotStyle style{.textSize = textSize(), .forPrint = true, .glyphs = glyphs};
    QCPPainter painter(&device);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
    painter.scale(scale, scale);
    painter.fillRect(QRect({}, size()), Qt::white);
    painter.setAntialiasing(true);
    double baseline = 0;
    for (const MathText& line : titleLines()) {
        baseline += roomAbove(line, textSize());
        line.draw(painter, {(size().width() - line.width()) / 2, baseline}, Qt::black, glyphs);
        baseline += roomBelow(line, textSize());
    }
    int clipped = 0;
    int top = titleHeight();
    for (int i = 0; i < static_cast<int>(plots_.size()); ++i) {
        const int header = headers_[i / columns_];
        const QSize cell = cell_ + QSize(0, header + strips_[i / columns_]);
        Canvas canvas;
        canvas.setPlotStyle(style);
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

QImage Figure::image() const {
    const double scale = format_.dpi / unitsPerInch;
    QImage bitmap(size() * scale, QImage::Format_RGB32);
    if (bitmap.isNull())
        throw BadInput("The image would be too large. Lower its resolution or its width.");
    bitmap.fill(Qt::white);
    paintOn(bitmap, scale, Glyphs::Embedded);
    bitmap.setDotsPerMeterX(qRound(format_.dpi / 0.0254));
    bitmap.setDotsPerMeterY(bitmap.dotsPerMeterX());
    return bitmap;
}

int Figure::clippedLabels() const {
    QImage scrap(1, 1, QImage::Format_RGB32);
    return paintOn(scrap, 1, Glyphs::Embedded);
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
    checkFigureSuffix(path);
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png")
        writeFile(path, pngOf(image()));
    else
        writeFile(path, suffix == "pdf" ? pdf() : svg());
}

} // namespace frontlab::ui
