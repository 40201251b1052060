#pragma once

#include "core/gas/crossings.h"
#include "core/spins/lanes.h"
#include "core/spins/quantum/spin_chain.h"

namespace frontlab {

/// Spins that keep their amplitudes, on classical lines: the hybrid method of Moca, Kormos and Zaránd
/// (arXiv:1609.00974). Each configuration starts from a drawn product state.
class CoherentSpins final : public Spins {
public:
    explicit CoherentSpins(const Scenario& scenario);

    void start(const Lines& lines, double horizon) override;
    bool advance(double t, const Arrangement& now, const std::stop_token& stop) override;
    void readMeans(const Arrangement& now, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override;
    Entanglement entanglement() const override { return chain_->entanglementAt(lines_->leftCount); }

    /// Applies the next crossing, if there is one by then.
    std::optional<Crossing> step(double until);
    Populations onLine(std::size_t line) const { return chain_->populationsAt(crossings_->placeOf(line)); }
    const SpinChain& chain() const { return *chain_; }

private:
    std::shared_ptr<const SMatrix> scattering_;
    Dispersion dispersion_;
    Truncation truncation_;
    InitialSpins initial_;
    const Lines* lines_ = nullptr;
    std::optional<Crossings> crossings_;
    std::optional<SpinChain> chain_;
};

} // namespace frontlab
