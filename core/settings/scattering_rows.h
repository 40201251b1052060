#pragma once

#include "core/base/note.h"

#include <string>
#include <vector>

namespace frontlab {

/// A scattering table as it was given. Its rule checks that the rows make an S-matrix.
struct ScatteringRows {
    /// theta, in_a, in_b, out_a, out_b, and then probability, or re and im. At least one; all finite.
    std::vector<std::vector<double>> rows;
    /// The file that the rows came from, as an absolute path; empty when they were given in place.
    std::string path{};
    /// The line of each row in that file or in the scenario, for messages; may be empty.
    std::vector<std::size_t> lines{};
    Notes notes{}; ///< On how that file was read.

    bool hasAmplitudes() const { return rows.front().size() == 7; }
    bool operator==(const ScatteringRows& other) const { return rows == other.rows; }
};

} // namespace frontlab
