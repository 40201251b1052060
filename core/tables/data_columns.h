#pragma once

#include "core/base/bad_input.h"
#include "core/tables/user_table.h"

namespace frontlab {

// The third step in reading the user's data: which column is what. A default is taken only where one reading
// is plain.

/// The table is sound, but it can be read in more than one way.
struct OpenChoice : BadInput {
    OpenChoice(const UserTable& table, const std::string& message)
        : BadInput(Note{table.source, table.firstLine(), message}.message()) {}
    using BadInput::BadInput;
};

struct DataColumns {
    std::size_t x = 0;
    std::size_t y = 0;
    std::optional<std::size_t> error{};
    std::optional<std::size_t> time{};
};

/// What Frontlab's own tables call the axes of a profile. Both are empty for other plots.
struct ProfileAxes {
    std::string x;
    std::string y;
};

/// What `data.NAME.columns` calls each column: its name if that is its own, and otherwise its number.
Fields columnWords(const UserTable& table);
/// By name, or by number from 1. A number that is also a name is the name, unless `numbersFirst`. Throws
/// BadInput.
std::size_t columnCalled(const UserTable& table, const std::string& word, bool numbersFirst = true);

/// Of x, y and the error, among the columns that are not `taken`. Throws OpenChoice, or BadInput if there are
/// too few.
DataColumns likelyColumns(const UserTable& table, const ProfileAxes& axes,
                          const std::vector<std::size_t>& taken);
/// Another column that is named as a time, and has the same value in several rows.
std::optional<std::size_t> likelyTimes(const UserTable& table, const DataColumns& chosen);
/// Throws OpenChoice if the rows are several curves over the same x, which a column or the blocks tell apart.
/// Other rows over the same x are drawn together, with this remark.
std::optional<std::string> remarkOnRepeats(UserTable table, const DataColumns& chosen);

/// nan for what is no number.
std::vector<double> valuesIn(const UserTable& table, std::size_t column);
/// Rising or falling throughout.
bool isStrictlyOrdered(const std::vector<double>& values);
/// Whether the first column has no name under a header, and counts the rows, as pandas and R write it.
bool startsWithIndex(const UserTable& table);

} // namespace frontlab
