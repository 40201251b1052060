#pragma once

#include "core/spins/lanes.h"
#include "core/spins/quantum/circuit.h"
#include "core/spins/quantum/spin_chain.h"

namespace frontlab {

/// Spins that keep their amplitudes, on classical lines: the hybrid method of Moca, Kormos and Zaránd
/// (arXiv:1609.00974).
///
/// Pure spins start from a drawn product state, or as entangled pairs. Mixed spins start from the density
/// operator ρ = ⊗ diag(populations), and the chain carries its square root, which obeys the same equation of
/// motion. Every probability is then a squared norm, as for a pure state.
class CoherentSpins final : public Spins {
public:
    /// Once a pure state has discarded this much it is of no use.
    static constexpr double hopelessWeight = 0.05;

    explicit CoherentSpins(const Scenario& scenario);
    ~CoherentSpins() override;
    CoherentSpins(const CoherentSpins&) = delete;
    CoherentSpins& operator=(const CoherentSpins&) = delete;

    void start(const Lines& lines, double horizon) override;
    bool advance(double t, const Arrangement& now, const std::stop_token& stop) override;
    void readMeans(const Arrangement& now, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override;
    std::optional<IntegerLaw> lawOfTransferPast(const Arrangement& now, double x) const override;
    std::vector<IntegerLaw> lawsOfChargeFrom(const Arrangement& now, double origin,
                                             std::span<const double> positions) const override {
        return lawsIn(chain_, now, origin, positions);
    }
    std::optional<double> carriedAcrossInterface() const override { return progress_.carried; }
    std::vector<GroupCovariance> covariances(std::span<const std::uint64_t> chosen,
                                             std::span<const std::size_t> groups) const override {
        return covariancesIn(chain_, chosen, groups);
    }
    Entanglement entanglement() const override { return chain_.entanglementAt(lines_->leftCount); }
    double entropyBelow(const Arrangement& now, double position) const override {
        return chain_.entanglementAt(sitesBelow(now, position)).entropy;
    }

    /// The same spins with half the largest bond and a coarser cut-off, to be started and advanced after
    /// these. While these are nearly exact, the twin only repeats them, at no cost.
    std::unique_ptr<Spins> halfBondTwin() const override;

    /// Applies the next crossing, if there is one by then.
    std::optional<Crossing> step(double until);
    Populations onLine(std::size_t line) const { return chain_.populationsAt(circuit_->placeOf(line)); }
    const SpinChain& chain() const { return chain_; }

private:
    class HalfBondTwin;

    /// How far a chain has followed the circuit.
    struct Progress {
        std::size_t generation = 0;
        std::size_t listedGates = 0;
        double carried = 0; ///< The mean spin that its gates have moved across the interface.
    };

    bool startsInPairs() const { return haveOppositeSpins(lines_->pairs); }
    std::vector<Circuit::Kind> kindsOfParticles() const;
    Populations initialPopulations(std::size_t line) const;
    /// The mean spin just right of the interface, less that just left of it.
    double stepAtInterface(const SpinChain& chain) const;
    void apply(Gate gate, SpinChain& chain, Progress& progress) const;
    bool applyListedGates(SpinChain& chain, Progress& progress, const std::stop_token& stop) const;
    bool applyGatesAsTheyCome(Circuit& circuit, double until, SpinChain& chain, Progress& progress,
                              const std::stop_token& stop) const;
    void readMeansOf(const SpinChain& chain, std::span<const std::uint64_t> chosen,
                     std::span<double> shares) const;
    std::size_t sitesBelow(const Arrangement& now, double position) const;
    std::vector<IntegerLaw> lawsIn(const SpinChain& chain, const Arrangement& now, double origin,
                                   std::span<const double> positions) const;
    std::optional<IntegerLaw> lawOf(const SpinChain& chain, const Arrangement& now, double x) const;
    std::vector<GroupCovariance> covariancesIn(const SpinChain& chain, std::span<const std::uint64_t> chosen,
                                               std::span<const std::size_t> groups) const;

    Scenario scenario_;
    InitialSpins initial_;
    SiteType type_;
    SpinChain chain_;
    Progress progress_;
    const Lines* lines_ = nullptr;
    std::vector<Populations> particles_;
    std::optional<Circuit> circuit_;
};

} // namespace frontlab
