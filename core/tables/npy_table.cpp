#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/tables/user_table.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace frontlab {
namespace {

std::uint64_t unsignedIn(std::string_view bytes, bool bigEndian) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bits = bits << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : bytes.size() - 1 - i]);
    return bits;
}

/// One element of NumPy's kind f, c, i or u, as a cell.
std::string npyElement(std::string_view bytes, char kind, bool bigEndian) {
    const std::size_t half = bytes.size() / 2;
    if (kind == 'c')
        return "(" + npyElement(bytes.substr(0, half), 'f', bigEndian) + "," +
               npyElement(bytes.substr(half), 'f', bigEndian) + ")";
    const std::uint64_t bits = unsignedIn(bytes, bigEndian);
    if (kind == 'f')
        return exactText(half == 4 ? std::bit_cast<double>(bits)
                                   : std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
    const auto spare = 64 - 8 * bytes.size();
    return kind == 'u' ? std::to_string(bits)
                       : std::to_string(static_cast<std::int64_t>(bits << spare) >> spare);
}

/// What stands between two marks after a key of the header, which is a Python dictionary.
std::string npyEntry(std::string_view header, std::string_view key, char opening, char closing) {
    const auto found = header.find(key);
    const auto start = found == std::string_view::npos ? found : header.find(opening, found + key.size());
    if (start == std::string_view::npos)
        return {};
    return std::string(trimmed(header.substr(start + 1, header.find(closing, start + 1) - start - 1)));
}

} // namespace

UserTable userTableInNpy(std::string_view bytes, const std::string& source) {
    const auto take = [&](double count) {
        if (count > static_cast<double>(bytes.size()))
            throw BadInput(source + " is cut short. Save the array again.");
        const std::string_view taken = bytes.substr(0, static_cast<std::size_t>(count));
        bytes.remove_prefix(taken.size());
        return taken;
    };
    const bool firstVersion = take(8)[6] == 1;
    std::string header(take(static_cast<double>(unsignedIn(take(firstVersion ? 2 : 4), false))));
    std::erase(header, ' ');
    std::ranges::replace(header, '"', '\'');
    const std::string type = npyEntry(header, "'descr':", '\'', '\'');
    if (type.size() < 3 ||
        std::string_view(" f4 f8 c8 c16 i1 i2 i4 i8 u1 u2 u4 u8 ").find(' ' + type.substr(1) + ' ') ==
            std::string_view::npos ||
        header.find("'descr':[") != std::string::npos)
        throw BadInput(source + " is not a plain array of numbers. Save one of type float or complex.");
    Fields shape = split(npyEntry(header, "'shape':", '(', ')'), ',');
    std::erase(shape, "");
    const double height = shape.empty() ? 0 : numberIn(shape[0]).value_or(0);
    const double width = shape.size() < 2 ? 1 : numberIn(shape[1]).value_or(0);
    const bool fits = height >= 1 && width >= 1 && height * width <= mostArrayNumbers;
    if (shape.size() > 2 || !fits)
        throw BadInput(source + " has the shape (" + joined(shape) +
                       "). Save an array of one or two dimensions, with 1 to 1e7 numbers.");
    const std::size_t size = std::stoul(type.substr(2));
    const std::string_view elements = take(height * width * static_cast<double>(size));
    const bool byColumn = header.find("'fortran_order':True") != std::string::npos;

    UserTable table{source, Fields(static_cast<std::size_t>(width)),
                    std::vector<UserRow>(static_cast<std::size_t>(height))};
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        table.rows[row].line = row + 1;
        for (std::size_t column = 0; column < table.width(); ++column) {
            const std::size_t index =
                byColumn ? column * table.rows.size() + row : row * table.width() + column;
            table.rows[row].fields.push_back(
                npyElement(elements.substr(index * size, size), type[1], type[0] == '>'));
        }
    }
    return table;
}

} // namespace frontlab
