#pragma once

#include "ui/initial/tracks.h"

namespace frontlab::ui {

/// One stroke along a track. It writes into the rows of `initial.profile` that it passes, and adds the rows
/// and the column that are missing, with the values of the gas that was there.
class ProfilePen {
public:
    /// A new profile gets rows that are `cell` wide, and much wider ones are split.
    ProfilePen(Scenario scenario, const TrackScale& scale, double cell);

    /// Draws a straight line from the last place, if there is one. `share` is of the track's height.
    void moveTo(double x, double share);
    const ColumnTable& profile() const { return profile_; }

private:
    double placeOf(std::size_t row) const { return profile_.rows[row][place_]; }
    double valueBeneath(const std::string& column, double x) const;
    std::vector<double> rowBeneath(double x) const;
    void splitWideRows();
    void extendTo(double x);
    std::size_t rowAt(double x) const;

    Scenario before_;
    TrackScale scale_;
    double cell_;
    ColumnTable profile_;
    std::size_t place_ = 0; ///< The column of x.
    std::size_t drawn_ = 0; ///< That of the track.
    std::optional<std::pair<double, double>> last_;
};

} // namespace frontlab::ui
