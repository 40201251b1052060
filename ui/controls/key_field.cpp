#include "ui/controls/key_field.h"

#include "core/base/text.h"
#include "core/settings/units.h"
#include "ui/controls/key_words.h"
#include "ui/controls/population_bars.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/controls/value_slider.h"
#include "ui/document/equivalent_value.h"
#include "ui/document/paths.h"
#include "ui/document/table_files.h"
#include "ui/document/write_file.h"
#include "ui/plots/axis_units.h"
#include "ui/plots/math_text.h"

#include <QAbstractItemView>
#include <QFileDialog>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMap>
#include <QMenu>
#include <QSettings>

namespace frontlab::ui {
namespace {

constexpr int lettersInNarrowBox = 6;
constexpr int lettersInMediumBox = 9;

/// A number, perhaps with a unit after it, with as many digits as there is room for.
QString shortenedTo(int letters, QString text) {
    const QString typed = text.section(u' ', 0, 0);
    const QString unit = text.mid(typed.size());
    const auto number = numberIn(typed.toStdString());
    for (int digits = 5; number && text.size() > letters && digits > (unit.isEmpty() ? 0 : 2); --digits)
        if (const QString shorter = QString::number(*number, 'g', digits) + unit;
            shorter.size() < text.size())
            text = shorter;
    return text;
}

QString helpFor(const Key& key, const Scenario& scenario) {
    const QString natural =
        plainText(axisUnit(dimensionOf(key, scenario.settings), {scenario.bandKind->units}).markup);
    const QString unit = natural.isEmpty() ? QString::fromStdString(key.unit) : natural;
    const bool hasOwnUnit = key.kind == Kind::Text;
    return tooltip(QString::fromStdString(key.help + "\nIn files: " + key.name) +
                   (unit.isEmpty() || hasOwnUnit ? "" : ", in units of " + unit));
}

QString placeholderOf(const Key& key) {
    static const QMap<QString, QString> examples{{"units.gap", "8.6 meV"},
                                                 {"units.velocity", "70 meV Å"},
                                                 {"units.mass", "40 u"},
                                                 {"units.energy", "5 meV"},
                                                 {"units.length", "1 μm"}};
    if (const QString example = examples.value(QString::fromStdString(key.name)); !example.isEmpty())
        return "such as " + example;
    return key.name.starts_with("observe.") || key.name.starts_with("run.") ? "automatic" : "not set";
}

} // namespace

KeyField::KeyField(Document& document, const std::string& name, Shape shape)
    : document_(document), first_(keyNamed(name)), shape_(shape), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setHorizontalSpacing(4);
    grid_->setVerticalSpacing(2);
    grid_->setColumnStretch(0, 1);
    caption_ = makeCaption();
    grid_->addWidget(caption_, 0, 0, Qt::AlignLeft);
    editor_ = makeEditor();
    editor_->setObjectName("box:" + QString::fromStdString(name));
    grid_->addWidget(editor_, 0, 1);
    if (first_.slider)
        makeSlider();
    if (first_.group.ends_with("spins"))
        makeBars();
    connect(&document, &Document::changed, this, &KeyField::refresh);
    refresh();
}

QWidget* KeyField::makeCaption() {
    std::vector<const Key*> group = alternativesOf(first_);
    if (namesItsGas())
        return plainLabel({});
    if (group.empty())
        return plainLabel(captionOf(first_));
    group.insert(group.begin(), &first_);
    alternatives_ =
        toolButton("menu:" + QString::fromStdString(first_.name), "", "Give this in another way.");
    alternatives_->setProperty("role", "caption");
    alternatives_->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(alternatives_);
    menu->setToolTipsVisible(true);
    for (const Key* key : group) {
        QAction* action = menu->addAction(QString::fromStdString(key->label), this, [this, key] {
            if (key != key_)
                document_.edit(spokenName(*key), [&](Settings& settings) {
                    settings.set(key->name, equivalentValue(*key, document_.scenario()));
                });
        });
        action->setToolTip(helpFor(*key, document_.scenario()));
    }
    alternatives_->setMenu(menu);
    return alternatives_;
}

QWidget* KeyField::makeEditor() {
    if (holdsTable(first_))
        return makeTableButton();
    if (first_.kind == Kind::Choice) {
        choices_ = choiceBox({}, {});
        for (const std::string& choice : first_.choices)
            choices_->addItem(choiceLabel(first_, choice), QString::fromStdString(choice));
        choices_->view()->setMinimumWidth(220);
        connect(choices_, &QComboBox::activated, this, &KeyField::choose);
        return choices_;
    }
    box_ = textBox({}, {});
    connect(box_, &QLineEdit::textEdited, this, [this] { markRefused(false); });
    box_->installEventFilter(this);
    connect(box_, &QLineEdit::editingFinished, this, &KeyField::commit);
    return box_;
}

