#include "ui/figure/style_boxes.h"

#include "ui/controls/small_widgets.h"
#include "ui/plots/markers.h"
#include "ui/theme/theme.h"

#include <QColorDialog>
#include <QGridLayout>
#include <QPainter>

#include <algorithm>

namespace frontlab::ui {
namespace {

constexpr QSize sampleSize(28, 14);
const QString otherColour = "Other…";

QIcon sampleOf(const SeriesStyle& chosen, const PlotStyle& style) {
    constexpr int sharpness = 2;
    QPixmap sample(sharpness * sampleSize);
    sample.setDevicePixelRatio(sharpness);
    sample.fill(Qt::transparent);
    QPainter painter(&sample);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool marked = chosen.marker || chosen.size || chosen.filled;
    Look look{.marker = marked ? Marker::Circle : Marker::None, .width = chosen.ink ? 9 : 1.2};
    restyle(look, chosen);

    const QPointF middle = QRectF({}, sampleSize).center();
    painter.setPen(style.pen(look));
    if (!marked)
        painter.drawLine(QLineF(0, middle.y(), sampleSize.width(), middle.y()));
    drawMarkers(painter, style, QList{middle}, look, 4);
    return sample;
}

void addStyleWord(QComboBox& box, int row, const QString& word) {
    const SeriesStyle chosen = SeriesStyle::fromWords(word);
    box.insertItem(row, sampleOf(chosen, {.dark = themeIsDark()}),
                   chosen.width || chosen.size ? word.section(u'=', -1) + " pt"
                                               : QString(word).replace(u'-', u' '),
                   word);
}

} // namespace

StyleBoxes::StyleBoxes(PlotWidget& plot)
    : plot_(plot), series_(choiceBox("styledSeries", "Series to style")) {
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(5);
    layout->addWidget(series_, 0, 0, 1, 2);
    const QStringList kinds{"Colour", "Marker", "Line", "Width", "Fill", "Size"};
    const std::array words{
        colourNames(), markerNames(),
        dashNames(),   QStringList{"0.5", "0.75", "1", "1.5", "2", "3"},
        fillNames,     QStringList{"size=1", "size=1.5", "size=2", "size=3", "size=4", "size=5", "size=7"}};
    for (int kind = 0; kind < kinds.size(); ++kind) {
        QComboBox* box = boxes_.at(kind) = choiceBox("series" + kinds[kind], kinds[kind]);
        box->setIconSize(sampleSize);
        box->setMaxVisibleItems(16);
        box->addItem("Usual " + kinds[kind].toLower(), QString());
        for (const QString& word : words.at(kind))
            addStyleWord(*box, box->count(), word);
        layout->addWidget(box, 1 + kind / 2, kind % 2);
        connect(box, &QComboBox::activated, this,
                [this, box] { box->currentText() == otherColour ? askForColour() : takeStyle(); });
    }
    boxes_[0]->addItem(otherColour);
    connect(series_, &QComboBox::activated, this, &StyleBoxes::showStyle);
    connect(&plot, &PlotWidget::redrawn, this, &StyleBoxes::followPlot);
    connect(&plot, &PlotWidget::readjusted, this, &StyleBoxes::showStyle);
    followPlot();
}

void StyleBoxes::followPlot() {
    QList<QStringList> names;
    QStringList texts;
    const auto offer = [&](const QStringList& called, const QString& text) {
        if (std::ranges::none_of(names,
                                 [&](const QStringList& other) { return other.back() == called.back(); })) {
            names << called;
            texts << text;
        }
    };
    for (const LegendEntry& entry : plot_.source().legend)
        offer(namesOf(entry), plainText(entry.text));
    for (const Series& series : plot_.source().series)
        if (series.id.kind == SeriesId::Measured && series.mark == Mark::Points)
            offer({series.id.source}, series.name.startsWith("t = ") ? simulationName : series.name);
    for (const Series& series : plot_.source().series)
        if (series.keys.size() > 1)
            offer({namesOf(series).back()}, series.name);

    setEnabled(!names.empty());
    if (names == names_)
        return;
    const QStringList chosen = std::exchange(names_, names).value(series_->currentIndex());
    series_->clear();
    series_->addItems(texts);
    series_->setCurrentIndex(std::max(0, static_cast<int>(names.indexOf(chosen))));
    showStyle();
}

void StyleBoxes::showStyle() {
    const SeriesStyle style = plot_.adjustments().styleOf(names_.value(series_->currentIndex()));
    const std::array<SeriesStyle, 6> parts{{{.ink = style.ink},
                                            {.marker = style.marker},
                                            {.dash = style.dash},
                                            {.width = style.width},
                                            {.filled = style.filled},
                                            {.size = style.size}}};
    for (std::size_t kind = 0; kind < parts.size(); ++kind) {
        QComboBox& box = *boxes_.at(kind);
        const QString word = parts.at(kind).words();
        if (!word.isEmpty() && box.findData(word) < 0)
            addStyleWord(box, 1, word);
        box.setCurrentIndex(word.isEmpty() ? 0 : box.findData(word));
    }
}

void StyleBoxes::takeStyle() {
    QStringList words;
    for (const QComboBox* box : boxes_)
        words << box->currentData().toString();
    const SeriesStyle style = SeriesStyle::fromWords(words.join(u' '));
    const QStringList names = names_.value(series_->currentIndex());
    plot_.adjust("the look of " + series_->currentText(),
                 [&](Adjustments& own) { own.setStyle(names, style); });
}

void StyleBoxes::askForColour() {
    showStyle();
    auto* dialog = new QColorDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QColorDialog::colorSelected, this, [this](const QColor& colour) {
        addStyleWord(*boxes_[0], 1, colour.name());
        boxes_[0]->setCurrentIndex(1);
        takeStyle();
    });
    dialog->open();
}

} // namespace frontlab::ui
