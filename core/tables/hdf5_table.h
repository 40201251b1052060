#pragma once

#include "core/tables/user_table.h"

namespace frontlab {

// Other programs' HDF5 files, among them those of JLD2 and MATLAB 7.3. All of these throw BadInput.

/// One thing that `data.NAME.dataset` can name.
struct Dataset {
    std::string name;        ///< Of a dataset, or of a group whose lists of one length are a table.
    std::string description; ///< "3 × 200", or "x, m: 200 rows".
};

/// Those of numbers, in one or two dimensions. None if the file is not HDF5.
std::vector<Dataset> datasetsIn(std::string_view bytes, const std::string& source);

/// A matrix as the file stores it, records under the names of their fields, or lists side by side under
/// their own names. Rows count as lines.
UserTable userTableInHdf5(std::string_view bytes, const std::string& source, const Fields& datasets);

} // namespace frontlab
