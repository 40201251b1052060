#include "core/measure/coherence.h"

#include "core/model/text.h"

namespace frontlab {

Coherence coherenceOf(const Measurement& measurement, std::size_t moment) {
    const Sums& sums = measurement.sums;
    const Tally& tally = sums[Counted::Coherence];
    const double anyScatter = measurement.plan->moments()[moment].t > 0 ? 1 : 0;
    return {meanOf(tally, 3 * moment, sums.count, anyScatter),
            meanOf(tally, 3 * moment + 1, sums.count, 1e-150), sums.worstDiscarded[moment],
            meanOf(tally, 3 * moment + 2, sums.count, 0).value};
}

std::optional<Spoilage> spoilageOf(const Measurement& measurement) {
    const Plan& plan = *measurement.plan;
    if (!plan.scenario().coherent)
        return std::nullopt;
    for (const std::size_t moment : plan.chronology()) {
        const double discarded = coherenceOf(measurement, moment).discarded.value;
        const double t = plan.moments()[moment].t;
        if (discarded > tolerableDiscardedWeight)
            return Spoilage{t,
                            "Truncation spoils the coherent spins from t = " + roundedText(t, 6) +
                                " on: a configuration has discarded the weight " + roundedText(discarded, 2) +
                                " by then. Entanglement grows with time, fastest in unpolarized gases. Raise "
                                "model.max_bond, lower model.truncation, or use earlier times."};
    }
    return std::nullopt;
}

} // namespace frontlab
