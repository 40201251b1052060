#include "ui/document/live_sweep.h"

#include "core/base/bad_input.h"

#include <QElapsedTimer>

namespace frontlab::ui {
namespace {

std::vector<std::pair<double, double>> reflectiveCurve(Settings settings, const Sweep& sweep) {
    std::vector<double> values = sweep.values;
    std::ranges::sort(values);
    const std::size_t steps = keysMeantBy(sweep.key).front()->kind == Kind::Number ? 60 / values.size() : 0;
    for (std::size_t i = 1; i < sweep.values.size(); ++i)
        for (std::size_t step = 1; step < steps; ++step)
            values.push_back(std::lerp(values[i - 1], values[i], static_cast<double>(step) / steps));
    std::ranges::sort(values);
    std::vector<std::pair<double, double>> curve;
    for (const double value : values) {
        settings.set(sweep.key, value);
        curve.emplace_back(value, theoryOf(validate(settings))->front().diffusion);
    }
    return curve;
}

} // namespace

SweepProgress sweepOf(const Settings& settings, const std::function<void(const SweepProgress&)>& report,
                      const std::stop_token& stop) {
    const auto text = settings.get<std::string>("view.sweep");
    if (text.empty())
        throw BadInput("There is nothing to sweep. Set view.sweep, as in left.beta=0.5:2:7.");
    SweepProgress progress{.sweep = parseSweep(text, settings), .samplesEach = validate(settings).samples};
    progress.reflective = reflectiveCurve(settings, progress.sweep);
    QElapsedTimer clock;
    clock.start();
    const auto note = [&](std::size_t number, const SweepPoint& point) {
        progress.seconds = static_cast<double>(clock.elapsed()) / 1000;
        progress.points.resize(number + 1);
        progress.points[number] = point;
        if (report)
            report(progress);
    };
    runSweep(settings, progress.sweep, 0, note, stop);
    return progress;
}

LiveSweep::LiveSweep(const std::function<void()>& progressed)
    : job_(Job::Priority::Low, [this, progressed] {
          progress_.failure = job_.failure();
          progressed();
      }) {}

void LiveSweep::start(const Settings& settings) {
    progress_ = {};
    job_.start([this, settings](const Job::Hand& hand, const std::stop_token& stop) {
        sweepOf(
            settings, [&](const SweepProgress& soFar) { hand([this, soFar] { progress_ = soFar; }); }, stop);
    });
}

void LiveSweep::show(SweepProgress progress) {
    cancel();
    progress_ = std::move(progress);
}

} // namespace frontlab::ui
