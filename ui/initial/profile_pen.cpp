#include "ui/initial/profile_pen.h"

#include "ui/initial/region_edits.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab::ui {

ProfilePen::ProfilePen(Scenario scenario, const TrackScale& scale, double cell)
    : before_(std::move(scenario)), scale_(scale), cell_(cell),
      profile_(before_.settings.find<ColumnTable>("initial.profile").value_or(ColumnTable{{"x"}, {}})),
      place_(profile_.columnNamed("x").value_or(0)) {
    // The rows are no longer those of a file.
    profile_.path.clear();
    profile_.notes.clear();
    splitWideRows();
    const bool asBeta = scale.track() == Track::Temperature && profile_.columnNamed("beta");
    const std::string column = asBeta ? "beta" : leafOf(scale.track());
    drawn_ = profile_.columnNamed(column).value_or(profile_.columns.size());
    if (drawn_ < profile_.columns.size())
        return;
    profile_.columns.push_back(column);
    for (std::vector<double>& row : profile_.rows)
        row.push_back(valueBeneath(column, row[place_]));
}

double ProfilePen::valueBeneath(const std::string& column, double x) const {
    if (column == "x")
        return x;
    if (column == "drift")
        return before_.settings.get<double>(x < 0 ? "left.drift" : "right.drift");
    const InitialState& initial = before_.initial;
    const Gas& side = x < 0 ? initial.left() : initial.right();
    const Gas& gas = regionAt(before_.settings, x) ? side : initial.gases()[initial.gasAt(x)];
    if (column == "beta")
        return gas.beta;
    return valueOf(*std::ranges::find(tracks, column, leafOf), gas, before_.species);
}

std::vector<double> ProfilePen::rowBeneath(double x) const {
    std::vector<double> row;
    row.reserve(profile_.columns.size());
    for (const std::string& column : profile_.columns)
        row.push_back(valueBeneath(column, snappedTo(1e-9 * cell_, x)));
    return row;
}

void ProfilePen::splitWideRows() {
    constexpr double mostRows = 400;
    const std::size_t count = profile_.rows.size();
    const double width = count > 0 ? placeOf(1) - placeOf(0) : 0;
    // Splitting uneven rows would move their walls.
    for (std::size_t row = 1; row < count; ++row)
        if (std::abs(placeOf(row) - placeOf(row - 1) - width) > 1e-6 * width)
            return;
    if (width < 3 * cell_)
        return;
    const auto parts =
        static_cast<std::size_t>(std::clamp(mostRows / static_cast<double>(count), 1.0, width / cell_));
    for (std::vector<double> row : std::exchange(profile_.rows, {})) {
        const Grid within{{row[place_] - width / 2, row[place_] + width / 2}, parts};
        for (std::size_t part = 0; part < parts; ++part) {
            row[place_] = snappedTo(1e-9 * cell_, within.centre(part));
            profile_.rows.push_back(row);
        }
    }
}

void ProfilePen::extendTo(double x) {
    auto& rows = profile_.rows;
    if (rows.empty()) {
        const double edge = cell_ * std::round(x / cell_);
        rows = {rowBeneath(edge - cell_ / 2), rowBeneath(edge + cell_ / 2)};
    }
    // One row too many lets the key say what its limit is.
    const auto most = static_cast<std::size_t>(keyNamed("initial.profile").length.high);
    // A row at the distance of the last two leaves their walls where they are.
    for (const double gap = placeOf(1) - placeOf(0); x < placeOf(0) - gap / 2 && rows.size() <= most;)
        rows.insert(rows.begin(), rowBeneath(placeOf(0) - gap));
    for (const double gap = rows.back()[place_] - placeOf(rows.size() - 2);
         x >= rows.back()[place_] + gap / 2 && rows.size() <= most;)
        rows.push_back(rowBeneath(rows.back()[place_] + gap));
}

std::size_t ProfilePen::rowAt(double x) const {
    std::size_t row = 0;
    while (row + 1 < profile_.rows.size() && x >= std::midpoint(placeOf(row), placeOf(row + 1)))
        ++row;
    return row;
}

void ProfilePen::moveTo(double x, double share) {
    extendTo(x);
    const auto [fromX, fromShare] = last_.value_or(std::pair(x, share));
    last_ = {x, share};
    const std::size_t last = rowAt(std::max(x, fromX));
    for (std::size_t row = rowAt(std::min(x, fromX)); row <= last; ++row) {
        const double along = x == fromX ? 1 : std::clamp((placeOf(row) - fromX) / (x - fromX), 0.0, 1.0);
        const double value = scale_.valueAt(std::lerp(fromShare, share, along));
        profile_.rows[row][drawn_] = profile_.columns[drawn_] == "beta" ? 1 / value : value;
    }
}

} // namespace frontlab::ui
