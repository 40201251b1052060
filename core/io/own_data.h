#pragma once

#include "core/io/number_table.h"
#include "core/settings/settings.h"

namespace frontlab {

// The points that the `data.NAME` keys put on a plot. All of these throw BadInput.

struct DataPoints {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> error; ///< Empty, or one for each point; 0 where a row has none.
};

struct OwnData {
    std::string name;
    std::string label;
    std::string plot;
    std::string quantity; ///< Empty for any.
    std::string against;  ///< Empty for the plot's theory.
    bool laboratory = false;
    DataPoints points;    ///< After their factors, by rising x.
    std::size_t gaps = 0; ///< The rows that were left out, if the file was read just now.
};

/// "data.NAME.leaf"
std::string dataKey(const std::string& name, const char* leaf);
/// The middle words of the `data` keys that are set.
std::vector<std::string> ownDataNames(const Settings& settings);
/// Whether the keys go together. It reads no file.
void checkOwnData(const Settings& settings, const std::string& name);
/// Reads the file if the scenario does not hold the points.
OwnData ownDataNamed(const Settings& settings, const std::string& name);

/// What `data.NAME.columns` calls each column: its name if that is its own, and otherwise its number.
std::vector<std::string> columnWords(const NumberTable& table);
/// Reads `data.NAME.file` into the keys x, y and error, so that the scenario no longer needs the file.
/// Unless `columns` is set, x is the column of that name or else the first, y the next, and the error one
/// that looks like it. Rows with no x or no y are left out, and it returns their number.
std::size_t storeOwnData(Settings& settings, const std::string& name);
void removeOwnData(Settings& settings, const std::string& name);

} // namespace frontlab
