#include "core/probes/profile.h"

#include "core/base/in_use.h"
#include "core/measure/control_variate.h"
#include "core/measure/event_size.h"
#include "core/measure/outer_bins.h"
#include "core/probes/approach.h"
#include "core/probes/balance.h"
#include "core/theory/bin_average.h"

#include <iterator>
#include <utility>

namespace frontlab {
namespace {

/// The scatter that a bin's totals must have, seen or not. A rare fast line from the other gas can carry far
/// more than all that has been seen, so each gas counts with up to nine of the lines that it should have
/// sent, and with one as soon as one is likely. `length` is the bin's, times the number of samples.
Densities scatterOfFirstLines(std::span<const Flow> lowEdge, std::span<const Flow> highEdge, double length) {
    Densities squares;
    for (std::size_t gas = 0; gas < lowEdge.size(); ++gas) {
        const bool fromLeft = gas == 0 || (gas + 1 < lowEdge.size() && lowEdge[gas].n > highEdge[gas].n);
        const Flow& most = (fromLeft ? lowEdge : highEdge)[gas];
        const Flow& least = (fromLeft ? highEdge : lowEdge)[gas];
        if (!(most.n > 0))
            continue;
        const double first = std::min(1.0, most.n * length);
        const double few = std::max(first, std::min(9.0, least.n * length));
        squares[Observable::Jm] += first * std::pow(most.j / most.n, 2);
        squares[Observable::N] += few;
        squares[Observable::Jn] += few * std::pow(most.j / most.n, 2);
        squares[Observable::E] += few * std::pow(most.e / most.n, 2);
        squares[Observable::Je] += few * std::pow(most.je / most.n, 2);
    }
    return squares;
}

/// The control variate leaves noise around each configuration's own fronts. In the tails few fronts have come
/// yet, and each would change a bin by about what one configuration gives in the noisiest bin, which is this.
Densities noiseOfOneFront(const Plan& plan, const Accumulator& cells, std::size_t snapshot,
                          std::uint64_t samples) {
    Densities sizes;
    const auto observables = observablesOf(plan.scenario().species);
    for (std::size_t column = 0; plan.layout().controlVariate && column < cells.columns; ++column)
        if (const Observable q = observables[column % observables.size()]; dependsOnSpin(q))
            sizes[q] = std::fmax(sizes[q], meanOf(cells, snapshot, column, samples, 1e-150).error *
                                               std::sqrt(static_cast<double>(samples)));
    return sizes;
}

/// A bin that has by chance seen too few lines has also seen too little scatter, so its error would be
/// smallest just where its value is worst. Independent lines scatter by at least the squares of what each
/// carries. Most of what the expected ones give is therefore a floor, and few other bins reach down to it.
void allowForMissingLines(Profile& profile, const Plan& plan) {
    constexpr double countedShare = 0.85;
    constexpr double mostLines = 400; // With more, a shortage hardly changes the error.
    const Scenario& scenario = plan.scenario();
    if (!scenario.motion->isOfPoints())
        return;
    const bool spinsAreKnown = scenario.scattering->outcome() == Outcome::AlwaysReflects;
    const auto samples = static_cast<double>(profile.samples);
    const double length = samples * profile.grid.binWidth();
    for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
        const Densities& exact = profile.theory[bin];
        PerObservable<Estimate>& measured = profile.bins[bin];
        const double lines = countedShare * std::min(exact[Observable::N] * length, mostLines);
        const EventSize event(plan, profile.grid.bin(bin), profile.t);
        for (const Observable q : observablesOf(scenario.species)) {
            if (measured[q].error == 0 || (dependsOnSpin(q) && plan.layout().controlVariate))
                continue;
            const double mean = spinsAreKnown || !dependsOnSpin(q)
                                    ? exact[q] / exact[Observable::N]
                                    : measured[q].value / measured[Observable::N].value;
            measured[q] =
                measured[q].withErrorOfAtLeast(std::sqrt(lines * event.leastMeanSquare(q, mean)) / length);
        }
    }
}

/// The smallest steps by which a particle typically changes each observable, at unit spin.
struct LeastCarried {
    Densities values;
    std::vector<std::shared_ptr<const Tail>> tails;

