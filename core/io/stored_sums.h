#pragma once

#include "core/io/hdf5_image.h"

namespace frontlab {

/// Writes every array under `group` by its name, without knowing what it holds.
void writeSums(Hdf5Image& file, const std::string& group, const Sums& sums);
/// Fills the arrays that `sums` has, which must be empty. Throws `Hdf5Image::Failure` if one is missing or
/// has another shape.
void readSums(const Hdf5Image& file, const std::string& group, Sums& sums);

/// Throws `Hdf5Image::Failure` about `what` unless it is sound.
void requireSound(bool sound, const std::string& what);

} // namespace frontlab
