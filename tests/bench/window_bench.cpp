// How quickly the window follows a slider, with an O(3) run going: window-bench [SECONDS OF DRAGGING].
// `window-bench initial` measures only the editing of the initial state, and `window-bench presets` only
// those. Times run from the slider's move until the view's last plot has been painted, while the time bar
// plays and the beads run. The screen is an offscreen one, so they leave out the copy to a display.

#include "core/io/presets.h"
#include "core/io/scenario_file.h"
#include "core/run/ensemble.h"
#include "tests/bench/bench.h"
#include "tests/ui/desk.h"
#include "ui/initial/initial_strip.h"

#include <QEventLoop>
#include <QTest>

#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <set>

namespace {

using namespace frontlab;
using test::Desk;

constexpr auto frontRun =
    "model.scattering=o3 observe.times=100,300,700 observe.bins=200 left.polarization=1";

/// Calls back when a scene's plots are on screen.
class PaintWatcher : public QObject {
public:
    PaintWatcher(const Desk& desk, std::function<void(const ui::Scene&)> painted)
        : painted_(std::move(painted)) {
        connect(&desk.stage(), &ui::Stage::shown, this, [this](const ui::Scene& scene) { waiting_ = scene; });
        desk.plot(desk.stage().grid().names().back()).surface()->installEventFilter(this);
    }

    int paints() const { return paints_; }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        paints_ += event->type() == QEvent::Paint ? 1 : 0;
        if (event->type() == QEvent::Paint && waiting_)
            QMetaObject::invokeMethod(
                this, [this, scene = *std::exchange(waiting_, std::nullopt)] { painted_(scene); },
                Qt::QueuedConnection);
        return false;
    }

private:
    std::function<void(const ui::Scene&)> painted_;
    std::optional<ui::Scene> waiting_;
    int paints_ = 0;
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

void printLatency(const std::string& what, std::vector<double> times, double goal) {
    std::ranges::sort(times);
    const double late = times[times.size() * 95 / 100];
    std::printf("%-40s median %5.1f ms, 95th percentile %5.1f ms (goal %.0f: %s)\n", what.c_str(),
                times[times.size() / 2], late, goal, late <= goal ? "met" : "MISSED");
}

void keepPlaying(const Desk& desk) {
    ui::TimeBar& bar = desk.stage().timeBar();
    if (bar.playing())
        return;
    bar.showTime(bar.times().back() / 2);
    bar.togglePlay();
}

struct Latencies {
    std::vector<double> theory;
    std::vector<double> samples;
};

Latencies latenciesOf(const Desk& desk, std::size_t moves, const std::function<void(int)>& makeMove) {
    desk.waitForSamples();
    desk.waitForPlots();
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
        keepPlaying(desk);
        runEventsFor(move * 7 % 60);
        clock.start();
        makeMove(move);
        loop.exec();
    }
    desk.stage().timeBar().showEnd();
    return {theory, samples};
}

void measureSlider(const Desk& desk, const std::string& view) {
    desk.window->document().setView("view.name", view);
    const auto [theory, samples] = latenciesOf(desk, 200, [&](int move) { moveSlider(desk, move); });
    printLatency("Slider move to new theory, " + view + ":", theory, 33);
    printLatency("Slider move to first samples, " + view + ":", samples, 100);
}

/// Holds the mouse down on the strip, and moves it back and forth between two places of the polarization's
/// track.
Latencies latenciesOnStrip(const Desk& desk, const QString& state, std::size_t moves, QPointF from,
                           QPointF to) {
    const Settings settings = test::smallRun(test::endless + " " + frontRun + " view.name=gas " + state);
    desk.window->document().replace({settings, settings});
    desk.waitForSamples();
    desk.waitForPlots();
    auto& strip = desk.find<ui::InitialStrip>("initialStrip");
    const ui::StripLayout layout = strip.picture();
    const auto pixel = [&](QPointF place) {
        return QPointF(layout.axis().across(place.x()), layout.heightOf(ui::Track::Polarization, place.y()))
            .toPoint();
    };
    QTest::mousePress(&strip, Qt::LeftButton, {}, pixel(from));
    Latencies latencies = latenciesOf(desk, moves, [&](int move) {
        QTest::mouseMove(&strip, pixel(from + (to - from) * (10 - std::abs(move % 16 - 8)) / 10));
    });
    QTest::mouseRelease(&strip, Qt::LeftButton, {}, pixel(to));
    return latencies;
}

void measureRegions(const Desk& desk, std::size_t moves) {
    QString regions;
    for (int i = 0; i < 8; ++i)
        regions += QString("region.%1.span=%2,%3 region.%1.beta=%4 region.%1.polarization=%5 ")
                       .arg(i)
                       .arg(120 * i - 480)
                       .arg(120 * i - 420)
                       .arg(0.8 + 0.2 * i)
                       .arg(i % 2 * 2 - 1);
    const auto [theory, samples] = latenciesOnStrip(desk, regions, moves, {420, 0}, {600, 0});
    printLatency("Eight regions, drag to new theory:", theory, 33);
    printLatency("Eight regions, drag to first samples:", samples, 100);
}

