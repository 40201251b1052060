#include "ui/panels/sweep_bar.h"

#include "ui/controls/small_widgets.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QProgressBar>

namespace frontlab::ui {

SweepBar::SweepBar(Document& document, Experiment& experiment)
    : document_(document), experiment_(experiment), key_(choiceBox("sweepKey", "Key to vary")),
      values_(new QLineEdit),
      run_(toolButton("sweepRun", "Run sweep", "Fit D at the last time, for each value in turn.")),
      progress_(new QProgressBar) {
    for (const Key& key : keys()) {
        if (key.kind != Kind::Number && key.kind != Kind::Integer && key.name != "observe.times")
            continue;
        const QString name = QString::fromStdString(key.name);
        key_->addItem(name);
        if (name.startsWith("right."))
            key_->addItem("both" + name.mid(name.indexOf(u'.')));
    }
    key_->model()->sort(0);
    key_->setFixedWidth(180);
    key_->setToolTip(tooltip("The key to vary. “both” varies it on the left and on the right."));
    key_->setCurrentText("both.beta");
    values_->setObjectName("sweepValues");
    values_->setAccessibleName("Values of the sweep");
    values_->setToolTip(
        tooltip("A list such as 0.5, 1, 2; or first:last:count, with :log after it for equal ratios."));
    run_->setProperty("role", "primary");
    run_->setFixedWidth(96);
    progress_->setAccessibleName("Progress of the sweep");
    progress_->setTextVisible(false);
    progress_->setRange(0, 1000);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 0);
    layout->addWidget(plainLabel("Vary"));
    layout->addWidget(key_);
    layout->addWidget(plainLabel("over"));
    layout->addWidget(values_, 1);
    layout->addWidget(run_);
    layout->addWidget(progress_, 1);

    connect(key_, &QComboBox::activated, this, &SweepBar::suggestValues);
    connect(values_, &QLineEdit::returnPressed, this, &SweepBar::start);
    connect(run_, &QToolButton::clicked, this,
            [this] { experiment_.sweep().running() ? experiment_.cancelSweep() : start(); });
    connect(&document, &Document::changed, this, &SweepBar::showSweep);
    connect(&experiment, &Experiment::progressed, this, &SweepBar::showProgress);
    suggestValues();
    showSweep();
}

void SweepBar::suggestValues() {
    const Key& key = *keysMeantBy(key_->currentText().toStdString()).front();
    if (key.name.ends_with("beta") || key.name.ends_with("temperature"))
        values_->setText("0.5:2:7:log");
    else
        values_->setText(key.slider ? QString("%1:%2:7").arg(key.slider->low).arg(key.slider->high)
                                    : QString());
}

void SweepBar::showSweep() {
    const QString text = QString::fromStdString(document_.settings().get<std::string>("view.sweep"));
    if (std::exchange(shown_, text) != text && !text.isEmpty()) {
        key_->setCurrentText(text.section(u'=', 0, 0).trimmed().toLower());
        values_->setText(text.section(u'=', 1));
    }
    showProgress();
}

void SweepBar::showProgress() {
    run_->setText(experiment_.sweep().running() ? "Cancel" : "Run sweep");
    progress_->setValue(qRound(1000 * experiment_.sweep().progress().shareDone()));
}

void SweepBar::start() {
    QString values = values_->text();
    // Where colons or semicolons part the numbers, a comma is a decimal comma.
    if (values.contains(u':') || values.contains(u';'))
        values.replace(u',', u'.').replace(u';', u',');
    const std::string text = (key_->currentText() + u'=' + values).toStdString();
    const bool accepted = document_.edit("view.sweep", [&](Settings& settings) {
        sweepPlans(settings, parseSweep(text));
        settings.set("view.sweep", text);
    });
    if (accepted)
        experiment_.startSweep();
}

} // namespace frontlab::ui
