#pragma once

#include "core/scenario/scenario.h"
#include "ui/plots/plot.h"

namespace frontlab::ui {

/// The probability of each outcome of a crossing against θ, over the θ at which this gas's lines cross.
Plot outcomePlot(const Scenario& scenario);

} // namespace frontlab::ui
