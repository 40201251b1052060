#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// The points of one data set at one time.
struct Picture {
    std::string set;
    Observable quantity = Observable::M;
    bool hasOwnTime = false;
    // These three are in natural units.
    double t = 0;
    std::vector<double> x{}; ///< Rising.
    double resolution = 0;
    std::int64_t shots = 0;
    /// The values and errors are in the data's own scale, so that no fit can gain by shrinking `y_factor`.
    std::vector<double> y{};
    std::vector<double> errors{}; ///< Empty if the set has none above 0.
    double unit = 1;              ///< What y is multiplied by, to be in natural units.
    std::size_t first = 0;        ///< The place of its first point among those of all pictures.
};

/// Of all the profiles in `[data]`, set by set. Those that give no time are at `time`. Throws BadInput.
std::vector<Picture> picturesOf(const Scenario& scenario, double time);

inline std::size_t pointsIn(const std::vector<Picture>& pictures) {
    return pictures.empty() ? 0 : pictures.back().first + pictures.back().x.size();
}

} // namespace frontlab
