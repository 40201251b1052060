#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

namespace frontlab {
namespace {

class ConstantSMatrix final : public SMatrix {
public:
    ConstantSMatrix(double transmission, Outcome outcome, const Species& species)
        : transmission_(transmission), outcome_(outcome), species_(species.count()) {}

    Outcome outcome() const override { return outcome_; }
    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        std::fill_n(outcomes, thetas.size(), OutcomeProbabilities{.transmit = transmission_});
    }
    /// Entangled pairs need them, under the two rules with a fixed outcome.
    Amplitudes amplitudes(double /*theta*/) const override {
        Amplitudes s(species_);
        for (std::size_t a = 0; a < species_; ++a) {
            for (std::size_t b = 0; b < species_; ++b) {
                s(a, b, a, b) += transmission_;
                s(a, b, b, a) += 1 - transmission_;
            }
        }
        return s;
    }

private:
    double transmission_;
    Outcome outcome_;
    std::size_t species_;
};

} // namespace

extern constinit const Rule reflectiveRule{
    .name = "reflective",
    .label = "Reflective",
    .summary = "Spins always reflect, so their order in space never changes: the low-energy limit.",
    .make = [](const Settings&, const Species& species) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(0, Outcome::AlwaysReflects, species);
    },
};

extern constinit const Rule transmissiveRule{
    .name = "transmissive",
    .label = "Transmissive",
    .summary = "Spins always pass through each other: a free gas.",
    .make = [](const Settings&, const Species& species) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(1, Outcome::AlwaysTransmits, species);
    },
};

extern constinit const Rule constantRule{
    .name = "constant",
    .label = "Constant transmission",
    .summary = "Spins pass through each other with a fixed probability, and reflect otherwise.",
    .make = [](const Settings& settings, const Species& species) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(settings.get<double>("model.transmission"), Outcome::Drawn,
                                                 species);
    },
    .parameterKey = "model.transmission",
};

} // namespace frontlab
