#include "core/measure/agreement.h"

#include <algorithm>
#include <cmath>

namespace frontlab {

std::vector<double> residualsOf(const DataTable& table, const std::string& column) {
    std::vector<double> residuals = table.values(column + "_theory");
    for (std::size_t row = 0; row < residuals.size(); ++row) {
        const auto [value, error] = table.estimate(row, column);
        residuals[row] = error > 0 ? (value - residuals[row]) / error : notANumber;
    }
    return residuals;
}

Agreement agreementOf(const Measurement& measurement, std::size_t snapshot, Region region, Observable q) {
    const Plan& plan = *measurement.plan;
    const DataTable profile = tableAt(measurement, tableOn(region), {snapshot});
    Agreement agreement;
    if (profile.rows() == 0)
        return agreement;
    for (const double residual : residualsOf(profile, observableName(q, plan.scenario().species))) {
        if (!std::isnan(residual)) {
            agreement.chiSquared += residual * residual;
            ++agreement.bins;
        }
    }
    std::vector<double> densities = profile.values("n_theory");
    const auto median = densities.begin() + std::ssize(densities) / 2;
    std::ranges::nth_element(densities, median);
    agreement.typicalCount = *median * plan.snapshots()[snapshot].grid(region).binWidth() *
                             static_cast<double>(measurement.sums.countAt(snapshot));
    return agreement;
}

} // namespace frontlab
