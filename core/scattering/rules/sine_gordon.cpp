#include "core/scattering/scattering.h"
#include "core/settings/settings.h"

#include <algorithm>
#include <numbers>

namespace frontlab {
namespace {

/// The kink is the first species, and the antikink the last.
class SineGordonSMatrix final : public SMatrix {
public:
    SineGordonSMatrix(double coupling, std::size_t species) : coupling_(coupling), antikink_(species - 1) {}

    bool admits(std::size_t species) const override { return species == 0 || species == antikink_; }
    bool hasAmplitudes() const override { return true; }
    double yangBaxterReach() const override { return infinity; }

    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        const double bounce = std::sin(std::numbers::pi / coupling_);
        for (const double theta : thetas) {
            // One exponential is several times faster than sinh, and as exact away from zero.
            const double x = std::abs(scaled(theta));
            const double growing = std::exp(x);
            const double pass = x < 0.05 ? std::sinh(x) : (growing - 1 / growing) / 2;
            *outcomes++ = {.transmit = pass * pass / (pass * pass + bounce * bounce)};
        }
    }

    Amplitudes amplitudes(double theta) const override {
        const double angle = std::numbers::pi / coupling_;
        const auto denominator = std::sinh(std::complex<double>(-scaled(theta), angle));
        Amplitudes s(antikink_ + 1);
        for (const std::size_t a : {std::size_t{0}, antikink_}) {
            const std::size_t b = antikink_ - a;
            s(a, a, a, a) = 1;
            s(a, b, a, b) = std::sinh(scaled(theta)) / denominator;
            s(a, b, b, a) = std::complex<double>(0, std::sin(angle)) / denominator;
        }
        return s;
    }

private:
    /// θ/ξ, held where its sinh cannot overflow. Reflection has long vanished there.
    double scaled(double theta) const { return std::clamp(theta / coupling_, -300.0, 300.0); }

    double coupling_;
    std::size_t antikink_;
};

std::shared_ptr<const SMatrix> makeSineGordon(const Settings& settings, const Species& species) {
    if (species.count() != 2 && !species.isSpinOne())
        settings.reject("model.charges", "sine-gordon has only kinks and antikinks. Give model.charges two "
                                         "values, or unset it.");
    return std::make_shared<SineGordonSMatrix>(settings.get<double>("model.coupling"), species.count());
}

} // namespace

extern constinit const Rule sineGordonRule{
    .name = "sine-gordon",
    .label = "Sine-Gordon",
    .summary = "Kinks and antikinks of the sine-Gordon model: fast pairs pass, slow ones reflect.",
    .make = makeSineGordon,
    .parameterKey = "model.coupling",
};

} // namespace frontlab
