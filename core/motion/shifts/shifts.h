#pragma once

#include "core/motion/motion.h"
#include "core/motion/shifts/dressing.h"
#include "core/motion/shifts/placement.h"

namespace frontlab {

/// The soliton gas at a junction: each crossing shifts its two lines, by amounts that depend on their
/// rapidities. The lines are followed from crossing to crossing.
class Shifts final : public Motion {
public:
    /// `gases` are those of `gasesOfJunction`, and `remedy` is what `wayToPoints` gives.
    Shifts(const InitialState& initial, const PhaseShift& phase, Dressing dressing,
           const std::vector<DressedGas>& gases, std::string remedy);

    Kind kind() const override { return Kind::Shifts; }
    std::string name() const override { return "solitons"; }
    bool isOfPoints() const override { return false; }
    std::string wayToPoints() const override { return remedy_; }
    bool keepsOrder() const override { return false; }
    bool hasStraightLines() const override { return false; }

    /// The fastest lines' effective velocities.
    Interval cone() const override { return cone_; }
    /// Wider by what shifts can add to the path of any line, but for a chance of about 10⁻⁷.
    Interval pointsUnder(Interval observed, double t) const override;

    bool draw(const LineSource& source, RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop) const override;
    std::unique_ptr<Crossings> crossings(const Lines& lines) const override;
    std::unique_ptr<Arrangement> arrangement(bool listsCrossings) const override;
    std::unique_ptr<Paths> paths(const Lines& lines, double duration,
                                 const std::stop_token& stop) const override;

    const Dressing* dressing() const override { return &dressing_; }

private:
    /// By how much chance can take a line beyond `limits_` up to time t, on the left and on the right.
    Interval marginBy(double t) const;

    PhaseShift phase_;
    Dressing dressing_;
    Placement placement_;
    std::string remedy_;
    Interval cone_;
    Interval limits_; ///< Of the bare and the effective velocities.
    std::vector<LineCourse> courses_;
    double longestJump_;
    /// For the left and the right gas.
    std::array<double, 2> densities_;
    std::array<double, 2> packings_;
};

/// The left gas, the right gas, and a few of the mixtures between them.
std::vector<DressedGas> gasesOfJunction(const Dressing& dressing);

/// See `readMotion`.
std::shared_ptr<const Motion> readShifts(const Settings& settings, InitialState& initial);

} // namespace frontlab
