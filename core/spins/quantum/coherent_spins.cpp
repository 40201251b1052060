#include "core/spins/quantum/coherent_spins.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// The weight of √ρ of a particle that is orthogonal to √ρ of one from the first gas, where that is most.
double weightOfTheWall(const Scenario& scenario) {
    const auto gases = scenario.initial.gases();
    const Gas& first = *std::ranges::find_if_not(gases, &Gas::isVacuum);
    double most = 0;
    for (const Gas& gas : gases) {
        double squaredDistance = 0;
        for (std::size_t s = 0; !gas.isVacuum() && s < mostSpecies; ++s)
            squaredDistance += std::pow(std::sqrt(first.populations[s]) - std::sqrt(gas.populations[s]), 2);
        most = std::max(most, squaredDistance * (1 - squaredDistance / 4));
    }
    return most;
}

ChainLimits chainLimitsOf(const Scenario& scenario) {
    if (scenario.spins != SpinKind::CoherentMixed)
        return {.truncation = scenario.truncation, .hopelessWeight = CoherentSpins::hopelessWeight};
    const double wall = weightOfTheWall(scenario);
    return {.truncation = scenario.truncation, .signal = wall > 0 ? wall : 1};
}

ChainLimits halved(ChainLimits limits) {
    // The cut-off is loosened too, or a state that it alone limits would seem free of error.
    constexpr double coarser = 16;
    limits.truncation = {std::max<std::size_t>(limits.truncation.maxBond / 2, 1),
                         limits.truncation.weight * coarser};
    limits.hopelessBond /= 2;
    return limits;
}

} // namespace

class CoherentSpins::HalfBondTwin final : public Spins {
public:
    explicit HalfBondTwin(const CoherentSpins& full)
        : full_(full), own_(full.type_, halved(chainLimitsOf(full.scenario_))) {}

    void start(const Lines& /*lines*/, double /*horizon*/) override {
        own_.start(full_.particles_, full_.startsInPairs());
        progress_ = {};
        circuit_.reset();
    }
    bool advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) override {
        if (full_.chain_.nearlyExact())
            return true;
        if (!catchUp(t, stop))
            return false;
        own_.settle();
        return true;
    }
    void readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override {
        full_.readMeansOf(chain(), chosen, shares);
    }
    std::optional<IntegerLaw> lawOfTransferPast(const Arrangement& now, double x) const override {
        return full_.lawOf(chain(), now, x);
    }
    std::vector<IntegerLaw> lawsOfChargeFrom(const Arrangement& now, double origin,
                                             std::span<const double> positions) const override {
        return full_.lawsIn(chain(), now, origin, positions);
    }
    std::optional<double> carriedAcrossInterface() const override {
        return (full_.chain_.nearlyExact() ? full_.progress_ : progress_).carried;
    }
    std::vector<GroupCovariance> covariances(std::span<const std::uint64_t> chosen,
                                             std::span<const std::size_t> groups) const override {
        return full_.covariancesIn(chain(), chosen, groups);
    }
    Entanglement entanglement() const override { return chain().entanglementAt(full_.lines_->leftCount); }
    double entropyBelow(const Arrangement& now, double position) const override {
        return chain().entanglementAt(full_.sitesBelow(now, position)).entropy;
    }

private:
    const SpinChain& chain() const { return full_.chain_.nearlyExact() ? full_.chain_ : own_; }

    bool catchUp(double t, const std::stop_token& stop) {
        if (full_.circuit_->mayReorder())
            return full_.applyListedGates(own_, progress_, stop);
        if (!circuit_)
            circuit_.emplace(*full_.lines_, full_.scenario_, full_.kindsOfParticles());
        return full_.applyGatesAsTheyCome(*circuit_, t, own_, progress_, stop);
    }

    const CoherentSpins& full_;
    SpinChain own_;
    Progress progress_;
    std::optional<Circuit> circuit_; ///< Finds the gates again, where no list of them is kept.
};

CoherentSpins::CoherentSpins(const Scenario& scenario)
    : scenario_(scenario), initial_(scenario), type_(scenario), chain_(type_, chainLimitsOf(scenario)) {}

CoherentSpins::~CoherentSpins() = default;

std::unique_ptr<Spins> CoherentSpins::halfBondTwin() const {
    return std::make_unique<HalfBondTwin>(*this);
}

Populations CoherentSpins::initialPopulations(std::size_t line) const {
    if (startsInPairs())
        return initial_.populations(lines_->gasOf(line));
    if (scenario_.spins != SpinKind::CoherentMixed)
        return purely(initial_.speciesOf(*lines_, line));
    const Gas& gas = scenario_.initial.gases()[lines_->gasOf(line)];
    if (gas.momentaBySpecies.empty())
        return gas.populations;
    // Where each species has its own momenta, the momentum of a line tells something about its species.
    Populations likelihoods{};
    for (std::size_t s = 0; s < gas.momentaBySpecies.size(); ++s)
        if (const Momenta& momenta = gas.momentaBySpecies[s]; gas.populations[s] > 0)
            likelihoods[s] = gas.populations[s] * momenta(lines_->p[line]) / momenta.density();
    return normalised(likelihoods);
}

