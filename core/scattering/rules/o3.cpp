#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

#include <numbers>

namespace frontlab {
namespace {

class O3SMatrix final : public SMatrix {
public:
    /// `creation` is a factor on the rate of (0,0) → (±,∓). Only 1 is unitary.
    explicit O3SMatrix(double creation) : creation_(creation) {}

    bool transmutes() const override { return true; }
    PerSpecies<bool> reachableFrom(PerSpecies<bool> present) const override {
        const bool changes = present[speciesZero] || (present[speciesPlus] && present[speciesMinus]);
        return changes ? PerSpecies<bool>{true, true, true} : present;
    }
    bool hasAmplitudes() const override { return creation_ == 1; }
    double yangBaxterReach() const override { return hasAmplitudes() ? infinity : 0; }
    double scalarPhase() const override { return std::numbers::pi; }

    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        constexpr double piSquared = std::numbers::pi * std::numbers::pi;
        const double creation = creation_;
        for (const double theta : thetas) {
            const double square = theta * theta;
            const double common = square / ((square + 4 * piSquared) * (square + piSquared));
            const double transmute = 4 * piSquared * common;
            *outcomes++ = {.transmit = (square + piSquared) * common,
                           .annihilate = transmute,
                           .create = creation * transmute};
        }
    }

    /// Zamolodchikov's σ₁, σ₂ and σ₃, in the basis of definite spin.
    Amplitudes amplitudes(double theta) const override {
        const std::complex<double> iPi(0, std::numbers::pi);
        const auto denominator = (theta + iPi) * (theta - 2.0 * iPi);
        const auto annihilation = 2.0 * iPi * theta / denominator;
        const auto transmission = theta * (theta - iPi) / denominator;
        const auto reflection = -2.0 * iPi * (theta - iPi) / denominator;
        Amplitudes s(3);
        for (std::size_t a = 0; a < 3; ++a) {
            for (std::size_t b = 0; b < 3; ++b) {
                s(a, b, a, b) += transmission;
                s(a, b, b, a) += reflection;
                // The singlet is |+−⟩ − |00⟩ + |−+⟩.
                s(a, 2 - a, b, 2 - b) += (a + b) % 2 == 0 ? annihilation : -annihilation;
            }
        }
        return s;
    }

private:
    double creation_;
};

std::shared_ptr<const SMatrix> makeO3(const Settings& settings, const Species& species, double creation) {
    if (!species.isSpinOne())
        settings.reject("model.charges",
                        "The O(3) rules need the charges [1, 0, -1]. Unset model.charges, or "
                        "choose another model.scattering.");
    return std::make_shared<O3SMatrix>(creation);
}

} // namespace

extern constinit const Rule o3Rule{
    .name = "o3",
    .label = "O(3)",
    .summary = "The S-matrix of the O(3) sigma model: spins reflect, pass, or change (+,−) ↔ (0,0).",
    .make = [](const Settings& settings, const Species& species) { return makeO3(settings, species, 1); },
};

extern constinit const Rule o3PublishedRule{
    .name = "o3-published",
    .label = "O(3), as published",
    .summary =
        "O(3) with half the rate of (0,0) → (±,∓). It gives the paper's p₊p₋ = p₀²/2, where the unitary "
        "O(3) gives p₊p₋ = p₀².",
    .make = [](const Settings& settings, const Species& species) { return makeO3(settings, species, 0.5); },
};

} // namespace frontlab
