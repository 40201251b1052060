#pragma once

#include "core/measure/plan.h"
#include "core/run/sample_set.h"

namespace frontlab {

/// A measurement, and which configurations went into it. A new one holds none.
struct Result : Measurement {
    using Measurement::Measurement;

    const Scenario& scenario() const { return plan->scenario(); }

    SampleSet samples;
};

/// Pools two runs, and keeps the tables that both have. Throws BadInput if their physics differs or they
/// share a sample; the message leaves it to the caller to name the two.
void merge(Result& total, const Result& part);

/// The stored result as the start of a run of `wanted`, which may ask for more samples, or change the title
/// and the view. Unless `wanted` sets `observe.frames`, the stored frames are kept.
/// Throws BadInput if the physics or the seed differs.
Result resumed(Result stored, const Scenario& wanted);

} // namespace frontlab
