#include "core/measure/plan.h"

#include "core/initial/line_source.h"
#include "core/measure/cost.h"

#include <numeric>
#include <set>

namespace frontlab {

Probes probesFor(const Scenario& scenario, const Request& request) {
    const auto applies = [&](const Probe* probe) { return !probe->whyNot(scenario, probe->name); };
    std::set<const Probe*> wanted;
    for (const std::string& table : request.tables)
        wanted.insert(&probeOfTable(table));
    for (const Probe* probe : probes())
        if ((probe->measured != nullptr ? probe->measured(scenario) : Measured::ByDefault) >=
            (request.withDefaults ? Measured::ByDefault : Measured::Always))
            wanted.insert(probe);
    for (const Probe* probe : std::set(wanted))
        for (const std::string_view other : probe->alongside)
            if (applies(probe))
                wanted.insert(probeNamed(other));
    Probes chosen;
    std::ranges::copy_if(probes(), std::back_inserter(chosen),
                         [&](const Probe* probe) { return wanted.contains(probe) && applies(probe); });
    return chosen;
}

std::shared_ptr<const Plan> Plan::make(Scenario scenario, const Request& request) {
    auto theory = theoryOf(scenario);
    Layout layout = chooseLayout(scenario, *theory);
    Probes measured = probesFor(scenario, request);
    auto plan = std::make_shared<Plan>(std::move(scenario), std::move(layout), std::move(measured),
                                       std::move(theory));
    plan->skips_ = request.skips;
    return plan;
}

Plan::Plan(Scenario scenario, Layout layout, Probes measured, std::shared_ptr<const Theory> theory)
    : scenario_(std::move(scenario)), layout_(std::move(layout)), probes_(std::move(measured)),
      source_(sourceOf(scenario_.initial)), chronology_(snapshots().size()), givenTheory_(std::move(theory)) {
    scenario_.estimator = chooseEstimator(scenario_, layout_.linearMean);
    std::iota(chronology_.begin(), chronology_.end(), 0);
    std::ranges::stable_sort(chronology_, {}, [&](std::size_t snapshot) { return snapshots()[snapshot].t; });
    gatherNeeds();
    const auto bySnapshot = [&](const SumShape& sums) { return sums.rows == snapshots().size(); };
    if (scenario_.frames > 0 && std::ranges::none_of(probes_, &Probe::seesEveryFrame) &&
        std::ranges::all_of(needs_.sums, bySnapshot))
        frameStride_ = scenario_.settings.find<std::int64_t>("run.frame_stride").value_or(1);
    checkParticleLimit(*this);
}

void Plan::gatherNeeds() {
    for (const Probe* probe : probes_) {
        const Needs own = probe->needs != nullptr ? probe->needs(scenario_, layout_) : Needs{};
        needs_.sums.insert(needs_.sums.end(), own.sums.begin(), own.sums.end());
        for (const auto& [where, t] : own.regions)
            needs_.stretch = hull(needs_.stretch, scenario_.motion->backwardCone(where, t));
        needs_.interface |= own.interface && scenario_.initial.isJunction();
        needs_.histories |= own.histories;
        needs_.classicalTwin |= own.classicalTwin;
        needs_.halfBond |= own.halfBond;
        needs_.secondsPerSample += own.secondsPerSample;
    }
    // The interface can be anywhere in the junction's cone.
    if (needs_.interface)
        needs_.stretch = hull(needs_.stretch, scenario_.motion->backwardCone({0, 0}, scenario_.times.back()));
}

std::shared_ptr<const Plan> Plan::continuedAs(Scenario scenario) const {
    return std::make_shared<const Plan>(std::move(scenario), layout_, probes_);
}

std::vector<std::size_t> Plan::ownSnapshots() const {
    std::vector<std::size_t> numbers(firstFrame());
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

bool Plan::observesFrames(std::uint64_t sample) const {
    // Whole rounds fill the blocks equally, and give every shard its share.
    constexpr std::uint64_t alwaysFirst = 256;
    return sample < alwaysFirst || sample / samplesInRound % frameStride_ == 0;
}

bool Plan::measures(std::string_view table) const {
    return std::ranges::count(probes_, &probeOfTable(table)) > 0;
}

const Plan::Slot& Plan::slotFor(std::type_index type) const {
    const std::lock_guard lock(slotsMutex_);
    return slots_[type];
}

const TheoryAverages& Plan::averages() const {
    return *averages_.get([&] {
        return std::make_unique<TheoryAverages>(givenTheory_ ? givenTheory_ : theoryOf(scenario_),
                                                snapshots());
    });
}

std::optional<Measurement> Measurement::atHalfBond() const {
    if (sums.halfBond.empty())
        return std::nullopt;
    return Measurement(plan, sums.halfBond.front());
}

} // namespace frontlab
