#include "core/probes/coherence.h"

#include "core/model/text.h"

namespace frontlab {

Coherence coherenceOf(const Measurement& measurement, std::size_t snapshot) {
    const Sums& sums = measurement.sums;
    const Accumulator& accumulator = sums[Counted::Coherence];
    const double anyScatter = measurement.plan->snapshots()[snapshot].t > 0 ? 1 : 0;
    return {meanOf(accumulator, 3 * snapshot, sums.count, anyScatter),
            meanOf(accumulator, 3 * snapshot + 1, sums.count, 1e-150), sums.worstDiscarded[snapshot],
            meanOf(accumulator, 3 * snapshot + 2, sums.count, 0).value};
}

std::optional<TruncationWarning> truncationWarningOf(const Measurement& measurement) {
    const Plan& plan = *measurement.plan;
    if (!plan.scenario().coherent)
        return std::nullopt;
    for (const std::size_t snapshot : plan.chronology()) {
        const double discarded = coherenceOf(measurement, snapshot).discarded.value;
        const double t = plan.snapshots()[snapshot].t;
        if (discarded > tolerableDiscardedWeight)
            return TruncationWarning{
                t, "Truncation spoils the coherent spins from t = " + roundedText(t, 6) +
                       " on: a configuration has discarded the weight " + roundedText(discarded, 2) +
                       " by then. Entanglement grows with time, fastest in unpolarized gases. Raise "
                       "model.max_bond, lower model.truncation, or use earlier times."};
    }
    return std::nullopt;
}

} // namespace frontlab
