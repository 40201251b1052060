#include "core/probes/coherence.h"
#include "core/probes/difference.h"
#include "core/probes/diffusion.h"
#include "ui/drawing/advice.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

bool hasCoherence(const Run& run) {
    return run.result && run.scenario().quantum();
}

std::vector<Plot> entanglementPlots(const Scene& scene) {
    const bool mixed = scene.main().scenario().spins == SpinKind::CoherentMixed;
    Plot entropy = plotAgainstTime(scene, "entropy",
                                   mixed ? "Operator entanglement across the interface"
                                         : "Entanglement across the interface",
                                   "$S$  (nats)");
    Plot discarded = plotAgainstTime(scene, "discarded", "Truncation", "discarded weight");
    entropy.y.includesZero = true;
    discarded.y.log = true;
    if (!hasCoherence(scene.main()))
        discarded.y.range = {1e-9, 0.1};
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        const Run& run = scene.runs[i];
        Series& entropies = addMeasured(entropy, scene, i);
        Series& weights = addMeasured(discarded, scene, i);
        for (const std::size_t snapshot :
             hasCoherence(run) ? scene.snapshotsSoFar(run, 30) : std::vector<std::size_t>{}) {
            const Coherence state = coherenceOf(*run.result, snapshot);
            addEstimate(entropies, run.plan->snapshots()[snapshot].t, state.entropy);
            addEstimate(weights, run.plan->snapshots()[snapshot].t, state.discarded);
        }
    }
    // What a density operator discards is mostly of no effect on the observables.
    if (!mixed)
        traceInTime(
            addGreyLine(discarded, "tolerable", Dash::Dashed), discarded.x.range->high,
            [](double) { return tolerableDiscardedWeight; }, 1);
    return {entropy, discarded};
}

struct Pairing {
    double place;
    Estimate coherent;
    Estimate difference;
    double classicalError = notANumber;
};

std::vector<Pairing> pairingsOf(const Scene& scene, Observable q, std::size_t species) {
    const Run& run = scene.main();
    const std::size_t snapshot = scene.snapshotOf(run);
    std::vector<Pairing> pairings;
    if (hasCoherence(run) && scene.frame == Viewpoint::Interface) {
        const auto differences = interfaceDifference(*run.result, snapshot);
        for (const InterfaceParticle& particle : interfacePopulations(*run.result, snapshot))
            pairings.push_back(
                {particle.k, particle.shares[species], differences[pairings.size()].shares[species]});
    } else if (hasCoherence(run)) {
        const Profile coherent = profileOf(*run.result, snapshot, Region::Front);
        const Profile difference = differenceOf(*run.result, snapshot);
        const auto classical = classicalFrontProfile(*run.result, snapshot, q);
        for (std::size_t bin = 0; bin < coherent.grid.bins; ++bin)
            pairings.push_back({coherent.grid.centre(bin), coherent.bins[bin][q], difference.bins[bin][q],
                                classical[bin].error});
    }
    return pairings;
}

std::vector<Plot> comparisonPlots(const Scene& scene) {
    const Observable q = scene.observable;
    const bool laboratory = scene.frame == Viewpoint::Laboratory;
    // Only populations are counted from the interface.
    const std::size_t species = speciesCountedBy(q).value_or(0);
    const Scenario& scenario = scene.main().scenario();
    Plot beside{.name = "beside",
                .title = "On the same lines",
                .remark = timeIs(scene.time, scene),
                .x = laboratory ? positionAxis() : Axis{orderLabel},
                .y = laboratory ? axisOf(q, scenario)
                                : Axis{"$p_{" + signOf(species, scenario.species) + "}$"}};
    Plot difference{
        .name = "difference",
        .title = "Difference",
        .remark = beside.remark,
        .x = beside.x,
        .y = {.label = "$δ$" + beside.y.label, .includesZero = true, .dimension = beside.y.dimension}};
    const std::vector<Pairing> pairings = pairingsOf(scene, q, species);
    if (!pairings.empty())
        difference.series.push_back(levelLine(0, {pairings.front().place, pairings.back().place}));
    addSeries(beside, Mark::Points, {{Ink::Category, 0}, Marker::Circle}, "coherent");
    addSeries(beside, Mark::Points, {{Ink::Category, 2}, Marker::Square}, "classical");
    Series& gap =
        addSeries(difference, Mark::Points, {{Ink::Category, 1}, Marker::Diamond}, "coherent − classical");
    for (const Pairing& pairing : pairings) {
        addEstimate(beside.series[0], pairing.place, pairing.coherent);
        beside.series[1].add(pairing.place, pairing.coherent.value - pairing.difference.value,
                             pairing.classicalError);
        addEstimate(gap, pairing.place, pairing.difference);
    }
    return {beside, difference};
}

Advice offerOfCoherence(const Run& run) {
    Advice advice = offerOfQuantumSpins(
        run, "Only coherent spins have entanglement, or can be compared with classical ones.");
    if (!run.scenario().scattering->hasAmplitudes()) {
        const bool spinOne = run.scenario().species.isSpinOne();
        advice.remedy += spinOne ? " under O(3)" : " under Yang's S-matrix";
        advice.changes.emplace_back("model.scattering", spinOne ? "o3" : "yang");
    }
    return advice;
}

} // namespace

View coherenceView(const Scene& scene) {
    const Run& run = scene.main();
    if (!run.scenario().quantum())
        return {.advice = offerOfCoherence(run)};
    View view{entanglementPlots(scene)};
    for (Plot& plot : comparisonPlots(scene))
        view.plots.push_back(std::move(plot));
    if (const Estimate gap = run.result ? widthDifference(*run.result, scene.snapshotOf(run)) : Estimate{};
        std::isfinite(gap.error))
        view.finding =
            "Width of the front, coherent minus classical: " + measuredText(gap, {.length = 1}, scene) + ".";
    return view;
}

} // namespace frontlab::ui
