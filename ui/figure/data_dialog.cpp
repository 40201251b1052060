#include "ui/figure/data_dialog.h"

#include "core/base/text.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/drawing/own_comparison.h"
#include "ui/drawing/symbols.h"
#include "ui/figure/data_offers.h"
#include "ui/figure/figure_settings.h"
#include "ui/figure/table_preview.h"
#include "ui/plots/math_text.h"

#include <QApplication>
#include <QFileInfo>
#include <QGridLayout>
#include <QLineEdit>
#include <QToolButton>

#include <algorithm>
#include <set>

namespace frontlab::ui {
namespace {

constexpr int dataFormColumns = 6;

void chooseData(QComboBox& box, const QString& data) {
    if (box.findData(data) < 0)
        box.addItem(data, data);
    box.setCurrentIndex(box.findData(data));
}

void addEntries(QComboBox& box, std::initializer_list<std::pair<const char*, const char*>> entries) {
    for (const auto& [value, words] : entries)
        box.addItem(words, QString(value));
}

/// The keys that no longer hold once this one has changed; nothing if it has no bearing on the reading.
std::optional<Fields> outdatedBy(const std::string& leaf) {
    if (leaf == "dataset")
        return Fields{"layout", "columns", "time_column", "where", "times", "x_unit", "y_unit", "t_unit"};
    if (leaf == "layout")
        return Fields{"columns", "time_column", "where", "times", "x_unit", "y_unit", "t_unit"};
    if (leaf == "columns")
        return Fields{"x_unit", "y_unit"};
    if (leaf == "time_column")
        return Fields{"t_unit", "times"};
    if (leaf == "block")
        return Fields{"times"};
    return leaf == "where" || leaf == "times" || leaf == "part" ? std::optional(Fields{}) : std::nullopt;
}

QString countOf(std::size_t count, const QString& thing) {
    return QString::number(count) + u' ' + thing + (count == 1 ? "" : "s");
}

} // namespace

DataDialog::DataDialog(Document& document, PlotGrid& grid, std::string name)
    : FigureDialog(grid.window()), document_(document), grid_(grid), name_(std::move(name)),
      source_(plainLabel({})), preview_(new TablePreview), notes_(plainLabel({}, "hint")) {
    setObjectName("dataDialog");
    setWindowTitle("Your data");
    source_->setObjectName("dataSource");
    notes_->setObjectName("dataNotes");
    source_->setWordWrap(true);
    notes_->setWordWrap(true);
    for (QWidget* wide : std::array<QWidget*, 3>{source_, preview_, notes_})
        form().addWidget(wide, form().rowCount(), 0, 1, dataFormColumns);
    auto* offers = new QHBoxLayout;
    offers->setSpacing(8);
    form().addLayout(offers, form().rowCount(), 0, 1, dataFormColumns);
    addOffer(*offers, "centreData", offerToCentre);
    addOffer(*offers, "takeTimes", offerOfTimes);
    offers->addStretch();
    form().addWidget(choiceFor("dataset"), form().rowCount(), 0, 1, dataFormColumns);
    choices_["dataset"]->setPlaceholderText("Choose a dataset");
    addPair("Layout", choiceFor("layout"), "Block", boxFor("block", "all"));
    addEntries(*choices_["layout"], {{"columns", "Columns"},
                                     {"rows", "Rows"},
                                     {"row-per-time", "Matrix, a row for each time"},
                                     {"column-per-time", "Matrix, a column for each time"},
                                     {"t-then-sites", "t, then a column for each site"},
                                     {"x-then-times", "x, then a column for each time"}});
    addPair("Only rows with", boxFor("where", "such as t = 20; L = 200"), "Times",
            boxFor("times", "such as 5; 10; 20"));
    addColumns();
    addEntries(
        *choices_["part"],
        {{"", "Real, if plainly so"}, {"real", "Real"}, {"imaginary", "Imaginary"}, {"modulus", "Modulus"}});
    addPair("Label", boxFor("label", QString::fromStdString(name_)), "Drawn in", choiceFor("plot"));
    addPair("Resolution", boxFor("resolution", "σ of a blur"), "Shots",
            boxFor("shots", "snapshots in the mean"));
    addPair("Residuals against", choiceFor("against"), "Units", choiceFor("units"));
    choices_["units"]->addItem("Natural", QString());
    if (const auto units = unitsOf(document.settings()))
        choices_["units"]->addItem(QString::fromStdString("Laboratory: " + units->name(dimensions::length) +
                                                          ", " + units->name(dimensions::time) + ", " +
                                                          units->name(dimensions::energy)),
                                   "laboratory");
    addButton("removeData", "Remove", [this] {
        change("removing your data", [&](Settings& settings) {
            removeOwnData(settings, name_);
            forgetSeries(settings, QString::fromStdString("data." + name_));
        });
    });
    addButton("reloadData", "Read the file again", [this] {
        change("reading your data", [&](Settings& settings) { storeOwnDataIfPlain(settings, name_); });
        followDocument();
    });
    connect(&document, &Document::changed, this, &DataDialog::followDocument);
    connect(&grid, &PlotGrid::plotsShown, this, &DataDialog::followPlot);
    followDocument();
}

void DataDialog::addOffer(QBoxLayout& row, const QString& name,
                          Advice (*offer)(const Settings&, const std::string&)) {
    QToolButton* button = toolButton(name, {}, {});
    button->setProperty("role", "primary");
    row.addWidget(button);
    const auto follow = [this, button, offer] {
        const bool profile = !document_.settings().isSet(key("plot"));
        button->setText(profile ? offer(document_.settings(), name_).remedy : QString());
        button->setAccessibleName(button->text());
        button->setHidden(button->text().isEmpty());
    };
    follow();
    connect(&document_, &Document::changed, this, follow);
    connect(button, &QToolButton::clicked, this, [this, offer] {
        const Advice advice = offer(document_.settings(), name_);
        document_.edit(advice.remedy.toLower(), [&](Settings& settings) {
            for (const auto& [changed, value] : advice.changes) {
                settings.set(changed, value);
                // A window that suited other times would hide the front.
                if (changed == "observe.times")
                    settings.unset("observe.window");
            }
        });
    });
}

const Plot& DataDialog::plotOfData() const {
    const QString named = text("plot").trimmed().toLower();
    for (const QString& name : QStringList{named} + grid_.names())
        if (grid_.names().contains(name) && (name == named || grid_.widget(name).source().profile))
            return grid_.widget(name).source();
    return grid_.widget(named.isEmpty() ? "profile" : named).source();
}

void DataDialog::showDatasets(const DataReading& reading) {
    QComboBox& box = *choices_["dataset"];
    box.clear();
    for (const Dataset& dataset : reading.datasets)
        box.addItem(QString::fromStdString(dataset.name + ":  " + dataset.description),
                    QString::fromStdString(dataset.name));
    box.setCurrentIndex(box.count() == 1 ? 0 : box.findData(text("dataset")));
    box.setHidden(reading.datasets.empty());
}

QString DataDialog::text(const std::string& leaf) const {
    const auto value = document_.settings().typed(key(leaf));
    if (const auto* words = value ? std::get_if<Fields>(&*value) : nullptr)
        return QString::fromStdString(joined(*words, "; "));
    return value ? shownValue(*value) : QString();
}

void DataDialog::change(const QString& what, const std::function<void(Settings&)>& how) {
    Settings after = document_.settings();
    after.forgetOrigins();
    how(after);
    checkFigure(after);
    document_.edit(what, [&](Settings& settings) { settings = after; });
}

void DataDialog::changeKey(const std::string& leaf, const std::optional<Value>& value) {
    change("your data", [&](Settings& settings) {
        setOrUnset(settings, key(leaf), value);
        if (leaf == "plot")
            placeData(settings, name_,
                      value ? grid_.widget(choices_[leaf]->currentData().toString()).source() : plotOfData(),
                      !value);

        const auto outdated = outdatedBy(leaf);
        for (const std::string& other : outdated.value_or(Fields{}))
            settings.unset(key(other));
        // The step between the times may be all that an unread file was waiting for.
        if (outdated || (leaf == "t_factor" && !settings.isSet(key("x"))))
            storeOwnDataIfPlain(settings, name_);
    });
}

QComboBox* DataDialog::choiceFor(const std::string& leaf) {
    return choices_[leaf] =
               listBox(QString::fromStdString("data:" + leaf),
                       QString::fromStdString(keyNamed(key(leaf)).label), [this, leaf] {
                           const std::string value = choices_[leaf]->currentData().toString().toStdString();
                           changeKey(leaf, value.empty() ? std::nullopt : std::optional<Value>(value));
                       });
}

QLineEdit* DataDialog::boxFor(const std::string& leaf, const QString& placeholder) {
    const Key& meant = keyNamed(key(leaf));
    QLineEdit* box =
        textBox(QString::fromStdString(leaf), QString::fromStdString(meant.label),
                [this, leaf, &meant](const QString& typed) {
                    if (leaf == "label")
                        checkMarkup("The label", typed);
                    // An empty unit overrules the header's.
                    if (meant.kind == Kind::Text)
                        changeKey(leaf, typed.trimmed().toStdString());
                    else
                        changeKey(leaf, typed.trimmed().isEmpty() ? std::nullopt
                                                                  : std::optional(typedValue(meant, typed)));
                });
    box->setMaxLength(1 << 20);
    box->setPlaceholderText(placeholder);
    box->setToolTip(tooltip(QString::fromStdString(meant.help)));
    return boxes_[leaf] = box;
}

void DataDialog::addPair(const QString& caption, QWidget* first, const QString& secondCaption,
                         QWidget* second) {
    const int row = addRow(caption);
    form().addWidget(first, row, 1, 1, 2);
    form().addWidget(plainLabel(secondCaption), row, 3, Qt::AlignRight);
    form().addWidget(second, row, 4, 1, 2);
}

void DataDialog::addColumns() {
    const QStringList captions{"Column of x", "Column of y", "Column of errors"};
    for (int i = 0; i < captions.size(); ++i) {
        columns_[i] = listBox(QString("column%1").arg(i), captions[i], [this] { takeColumns(); });
        columns_[i]->setPlaceholderText("Choose");
    }
    for (int i = 0; i < 3; ++i) {
        const int row = addRow(i < 2 ? captions[i] : "Column of times");
        form().addWidget(i < 2 ? columns_[i] : choiceFor("time_column"), row, 1);
        int place = 2;
        for (const auto& [sign, leaf, neutral] :
             {std::tuple("+", "_offset", "0"), std::tuple("×", "_factor", "1"),
              std::tuple("in", "_unit", "unit")}) {
            QLineEdit* box = boxFor(std::string(dataAxes[i]) + leaf, neutral);
            box->setFixedWidth(72);
            auto* term = new QHBoxLayout;
            term->setSpacing(6);
            term->addWidget(plainLabel(sign), 1, Qt::AlignRight);
            term->addWidget(box);
            form().addLayout(term, row, place++);
        }
        meanings_[i] = new QLabel;
        meanings_[i]->setMinimumWidth(100);
        meanings_[i]->setWordWrap(true);
        form().addWidget(meanings_[i], row, place);
    }
    addPair(captions[2], columns_[2], "Complex part", choiceFor("part"));
}

void DataDialog::takeColumns() {
    if (columns_[0]->currentIndex() < 0 || columns_[1]->currentIndex() < 0)
        return;
    Fields words;
    for (const QComboBox* box : columns_)
        if (const QString word = box->currentData().toString(); !word.isEmpty())
            words.push_back(word.toStdString());
    changeKey("columns", words);
}

void DataDialog::showColumns(const DataReading& reading) {
    const bool choosable = reading.table && (reading.layout == "columns" || reading.layout == "rows");
    const Fields words = choosable ? columnWords(*reading.table) : Fields();
    const auto fill = [&](QComboBox& box, std::optional<std::size_t> chosen, const char* none) {
        box.clear();
        box.setEnabled(choosable);
        for (const std::string& word : words)
            box.addItem(QString::fromStdString(word), QString::fromStdString(word));
        if (none != nullptr && choosable)
            box.addItem("None", QString(none));
        box.setCurrentIndex(chosen ? static_cast<int>(*chosen) : box.findText("None"));
        box.setPlaceholderText(choosable ? "Choose" : "–");
    };
    const std::optional<DataColumns>& taken = reading.columns;
    fill(*columns_[0], taken ? std::optional(taken->x) : std::nullopt, nullptr);
    fill(*columns_[1], taken ? std::optional(taken->y) : std::nullopt, nullptr);
    fill(*columns_[2], taken ? taken->error : std::nullopt, "");
    fill(*choices_["time_column"], taken ? taken->time : std::nullopt, "none");
    for (QWidget* control :
         std::array<QWidget*, 4>{choices_["layout"], boxes_["block"], boxes_["where"], boxes_["times"]})
        control->setEnabled(reading.table.has_value());
    choices_["part"]->setEnabled(reading.complex);
    chooseData(*choices_["layout"], QString::fromStdString(reading.layout));
}

void DataDialog::showSource(const DataReading& reading) {
    const auto kept = document_.settings().find<std::vector<double>>(key("y"));
    const auto times =
        kept ? document_.settings().find<std::vector<double>>(key("t")).value_or(std::vector<double>{})
             : reading.points.t;
    const QString file = QFileInfo(text("file")).fileName();
    const auto withoutFolder = [&](const std::string& message) {
        return QString::fromStdString(message).replace(text("file"), file);
    };
    const bool refused = !kept && !reading.fault.empty();
    restyle(*source_, "role", refused ? "refusal" : "");
    source_->setText(
        refused
            ? withoutFolder(reading.fault)
            : countOf(kept.value_or(reading.points.y).size(), "point") +
                  (times.empty() ? ""
                                 : " at " + countOf(std::set(times.begin(), times.end()).size(), "time")) +
                  (file.isEmpty() ? "" : " from " + file) + (kept ? ", kept in the scenario." : ".") +
                  (kept && reading.table && *kept != reading.points.y ? " The file has changed since." : ""));
    if (refused && reading.datasets.size() > 1 && text("dataset").isEmpty()) {
        restyle(*source_, "role", "");
        source_->setText(file + " holds several datasets. Choose that of your values.");
    }
    QStringList notes;
    for (const Note& note : reading.notes)
        notes << withoutFolder(note.message());
    notes_->setText(notes.join(u'\n'));
    notes_->setVisible(!notes.empty());
    findChild<QWidget*>("reloadData")->setEnabled(!file.isEmpty());
}

void DataDialog::followDocument() {
    if (std::ranges::count(ownDataNames(document_.settings()), name_) == 0)
        return reject();
    const auto reading = readings_.of(document_.settings(), name_);
    if (std::exchange(shown_, reading) != reading) {
        preview_->showReading(*reading);
        showColumns(*reading);
        showDatasets(*reading);
    }
    for (const char* leaf : {"resolution", "shots"})
        boxes_[leaf]->setEnabled(text("plot").isEmpty());
    showSource(*reading);
    for (const auto& [leaf, box] : boxes_)
        showText(*box, text(leaf));
    chooseData(*choices_["part"], text("part"));
    chooseData(*choices_["units"], text("units") == "laboratory" ? "laboratory" : "");
    followPlot();
}

void DataDialog::followPlot() {
    const QString name = text("plot").trimmed().toLower();
    if (QApplication::activePopupWidget() != nullptr)
        return;
    const Plot& given = plotOfData();
    QComboBox& plots = *choices_["plot"];
    plots.clear();
    if (given.profile || name.isEmpty())
        plots.addItem("Every profile plot", QString());
    for (const QString& other : grid_.names())
        plots.addItem("“" + plainText(grid_.widget(other).source().title) + "” alone", other);
    chooseData(plots, name);
    const ShownUnits units{document_.scenario().bandKind->units,
                           text("units") == "laboratory" ? unitsOf(document_.settings()) : std::nullopt};
    std::array axes{name.isEmpty() ? positionAxis() : given.x, given.y, timeAxis()};
    for (std::size_t i = 0; i < axes.size(); ++i) {
        axes[i].unit = text(dataAxes[i] + std::string("_unit")).isEmpty() ? axisUnit(axes[i].dimension, units)
                                                                          : AxisUnit{};
        meanings_[i]->setText(richText("= " + axes[i].caption()));
    }
    QComboBox& against = *choices_["against"];
    against.clear();
    against.addItem("The plot's theory", QString());
    for (const Series* series : comparableSeries(given))
        against.addItem(series->name, series->name);
    against.addItem("Nothing", againstNothing);
    chooseData(against, text("against"));
}

} // namespace frontlab::ui
