#include "ui/fit/live_fit.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

constexpr int glideMs = 450;

/// Whether they differ in nothing but how they are shown.
bool fitAlike(const Settings& first, const Settings& second) {
    const auto differs = [&](const std::string& name) {
        return !name.starts_with("view.") && !name.starts_with("figure.") &&
               first.typed(name) != second.typed(name);
    };
    return std::ranges::none_of(first.namesSet(), differs) &&
           std::ranges::none_of(second.namesSet(), differs);
}

} // namespace

LiveFit::LiveFit(Document& document) : document_(document) {
    glide_.setDuration(glideMs);
    glide_.setStartValue(0.0);
    glide_.setEndValue(1.0);
    glide_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&glide_, &QVariantAnimation::valueChanged, this,
            [this](const QVariant& share) { glide(share.toDouble()); });
    connect(&glide_, &QVariantAnimation::finished, this, &LiveFit::finishIfDone);
    connect(&document, &Document::changed, this, [this] {
        if (running_ && lastApplied_ && !fitAlike(*lastApplied_, document_.settings()))
            end("The fit was stopped, as the scenario has changed.");
        else if (!running_)
            emit changed();
    });
}

void LiveFit::start(const std::vector<std::string>& keys) {
    shown_ = startingValues(document_.scenario(), keys);
    keys_ = keys;
    result_.reset();
    failure_.clear();
    lastApplied_ = document_.settings();
    running_ = true;
    document_.beginGesture();
    job_.start(
        [this, keys, scenario = document_.scenario()](const Job::Hand& hand, const std::stop_token& stop) {
            const auto progress = [&](const std::vector<double>& values) {
                hand([this, values] { glideTo(values); });
            };
            hand([this, fit = fitData(scenario, keys, {.progress = progress}, stop)] {
                result_ = fit;
                glideTo(fit.values);
            });
        });
    emit changed();
}

void LiveFit::stop() {
    if (running_)
        end("The fit was stopped before it converged, so these values have no errors.");
}

const Fit* LiveFit::result() const {
    return !running_ && result_ && fitAlike(result_->settings, document_.settings()) ? &*result_ : nullptr;
}

void LiveFit::glideTo(const std::vector<double>& values) {
    glide_.stop();
    from_ = shown_;
    target_ = values;
    glide_.start();
}

void LiveFit::glide(double share) {
    if (!running_ || share == 0)
        return;
    for (std::size_t key = 0; key < keys_.size(); ++key)
        shown_[key] = std::lerp(from_[key], target_[key], share);
    apply([&](Settings& settings) {
        for (std::size_t key = 0; key < keys_.size(); ++key)
            setFitted(settings, keys_[key], shown_[key]);
    });
}

void LiveFit::apply(const std::function<void(Settings&)>& change) {
    lastApplied_.reset();
    document_.edit("the fit", change);
    lastApplied_ = document_.settings();
}

void LiveFit::finishIfDone() {
    if (!running_ || job_.running() || glide_.state() == QAbstractAnimation::Running)
        return;
    if (!result_)
        return end(job_.failure());
    apply([&](Settings& settings) {
        for (const std::string& name : keys_)
            for (const Key* key : keysMeantBy(name))
                settings.set(key->name, *result_->settings.typed(key->name));
    });
    end({});
}

void LiveFit::end(const QString& failure) {
    running_ = false;
    failure_ = failure;
    if (!failure.isEmpty())
        result_.reset();
    job_.cancel();
    glide_.stop();
    document_.endGesture();
    emit changed();
}

} // namespace frontlab::ui
