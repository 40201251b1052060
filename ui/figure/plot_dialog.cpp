#include "ui/figure/plot_dialog.h"

#include "core/base/bad_input.h"
#include "ui/controls/small_widgets.h"
#include "ui/figure/style_boxes.h"
#include "ui/plots/math_text.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>

namespace frontlab::ui {
namespace {

QString labelToEdit(Axis axis) {
    if (!axis.unit.markup.isEmpty())
        axis.unit.markup = unitPlaceholder;
    return axis.caption();
}

/// Nothing is kept of a text that is the one given.
std::optional<QString> unlessGiven(const QString& text, const QString& given) {
    return text == given ? std::nullopt : std::optional(text);
}

} // namespace

PlotDialog::PlotDialog(PlotWidget& plot) : FigureDialog(plot.window()), plot_(plot) {
    setObjectName("plotDialog");
    setWindowTitle("Axes, labels and legend: " + plainText(plot.source().title));
    title_ = addHeading("title", "Title", &Plot::title, &Adjustments::title);
    remark_ = addHeading("remark", "Remark", &Plot::remark, &Adjustments::remark);
    addScale("x", "x axis", &Adjustments::x);
    addScale("y", "y axis", &Adjustments::y);
    if (plot.source().heatmap)
        addScale("colour", "Colours", &Adjustments::colours);
    addLegend();
    form().setRowMinimumHeight(form().rowCount(), 2);
    const int row = form().rowCount();
    form().addWidget(plainLabel("Style"), row, 0, Qt::AlignTop);
    form().addWidget(new StyleBoxes(plot), row, 1, 1, 4);
    QLabel* hint = plainLabel("Write mathematics between dollar signs, as in $\\langle S^z_j \\rangle$. " +
                                  unitPlaceholder + " stands for the axis's unit.",
                              "hint");
    hint->setWordWrap(true);
    form().addWidget(hint, form().rowCount(), 0, 1, 5);
    addButton("resetPlot", "Reset this plot", [this] {
        plot_.adjust("resetting a plot", [](Adjustments& own) { own = {.everywhere = own.everywhere}; });
    });
    connect(&plot, &PlotWidget::redrawn, this, &PlotDialog::followPlot);
    connect(&plot, &PlotWidget::withdrawn, this, &QDialog::reject);
    followPlot();
}

QLineEdit* PlotDialog::addHeading(const QString& name, const QString& caption, QString Plot::* given,
                                  std::optional<QString> Adjustments::* kept) {
    QLineEdit* box = textBox(name, caption, [=, this](const QString& text) {
        checkMarkup("The " + name, text);
        plot_.adjust(name, [&](Adjustments& own) { own.*kept = unlessGiven(text, plot_.source().*given); });
    });
    form().addWidget(box, addRow(caption), 1, 1, 4);
    return box;
}

Axis PlotDialog::givenAxis(AxisAdjustments Adjustments::* kept) const {
    const Plot& given = plot_.source();
    if (kept == &Adjustments::colours && given.heatmap)
        return {.label = given.heatmap->label, .range = given.heatmap->scale(), .unit = given.heatmap->unit};
    Adjustments free = plot_.adjustments();
    (free.*kept).range.reset();
    const Plot fitted = free.appliedTo(given);
    Axis axis = kept == &Adjustments::x ? given.x : given.y;
    axis.range = kept == &Adjustments::x ? fitted.xRange() : fitted.yRange();
    return axis;
}

void PlotDialog::addScale(const QString& name, const QString& caption, AxisAdjustments Adjustments::* kept) {
    Scale scale{kept};
    scale.label = textBox(name + "Label", caption + ", label", [this, kept](const QString& text) {
        checkMarkup("The label", text);
        const Axis axis = givenAxis(kept);
        plot_.adjust("axis label", [&](Adjustments& own) {
            (own.*kept).madeFor(axis.label).label = unlessGiven(text, labelToEdit(axis));
        });
    });
    const auto take = [this, caption, index = scales_.size()](const QString&) {
        takeRange(scales_[index], caption);
    };
    scale.from = textBox(name + "From", caption + ", from", take);
    scale.to = textBox(name + "To", caption + ", to", take);
    scale.unit = new QLabel;
    scale.log = new QCheckBox("Log", this);
    scale.log->setAccessibleName(caption + ", logarithmic");
    scale.log->setObjectName(name + "Log");
    scale.log->setVisible(!plot_.source().heatmap);
    connect(scale.log, &QCheckBox::clicked, this, [this, kept](bool on) {
        plot_.setLog(kept == &Adjustments::x ? Qt::Horizontal : Qt::Vertical, on);
    });
    form().setRowMinimumHeight(form().rowCount(), 2);
    form().addWidget(scale.label, addRow(caption), 1, 1, 4);
    const int row = form().rowCount();
    form().addWidget(plainLabel("from, to", "hint"), row, 0, Qt::AlignRight);
    int column = 0;
    for (QWidget* box : std::initializer_list<QWidget*>{scale.from, scale.to, scale.unit, scale.log})
        form().addWidget(box, row, ++column);
    scales_.push_back(scale);
}

void PlotDialog::takeRange(const Scale& scale, const QString& caption) {
    const Axis axis = givenAxis(scale.kept);
    const QString from = scale.from->text().trimmed();
    const QString to = scale.to->text().trimmed();
    std::optional<Interval> range;
    if (!from.isEmpty() || !to.isEmpty()) {
        const Interval fitted = tidyRange(axis.range.value_or(Interval{0, 1}), scale.log->isChecked());
        range = {from.isEmpty() ? fitted.low : numberTyped("From", from),
                 to.isEmpty() ? fitted.high : numberTyped("To", to)};
        if (!isRange(range, false))
            throw BadInput(caption.toStdString() + ": the first number must be less than the second.");
        if (!isRange(range, scale.log->isChecked()))
            throw BadInput(caption.toStdString() + ": a logarithmic axis must start above zero.");
        range = {range->low / axis.unit.perNatural, range->high / axis.unit.perNatural};
    }
    plot_.adjust("axis range",
                 [&](Adjustments& own) { (own.*scale.kept).madeFor(axis.label).range = range; });
}

void PlotDialog::addLegend() {
    place_ = listBox("legendPlace", "Legend", [this] {
        const auto place = static_cast<LegendPlace>(place_->currentIndex());
        plot_.adjust("moving the legend", [&](Adjustments& own) {
            own.legend = place == plot_.source().legendPlace ? std::nullopt : std::optional(place);
        });
    });
    place_->addItems(
        {"Above the axes", "Top left", "Top right", "Bottom left", "Bottom right", "Hidden", "Automatic"});
    form().setRowMinimumHeight(form().rowCount(), 2);
    form().addWidget(place_, addRow("Legend"), 1, 1, 4);
    entryRows_ = new QGridLayout;
    entryRows_->setSpacing(5);
    form().addLayout(entryRows_, form().rowCount(), 1, 1, 4);
}

void PlotDialog::addEntry(const LegendEntry& entry) {
    const QString key = entry.key;
    const QString name = plainText(key);
    auto* shown = new QCheckBox;
    shown->setObjectName("show:" + name);
    shown->setAccessibleName("Show " + name);
    shown->setToolTip("Draw this series");
    connect(shown, &QCheckBox::clicked, this, [this, key] { plot_.toggleSeries(key); });
    QLineEdit* words = textBox("entry:" + name, "Legend entry " + name, [this, key](const QString& text) {
        checkMarkup("The entry", text);
        const auto given = std::ranges::find(plot_.source().legend, key, &LegendEntry::key);
        if (given != plot_.source().legend.end())
            plot_.adjust("legend entry", [renamed = *given, &text](Adjustments& own) {
                own.rename(renamed, text.trimmed());
            });
    });

    words->setPlaceholderText(plainText(entry.text) + ": not in the legend");
    // A long legend takes two columns.
    const int columns = plot_.source().legend.size() > 3 ? 2 : 1;
    const auto index = static_cast<int>(entries_.size());
    entryRows_->addWidget(shown, index / columns, index % columns * 2);
    entryRows_->addWidget(words, index / columns, index % columns * 2 + 1);
    entries_.push_back({key, shown, words});
}

void PlotDialog::followPlot() {
    showText(*title_, plot_.plot().title);
    showText(*remark_, plot_.plot().remark);
    for (const Scale& scale : scales_)
        followScale(scale);
    followLegend();
}

void PlotDialog::followScale(const Scale& scale) const {
    const Axis axis = givenAxis(scale.kept);
    AxisAdjustments own = plot_.adjustments().*scale.kept;
    own.madeFor(axis.label);
    showText(*scale.label, own.label.value_or(labelToEdit(axis)));
    scale.log->setChecked(own.log.value_or(axis.log));
    scale.unit->setText(richText(axis.unit.markup));
    for (const auto& [box, end] :
         {std::pair(scale.from, &Interval::low), std::pair(scale.to, &Interval::high)}) {
        box->setPlaceholderText(QString::number(axis.range.value_or(Interval{}).*end, 'g', 4));
        // Half a range that was refused must stay until the other half is typed.
        if (!scale.from->property("refused").toBool() && !scale.to->property("refused").toBool())
            showText(*box,
                     own.range ? QString::number((*own.range).*end * axis.unit.perNatural, 'g', 10) : "");
    }
}

void PlotDialog::followLegend() {
    const std::vector<LegendEntry>& legend = plot_.source().legend;
    place_->setCurrentIndex(static_cast<int>(plot_.plot().legendPlace));
    if (!std::ranges::equal(entries_, legend, {}, &Entry::key, &LegendEntry::key)) {
        for (const Entry& old : std::exchange(entries_, {})) {
            for (QWidget* box : std::initializer_list<QWidget*>{old.shown, old.words}) {
                entryRows_->removeWidget(box);
                box->hide();
                box->deleteLater();
            }
        }
        for (const LegendEntry& entry : legend)
            addEntry(entry);
    }
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        entries_[i].shown->setChecked(!plot_.plot().hidden.contains(legend[i].key));
        showText(*entries_[i].words, plot_.adjustments().wordsOf(legend[i]));
    }
}

} // namespace frontlab::ui
