#pragma once

#include "core/settings/settings.h"
#include "core/tables/data_columns.h"
#include "core/tables/hdf5_table.h"

#include <array>
#include <map>
#include <memory>
#include <mutex>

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
    std::vector<Dataset> datasets{};  ///< Those of an HDF5 file, to choose from.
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

/// It throws no BadInput.
std::shared_ptr<const DataReading> readOwnData(const Settings& settings, const std::string& name);

/// For one who asks at every redraw, from any thread: a reading is kept while its keys and its file stay.
class KeptReadings {
public:
    std::shared_ptr<const DataReading> of(const Settings& settings, const std::string& name);

private:
    std::mutex mutex_;
    std::map<std::string, std::pair<std::string, std::shared_ptr<const DataReading>>> byName_;
};

} // namespace frontlab
