#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace frontlab {

// What the heading of a column or the title of a block says.

/// In lower case and without its unit: "F(p)", "P [1/m]" and "x/nm" name f, p and x.
std::string bareName(std::string_view heading);
/// The "Å" of "x [Å]", "x (Å)" or "x/Å", whether or not it is known. The p of "f(p)" is none.
std::string unitInHeading(std::string_view heading);
/// As "", "-", "a.u." or "sites".
bool namesNoUnit(std::string_view unit);

bool namesTime(std::string_view heading);
bool namesPosition(std::string_view heading);

struct StatedTime {
    double value = 0;
    bool inPicoseconds = false; ///< It came with a unit.
};

/// The time in "# t = 20", "Time: 5 ps" or "Sz_t20".
std::optional<StatedTime> timeStatedIn(std::string_view text);

} // namespace frontlab
