#pragma once

#include "core/base/on_first_use.h"
#include "core/motion/motion.h"
#include "core/motion/rod_places.h"

namespace frontlab {

/// Hard rods of length a, of either sign, at a junction. Particle k = ±½, ±3/2, … from the interface is at
/// x = y + a·k, where y is its point. The lines of the points cross when the rods collide.
class Rods final : public Motion {
public:
    Rods(const InitialState& initial, double length) : Motion(initial), initial_(initial), length_(length) {}

    Kind kind() const override { return Kind::Rods; }
    std::string name() const override { return "hard rods"; }
    bool isOfPoints() const override { return false; }
    std::string wayToPoints() const override { return "Set model.rod_length to 0."; }
    bool keepsOrder() const override { return length_ > 0; }
    double particleLength() const override { return length_; }
    const RodPlaces* rodPlaces() const override;

    /// The fastest lines also gain a length at each collision.
    Interval cone() const override;
    /// It varies, and this holds them except in fewer than one configuration in 10⁷.
    Interval pointsUnder(Interval observed, double t) const override;
    std::vector<double> pointsOf(std::vector<double> centres) const override;
    std::unique_ptr<Arrangement> arrangement(bool listsCrossings) const override;

private:
    InitialState initial_;
    double length_;
    OnFirstUse<std::unique_ptr<const RodPlaces>> places_;
};

/// See `readMotion`.
std::shared_ptr<const Motion> readRods(const Settings& settings, InitialState& initial);

} // namespace frontlab
