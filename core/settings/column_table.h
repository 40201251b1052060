#pragma once

#include "core/base/note.h"

#include <optional>
#include <string>
#include <vector>

namespace frontlab {

struct Key;

/// A function of one variable, as rows of numbers under named columns.
struct ColumnTable {
    std::vector<std::string> columns;
    std::vector<std::vector<double>> rows;
    /// The file that the rows came from, as an absolute path; empty when they were given in place.
    std::string path{};
    Notes notes{}; ///< On how that file was read.

    std::optional<std::size_t> columnNamed(std::string_view name) const;
    bool operator==(const ColumnTable& other) const { return columns == other.columns && rows == other.rows; }
};

/// The key's `choices` are the columns that there may be, of which the first is the variable, and its
/// `length` limits the rows. Puts the rows in the order of the variable, or throws BadInput.
void checkColumnTable(const Key& key, ColumnTable& table);

} // namespace frontlab