QWidget* KeyField::makeTableButton() {
    table_ = toolButton({}, {}, {});
    table_->setSizePolicy(shape_ == Shape::Column ? QSizePolicy::Ignored : QSizePolicy::Fixed,
                          QSizePolicy::Fixed);
    table_->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(table_);
    menu->addAction("From a file…", this, [this] { askForTable(first_); });
    QAction* reload = menu->addAction("Reload\tF5", this, [this] {
        document_.edit("reloading a table", [&](Settings& settings) {
            loadTable(settings, first_, fileOfTable(settings, first_));
        });
    });
    connect(menu, &QMenu::aboutToShow, this,
            [this, reload] { reload->setEnabled(!fileOfTable(document_.settings(), first_).empty()); });
    if (first_.kind != Kind::ScatteringTable)
        menu->addAction(first_.kind == Kind::Table ? "Thermal" : "None", this, [this] {
            document_.edit(spokenName(first_), [&](Settings& settings) { settings.unset(first_.name); });
        });
    table_->setMenu(menu);
    return table_;
}

void KeyField::askForTable(const Key& key) {
    QString title = key.kind == Kind::Table ? "Open a table of p and f" : "Open a scattering table";
    if (key.kind == Kind::Columns)
        title = "Open a table of " + QString::fromStdString(joined(key.choices));
    const QString path = QFileDialog::getOpenFileName(this, title, QSettings().value("folder").toString(),
                                                      "Tables (*.csv *.tsv *.txt *.dat);;All files (*)");
    if (!path.isEmpty())
        document_.edit(spokenName(key),
                       [&](Settings& settings) { loadTable(settings, key, nativePath(path)); });
}

void KeyField::choose() {
    const std::string choice = choices_->currentData().toString().toStdString();
    // A choice that cannot do without a table asks for it.
    const auto table = std::ranges::find_if(keys(), [&](const Key& key) {
        return holdsTable(key) && key.onlyWith && key.onlyWith->key == first_.name &&
               key.onlyWith->values.front() == choice && !document_.settings().isSet(key.name);
    });
    bool accepted = true;
    if (table != keys().end())
        askForTable(*table);
    else
        accepted = document_.set(first_.name, choice);
    refresh();
    markRefused(!accepted);
}

void KeyField::makeBars() {
    bars_ = new PopulationBars;
    bars_->setObjectName("bars:" + QString::fromStdString(first_.name));
    grid_->addWidget(bars_, 2, 0, 1, 2);
    connect(bars_, &PopulationBars::dragStarted, &document_, &Document::beginGesture);
    connect(bars_, &PopulationBars::dragEnded, &document_, &Document::endGesture);
    connect(bars_, &PopulationBars::chosen, this,
            [this](const std::vector<double>& shares) { document_.set(key_->name, shares); });
}

void KeyField::makeSlider() {
    slider_ = new ValueSlider;
    slider_->setObjectName("slider:" + QString::fromStdString(first_.name));
    slider_->setProperty("role", first_.group.ends_with("spins") ? "spin" : "");
    if (shape_ == Shape::Line) {
        slider_->setMinimumWidth(150);
        grid_->addWidget(slider_, 0, 2);
    } else {
        grid_->addWidget(slider_, 1, 0, 1, 2);
    }
    connect(slider_, &QSlider::sliderReleased, &document_, &Document::endGesture);
    slider_->installEventFilter(this);
    connect(slider_, &ValueSlider::chosen, this, [this](double number) {
        if (!document_.set(key_->name, typedLike(document_.settings(), *source_, number)))
            refresh();
    });
}

bool KeyField::hasRoomForUnit() const {
    const auto typed = document_.settings().typed(source_->name);
    // A presentation's sliders stand side by side, so only those with a unit get the room.
    return shape_ == Shape::Row || shape_ == Shape::Listed ||
           (shape_ == Shape::Alone && typed && std::holds_alternative<std::string>(*typed));
}

