#pragma once

#include "core/particles/flow_table.h"
#include "core/theory/wall_sum.h"

namespace frontlab {

/// The sum over the walls for straight lines. A point costs in proportion to the walls in its light cone, and
/// is good to 1e-9 of the densest gas's values.
class WallTheory : public WallSum {
public:
    explicit WallTheory(const Scenario& scenario);

protected:
    /// What a gas would give at (x, t) on the endless line.
    Seen seenFreely(std::size_t gas, double x, double t) const;
    /// Where the lines from the walls between very unlike gases would end on the endless line.
    std::vector<double> edgesOfCones(double t) const;

private:
    std::vector<Seen> seenFrom(double x, double t) const override;
    std::vector<double> breakPoints(Interval span, double t) const override;

    /// For the gases that have their own shape of momenta.
    std::vector<std::shared_ptr<const FlowTable>> tables_;
    std::vector<std::size_t> steepWalls_; ///< Where the lines change too much for quadrature to find.
};

} // namespace frontlab
