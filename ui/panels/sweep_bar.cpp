#include "ui/panels/sweep_bar.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/drawing/scene.h"

#include <QAbstractItemView>
#include <QHBoxLayout>
#include <QProgressBar>

namespace frontlab::ui {
namespace {

bool canBeSwept(const Key& key) {
    return key.name == "observe.times" ||
           ((key.kind == Kind::Number || key.kind == Kind::Integer) && !key.name.starts_with("view."));
}

bool hasEqualRatios(const std::vector<double>& values) {
    return values.size() > 2 && values.front() > 0 &&
           std::abs(values[1] * values[1] - values[0] * values[2]) < 1e-3 * values[1] * values[1];
}

} // namespace

SweepBar::SweepBar(Document& document, Experiment& experiment)
    : document_(document), experiment_(experiment), key_(choiceBox("sweepKey", "What the sweep varies")),
      from_(textBox("sweepFrom", "First value of the sweep")),
      to_(textBox("sweepTo", "Last value of the sweep")), count_(textBox("sweepCount", "Number of values")),
      spacing_(choiceBox("sweepSpacing", "Spacing of the values")),
      run_(toolButton("sweepRun", "Run sweep", "Fit D at the last time, for each value in turn.")),
      progress_(new QProgressBar) {
    listKeys();
    spacing_->addItems({"equal steps", "equal ratios"});
    spacing_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    run_->setProperty("role", "primary");
    run_->setMinimumWidth(96);
    progress_->setAccessibleName("Progress of the sweep");
    progress_->setTextVisible(false);
    progress_->setRange(0, 1000);
    progress_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 0);
    layout->addWidget(plainLabel("Vary"));
    layout->addWidget(key_, 2);
    for (const auto& [word, box] :
         {std::pair("from", from_), std::pair("to", to_), std::pair("at", count_)}) {
        box->setProperty("span", "narrow");
        box->setAlignment(Qt::AlignRight);
        layout->addWidget(plainLabel(word));
        layout->addWidget(box);
        connect(box, &QLineEdit::returnPressed, this, &SweepBar::start);
        connect(box, &QLineEdit::textEdited, this, [this] { edited_ = chosenByUser_ = true; });
    }
    layout->addWidget(plainLabel("values in"));
    layout->addWidget(spacing_);
    layout->addWidget(run_);
    layout->addWidget(progress_, 1);

    connect(key_, &QComboBox::activated, this, [this] {
        chosenByUser_ = true;
        suggestRange();
    });
    connect(spacing_, &QComboBox::activated, this, [this] { edited_ = chosenByUser_ = true; });
    connect(run_, &QToolButton::clicked, this,
            [this] { experiment_.sweep().running() ? experiment_.cancelSweep() : start(); });
    connect(&document, &Document::changed, this, &SweepBar::showSweep);
    connect(&experiment, &Experiment::progressed, this, &SweepBar::showProgress);
    showSweep();
}

void SweepBar::listKeys() {
    for (const Key& key : keys())
        if (canBeSwept(key) && key.name.starts_with("left."))
            key_->addItem(spokenName(key).replace("Left gas", "Both gases"),
                          QString::fromStdString(key.name).replace("left.", "both."));
    for (const Key& key : keys())
        if (canBeSwept(key))
            key_->addItem(key.name == "observe.times" ? "Time" : spokenName(key),
                          QString::fromStdString(key.name));
    key_->view()->setMinimumWidth(280);
}

const Key& SweepBar::chosenKey() const {
    return *keysMeantBy(key_->currentData().toString().toStdString()).front();
}

QString SweepBar::spoken(double natural, const Key& key) const {
    const auto units = unitsShownBy(document_.settings()).laboratory;
    const Dimension dimension = dimensionOf(key, document_.settings());
    if (!units || dimension.isPureNumber())
        return shownValue(natural);
    return QString::fromStdString(roundedText(natural * units->factor(dimension), 4) + ' ' +
                                  units->name(dimension));
}

void SweepBar::showRange(double from, double to, std::size_t count, bool logarithmic) {
    from_->setText(spoken(from, chosenKey()));
    to_->setText(spoken(to, chosenKey()));
    count_->setText(QString::number(count));
    spacing_->setCurrentIndex(logarithmic ? 1 : 0);
}

void SweepBar::suggestSweep() {
    const Settings& settings = document_.settings();
    const bool byTemperature = settings.isSet("left.temperature") || unitsShownBy(settings).laboratory;
    key_->setCurrentIndex(key_->findData(byTemperature ? "both.temperature" : "both.beta"));
    suggestRange();
}

void SweepBar::suggestRange() {
    const Key& key = chosenKey();
    const double last = document_.scenario().times.back();
    const double beta = document_.scenario().initial.left().beta;
    edited_ = true;
    if (key.name.ends_with("beta"))
        showRange(beta / 2, 2 * beta, 7, true);
    else if (key.name.ends_with("temperature"))
        showRange(0.5 / beta, 2 / beta, 7, true);
    else if (key.kind == Kind::Numbers)
        showRange(last / 8, last, 4, true);
    else if (key.slider)
        showRange(key.slider->low, key.slider->high, 7, false);
    else
        for (QLineEdit* box : {from_, to_})
            box->clear();
}

void SweepBar::showSweep() {
    showProgress();
    const auto text = document_.settings().get<std::string>("view.sweep");
    const QString units = spoken(1, keyNamed("left.temperature")) + spoken(1, keyNamed("observe.times"));
    const bool sameUnits = std::exchange(shownUnits_, units) == units;
    const bool same = std::exchange(shown_, text) == text && sameUnits;
    if (text.empty() && !(chosenByUser_ && sameUnits))
        suggestSweep();
    if (same || text.empty())
        return;
    edited_ = false;
    try {
        const Sweep sweep = parseSweep(text, document_.settings());
        key_->setCurrentIndex(std::max(0, key_->findData(QString::fromStdString(lowerCase(sweep.key)))));
        showRange(sweep.values.front(), sweep.values.back(), sweep.values.size(),
                  text.find(':') == std::string::npos ? hasEqualRatios(sweep.values)
                                                      : lowerCase(text).ends_with("log"));
    } catch (const BadInput&) {
        // Running it says what is wrong.
        suggestRange();
    }
}

void SweepBar::showProgress() {
    run_->setText(experiment_.sweep().running() ? "Cancel" : "Run sweep");
    progress_->setValue(qRound(1000 * experiment_.sweep().progress().shareDone()));
}

std::string SweepBar::typedSweep() const {
    const std::string name = key_->currentData().toString().toStdString();
    const auto end = [&](const QLineEdit* box) {
        return exactText(typedNumber(chosenKey(), box->text(), document_.settings()));
    };
    return name + '=' + end(from_) + ':' + end(to_) + ':' + count_->text().trimmed().toStdString() +
           (spacing_->currentIndex() == 1 ? ":log" : "");
}

void SweepBar::start() {
    const bool accepted = document_.edit("the sweep", [&](Settings& settings) {
        const std::string text = edited_ ? typedSweep() : shown_;
        sweepPlans(settings, parseSweep(text, settings));
        settings.set("view.sweep", text);
    });
    if (accepted)
        experiment_.startSweep();
}

} // namespace frontlab::ui
