// How quickly the window follows a slider, with an O(3) run going: window-bench [SECONDS OF DRAGGING].
// Times run from the slider's move until the last of the four plots has been painted. The screen is an
// offscreen one, so they leave out the copy to a display.

#include "core/run/ensemble.h"
#include "tests/ui/desk.h"

#include <QEventLoop>

#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <set>

namespace {

using namespace frontlab;
using test::Desk;

/// Calls back when a scene's plots are on screen.
class PaintWatcher : public QObject {
public:
    PaintWatcher(const Desk& desk, std::function<void(const ui::Scene&)> painted)
        : painted_(std::move(painted)) {
        connect(&desk.stage(), &ui::Stage::shown, this, [this](const ui::Scene& scene) { waiting_ = scene; });
        desk.plot("scaling").surface()->installEventFilter(this);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Paint && waiting_)
            QMetaObject::invokeMethod(
                this, [this, scene = *std::exchange(waiting_, std::nullopt)] { painted_(scene); },
                Qt::QueuedConnection);
        return false;
    }

private:
    std::function<void(const ui::Scene&)> painted_;
    std::optional<ui::Scene> waiting_;
};

void runEventsFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

double millisecondsOn(const QElapsedTimer& clock) {
    return static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

double residentMegabytes() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

void moveSlider(const Desk& desk, int move) {
    // Back and forth between β = 0.5 and 1.26.
    desk.find<QSlider>("slider:left.beta").setValue(std::abs(move % 80 - 40) - 30);
}

void printLatency(const char* what, std::vector<double> times, double goal) {
    std::ranges::sort(times);
    const double late = times[times.size() * 95 / 100];
    std::printf("%-36s median %5.1f ms, 95th percentile %5.1f ms (goal %.0f: %s)\n", what,
                times[times.size() / 2], late, goal, late <= goal ? "met" : "MISSED");
}

void measureSlider(const Desk& desk) {
    constexpr std::size_t moves = 200;
    std::vector<double> theory;
    std::vector<double> samples;
    QElapsedTimer clock;
    QEventLoop loop;
    const PaintWatcher watcher(desk, [&](const ui::Scene& scene) {
        if (!loop.isRunning() || scene.main().plan != desk.run().plan)
            return;
        if (theory.size() == samples.size())
            theory.push_back(millisecondsOn(clock));
        if (scene.main().result) {
            samples.push_back(millisecondsOn(clock));
            loop.quit();
        }
    });
    for (int move = 0; samples.size() < moves; ++move) {
        runEventsFor(move * 7 % 60);
        clock.start();
        moveSlider(desk, move);
        loop.exec();
    }
    printLatency("Slider move to new theory:", theory, 33);
    printLatency("Slider move to first samples:", samples, 100);
}

void measurePlayback(const Desk& desk) {
    ui::TimeBar& bar = desk.stage().timeBar();
    for (const char* speed : {"2×", "4×"}) {
        std::set<double> frames;
        const PaintWatcher watcher(desk, [&](const ui::Scene& scene) { frames.insert(scene.time); });
        desk.choose("speed", speed);
        QElapsedTimer clock;
        clock.start();
        for (bar.togglePlay(); bar.playing();)
            runEventsFor(5);
        const double seconds = millisecondsOn(clock) / 1000;
        runEventsFor(100);
        std::printf("Playback at %s: %zu of %zu frames painted, %.1f a second (goal 30)\n", speed,
                    frames.size(), bar.times().size(), (frames.size() - 1.0) / seconds);
    }
}

void measureDragging(const Desk& desk, int seconds) {
    int move = 0;
    int painted = 0;
    const PaintWatcher watcher(desk, [&](const ui::Scene&) { ++painted; });
    QTimer hand;
    hand.setTimerType(Qt::PreciseTimer);
    QObject::connect(&hand, &QTimer::timeout, [&] { moveSlider(desk, ++move); });
    hand.start(16);
    std::printf("Memory over %d s of dragging, in MB:", seconds);
    for (int tenth = 0; tenth < 10; ++tenth) {
        runEventsFor(100 * seconds);
        std::printf(" %.0f", residentMegabytes());
        std::fflush(stdout);
    }
    std::printf("\n%d moves, and %.1f redraws a second\n", move, static_cast<double>(painted) / seconds);
}

} // namespace

int main(int argc, char** argv) {
    const int seconds = argc > 1 ? QString(argv[1]).toInt() : 30;
    if (seconds < 1) {
        std::fputs("Usage: window-bench [SECONDS OF DRAGGING]\n", stderr);
        return 2;
    }
    const test::Sandbox sandbox;
    const Desk desk(test::smallRun(
        test::endless +
        " model.scattering=o3 observe.times=100,300,700 observe.bins=200 left.polarization=1"));
    std::printf("Window of %d×%d on %u cores; O(3), t = 100, 300, 700, 200 bins, 60 frames\n",
                desk.window->width(), desk.window->height(), availableCores());
    desk.waitForSamples();
    measureSlider(desk);
    measurePlayback(desk);
    measureDragging(desk, seconds);
}