void KeyField::arrange() {
    const bool narrow = key_->kind == Kind::Number && (key_->slider || shape_ == Shape::Listed);
    const bool words = (key_->kind == Kind::Text && key_->unit.empty()) || key_->kind == Kind::Texts;
    const bool below = !narrow && (shape_ == Shape::Column || words);
    grid_->removeWidget(editor_);
    grid_->addWidget(editor_, below ? 1 : 0, below ? 0 : 1, 1, below ? 2 : 1);
    const char* besideSlider = hasRoomForUnit() ? "medium" : "narrow";
    const char* besideCaption = narrow ? besideSlider : "wide";
    restyle(*editor_, "span", below ? "full" : besideCaption);
    editor_->setAccessibleName(spokenName(*key_));
    if (box_) {
        box_->setAlignment(narrow ? Qt::AlignRight : Qt::AlignLeft);
        box_->setPlaceholderText(words ? "" : placeholderOf(*key_));
    }
    if (namesItsGas())
        static_cast<QLabel*>(caption_)->setText(shortNameOf(*key_));
    if (alternatives_) {
        alternatives_->setText(captionOf(*key_));
        alternatives_->setAccessibleName(spokenName(*key_) + ", other ways to give it");
    }
    if (bars_) {
        bars_->setVisible(key_->kind == Kind::Numbers);
        bars_->setAccessibleName(spokenName(*key_) + " as bars");
    }
    if (slider_) {
        slider_->setVisible(key_->kind == Kind::Number && key_->slider);
        slider_->setAccessibleName(spokenName(*key_) + " slider");
        slider_->setSpan(key_->slider.value_or(Interval{0, 1}));
    }
}

void KeyField::refresh() {
    source_ = &keyInForce(first_, document_.settings());
    const Key* inUse = &first_;
    for (const Key* other : alternativesOf(first_))
        if (other->label == source_->label)
            inUse = other;
    if (std::exchange(key_, inUse) != inUse)
        arrange();
    const auto idle = whyIdle(document_.scenario(), key_->name);
    setToolTip(idle ? tooltip(inWordsOfThePanel(QString::fromStdString(*idle)))
                    : helpFor(*key_, document_.scenario()));
    editor_->setToolTip(toolTip());
    setEnabled(!idle);
    markRefused(false);
    restyle(*editor_, "inherited", source_ != key_);
    showValue();
}

void KeyField::showValue() {
    const Settings& settings = document_.settings();
    const auto typed = settings.typed(source_->name);
    QString text = typed ? shownValue(*typed) : QString();
    if (key_->kind == Kind::Numbers)
        text.replace("; ", ", ");
    // A cut could hide an exponent or a unit. The value stays whole, as a box counts only once it is edited.
    if (key_->kind == Kind::Number && (key_->slider || shape_ == Shape::Listed))
        text = shortenedTo(hasRoomForUnit() ? lettersInMediumBox : lettersInNarrowBox, text);
    if (box_ && (box_->text() != text || box_->isModified())) {
        box_->setText(text);
        box_->setCursorPosition(0);
    }
    if (choices_)
        choices_->setCurrentIndex(choices_->findData(text));
    if (table_) {
        const QString file = QFileInfo(textOfBytes(fileOfTable(settings, *key_))).fileName();
        const char* absent = key_->kind == Kind::Table ? "thermal" : "none";
        const QString named = file.isEmpty() ? text : fontMetrics().elidedText(file, Qt::ElideMiddle, 120);
        table_->setText(typed ? QString(named).replace("&", "&&") : absent);
    }
    if (slider_ && key_->slider && key_->kind == Kind::Number)
        slider_->display(typed ? settings.get<double>(source_->name) : key_->slider->low,
                         text.contains(u' '));
    if (bars_ && typed && key_->kind == Kind::Numbers)
        bars_->display(settings.get<std::vector<double>>(source_->name), document_.scenario());
}

void KeyField::markRefused(bool refused) {
    restyle(*editor_, "refused", refused);
}

void KeyField::commit() {
    if (!box_->isModified())
        return;
    const QString text = box_->text();
    const bool accepted = document_.edit(spokenName(*key_), [&](Settings& settings) {
        if (text.trimmed().isEmpty())
            settings.unset(key_->name);
        else
            setTyped(settings, *key_, text);
        if (key_->name == "model.charges")
            fitListsToSpecies(settings);
    });
    // A slip stays to be mended, until the focus leaves.
    if (accepted || !box_->hasFocus())
        refresh();
    markRefused(!accepted);
}

bool KeyField::eventFilter(QObject* watched, QEvent* event) {
    // A click on the groove moves the handle before the slider counts as pressed.
    if (watched == slider_ && event->type() == QEvent::MouseButtonPress)
        document_.beginGesture();
    if (watched == slider_ && event->type() == QEvent::MouseButtonRelease && !slider_->isSliderDown())
        document_.endGesture();
    if (watched == box_ && event->type() == QEvent::FocusOut &&
        static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
        commit();
    if (watched != box_ || event->type() != QEvent::KeyPress)
        return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Escape)
        refresh();
    if (!slider_ || key_->kind != Kind::Number || (key != Qt::Key_Up && key != Qt::Key_Down))
        return false;
    slider_->triggerAction(key == Qt::Key_Up ? QSlider::SliderSingleStepAdd : QSlider::SliderSingleStepSub);
    return true;
}

} // namespace frontlab::ui
