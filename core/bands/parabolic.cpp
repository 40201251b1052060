#include "core/bands/thermal_edges.h"
#include "core/base/in_use.h"
#include "core/particles/band.h"

#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// ε = gap + p²/2. The momentum is also the velocity and the rapidity.
class Parabolic final : public Band {
public:
    explicit Parabolic(double gap) : gap_(gap) {}

    double energy(double p) const override { return gap_ + p * p / 2; }
    double velocity(double p) const override { return p; }
    void kinematics(std::span<const double> p, std::span<double> v,
                    std::span<double> energies) const override {
        std::ranges::copy(p, v.begin());
        std::ranges::transform(p, energies.begin(), [own = *this](double one) { return own.energy(one); });
    }
    bool isParabolic() const override { return true; }

    Mode modeAt(double rapidity, std::size_t /*branch*/) const override {
        return {rapidity, energy(rapidity), rapidity, 1};
    }
    double velocityAt(double rapidity) const override { return rapidity; }
    double rapidity(double p) const override { return p; }
    double rapidityOfRay(double v) const override { return v; }

    std::optional<double> thermalDensity(double beta, double drift) const override {
        return std::exp(-beta * (gap_ - drift * drift / 2)) / std::sqrt(2 * std::numbers::pi * beta);
    }
    std::vector<double> thermalEdges(double beta, double drift, double depth) const override {
        return edgesAroundPeak(
            drift, std::sqrt(2 * depth / beta), 0.5 / std::sqrt(beta),
            [&](double offset) { return beta * offset * offset / 2; },
            [&](double offset) { return beta * offset; });
    }

private:
    double gap_;
};

} // namespace

extern constinit const BandKind galileanBand{
    .name = "galilean",
    .label = "Galilean",
    .summary = "ε = 1 + p²/2.",
    .units = unitsOfGap,
    .make = [](const Settings&) -> std::shared_ptr<const Band> { return sharedWhileInUse<Parabolic>(1.0); },
};

extern constinit const BandKind atomsBand{
    .name = "atoms",
    .label = "Atoms",
    .summary = "ε = p²/2, with a mass and no gap.",
    .units = unitsOfMass,
    .make = [](const Settings&) -> std::shared_ptr<const Band> { return sharedWhileInUse<Parabolic>(0.0); },
};

} // namespace frontlab
