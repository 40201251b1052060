#pragma once

#include "core/settings/settings.h"
#include "core/tables/data_columns.h"

#include <array>
#include <memory>

namespace frontlab {

struct DataPoints {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> error; ///< Empty, or one for each point; 0 where a row has none.
    std::vector<double> t;     ///< Empty, or one for each point.
};

/// The keys that hold the points.
inline constexpr std::array pointLeaves{"x", "y", "error", "t"};
/// Each has the keys AXIS_offset, AXIS_factor and AXIS_unit.
inline constexpr std::array dataAxes{"x", "y", "t"};

/// "data.NAME.leaf"
std::string dataKey(const std::string& name, const std::string& leaf);

/// What became of `data.NAME.file`, as far as the reading got.
struct DataReading {
    std::optional<UserTable> table{}; ///< With its quantities in columns, or as the matrix that it is.
    std::string layout = "columns";
    std::optional<DataColumns> columns{}; ///< None for a matrix.
    Fields roles{}; ///< What each column has become: "x", "error", "t = 10", or nothing.
    bool complex = false;
    DataPoints points{};                ///< As they stand in the file.
    std::array<std::string, 3> units{}; ///< Of `dataAxes`, by their keys or else the header.
    std::size_t gaps = 0;               ///< The rows that are left out for want of a value.
    Notes notes{};
    std::string fault{};    ///< Why there are no points.
    bool undecided = false; ///< The fault is only that the user has to choose.
};

/// It throws no BadInput. Plots ask at every redraw, so the last reading is kept while file and keys stay.
std::shared_ptr<const DataReading> readOwnData(const Settings& settings, const std::string& name);

} // namespace frontlab
