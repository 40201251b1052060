#include "ui/panels/run_controls.h"

#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"
#include "ui/document/pins.h"
#include "ui/panels/pin_list.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QProgressBar>

namespace frontlab::ui {
namespace {

QString kindOfRun(std::ptrdiff_t placeFromEnd, const Settings& settings) {
    return std::cmp_less_equal(placeFromEnd, pinCount(settings)) ? "Pinned" : "Compared";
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

QString shortfallOf(const std::vector<Run>& runs, const Settings& settings) {
    const auto run = std::ranges::find_if_not(runs, &Run::complete);
    if (run == runs.end())
        return {};
    const QString other = "A " + kindOfRun(runs.end() - run, settings).toLower() + " run";
    return (run == runs.begin() ? "The run" : other) + " has " + groupedDigits(run->samples()) + " of " +
           counted(run->scenario().samples, "sample");
}

RunControls::RunControls(Document& document, Experiment& experiment)
    : document_(document), experiment_(experiment),
      pause_(toolButton(
          "pause", "Stop sampling",
          "Stop adding configurations to the average, or go on. The samples so far are kept (Ctrl+Enter).")),
      progress_(new QProgressBar), samples_(plainLabel({}, "hint")), remaining_(plainLabel({}, "hint")),
      method_(plainLabel("Simulating only the departure from pure reflection", "hint")) {
    setObjectName("runControls");
    QToolButton* restart =
        toolButton("restart", "Restart", "Forget the samples and draw them again (Ctrl+R).");
    QToolButton* pin =
        toolButton("pin", "Pin", "Keep this run in the plots, to compare the next with it (Ctrl+P).");
    restart->setIcon(glyphIcon(Glyph::Restart));
    pin->setIcon(glyphIcon(Glyph::Pin));
    auto* buttons = new QHBoxLayout;
    for (QToolButton* button : {pause_, restart, pin}) {
        button->setToolButtonStyle(button == pause_ ? Qt::ToolButtonTextOnly : Qt::ToolButtonTextBesideIcon);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        buttons->addWidget(button, button == pause_ ? 3 : 2);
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
    method_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 8, 10, 6);
    layout->addWidget(new PinList(document, experiment));
    layout->addLayout(buttons);
    layout->addWidget(progress_);
    layout->addLayout(counts);
    layout->addWidget(method_);
    method_->setObjectName("controlVariate");
    method_->setToolTip(
        tooltip("Each point is the exact mean of spins that always reflect, plus the simulated difference "
                "from such spins "
                "on the same lines. For a bare histogram, choose the plain estimator under Sampling."));

    connect(pause_, &QToolButton::clicked, &experiment, &Experiment::togglePause);
    connect(restart, &QToolButton::clicked, &experiment, &Experiment::restart);
    connect(pin, &QToolButton::clicked, &experiment, qOverload<>(&Experiment::pin));
    connect(&experiment, &Experiment::progressed, this, &RunControls::showProgress);
    connect(&experiment, &Experiment::restarted, this, &RunControls::showProgress);
    connect(&document, &Document::changed, this, &RunControls::showProgress);
    showProgress();
}

void RunControls::showProgress() {
    const Run& run = experiment_.mainRun().run();
    const auto isProfile = [](const std::string& table) { return table == "profile" || table == "front"; };
    method_->setVisible(run.plan->layout().controlVariate &&
                        std::ranges::any_of(document_.viewNeeds().tables, isProfile));
    const bool busy = experiment_.busy();
    const QString going = run.result ? "Resume" : "Start";
    pause_->setText((busy ? "Stop" : going) + " sampling");
    pause_->setAccessibleName(pause_->text());
    const std::vector<Run> all = experiment_.runs();
    const auto behind = std::ranges::find_if_not(all, &Run::complete);
    const bool done = behind == all.end();
    pause_->setEnabled(busy || !done);
    progress_->setValue(done ? 1000
                             : static_cast<int>(1000.0 * behind->samples() / behind->scenario().samples));
    if (done)
        samples_->setText(counted(run.samples(), "sample"));
    else if (behind == all.begin())
        samples_->setText(groupedDigits(run.samples()) + " of " + counted(run.scenario().samples, "sample"));
    else
        samples_->setText(kindOfRun(all.end() - behind, document_.settings()) +
                          " run: " + groupedDigits(behind->samples()) + " of " +
                          groupedDigits(behind->scenario().samples));
    const std::uint64_t stride = run.plan->frameStride();
    samples_->setToolTip(stride == 1
                             ? QString()
                             : tooltip(QString("At the scenario's own times. The frames between them are "
                                               "observed in about one sample of %1.")
                                           .arg(stride)));
    const double left = experiment_.secondsLeft();
    const QString unfinished = left > 0 ? "about " + durationText(left) + " left" : "stopped";
    remaining_->setText(done ? "done" : unfinished);
}

} // namespace frontlab::ui
