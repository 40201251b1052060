#include "ui/panels/time_bar.h"

#include "ui/controls/small_widgets.h"
#include "ui/controls/wheel_guard.h"
#include "ui/plots/math_text.h"
#include "ui/theme/theme.h"

#include <QApplication>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QSlider>

namespace frontlab::ui {
namespace {

constexpr double secondsOfPlayback = 8;
constexpr int timeSliderSteps = 6000;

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
    slider_->setRange(0, timeSliderSteps);
    slider_->setSingleStep(timeSliderSteps / 60);
    slider_->setPageStep(timeSliderSteps / 6);
    slider_->setMinimumWidth(160);
    guardWheel(*slider_);
    clock_->setProperty("role", "quantity");
    clock_->setObjectName("clock");
    for (const double speed : {0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0})
        speed_->addItem(QString::number(speed) + "×", speed);
    speed_->setCurrentText("1×");
    speed_->setFixedWidth(72);
    speed_->setToolTip(tooltip("Playback speed. At 1× the whole run takes eight seconds."));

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
    ticker_.setInterval(16);
    connect(&ticker_, &QTimer::timeout, this, &TimeBar::advance);
    connect(play_, &QToolButton::clicked, this, &TimeBar::togglePlay);
    connect(slider_, &QSlider::sliderPressed, this, [this] { setPlaying(false); });
    connect(slider_, &QSlider::sliderReleased, this, &TimeBar::rested);
    connect(slider_, &QSlider::valueChanged, this, [this](int place) {
        const double t = place == timeSliderSteps ? times_.back() : times_.back() * place / timeSliderSteps;
        // It comes to rest on a frame, so a key must get it at least to the next.
        if (!slider_->isSliderDown() && frameNearest(t) == time_ &&
            QGuiApplication::mouseButtons() == Qt::NoButton)
            return step(t > time_ ? 1 : -1);
        moveTo(t);
        if (!slider_->isSliderDown())
            emit rested();
    });

    setPlaying(false);
}

void TimeBar::setTimes(std::vector<double> times) {
    if (times == times_ || times.empty())
        return;
    const double share = times_.back() > 0 ? time_ / times_.back() : 1;
    times_ = std::move(times);
    time_ = share * times_.back();
    refresh();
}

void TimeBar::setUnit(double perNatural, const QString& markup) {
    perNatural_ = perNatural;
    unit_ = markup;
    refresh();
}

double TimeBar::frameNearest(double t) const {
    return std::ranges::min(times_, {}, [t](double frame) { return std::abs(frame - t); });
}

bool TimeBar::moving() const {
    return playing() || slider_->isSliderDown();
}

double TimeBar::rate() const {
    return speed_->currentData().toDouble() * times_.back() / secondsOfPlayback;
}

void TimeBar::refresh() {
    const double last = times_.back();
    const QSignalBlocker quiet(slider_);
    slider_->setValue(last > 0 ? qRound(time_ / last * timeSliderSteps) : timeSliderSteps);
    // A running clock keeps its number of decimals, so that its digits stand still.
    const double shown = time_ * perNatural_;
    const int decimals = last > 0 ? 2 - static_cast<int>(std::floor(std::log10(last * perNatural_))) : 0;
    const QString number = playing() && std::abs(decimals) < 4
                               ? QString::number(shown, 'f', std::max(decimals, 0))
                               : numberMarkup(shown, 4);
    clock_->setText(richText("$t$ = " + number + " " + unit_));
}

void TimeBar::moveTo(double t) {
    const bool changes = std::exchange(time_, std::clamp(t, 0.0, times_.back())) != t;
    refresh();
    if (changes)
        emit moved();
}

void TimeBar::showTime(double t) {
    setPlaying(false);
    moveTo(t);
}

void TimeBar::togglePlay() {
    if (playing()) {
        showTime(time_);
        emit rested();
        return;
    }
    if (time_ >= times_.back())
        moveTo(0);
    setPlaying(true);
}

void TimeBar::playUntilClicked() {
    moveTo(0);
    setPlaying(true);
    qApp->installEventFilter(this);
}

bool TimeBar::eventFilter(QObject* watched, QEvent* event) {
    // The button stops it by itself, and would otherwise start it again.
    if (event->type() == QEvent::MouseButtonPress && watched->isWidgetType() && watched != play_)
        togglePlay();
    return false;
}

void TimeBar::step(int frames) {
    const double slack = 1e-9 * times_.back();
    const auto next = std::ranges::upper_bound(times_, time_ + slack) - times_.begin();
    const auto previous = std::ranges::lower_bound(times_, time_ - slack) - times_.begin() - 1;
    const std::ptrdiff_t frame = frames > 0 ? next + frames - 1 : previous + frames + 1;
    showTime(frame < 0 ? 0 : times_[std::min(frame, std::ssize(times_) - 1)]);
    emit rested();
}

void TimeBar::setPlaying(bool playing) {
    play_->setIcon(glyphIcon(playing ? Glyph::Pause : Glyph::Play, true));
    play_->setAccessibleName(playing ? "Pause playback" : "Play");
    qApp->removeEventFilter(this);
    sinceTick_.start();
    if (playing)
        ticker_.start();
    else
        ticker_.stop();
}

void TimeBar::advance() {
    const double t = time_ + static_cast<double>(sinceTick_.nsecsElapsed()) / 1e9 * rate();
    sinceTick_.start();
    if (t < times_.back()) {
        moveTo(t);
        return;
    }
    showEnd();
    emit rested();
}

} // namespace frontlab::ui
