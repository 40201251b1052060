#pragma once

#include "core/tables/data_reading.h"

namespace frontlab {

// The user's points, from the `data.NAME` keys: a profile against x and t, or points for one plot. All of
// these throw BadInput.

struct OwnData {
    std::string name;
    std::string label;
    std::string plot; ///< Empty for a profile.
    std::string
        quantity; ///< A profile's observable. Otherwise what the plot's y axis must show, or empty for any.
    std::string against; ///< Empty for the plot's theory.
    bool laboratory = false;
    DataPoints points;                ///< After their offsets and factors, by rising t and then x.
    std::array<std::string, 3> units; ///< Of `dataAxes`; empty where `laboratory` says which it is.
    std::size_t gaps = 0;             ///< The rows that were left out, if the file was read just now.
    std::int64_t shots = 0;           ///< The snapshots whose mean they are; 0 if that is not known.

    bool isProfile() const { return plot.empty(); }
    /// For axes of these dimensions.
    DataPoints naturalPointsOn(const Dimension& ofX, const Dimension& ofY, const Settings& settings) const;
    /// Of a profile. There are no times if the data give none.
    DataPoints naturalPoints(const Settings& settings) const;
    /// The σ of the Gaussian that blurred a profile, or 0.
    double naturalResolution(const Settings& settings) const;
    /// What the numbers of one of `dataAxes` are multiplied by, to be in natural units.
    double naturalFactor(std::size_t axis, const Dimension& dimension, const Settings& settings) const;
};

/// The middle words of the `data` keys that are set.
std::vector<std::string> ownDataNames(const Settings& settings);
/// Those that have no plot.
std::vector<std::string> profileNames(const Settings& settings);
/// Whether the keys go together. It reads no file.
void checkOwnData(const Settings& settings, const std::string& name);
/// Reads the file if the scenario does not hold the points.
OwnData ownDataNamed(const Settings& settings, const std::string& name, KeptReadings* kept = nullptr);

/// On the scenario's tables, and on each file of data that it does not hold the points of. Throws nothing.
Notes notesOnFiles(const Settings& settings);

/// Reads `data.NAME.file` into the keys x, y, error and t, so that the scenario no longer needs the file.
void storeOwnData(Settings& settings, const std::string& name);
/// The same, but a file about which the user has yet to choose is left unread and is no fault.
void storeOwnDataIfPlain(Settings& settings, const std::string& name);
void removeOwnData(Settings& settings, const std::string& name);

} // namespace frontlab
