#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

namespace frontlab {
namespace {

/// (θ + icP)/(θ + ic), where P swaps the two species. It treats all species alike, however many there are.
class YangSMatrix final : public SMatrix {
public:
    YangSMatrix(double interaction, std::size_t species) : interaction_(interaction), species_(species) {}

    bool hasAmplitudes() const override { return true; }
    double yangBaxterReach() const override { return infinity; }
    double scalarPhase() const override { return interaction_; }
    std::string remark() const override {
        return interaction_ < 0
                   ? "A negative interaction attracts, and binds pairs. The gas leaves bound pairs out."
                   : "";
    }

    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        const double bounce = interaction_ * interaction_;
        for (const double theta : thetas)
            *outcomes++ = {.transmit = bounce > 0 ? theta * theta / (theta * theta + bounce) : 1};
    }

    Amplitudes amplitudes(double theta) const override {
        const std::complex<double> ic(0, interaction_);
        const auto reflection = interaction_ != 0 ? ic / (theta + ic) : 0;
        const auto transmission = interaction_ != 0 ? theta / (theta + ic) : 1;
        Amplitudes s(species_);
        for (std::size_t a = 0; a < species_; ++a) {
            for (std::size_t b = 0; b < species_; ++b) {
                s(a, b, b, a) = reflection;
                s(a, b, a, b) = a == b ? 1 : transmission;
            }
        }
        return s;
    }

private:
    double interaction_;
    std::size_t species_;
};

double interactionOf(const Settings& settings) {
    const auto length = settings.find<double>("model.scattering_length");
    if (length && std::abs(*length) < 1e-12)
        settings.reject(
            "model.scattering_length",
            "model.scattering_length cannot be 0, which is an infinite interaction. For that, set "
            "model.scattering to reflective.");
    return length ? -2 / *length : settings.get<double>("model.interaction");
}

} // namespace

extern constinit const Rule yangRule{
    .name = "yang",
    .label = "Yang",
    .summary =
        "Any number of species with a contact interaction c: pairs faster than c pass, slower ones reflect.",
    .make = [](const Settings& settings, const Species& species) -> std::shared_ptr<const SMatrix> {
        return std::make_shared<YangSMatrix>(interactionOf(settings), species.count());
    },
    .parameterKey = "model.interaction",
};

} // namespace frontlab