void measureProfile(const Desk& desk, std::size_t moves) {
    QString rows = R"(initial.profile=[["x","temperature","polarization"])";
    for (int i = 0; i < 200; ++i)
        rows += QString(",[%1,%2,%3]").arg(5 * i - 497.5).arg(0.5 + 0.002 * i).arg(std::sin(i / 8.0));
    std::vector<double> waits;
    QElapsedTimer sinceTick;
    QTimer ticks;
    ticks.setTimerType(Qt::PreciseTimer);
    QObject::connect(&ticks, &QTimer::timeout, [&] {
        if (desk.window->document().inGesture() && sinceTick.isValid())
            waits.push_back(millisecondsOn(sinceTick));
        sinceTick.start();
    });
    ticks.start(5);
    const auto [theory, samples] = latenciesOnStrip(desk, rows + "]", moves, {-400, 0.9}, {400, 0.2});
    printLatency("200 rows, stroke to new theory:", theory, 1000);
    std::printf("200 rows: first samples after %.0f ms at most; the window's longest pause is %.0f ms\n",
                std::ranges::max(samples), std::ranges::max(waits));
}

/// Returns the seconds that it took.
double playFromStart(const Desk& desk, const char* speed) {
    ui::TimeBar& bar = desk.stage().timeBar();
    desk.choose("speed", speed);
    bar.showEnd();
    QElapsedTimer clock;
    clock.start();
    for (bar.togglePlay(); bar.playing();)
        runEventsFor(5);
    return millisecondsOn(clock) / 1000;
}

void measureBeads(const Desk& desk) {
    const PaintWatcher watcher(desk, [](const ui::Scene&) {});
    const double seconds = playFromStart(desk, "1×");
    std::printf("Beads while sampling: %.1f pictures a second (goal 60)\n", watcher.paints() / seconds);
}

/// The front's run, or for a view that does not apply to it, the first of these that suits.
bool openView(const Desk& desk, const ui::Tab& tab) {
    for (const char* changes : {"", "right.beta=1 right.polarization=0 left.polarization=0",
                                "model.spins=coherent model.max_bond=16 observe.times=100"}) {
        const Settings settings =
            test::smallRun(QString("%1 %2 %3 view.name=%4").arg(test::endless, frontRun, changes, tab.name));
        desk.window->document().replace({settings, settings});
        desk.waitForSamples(32);
        desk.waitForPlots();
        if (!desk.stage().grid().names().empty())
            return true;
    }
    return false;
}

void measurePlayback(const Desk& desk) {
    std::puts("Playback while sampling, at 4×, which asks for 30 of the run's frames a second:");
    for (const ui::Tab& tab : ui::tabs()) {
        if (!tab.followsTime || !openView(desk, tab))
            continue;
        // A plot that has not changed is not painted again, so this counts the frames that reach the screen.
        std::set<std::size_t> frames;
        QObject counter;
        QObject::connect(&desk.stage(), &ui::Stage::shown, &counter,
                         [&](const ui::Scene& scene) { frames.insert(scene.snapshotOf(scene.main())); });
        const double seconds = playFromStart(desk, "4×");
        runEventsFor(100);
        std::printf("  %-12s %2zu of %zu frames, %.1f a second\n", qPrintable(tab.name), frames.size(),
                    desk.stage().timeBar().times().size(), (frames.size() - 1.0) / seconds);
        std::fflush(stdout);
    }
    desk.choose("speed", "1×");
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

void measurePresets() {
    std::puts("From opening a preset until its view is finished, the median of three:");
    for (const char* name :
         {"drude", "rotor", "sachdev-damle", "counting", "hubbard", "degenerate", "ising", "ising-quench",
          "kink-quench", "singlets", "bouncing-clouds", "box", "potassium"}) {
        std::array<double, 3> wall{};
        std::array<double, 3> processor{};
        for (std::size_t turn = 0; turn < wall.size(); ++turn) {
            const Desk desk;
            desk.waitForEnd();
            const Settings settings = parseSettings(presetNamed(name).toml, name);
            QElapsedTimer clock;
            clock.start();
            processor[turn] = test::cpuSecondsOf([&] {
                desk.window->document().replace({settings, settings});
                desk.waitForEnd();
            });
            wall[turn] = millisecondsOn(clock) / 1000;
        }
        std::ranges::sort(wall);
        std::ranges::sort(processor);
        std::printf("  %-16s %5.2f s, %5.2f CPU s\n", name, wall[1], processor[1]);
        std::fflush(stdout);
    }
}

} // namespace

int main(int argc, char** argv) try {
    const bool initialOnly = argc > 1 && QString(argv[1]) == "initial";
    const bool presetsOnly = argc > 1 && QString(argv[1]) == "presets";
    const int seconds = argc > 1 && !initialOnly && !presetsOnly ? QString(argv[1]).toInt() : 30;
    if (seconds < 1) {
        std::fputs("Usage: window-bench [SECONDS OF DRAGGING | initial | presets]\n", stderr);
        return 2;
    }
    const test::Sandbox sandbox;
    if (!initialOnly)
        measurePresets();
    if (presetsOnly)
        return 0;
    const Desk desk(test::smallRun(test::endless + " " + frontRun));
    std::printf("Window of %d×%d on %u cores; O(3), t = 100, 300, 700, 200 bins, 60 frames\n",
                desk.window->width(), desk.window->height(), availableCores());
    if (!initialOnly) {
        measureSlider(desk, "gas");
        measureBeads(desk);
        measureSlider(desk, "front");
        measureDragging(desk, seconds);
        measurePlayback(desk);
    }
    measureRegions(desk, 60);
    measureProfile(desk, 8);
    return 0;
} catch (const std::exception& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
