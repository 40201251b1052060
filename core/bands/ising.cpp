#include "core/bands/lattice.h"
#include "core/base/in_use.h"
#include "core/settings/settings.h"

#include <cmath>

namespace frontlab {
namespace {

/// The domain walls of H = −Σ(σˣσˣ + hσᶻ). With the angle u, exp(ip) − h = ½ε exp(iu).
class Ising final : public Lattice {
public:
    explicit Ising(double field) : h_(field), rootOfField_(std::sqrt(field)) {}

    double energy(double p) const override { return 2 * std::sqrt(overlapWith(h_, p)); }
    double velocity(double p) const override { return 4 * h_ * std::sin(p) / energy(p); }
    double theta(const Mode& mode) const override { return std::atanh(mode.velocity / (2 * rootOfField_)); }
    double speedLimit() const override { return 2 * h_; }

    /// The squared sine of half the angle by which u differs between the two fields.
    double afterQuench(double from, double p) const override {
        return std::pow(std::sin(std::atan2((h_ - from) * std::sin(p), overlapWith(from, p)) / 2), 2);
    }
    double peakAfterQuench(double from) const override { return std::acos((h_ + from) / (1 + h_ * from)); }

private:
    /// 1 + hh′ − (h + h′) cos p, in a form that keeps its digits near the critical point.
    double overlapWith(double other, double p) const {
        return (1 - h_) * (1 - other) + 2 * (h_ + other) * std::pow(std::sin(p / 2), 2);
    }

    double angleOf(double p) const override { return std::atan2(std::sin(p), std::cos(p) - h_); }

    Momentum momentumOf(double angle) const override {
        const double cosine = std::cos(angle);
        const double sine = std::sin(angle);
        const double gapped = (1 - h_) * (1 + h_);
        const double root = std::sqrt(cosine * cosine + gapped * sine * sine);
        const double halfEnergy = cosine > 0 ? gapped / (root + h_ * cosine) : root - h_ * cosine;
        return {std::atan2(halfEnergy * sine, h_ + halfEnergy * cosine), halfEnergy / root};
    }

    double h_;
    double rootOfField_;
};

} // namespace

extern constinit const BandKind isingBand{
    .name = "ising",
    .label = "Ising chain",
    .summary = "ε = 2√(1 + h² − 2h cos p), for the domain walls of the Ising chain in a transverse field h.",
    .units = unitsOfLattice,
    .make = [](const Settings& settings) -> std::shared_ptr<const Band> {
        return sharedWhileInUse<Ising>(settings.get<double>("model.transverse_field"));
    },
    .parameterKey = "model.transverse_field",
};

} // namespace frontlab
