#pragma once

#include "core/base/chebyshev.h"
#include "core/base/on_first_use.h"
#include "core/motion/shifts/dressing.h"
#include "core/theory/theory.h"

namespace frontlab {

/// The generalized hydrodynamics of the soliton gas. On the ray ξ the occupation is f_L above the rapidity at
/// which v_eff = ξ, and f_R below it. Nothing is known at finite times.
class ShiftTheory final : public Theory {
public:
    /// The scenario's motion must be `Shifts`.
    explicit ShiftTheory(const Scenario& scenario);

    /// Interpolated in that rapidity, to 10⁻⁷ of what each gas carries. The first call makes the table.
    Ray ray(double velocity) const override;
    double effectiveVelocity(bool inLeftGas, Interval rapidities) const override;

private:
    /// The ray less the bare velocity, and then the five numbers of each flow.
    using Series = Chebyshev<11, 12>;
    struct Piece {
        Interval splits;
        Series series;
        double error;
    };

    /// The gas on the ray that belongs to a split.
    struct SplitGas {
        DressedGas gas;
        double velocity;
        Ray lines;
    };

    SplitGas splitAt(double rapidity) const;
    Front findFront() const;
    double collisionTimeOf(const DressedGas& gas) const;
    Piece pieceOver(Interval splits) const;
    std::vector<Piece> tabulate() const;
    double rayOf(const Piece& piece, double u) const;

    std::shared_ptr<const Motion> shifts_;
    const Dressing& dressing_;
    DressedGas leftGas_;
    DressedGas rightGas_;
    Ray whole_; ///< Each gas alone.
    OnFirstUse<std::vector<Piece>> table_;
};

} // namespace frontlab
