#include "core/bands/thermal_edges.h"
#include "core/base/in_use.h"
#include "core/gas/kernels.h"
#include "core/particles/band.h"

#include <boost/math/special_functions/bessel.hpp>

#include <numbers>

namespace frontlab {
namespace {

class Relativistic final : public Band {
public:
    double energy(double p) const override { return std::sqrt(1 + p * p); }
    double velocity(double p) const override { return p / energy(p); }
    void kinematics(std::span<const double> p, std::span<double> v,
                    std::span<double> energies) const override {
        kernels::relativisticKinematics(p, v, energies);
    }
    double theta(const Mode& mode) const override {
        return std::copysign(std::log(std::abs(mode.p) + mode.energy), mode.p);
    }
    double speedLimit() const override { return 1; }

    Mode modeAt(double rapidity, std::size_t /*branch*/) const override {
        const double up = std::exp(std::abs(rapidity));
        const double down = 1 / up;
        const double total = (up + down) / 2;
        const double p = std::copysign((up - down) / 2, rapidity);
        return {p, total, p / total, total, down / total};
    }
    double velocityAt(double rapidity) const override { return std::tanh(rapidity); }
    double rapidity(double p) const override { return std::asinh(p); }
    double rapidityOfRay(double v) const override { return std::atanh(std::clamp(v, -1.0, 1.0)); }

    std::optional<std::string> whyNoDrift(double drift) const override {
        if (std::abs(drift) <= 0.999)
            return std::nullopt;
        return "in a relativistic gas. Give a number from -0.999 to 0.999.";
    }
    std::optional<double> thermalDensity(double beta, double drift) const override {
        const double contraction = std::sqrt((1 - drift) * (1 + drift));
        return boost::math::cyl_bessel_k(1, beta * contraction) / (std::numbers::pi * contraction);
    }
    std::vector<double> thermalEdges(double beta, double drift, double depth) const override {
        const double b = beta * std::sqrt(1 - drift * drift);
        return edgesAroundPeak(
            rapidityOfRay(drift), std::acosh(1 + depth / b), std::min(0.5 / std::sqrt(b), widestPanel()),
            [&](double offset) { return b * (std::cosh(offset) - 1); },
            [&](double offset) { return b * std::sinh(offset); });
    }
    double widestPanel() const override { return 0.25; }
};

} // namespace

extern constinit const BandKind relativisticBand{
    .name = "relativistic",
    .label = "Relativistic",
    .summary = "ε = √(1 + p²), with a light cone.",
    .units = unitsOfGap,
    .make = [](const Settings&) -> std::shared_ptr<const Band> { return sharedWhileInUse<Relativistic>(); },
};

} // namespace frontlab
