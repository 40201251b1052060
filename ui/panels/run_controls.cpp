#include "ui/panels/run_controls.h"

#include "ui/controls/small_widgets.h"
#include "ui/plots/math_text.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QProgressBar>

namespace frontlab::ui {
namespace {

QString groupedDigits(std::uint64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qulonglong>(count)).replace(u',', QChar(0x202f));
}

} // namespace

QString durationText(double seconds) {
    if (seconds < 90)
        return QString("%1 s").arg(std::ceil(seconds));
    if (seconds < 5400)
        return QString("%1 min").arg(std::round(seconds / 60));
    if (seconds < 172800)
        return QString("%1 h").arg(seconds / 3600, 0, 'g', 2);
    return QString("%1 days").arg(std::round(seconds / 86400));
}

RunControls::RunControls(Experiment& experiment)
    : experiment_(experiment),
      pause_(toolButton("pause", "Pause", "Pause or continue the sampling (Ctrl+Enter).")),
      progress_(new QProgressBar), samples_(plainLabel({}, "hint")), remaining_(plainLabel({}, "hint")),
      method_(plainLabel("Spin points: reflective theory + simulated difference", "hint")),
      pinRows_(new QVBoxLayout) {
    setObjectName("runControls");
    QToolButton* restart =
        toolButton("restart", "Restart", "Forget the samples and draw them again (Ctrl+R).");
    QToolButton* pin =
        toolButton("pin", "Pin", "Keep this run in the plots, to compare the next with it (Ctrl+P).");
    restart->setIcon(glyphIcon(Glyph::Restart));
    pin->setIcon(glyphIcon(Glyph::Pin));
    auto* buttons = new QHBoxLayout;
    for (QToolButton* button : {pause_, restart, pin}) {
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setFixedHeight(28);
        buttons->addWidget(button, 1);
    }
    progress_->setObjectName("progress");
    progress_->setAccessibleName("Samples done");
    progress_->setTextVisible(false);
    progress_->setRange(0, 1000);
    samples_->setObjectName("samples");
    remaining_->setObjectName("remaining");
    remaining_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* counts = new QHBoxLayout;
    for (QLabel* label : {samples_, remaining_}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        counts->addWidget(label, label == samples_ ? 5 : 3);
    }
    pinRows_->setSpacing(0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 8, 10, 6);
    layout->addLayout(pinRows_);
    layout->addLayout(buttons);
    layout->addWidget(progress_);
    layout->addLayout(counts);
    layout->addWidget(method_);
    method_->setObjectName("controlVariate");
    method_->setToolTip(tooltip(
        "The reduced estimator simulates how the spins differ from reflected ones on the same lines, and "
        "adds the exact reflective mean. For a bare histogram, choose the plain estimator under Sampling."));

    connect(pause_, &QToolButton::clicked, &experiment, &Experiment::togglePause);
    connect(restart, &QToolButton::clicked, &experiment, &Experiment::restart);
    connect(pin, &QToolButton::clicked, this, &RunControls::pinRequested);
    connect(&experiment, &Experiment::progressed, this, &RunControls::showProgress);
    connect(&experiment, &Experiment::restarted, this, &RunControls::showProgress);
    connect(&experiment, &Experiment::restarted, this, &RunControls::listPins);
    showProgress();
}

void RunControls::showProgress() {
    const LiveRun& live = experiment_.mainRun();
    const Run& run = live.run();
    method_->setVisible(run.plan->layout().controlVariate);
    const bool busy = experiment_.busy();
    const QString action = busy ? "Pause" : run.result ? "Continue" : "Start";
    if (action != pause_->text() || pause_->icon().isNull()) {
        pause_->setText(action);
        pause_->setAccessibleName(action + " sampling");
        pause_->setIcon(glyphIcon(busy ? Glyph::Pause : Glyph::Play));
    }
    const std::vector<Run> all = experiment_.runs();
    pause_->setEnabled(busy || !std::ranges::all_of(all, &Run::complete));
    progress_->setValue(run.complete() ? 1000
                                       : static_cast<int>(1000.0 * run.samples() / run.scenario().samples));
    samples_->setText(groupedDigits(run.samples()) +
                      (run.complete() ? "" : " of " + groupedDigits(run.scenario().samples)) + " samples");
    remaining_->setText(run.complete()   ? "done"
                        : live.running() ? "about " + durationText(live.secondsLeft()) + " left"
                                         : "paused");
}

void RunControls::listPins() {
    const std::size_t count = experiment_.pinCount();
    for (; pinLabels_.size() > count; pinLabels_.pop_back()) {
        pinLabels_.back()->parentWidget()->hide();
        pinLabels_.back()->parentWidget()->deleteLater();
    }
    while (pinLabels_.size() < count) {
        auto* row = new QWidget;
        auto* layout = new QHBoxLayout(row);
        layout->setContentsMargins({});
        QToolButton* remove = toolButton("unpin", "Remove this pinned run", "Remove this pinned run.");
        remove->setIcon(glyphIcon(Glyph::Close));
        remove->setProperty("role", "flat");
        connect(remove, &QToolButton::clicked, this,
                [this, index = pinLabels_.size()] { experiment_.unpin(index); });
        pinLabels_.push_back(new QLabel);
        pinLabels_.back()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        layout->addWidget(plainLabel("PINNED", "heading"));
        layout->addWidget(pinLabels_.back(), 1);
        layout->addWidget(remove);
        pinRows_->addWidget(row);
    }
    const std::vector<Run> all = experiment_.runs();
    for (std::size_t i = 0; i < count; ++i) {
        const QString& label = all[all.size() - count + i].label;
        pinLabels_[i]->setText(richText(label == "pinned" ? "the same as this run" : label));
    }
}

} // namespace frontlab::ui
