#pragma once

#include <string>
#include <string_view>

namespace frontlab {

/// Makes a text safe for the TOML parser, which overflows its stack on a key of thousands of parts: such a
/// key throws BadInput, with `source` and the line. It also mends what the first release could write and not
/// read, which is bytes that are not UTF-8, and large numbers as more digits than an integer holds.
std::string parsableToml(std::string_view text, const std::string& source);

} // namespace frontlab
