#pragma once

#include "core/measure/data_table.h"

namespace frontlab {

/// (simulation − theory)/error in each row. It is nan where the value is certain, or either is missing.
std::vector<double> residualsOf(const DataTable& table, const std::string& column);

/// Σ residual² over the bins that have one. Neighbouring bins at the front are correlated, and bins with no
/// counts have cautious errors, so χ² per bin is a guide rather than a test.
struct Agreement {
    double chiSquared = 0;
    std::size_t bins = 0;
    /// The lines that a typical bin has seen. With few, χ² does not follow its usual law.
    double typicalCount = 0;

    double perBin() const { return bins > 0 ? chiSquared / bins : notANumber; }
};

/// Of one snapshot's profile.
Agreement agreementOf(const Measurement& measurement, std::size_t snapshot, Region region, Observable q);

/// "profile" or "front".
constexpr std::string_view tableOn(Region region) {
    return region == Region::Window ? "profile" : "front";
}

} // namespace frontlab
