#include "core/measure/observer.h"

#include <map>

namespace frontlab {

Observer::Observer(const Plan& plan)
    : plan_(plan),
      now_(plan.scenario().motion->arrangement(plan.scenario().scattering->outcome() == Outcome::Drawn)) {
    const Scenario& scenario = plan.scenario();
    Spins* const spins = carry(scenario.quantum() ? quantumSpins(scenario) : classicalSpins(scenario));
    Configuration::Companions companions;
    if (plan.needs().histories)
        companions.withHistories =
            spins->histories() != nullptr ? spins : carry(spinsWithHistories(scenario));
    if (plan.needs().classicalTwin)
        companions.classicalTwin = carry(classicalSpins(scenario));

    watch(*spins, companions);
    if (plan.needs().halfBond)
        watch(*carry(spins->halfBondTwin()), companions);
    scheduleVisits();
}

Spins* Observer::carry(std::unique_ptr<Spins> spins) {
    return carried_.emplace_back(std::move(spins)).get();
}

void Observer::watch(Spins& spins, Configuration::Companions companions) {
    watched_.push_back({{plan_, lines_, *now_, spins, companions}, {}});
    for (const Probe* probe : plan_.probes())
        if (probe->recorder != nullptr)
            watched_.back().recorders.push_back(probe->recorder(plan_));
}

void Observer::scheduleVisits() {
    std::size_t recorder = 0;
    std::map<double, Interval> observed;
    std::vector<std::vector<std::size_t>> shownTo(plan_.snapshots().size());
    for (const Probe* probe : plan_.probes()) {
        if (probe->recorder == nullptr)
            continue;
        const Needs needs = probe->needs(plan_.scenario(), plan_.layout());
        for (std::size_t which = 0; which < needs.ownTimes.size(); ++which)
            visits_.push_back({needs.ownTimes[which], which, {recorder}, true});
        for (std::size_t snapshot = 0; snapshot < shownTo.size(); ++snapshot)
            if (!plan_.skips(*probe, snapshot))
                shownTo[snapshot].push_back(recorder);
        for (const auto& [where, t] : needs.regions) {
            Interval& all = observed.try_emplace(t, where).first->second;
            all = hull(all, where);
        }
        ++recorder;
    }
    for (const std::size_t snapshot : plan_.chronology())
        if (snapshot < plan_.firstFrame() || !shownTo[snapshot].empty())
            visits_.push_back({plan_.snapshots()[snapshot].t, snapshot, shownTo[snapshot]});
    for (Visit& visit : visits_)
        if (const auto regions = observed.find(visit.t); regions != observed.end())
            visit.points = plan_.scenario().motion->pointsUnder(regions->second, visit.t);
    std::ranges::stable_sort(visits_, {}, &Visit::t);
}

bool Observer::observe(std::span<const std::uint64_t> samples, Sums& sums, const std::stop_token& stop) {
    if (!std::ranges::all_of(samples, [&](std::uint64_t sample) { return follow(sample, sums, stop); }))
        return false;
    for (std::size_t which = 0; !samples.empty() && which < watched_.size(); ++which)
        for (const auto& recorder : watched_[which].recorders)
            recorder->flush();
    return true;
}

bool Observer::follow(std::uint64_t index, Sums& sums, const std::stop_token& stop) {
    const RunNeeds& needs = plan_.needs();
    const double horizon = plan_.scenario().times.back();
    if (!plan_.scenario().motion->draw(plan_.source(), {plan_.scenario().seed, index}, needs.stretch,
                                       needs.interface ? horizon : 0, lines_, stop))
        return false;
    now_->start(lines_);
    for (const auto& spins : carried_)
        spins->start(lines_, horizon);
    const std::size_t block = blockOf(index);
    const auto sumsOf = [&](std::size_t which) -> Sums& { return which == 0 ? sums : sums.halfBond.front(); };
    for (std::size_t which = 0; which < watched_.size(); ++which)
        for (const auto& recorder : watched_[which].recorders)
            recorder->begin(sumsOf(which), block);

    const bool withFrames = plan_.observesFrames(index);
    for (const Visit& visit : visits_) {
        if (!withFrames && !visit.own && visit.number >= plan_.firstFrame())
            continue;
        if (!moveTo(visit, stop))
            return false;
        show(visit);
    }

    for (std::size_t which = 0; which < watched_.size(); ++which) {
        for (const auto& recorder : watched_[which].recorders)
            recorder->end();
        ++sumsOf(which).blockCounts[block];
        sumsOf(which).frameBlockCounts[block] += withFrames ? 1 : 0;
        ++sumsOf(which).count;
    }
    return true;
}

std::size_t Observer::reachAt(const Visit& visit) const {
    // At a single point no spin is read, and so none needs its side of the interface.
    if (!plan_.scenario().initial.isJunction() || (!plan_.needs().interface && visit.points.width() == 0))
        return 0;
    const std::size_t reach = plan_.needs().interface ? interfaceReach : 1;
    if (visit.own || !plan_.layout().controlVariate)
        return reach;
    return std::max(reach, plan_.averages().leftShares(visit.number).size() / 2);
}

bool Observer::moveTo(const Visit& visit, const std::stop_token& stop) {
    for (auto batch = now_->crossUntil(visit.t); !batch.empty(); batch = now_->crossUntil(visit.t)) {
        if (stop.stop_requested())
            return false;
        for (const auto& spins : carried_)
            spins->follow(batch);
        for (const Watched& watched : watched_)
            for (const auto& recorder : watched.recorders)
                recorder->follow(batch);
    }
    now_->arrange(lines_, visit.t, reachAt(visit), visit.points);
    return !stop.stop_requested() && std::ranges::all_of(carried_, [&](const auto& spins) {
        return spins->advance(visit.t, *now_, stop);
    });
}

void Observer::show(const Visit& visit) {
    for (auto& [gas, recorders] : watched_) {
        gas.reach(visit.t);
        for (const std::size_t which : visit.recorders)
            visit.own ? recorders[which]->recordOwn(visit.number, gas)
                      : recorders[which]->record(visit.number, gas);
    }
}

} // namespace frontlab
