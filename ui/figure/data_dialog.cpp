#include "ui/figure/data_dialog.h"

#include "core/base/bad_input.h"
#include "core/io/own_data.h"
#include "core/io/text_file.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/drawing/own_series.h"
#include "ui/figure/figure_settings.h"
#include "ui/plots/math_text.h"

#include <QApplication>
#include <QFileInfo>
#include <QGridLayout>
#include <QLineEdit>

namespace frontlab::ui {
namespace {

constexpr std::array factorLeaves{"x_factor", "y_factor"};

void chooseData(QComboBox& box, const QString& data) {
    if (box.findData(data) < 0)
        box.addItem(data, data);
    box.setCurrentIndex(box.findData(data));
}

/// Empty if there are none, or if the file no longer gives the points that the scenario holds.
QString gapsIn(const Settings& settings, const std::string& name) {
    Settings again = settings;
    try {
        const std::size_t gaps = settings.isSet(dataKey(name, "file")) ? storeOwnData(again, name) : 0;
        return gaps > 0 && again == settings ? u' ' + gapsInWords(gaps) + u'.' : QString();
    } catch (const BadInput&) {
        return {};
    }
}

} // namespace

DataDialog::DataDialog(Document& document, PlotGrid& grid, std::string name)
    : FigureDialog(grid.window()), document_(document), grid_(grid), name_(std::move(name)),
      source_(plainLabel({}, "hint")) {
    setObjectName("dataDialog");
    setWindowTitle("Your data");
    source_->setWordWrap(true);
    form().addWidget(source_, 0, 0, 1, 5);
    label_ = textBox("dataLabel", "Label", [this](const QString& typed) {
        change("label of your data",
               [&](Settings& settings) { settings.set(key("label"), typed.toStdString()); });
    });
    form().addWidget(label_, addRow("Label"), 1, 1, 4);
    plots_ = listBox("dataPlot", "Plot", [this] {
        const QString chosen = plots_->currentData().toString();
        change("moving your data", [&](Settings& settings) {
            settings.set(key("plot"), chosen.toStdString());
            settings.set(key("quantity"), quantityOf(grid_.widget(chosen).source().y.label).toStdString());
            settings.unset(key("against"));
        });
    });
    form().addWidget(plots_, addRow("Plot"), 1, 1, 4);
    addColumns();
    units_ = addChoice("units", "Units");
    units_->addItem("Natural: ħ = c = Δ = 1", QString());
    if (unitsOf(document.settings()))
        units_->addItem("Laboratory: nm, ps, meV", "laboratory");
    against_ = addChoice("against", "Residuals against");
    addButton("removeData", "Remove", [this] {
        change("removing your data", [&](Settings& settings) { removeOwnData(settings, name_); });
    });
    addButton("reloadData", "Read the file again", [this] {
        listColumns();
        change("reading your data", [&](Settings& settings) { storeOwnData(settings, name_); });
        followDocument();
    });
    listColumns();
    connect(&document, &Document::changed, this, &DataDialog::followDocument);
    connect(&grid, &PlotGrid::plotsShown, this, &DataDialog::followPlot);
    followDocument();
}

QString DataDialog::text(const char* leaf) const {
    return QString::fromStdString(document_.settings().find<std::string>(key(leaf)).value_or(""));
}

const PlotWidget& DataDialog::plot() const {
    return grid_.widget(text("plot").trimmed().toLower());
}

void DataDialog::change(const QString& what, const std::function<void(Settings&)>& how) {
    Settings after = document_.settings();
    after.forgetOrigins();
    how(after);
    checkFigure(after);
    document_.edit(what, [&](Settings& settings) { settings = after; });
}

QComboBox* DataDialog::addChoice(const char* leaf, const QString& caption) {
    const QString name = QString("data:") + leaf;
    QComboBox* box = listBox(name, caption, [this, name, leaf] {
        const std::string value = findChild<QComboBox*>(name)->currentData().toString().toStdString();
        change("your data", [&](Settings& settings) {
            setOrUnset(settings, key(leaf), value.empty() ? std::nullopt : std::optional(value));
        });
    });
    form().addWidget(box, addRow(caption), 1, 1, 4);
    return box;
}

void DataDialog::addColumns() {
    const QStringList captions{"Column of x", "Column of y", "Column of errors"};
    for (int i = 0; i < captions.size(); ++i) {
        const int row = addRow(captions[i]);
        columns_[i] = listBox(QString("column%1").arg(i), captions[i], [this] { takeColumns(); });
        form().addWidget(columns_[i], row, 1);
        if (i == 2)
            break;
        factors_[i] = textBox(factorLeaves[i], "Factor", [this, i](const QString& typed) {
            const double factor = typed.trimmed().isEmpty() ? 1 : numberTyped("The factor", typed);
            if (factor == 0)
                throw BadInput("The factor cannot be 0. Give 1 to leave the numbers as they are.");
            change("scaling your data", [&](Settings& settings) {
                setOrUnset(settings, key(factorLeaves[i]),
                           factor == 1 ? std::nullopt : std::optional(factor));
            });
        });
        auto* product = new QHBoxLayout;
        product->addWidget(plainLabel("×"));
        product->addWidget(factors_[i]);
        form().addLayout(product, row, 2);
        meanings_[i] = new QLabel;
        meanings_[i]->setMinimumWidth(110);
        form().addWidget(meanings_[i], row, 3, 1, 2);
    }
}

void DataDialog::listColumns() {
    const std::string file = document_.settings().find<std::string>(key("file")).value_or("");
    std::vector<std::string> words;
    try {
        words = columnWords(allColumns(readText(file), file));
    } catch (const BadInput&) {
        // The scenario may hold the points of a file that is gone.
        words.clear();
    }
    for (QComboBox* box : columns_) {
        box->clear();
        box->setEnabled(!words.empty());
        if (box == columns_.back())
            box->addItem("None", QString());
        for (const std::string& word : words)
            box->addItem(QString::fromStdString(word), QString::fromStdString(word));
    }
    findChild<QWidget*>("reloadData")->setEnabled(!file.empty());
}

void DataDialog::takeColumns() {
    std::vector<std::string> words;
    for (const QComboBox* box : columns_)
        if (const QString word = box->currentData().toString(); !word.isEmpty())
            words.push_back(word.toStdString());
    change("columns of your data", [&](Settings& settings) {
        settings.set(key("columns"), words);
        storeOwnData(settings, name_);
    });
}

void DataDialog::followDocument() {
    if (!document_.settings().isSet(key("plot")))
        return reject();
    Settings settings = document_.settings();
    try {
        if (!settings.isSet(key("x")))
            storeOwnData(settings, name_);
        const std::size_t count = settings.get<std::vector<double>>(key("x")).size();
        source_->setText(QString::number(count) + (count == 1 ? " point" : " points") +
                         (text("file").isEmpty() ? "" : " from " + QFileInfo(text("file")).fileName()) +
                         (document_.settings().isSet(key("x")) ? ", kept in the scenario." : ".") +
                         gapsIn(settings, name_));
    } catch (const BadInput& fault) {
        source_->setText(fault.what());
    }
    showText(*label_, settings.isSet(key("label")) ? text("label") : QString::fromStdString(name_));
    auto words = settings.find<std::vector<std::string>>(key("columns")).value_or(std::vector<std::string>{});
    words.resize(columns_.size());
    for (std::size_t i = 0; i < columns_.size(); ++i)
        chooseData(*columns_[i], QString::fromStdString(words[i]));
    for (std::size_t i = 0; i < factors_.size(); ++i)
        showText(*factors_[i], shownValue(settings.find<double>(key(factorLeaves[i])).value_or(1)));
    chooseData(*units_, text("units") == "laboratory" ? "laboratory" : "");
    followPlot();
}

void DataDialog::followPlot() {
    if (text("plot").isEmpty() || QApplication::activePopupWidget() != nullptr)
        return;
    const Plot& given = plot().source();
    plots_->clear();
    for (const QString& name : grid_.names())
        plots_->addItem(plainText(grid_.widget(name).source().title), name);
    chooseData(*plots_, text("plot").trimmed().toLower());
    const auto scales = text("units") == "laboratory" ? unitsOf(document_.settings()) : std::nullopt;
    for (std::size_t i = 0; i < meanings_.size(); ++i) {
        Axis axis = i == 0 ? given.x : given.y;
        axis.unit = axisUnit(axis.dimension, scales);
        meanings_[i]->setText(richText("= " + axis.caption()));
    }
    against_->clear();
    against_->addItem("The plot's theory", QString());
    for (const Series* series : comparableSeries(given))
        against_->addItem(series->name, series->name);
    against_->addItem("Nothing", againstNothing);
    chooseData(*against_, text("against"));
}

} // namespace frontlab::ui
