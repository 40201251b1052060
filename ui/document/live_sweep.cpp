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

void LiveSweep::start(const Settings& settings) {
    show({});
    running_ = true;
    worker_.post([settings, mailbox = mailbox_](const std::stop_token& stop) {
        const auto publish = [&](const SweepProgress& progress) {
            const std::lock_guard lock(mailbox->mutex);
            mailbox->news = progress;
        };
        try {
            sweepOf(settings, publish, stop);
        } catch (const std::exception& fault) {
            publish({.sweep = {}, .failure = fault.what()});
        }
    });
}

void LiveSweep::cancel() {
    worker_.cancel();
    running_ = false;
    mailbox_ = std::make_shared<Mailbox>();
}

void LiveSweep::show(SweepProgress progress) {
    cancel();
    progress_ = std::move(progress);
}

bool LiveSweep::poll() {
    const bool ended = running_ && worker_.idle();
    running_ = running_ && !ended;
    const std::lock_guard lock(mailbox_->mutex);
    const auto news = std::exchange(mailbox_->news, std::nullopt);
    if (news)
        progress_ = *news;
    return news || ended;
}

} // namespace frontlab::ui
