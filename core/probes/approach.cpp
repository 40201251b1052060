#include "core/probes/approach.h"

#include "core/measure/data_table.h"
#include "core/theory/approximations.h"

namespace frontlab {
namespace {

Rows& addApproach(Rows& row, const Theory& theory, double speed, double t, const Densities& limit) {
    const Densities exact = t > 0 ? theory.at(speed * t, t) : Densities{};
    row.time(t);
    for (const Observable q : observablesOf(theory.species())) {
        const std::string name = observableName(q, theory.species());
        row.add(name, t > 0 ? exact[q] : notANumber, dimensionOf(q))
            .add(name + "_limit", limit[q], dimensionOf(q));
    }
    return row;
}

void fillExactAtFront(const Measurement& measurement, Rows& rows) {
    const Theory& theory = measurement.plan->theory();
    const SpinFlow spin = atFrontLimit(theory);
    Densities limit;
    limit.all.fill(notANumber);
    limit[Observable::M] = spin.m;
    limit[Observable::Jm] = spin.jm;
    for (const double t : timesOfCurve(*measurement.plan))
        addApproach(rows, theory, theory.front().speed, t, limit).endRow();
}

void fillExactAtOrigin(const Measurement& measurement, Rows& rows) {
    const Theory& theory = measurement.plan->theory();
    const Densities limit = steadyState(theory);
    for (const double t : timesOfCurve(*measurement.plan))
        addApproach(rows, theory, 0, t, limit)
            .add("jm_diffusive", theory.front().balanced ? balancedCurrentAtOrigin(theory, t) : notANumber,
                 dimensions::rate)
            .endRow();
}

} // namespace

std::vector<Table> approachTables() {
    return {{"exact_at_front", fillExactAtFront}, {"exact_at_origin", fillExactAtOrigin}};
}

} // namespace frontlab
