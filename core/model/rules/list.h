#pragma once

#include "core/model/scattering.h"

namespace frontlab {

extern const Rule reflectiveRule, transmissiveRule, constantRule, o3Rule, o3PublishedRule, sineGordonRule;

} // namespace frontlab
