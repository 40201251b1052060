#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// How the text of a table is cut into lines, cells and numbers.
namespace frontlab::cells {

using Fields = std::vector<std::string>;

struct Line {
    std::size_t number = 0; ///< In the file, from 1.
    std::string text;
};

/// The lines that hold anything, with plain minus signs and spaces. A nested list, as Mathematica and Python
/// print it, gives a line for each innermost list.
std::vector<Line> linesOf(std::string_view text);
bool isComment(std::string_view line);

/// The separator that cuts the most lines into so many numbers. A space stands for any run of blanks.
char separatorOf(const std::vector<Line>& lines, std::size_t columns);
/// Without quotes, a closing comment, or empty fields at the end.
Fields fieldsOf(std::string_view line, char separator);

/// Also reads decimal commas, fractions, and the exponents of Fortran and Mathematica.
std::optional<double> valueOf(std::string_view field);
std::size_t numbersAmong(const Fields& fields);
/// Whether the field was meant as a number, even if it is damaged or stands for a missing one.
bool resemblesNumber(std::string_view field);

} // namespace frontlab::cells