    explicit LeastCarried(const Plan& plan) {
        const InitialState& initial = plan.scenario().initial;
        double speed = infinity;
        double meanEnergy = infinity;
        for (std::size_t number = 0; number < initial.gases().size(); ++number)
            if (const Gas& gas = initial.gases()[number];
                !gas.isVacuum() && initial.gasWithShapeOf(number) == number) {
                tails.push_back(sharedWhileInUse<Tail>(gas.momenta, Toward::Faster));
                speed = std::min(speed, 1 / (tails.back()->collisionTime() * gas.density()));
                meanEnergy = std::min(meanEnergy, tails.back()->whole().e / gas.density());
            }
        const double gap = plan.scenario().band->energy(0);
        values = sizesOfObservables(1, speed, gap > 0 ? gap : meanEnergy);
    }
};

std::string sumsOf(Region region) {
    return region == Region::Window ? "window" : "front";
}

template <Region Where>
Needs profileNeeds(const Scenario& scenario, const Layout& layout) {
    const std::size_t rows = layout.snapshots.size();
    const Grid& grid = layout.snapshots.front().grid(Where);
    Needs needs{
        .sums = {{sumsOf(Where), Pooling::SumAndSquare, rows, histogramCells(grid, scenario.species)}}};
    if (Where == Region::Front)
        needs.sums.push_back({"front", Pooling::SumByBlock, rows, grid.bins * scenario.species.count()});
    for (const Snapshot& snapshot : layout.snapshots)
        needs.regions.push_back({snapshot.grid(Where).span, snapshot.t});
    return needs;
}

template <Region Where>
class ProfileRecorder final : public Recorder {
public:
    explicit ProfileRecorder(const Plan& plan)
        : plan_(plan), control_(plan), histogram_(plan.scenario().species), outer_(plan) {}

    void begin(Sums& sums, std::size_t block) override {
        sums_ = &sums.accumulators.at(sumsOf(Where));
        blockSums_ = Where == Region::Front ? &sums.blockSums.at("front") : nullptr;
        block_ = block;
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Grid& grid = plan_.snapshots()[snapshot].grid(Where);
        double* speciesTotals = blockSums_ != nullptr ? blockSums_->rowOf(block_, snapshot) : nullptr;
        const BinRange inner = outer_.add(gas, grid, snapshot, speciesTotals);
        const MeanSpins spins =
            control_.subtractedFrom(gas.meansIn(spanOf(inner, grid)), gas.lines(), gas.now(), snapshot);
        histogram_.add(spins, gas, grid, inner, *sums_, snapshot, speciesTotals);
    }

    void flush() override { outer_.moveTo(*sums_); }

private:
    const Plan& plan_;
    ControlVariate control_;
    Histogram histogram_;
    OuterBins outer_;
    Accumulator* sums_ = nullptr;
    BlockSums* blockSums_ = nullptr;
    std::size_t block_ = 0;
};

template <Region Where>
void fillProfile(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const Species& species = plan.scenario().species;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Profile profile = profileOf(measurement, snapshot, Where);
        for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
            rows.place(plan.theory(), profile.grid.centre(bin), profile.t);
            for (const Observable q : observablesOf(species))
                rows.add(observableName(q, species), profile.bins[bin][q], profile.theory[bin][q],
                         dimensionOf(q));
            rows.endRow(measurement, snapshot);
        }
    }
}

std::vector<Table> detailsOfFront() {
    std::vector<Table> all = balanceTablesOfFront();
    std::ranges::copy(approachTables(), std::back_inserter(all));
    return all;
}

template <Region Where>
Probe probeOnGrid(std::string_view name) {
    return {.name = name,
            .tables = {{name, fillProfile<Where>}},
            .needs = profileNeeds<Where>,
            .recorder = makeRecorder<ProfileRecorder<Where>>,
            .conditions = Where == Region::Front ? std::vector<Condition>{conditions::junction}
                                                 : std::vector<Condition>{},
            .details = Where == Region::Front ? detailsOfFront() : std::vector<Table>()};
}

} // namespace

