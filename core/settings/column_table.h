#pragma once

#include "core/base/note.h"

#include <optional>
#include <string>
#include <vector>

namespace frontlab {

struct Key;

/// The value of every key that takes a table: rows of numbers under named columns.
struct ColumnTable {
    std::vector<std::string> columns{};
    std::vector<std::vector<double>> rows{};
    std::vector<std::string> units{}; ///< Empty if all are natural, and otherwise one for each column.
    /// The file that the rows came from, as an absolute path; empty when they were given in place.
    std::string path{};
    /// The line of each row in that file or in the scenario, for messages; may be empty.
    std::vector<std::size_t> lines{};
    Notes notes{}; ///< On how that file was read.

    std::optional<std::size_t> columnNamed(std::string_view name) const;
    std::vector<double> valuesIn(std::string_view column) const;
    /// With its unit: "x [nm]".
    std::string headingOf(std::size_t column) const;
    void setUnit(std::size_t column, const std::string& unit);

    bool operator==(const ColumnTable& other) const {
        return columns == other.columns && rows == other.rows && units == other.units;
    }
};

/// theta, in_a, in_b, out_a and out_b, then probability, or re and im.
std::vector<std::string> scatteringColumns(bool amplitudes);
inline bool hasAmplitudes(const ColumnTable& scattering) {
    return scattering.rows.front().size() == 7;
}
/// Those that a key's table may have. The first is its variable.
std::vector<std::string> columnsTakenBy(const Key& key);

/// Names the columns if there is no choice of them, and puts a function's rows in the order of its variable.
/// Throws BadInput unless the key can take it. Whether rows make an S-matrix is left to their rule.
void checkColumnTable(const Key& key, ColumnTable& table);
/// Throws BadInput, with `place` before the message, if velocities would round to that of light.
void checkMomentum(double p, const std::string& place);

} // namespace frontlab
