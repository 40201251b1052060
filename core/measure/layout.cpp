#include "core/measure/layout.h"

#include "core/scenario/crossing_angles.h"
#include "core/theory/theory.h"

namespace frontlab {
namespace {

constexpr std::size_t frontBins = 61;

/// Six standard deviations of the front to each side, but no more than the light cone.
Grid frontGrid(const Scenario& scenario, const Front& front, double broadening, double coneSpeed, double t) {
    const double spacing =
        std::min(1.0, 1 / scenario.initial.densest().density()) + std::abs(scenario.motion->particleLength());
    if (t == 0)
        return {{-spacing, spacing}, frontBins};
    // A spin that passes a rod also jumps its length, which the front's wandering does not.
    const double free = front.freeShare;
    const double width = 6 * std::sqrt(2 * front.diffusion * (1 + (broadening - 1) / (free * free)) * t);
    const double cone = (coneSpeed + std::abs(front.speed)) * t;
    const double reach = width > 1e-9 * cone && width < cone ? width : cone;
    return {{front.speed * t - reach, front.speed * t + reach}, frontBins};
}

} // namespace

Layout chooseLayout(const Scenario& scenario, const Theory& theory) {
    const double passing = crossingAngles(scenario).meanPassing(*scenario.scattering);
    // A first guess at D/D*: a spin that passes with probability T keeps its course for 1/(1 − T) crossings.
    const double broadening = passing < 1 ? 1 / (1 - passing) : infinity;
    const bool singleFront = theory.front().exists();
    const Front guide = singleFront ? theory.front() : Front{.speed = 0, .rate = 0};

    Layout layout;
    // Where spins often pass, the reflective gas is so unlike this one that subtracting it adds noise. A
    // single front can be smeared to make up for much of that.
    layout.controlVariate =
        scenario.estimator.averagesOutcomes && theory.isExact() && passing < (singleFront ? 0.97 : 0.6);
    layout.linearMean = scenario.estimator.usesLinearPart();
    const double coneSpeed = scenario.motion->coneSpeed();
    const auto observe = [&](double t, Grid window) {
        const double smearing = layout.controlVariate ? guide.rate * t * (broadening - 1) : 0;
        layout.snapshots.push_back({t, window, frontGrid(scenario, guide, broadening, coneSpeed, t),
                                    std::min(smearing, largestSmearing)});
    };
    for (const double t : scenario.times)
        observe(t, scenario.gridAt(t));
    const double last = scenario.times.back();
    const Grid frameWindow = scenario.gridAt(last);
    for (std::size_t frame = 0; scenario.frames > 0 && frame <= scenario.frames; ++frame)
        observe(frame == scenario.frames ? last : last * frame / scenario.frames, frameWindow);
    layout.transferRay = scenario.transferRay.value_or(guide.speed);
    return layout;
}

bool Layout::matches(const Layout& other) const {
    const auto close = [](const Grid& a, const Grid& b) {
        return a.bins == b.bins &&
               hull(a.span, b.span).width() <= (1 + 1e-9) * std::min(a.span.width(), b.span.width());
    };
    return controlVariate == other.controlVariate && std::abs(transferRay - other.transferRay) < 1e-12 &&
           std::ranges::equal(
               snapshots, other.snapshots,
               [&](const Snapshot& a, const Snapshot& b) {
                   return a.t == b.t && std::abs(a.smearing - b.smearing) <= 1e-9 * a.smearing &&
                          close(a.window, b.window) && close(a.front, b.front);
               });
}

} // namespace frontlab
