#include "core/measure/plan.h"

#include "core/gas/lines.h"
#include "core/model/crossing_angles.h"
#include "core/model/text.h"
#include "core/theory/crossing_number.h"

#include <numeric>

namespace frontlab {
namespace {

constexpr std::size_t frontBins = 61;
constexpr double mostParticles = 5e7;
constexpr double mostCoherentParticles = 1e5;

/// Six standard deviations of the front to each side, but no more than the light cone.
Grid frontGrid(const Scenario& scenario, const Front& front, double broadening, double t) {
    const double spacing = std::min(1.0, 1 / std::max(scenario.left.density(), scenario.right.density()));
    if (t == 0)
        return {{-spacing, spacing}, frontBins};
    const double width = 6 * std::sqrt(2 * front.diffusion * broadening * t);
    const double cone = (scenario.coneSpeed() + std::abs(front.speed)) * t;
    const double reach = width > 1e-9 * cone && width < cone ? width : cone;
    return {{front.speed * t - reach, front.speed * t + reach}, frontBins};
}

Layout chooseLayout(const Scenario& scenario, const Theory& theory) {
    const double passing = crossingAngles(scenario).meanPassing(scenario.scattering);
    // A first guess at D/D*: a spin that passes with probability T keeps its course for 1/(1 − T) crossings.
    const double broadening = passing < 1 ? 1 / (1 - passing) : infinity;
    Layout layout;
    // Where spins nearly always pass, the reflective gas is so unlike this one that subtracting it adds
    // noise.
    layout.controlVariate = scenario.estimator == Estimator::Reduced && scenario.factorizes() &&
                            scenario.scattering.rule->outcome == Outcome::Drawn && passing < 0.97;
    const auto observe = [&](double t, Grid window) {
        const double smearing = layout.controlVariate ? theory.front().rate * t * (broadening - 1) : 0;
        layout.snapshots.push_back({t, window, frontGrid(scenario, theory.front(), broadening, t),
                                    std::min(smearing, largestSmearing)});
    };
    for (const double t : scenario.times)
        observe(t, scenario.gridAt(t));
    const double last = scenario.times.back();
    for (std::size_t frame = 0; scenario.frames > 0 && frame <= scenario.frames; ++frame)
        observe(frame == scenario.frames ? last : last * frame / scenario.frames, scenario.gridAt(last));
    layout.transferRay = scenario.transferRay.value_or(theory.front().speed);
    return layout;
}

void checkParticleLimit(const Plan& plan) {
    const Scenario& scenario = plan.scenario();
    const double limit = scenario.coherent ? mostCoherentParticles : mostParticles;
    if (plan.expectedParticles() <= limit)
        return;
    const double t = scenario.times.back();
    const auto countFor = [&](Interval observed) {
        return plan.source().expectedCount(plan.source().backwardCone(observed, t));
    };
    std::string key = "observe.times";
    if (countFor({0, 0}) < limit / 2)
        key = scenario.window && countFor(*scenario.window) > limit / 2 ? "observe.window"
              : scenario.transferRay                                    ? "observe.transfer_ray"
                                                                        : key;
    // Far above any thermal gas's density, it is the likelier slip.
    if (std::max(scenario.left.density(), scenario.right.density()) > 1e3) {
        const std::string side = scenario.left.density() > scenario.right.density() ? "left" : "right";
        key = side + (scenario.settings.isSet(side + ".weight") ? ".weight" : ".density");
    }
    scenario.settings.reject(key, "A configuration would hold " + roundedText(plan.expectedParticles()) +
                                      " particles, and the limit is " + roundedText(limit) +
                                      (scenario.coherent ? " with coherent spins" : "") + ". Reduce " + key +
                                      (key.starts_with("observe") ? ", or the density of the gas." : "."));
}

} // namespace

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

std::shared_ptr<const Plan> Plan::make(Scenario scenario, std::optional<Table> only) {
    return std::make_shared<const Plan>(std::move(scenario), std::nullopt, only);
}

std::shared_ptr<const Plan> Plan::restore(Scenario scenario, Layout layout) {
    return std::make_shared<const Plan>(std::move(scenario), std::move(layout), std::nullopt);
}

Plan::Plan(Scenario scenario, std::optional<Layout> layout, std::optional<Table> only)
    : scenario_(std::move(scenario)), theory_(scenario_),
      layout_(layout ? std::move(*layout) : chooseLayout(scenario_, theory_)), only_(only),
      source_(std::make_shared<const LineSource>(scenario_)), chronology_(snapshots().size()),
      derived_(snapshots().size()) {
    std::iota(chronology_.begin(), chronology_.end(), 0);
    std::ranges::stable_sort(chronology_, {}, [&](std::size_t snapshot) { return snapshots()[snapshot].t; });
    for (const Snapshot& snapshot : snapshots()) {
        const double ray = layout_.transferRay * snapshot.t;
        const Interval observed = hull(hull(snapshot.window.span, snapshot.front.span), {ray, ray});
        stretch_ = hull(stretch_, source_->backwardCone(observed, snapshot.t));
    }
    checkParticleLimit(*this);
}

std::vector<std::size_t> Plan::ownSnapshots() const {
    std::vector<std::size_t> numbers(firstFrame());
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

std::optional<std::string> Plan::whyNo(Table table) const {
    if (scenario_.coherent && (table == Table::Transfer || table == Table::Cumulants))
        return "Coherent spins have no single history whose transferred spin could be counted. Set "
               "model.spins to classical.";
    if (!scenario_.coherent && (table == Table::Coherence || table == Table::Difference))
        return "Only coherent spins have entanglement, or can be compared with classical ones. Set "
               "model.spins to coherent.";
    return std::nullopt;
}

bool Plan::measures(Table table) const {
    if (whyNo(table))
        return false;
    return !only_ || *only_ == table || table == Table::Coherence || *only_ == Table::Coherence ||
           (table == Table::Transfer && only_ == Table::Cumulants) ||
           (table == Table::Front && (only_ == Table::Diffusion || only_ == Table::Difference));
}

const std::vector<Densities>& Plan::theoryOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots()[snapshot];
    return derived_[snapshot].theory[static_cast<std::size_t>(region)].get(
        [&] { return theory_.averagesOn(when.grid(region), when.t); });
}

const std::vector<Densities>& Plan::controlOn(std::size_t snapshot, Region region) const {
    const Snapshot& when = snapshots()[snapshot];
    return derived_[snapshot].control[static_cast<std::size_t>(region)].get(
        [&] { return theory_.averagesOn(when.grid(region), when.t, when.smearing); });
}

const std::vector<double>& Plan::leftShares(std::size_t snapshot) const {
    return derived_[snapshot].leftShares.get([&] {
        const IntegerLaw shift =
            crossingNumber(snapshots()[snapshot].smearing, snapshots()[snapshot].smearing);
        // The right half, from the far end: P(shift > k), while that is above rounding.
        std::vector<double> tail;
        double beyond = 0;
        for (std::int64_t whole = shift.end(); whole > 0; --whole) {
            beyond += shift.at(whole);
            if (beyond > 1e-13 || whole == 1)
                tail.push_back(beyond);
        }
        std::vector<double> shares(tail.size());
        std::ranges::transform(tail, shares.begin(), [](double share) { return 1 - share; });
        shares.insert(shares.end(), tail.rbegin(), tail.rend());
        return shares;
    });
}

double Plan::expectedParticles() const {
    return source_->expectedCount(stretch_);
}

double Plan::secondsPerSample() const {
    const double particles = expectedParticles();
    const double observing = particles * (25e-9 + 25e-9 * snapshots().size());
    if (scenario_.scattering.rule->outcome != Outcome::Drawn)
        return observing;
    const double t = scenario_.times.back();
    const auto crossingsIn = [&](const Side& side, double length, double tau) {
        const double mixed =
            std::abs(side.polarization()) == 1 ? 10 + 3 * std::sqrt(t / tau) : side.density() * length / 2;
        return std::min(mixed, particles) * t / tau;
    };
    const double crossings = crossingsIn(scenario_.left, -stretch_.low, theory_.leftCollisionTime()) +
                             crossingsIn(scenario_.right, stretch_.high, theory_.rightCollisionTime());
    return observing + crossings * (scenario_.coherent ? 2e-5 : 30e-9);
}

} // namespace frontlab