extern const Probe profileProbe = probeOnGrid<Region::Window>("profile");
extern const Probe frontProbe = probeOnGrid<Region::Front>("front");

Profile countedProfile(const Measurement& measurement, std::size_t snapshot, Region region,
                       const std::string& sums) {
    const Plan& plan = *measurement.plan;
    const Grid& grid = plan.snapshots()[snapshot].grid(region);
    Profile profile{measurement.sums.countAt(snapshot),
                    plan.snapshots()[snapshot].t,
                    grid,
                    std::vector<PerObservable<Estimate>>(grid.bins),
                    {}};
    const Densities& least = plan.derived<LeastCarried>().values;
    const auto observables = observablesOf(plan.scenario().species);
    const Accumulator& cells = measurement.sums.accumulators.at(sums);
    const Densities noiseOfFront = noiseOfOneFront(plan, cells, snapshot, profile.samples);
    const auto samples = static_cast<double>(profile.samples);
    const Theory& theory = plan.theory();
    std::vector<Flow> highEdge = theory.flowsByGas(grid.edge(0), profile.t);
    for (std::size_t bin = 0; bin < grid.bins; ++bin) {
        const EventSize event(plan, grid.bin(bin), profile.t);
        const std::vector<Flow> lowEdge =
            std::exchange(highEdge, theory.flowsByGas(grid.edge(bin + 1), profile.t));
        const Densities expected = scatterOfFirstLines(lowEdge, highEdge, grid.binWidth() * samples);
        // As with fast lines, up to nine count: fewer have a law too skewed for an error bar.
        const double fronts =
            std::min(9.0, samples * theory.chanceOfAFront(grid.bin(bin), profile.t,
                                                          plan.snapshots()[snapshot].smearing));
        for (const Observable q : observables) {
            const double size = event.ofTotal(q) * std::max(least[q], std::sqrt(expected[q]));
            const Estimate total =
                meanOf(cells, snapshot, bin * observables.size() + static_cast<std::size_t>(q),
                       profile.samples, size > 0 ? std::max(size, noiseOfFront[q] * std::sqrt(fronts)) : 0);
            profile.bins[bin][q] = {total.value / grid.binWidth(), total.error / grid.binWidth()};
        }
    }
    return profile;
}

Profile profileOf(const Measurement& measurement, std::size_t snapshot, Region region) {
    Profile profile = countedProfile(measurement, snapshot, region, sumsOf(region));
    profile.theory = measurement.plan->averages().exactOn(snapshot, region);
    allowForMissingLines(profile, *measurement.plan);
    if (!measurement.plan->layout().controlVariate)
        return profile;
    const std::vector<Densities>& control = measurement.plan->averages().controlOn(snapshot, region);
    for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
        for (const Observable q : observablesOf(measurement.plan->scenario().species)) {
            // Outside the light cone a pure gas is certain, and the control variate's smearing would only add
            // noise.
            Estimate& estimate = profile.bins[bin][q];
            if (dependsOnSpin(q))
                estimate.value =
                    estimate.error == 0 ? profile.theory[bin][q] : estimate.value + control[bin][q];
        }
    }
    return profile;
}

double particlesSeenAtFront(const Measurement& measurement, std::size_t snapshot, std::size_t bin) {
    const Accumulator& cells = measurement.sums.accumulators.at(sumsOf(Region::Front));
    const std::size_t width = cells.columns / measurement.plan->snapshots()[snapshot].front.bins;
    return cells.sum[snapshot * cells.columns + bin * width + static_cast<std::size_t>(Observable::N)];
}

Populations frontSpecies(const Plan& plan, std::size_t snapshot, std::span<const double> means,
                         std::size_t bin) {
    const double width = plan.snapshots()[snapshot].front.binWidth();
    const Densities* added =
        plan.layout().controlVariate ? &plan.averages().controlOn(snapshot, Region::Front)[bin] : nullptr;
    const std::size_t species = plan.scenario().species.count();
    Populations densities{};
    for (std::size_t s = 0; s < species; ++s)
        densities[s] = means[bin * species + s] / width + (added != nullptr ? (*added)[densityOf(s)] : 0);
    return densities;
}

} // namespace frontlab
