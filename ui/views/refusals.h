#pragma once

#include "core/scenario/scenario.h"

#include <QString>

namespace frontlab::ui {

// Why a view has nothing to show of a scenario, in the window's words. Empty if it has, or if the refusal of
// its table says it well enough. `shown` has the present `view` keys.

QString whyNoFront(const Scenario& scenario, const Settings& shown);
QString whyNoCorrelations(const Scenario& scenario, const Settings& shown);
/// Any other gas has its covariance.
QString whyNoCorrelationsIfUniform(const Scenario& scenario, const Settings& shown);
QString whyNoMixing(const Scenario& scenario, const Settings& shown);
QString whyNoCoherence(const Scenario& scenario, const Settings& shown);

} // namespace frontlab::ui