std::vector<Circuit::Kind> CoherentSpins::kindsOfParticles() const {
    const Lines& lines = *lines_;
    std::vector<Circuit::Kind> kinds(lines.size());
    // Spins that reflect stay in their places, whatever their state.
    if (scenario_.scattering->outcome() == Outcome::AlwaysReflects)
        return kinds;
    if (startsInPairs()) {
        std::ranges::fill(kinds, Circuit::unlikeAnyOther);
        return kinds;
    }
    // A kind is a pure species or one of the gases, if it commutes with the crossings.
    std::vector<std::pair<Populations, Circuit::Kind>> known;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const Populations& own = particles_[line];
        const bool recurs =
            own == initial_.populations(lines.gasOf(line)) || scenario_.spins != SpinKind::CoherentMixed;
        auto found = std::ranges::find(known, own, &decltype(known)::value_type::first);
        if (found == known.end() && recurs) {
            const bool commutes =
                type_.commutesWithCrossings(own, std::min(scenario_.truncation.weight, 1e-9));
            found = known.emplace(
                found, own, commutes ? static_cast<Circuit::Kind>(known.size()) : Circuit::unlikeAnyOther);
        }
        kinds[line] = found == known.end() ? Circuit::unlikeAnyOther : found->second;
    }
    return kinds;
}

void CoherentSpins::start(const Lines& lines, double /*horizon*/) {
    lines_ = &lines;
    particles_.resize(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line)
        particles_[line] = initialPopulations(line);
    circuit_.emplace(lines, scenario_, kindsOfParticles());
    chain_.start(particles_, startsInPairs());
    progress_ = {};
}

double CoherentSpins::stepAtInterface(const SpinChain& chain) const {
    return scenario_.species.meanCharge(chain.populationsAt(lines_->leftCount)) -
           scenario_.species.meanCharge(chain.populationsAt(lines_->leftCount - 1));
}

void CoherentSpins::apply(Gate gate, SpinChain& chain, Progress& progress) const {
    const bool atInterface = gate.place + 1 == lines_->leftCount;
    const double before = atInterface ? stepAtInterface(chain) : 0;
    chain.cross(gate.place, scenario_.scattering->amplitudes(gate.theta));
    if (atInterface)
        progress.carried += (stepAtInterface(chain) - before) / 2;
}

bool CoherentSpins::applyListedGates(SpinChain& chain, Progress& progress,
                                     const std::stop_token& stop) const {
    if (progress.generation != circuit_->generation()) {
        chain.start(particles_, startsInPairs());
        progress = {circuit_->generation(), 0};
    }
    for (const Gate& gate : circuit_->gates().subspan(progress.listedGates)) {
        if (stop.stop_requested())
            return false;
        apply(gate, chain, progress);
        ++progress.listedGates;
    }
    return true;
}

bool CoherentSpins::applyGatesAsTheyCome(Circuit& circuit, double until, SpinChain& chain, Progress& progress,
                                         const std::stop_token& stop) const {
    while (!stop.stop_requested()) {
        const auto next = circuit.step(until);
        if (!next)
            return true;
        if (next->gate)
            apply(*next->gate, chain, progress);
    }
    return false;
}

std::optional<Crossing> CoherentSpins::step(double until) {
    const auto next = circuit_->step(until);
    if (!next)
        return std::nullopt;
    if (next->gate)
        apply(*next->gate, chain_, progress_);
    return next->crossing;
}

bool CoherentSpins::advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) {
    const bool arrived = circuit_->mayReorder()
                             ? circuit_->advance(t, stop) && applyListedGates(chain_, progress_, stop)
                             : applyGatesAsTheyCome(*circuit_, t, chain_, progress_, stop);
    if (arrived)
        chain_.settle();
    return arrived;
}

void CoherentSpins::readMeansOf(const SpinChain& chain, std::span<const std::uint64_t> chosen,
                                std::span<double> shares) const {
    const std::size_t count = scenario_.species.count();
    for (std::size_t i = 0; i < chosen.size(); ++i)
        std::copy_n(chain.populationsAt(circuit_->placeOf(chosen[i])).begin(), count, &shares[i * count]);
}

void CoherentSpins::readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                              std::span<double> shares) {
    readMeansOf(chain_, chosen, shares);
}

std::size_t CoherentSpins::sitesBelow(const Arrangement& now, double position) const {
    const auto isBelow = [&](std::uint32_t line) { return now.positions()[line] < position; };
    return static_cast<std::size_t>(std::ranges::partition_point(circuit_->order(), isBelow) -
                                    circuit_->order().begin());
}

std::vector<IntegerLaw> CoherentSpins::lawsIn(const SpinChain& chain, const Arrangement& now, double origin,
                                              std::span<const double> positions) const {
    std::vector<std::size_t> counts(positions.size());
    std::ranges::transform(positions, counts.begin(),
                           [&](double position) { return sitesBelow(now, position); });
    return chain.lawsOfSpinFrom(sitesBelow(now, origin), counts);
}

std::optional<IntegerLaw> CoherentSpins::lawOf(const SpinChain& chain, const Arrangement& now,
                                               double x) const {
    if (scenario_.spins == SpinKind::CoherentMixed)
        return std::nullopt;
    return chain.lawOfTransfer(lines_->leftCount, sitesBelow(now, x));
}

std::optional<IntegerLaw> CoherentSpins::lawOfTransferPast(const Arrangement& now, double x) const {
    return lawOf(chain_, now, x);
}

std::vector<GroupCovariance> CoherentSpins::covariancesIn(const SpinChain& chain,
                                                          std::span<const std::uint64_t> chosen,
                                                          std::span<const std::size_t> groups) const {
    std::vector<std::optional<std::size_t>> byPlace(lines_->size());
    for (std::size_t i = 0; i < chosen.size(); ++i)
        byPlace[circuit_->placeOf(chosen[i])] = groups[i];
    return chain.covariances(scenario_.species, byPlace);
}

std::unique_ptr<Spins> quantumSpins(const Scenario& scenario) {
    return std::make_unique<CoherentSpins>(scenario);
}

} // namespace frontlab
