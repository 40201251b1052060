#include "ui/panels/time_bar.h"

#include "ui/controls/small_widgets.h"
#include "ui/controls/wheel_guard.h"
#include "ui/plots/math_text.h"
#include "ui/theme/theme.h"

#include <QHBoxLayout>
#include <QSlider>

namespace frontlab::ui {
namespace {

constexpr double framesPerSecond = 15;

} // namespace

TimeBar::TimeBar(QWidget* parent)
    : QWidget(parent), play_(toolButton("play", "Play", "Watch the front form (Space).")),
      slider_(new QSlider(Qt::Horizontal)), clock_(new QLabel), speed_(choiceBox("speed", "Playback speed")) {
    const auto stepButton = [this](const QString& name, const QString& text, Glyph glyph, int frames) {
        QToolButton* button = toolButton(name, text, text + (frames < 0 ? " (,)" : " (.)"));
        button->setIcon(glyphIcon(glyph));
        button->setProperty("role", "flat");
        button->setAutoRepeat(true);
        connect(button, &QToolButton::clicked, this, [this, frames] { step(frames); });
        return button;
    };
    play_->setProperty("role", "primary");
    play_->setFixedSize(28, 28);
    slider_->setObjectName("time");
    slider_->setAccessibleName("Time");
    slider_->setToolTip(tooltip("The time that all plots show. Samples go on accumulating for every frame."));
    slider_->setRange(0, 0);
    slider_->setMinimumWidth(160);
    guardWheel(*slider_);
    clock_->setProperty("role", "quantity");
    clock_->setFixedWidth(112);
    for (const double speed : {0.25, 0.5, 1.0, 2.0, 4.0})
        speed_->addItem(QString::number(speed) + "×", speed);
    speed_->setCurrentIndex(2);
    speed_->setFixedWidth(72);
    speed_->setToolTip(tooltip("Playback speed. At 2× there are 30 frames a second."));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 0, 10, 6);
    layout->setSpacing(4);
    layout->addWidget(stepButton("stepBack", "Previous frame", Glyph::StepBack, -1));
    layout->addWidget(play_);
    layout->addWidget(stepButton("stepForward", "Next frame", Glyph::StepForward, 1));
    layout->addSpacing(6);
    layout->addWidget(slider_, 1);
    layout->addSpacing(8);
    layout->addWidget(clock_);
    layout->addWidget(speed_);

    ticker_.setTimerType(Qt::PreciseTimer);
    ticker_.setInterval(4);
    connect(&ticker_, &QTimer::timeout, this, &TimeBar::advance);
    connect(play_, &QToolButton::clicked, this, &TimeBar::togglePlay);
    connect(slider_, &QSlider::sliderPressed, this, [this] { setPlaying(false); });
    connect(slider_, &QSlider::valueChanged, this, [this] {
        showTime();
        emit moved();
    });
    setPlaying(false);
}

void TimeBar::setTimes(std::vector<double> times) {
    if (times == times_ || times.empty())
        return;
    const double share =
        slider_->maximum() > 0 ? static_cast<double>(slider_->value()) / slider_->maximum() : 1;
    times_ = std::move(times);
    const QSignalBlocker quiet(slider_);
    slider_->setMaximum(static_cast<int>(times_.size()) - 1);
    slider_->setValue(qRound(share * slider_->maximum()));
    showTime();
}

double TimeBar::time() const {
    return times_[slider_->value()];
}

void TimeBar::showTime() {
    clock_->setText(richText("$t$ = " + numberMarkup(time(), 4) + " $ħ/Δ$"));
}

void TimeBar::togglePlay() {
    if (!playing() && slider_->value() == slider_->maximum())
        slider_->setValue(0);
    setPlaying(!playing());
}

void TimeBar::step(int frames) {
    setPlaying(false);
    slider_->setValue(slider_->value() + frames);
}

void TimeBar::showEnd() {
    step(slider_->maximum());
}

void TimeBar::setPlaying(bool playing) {
    play_->setIcon(glyphIcon(playing ? Glyph::Pause : Glyph::Play, true));
    play_->setAccessibleName(playing ? "Pause playback" : "Play");
    owed_ = 0;
    sinceTick_.start();
    if (playing)
        ticker_.start();
    else
        ticker_.stop();
}

void TimeBar::advance() {
    owed_ += static_cast<double>(sinceTick_.nsecsElapsed()) / 1e9 * framesPerSecond *
             speed_->currentData().toDouble();
    sinceTick_.start();
    const int due = static_cast<int>(owed_);
    owed_ -= due;
    slider_->setValue(slider_->value() + due);
    if (slider_->value() == slider_->maximum())
        setPlaying(false);
}

} // namespace frontlab::ui
