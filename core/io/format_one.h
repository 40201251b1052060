#pragma once

#include "core/io/hdf5_image.h"

/// What the first release wrote and reads. A result that uses nothing newer is still written that way.
namespace frontlab {

bool isKeyOfFormatOne(std::string_view name);
/// What a file holds that does not list its probes.
Probes probesOfFormatOne(const Scenario& scenario);
bool fitsFormatOne(const Plan& plan);
/// The first release wants the datasets of both kinds of spin, though it fills only one.
void writeIdleDatasetsOfFormatOne(Hdf5Image& file, const Plan& plan);

} // namespace frontlab
