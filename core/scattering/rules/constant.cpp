#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

namespace frontlab {
namespace {

class ConstantSMatrix final : public SMatrix {
public:
    ConstantSMatrix(double transmission, Outcome outcome) : transmission_(transmission), outcome_(outcome) {}

    Outcome outcome() const override { return outcome_; }
    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        std::fill_n(outcomes, thetas.size(), OutcomeProbabilities{.transmit = transmission_});
    }

private:
    double transmission_;
    Outcome outcome_;
};

} // namespace

extern constinit const Rule reflectiveRule{
    .name = "reflective",
    .label = "Reflective",
    .summary = "Spins always reflect, so their order in space never changes: the low-energy limit.",
    .make = [](const Settings&, const Species&) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(0, Outcome::AlwaysReflects);
    },
};

extern constinit const Rule transmissiveRule{
    .name = "transmissive",
    .label = "Transmissive",
    .summary = "Spins always pass through each other: a free gas.",
    .make = [](const Settings&, const Species&) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(1, Outcome::AlwaysTransmits);
    },
};

extern constinit const Rule constantRule{
    .name = "constant",
    .label = "Constant transmission",
    .summary = "Spins pass through each other with a fixed probability, and reflect otherwise.",
    .make = [](const Settings& settings, const Species&) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<ConstantSMatrix>(settings.get<double>("model.transmission"), Outcome::Drawn);
    },
    .parameterKey = "model.transmission",
};

} // namespace frontlab
