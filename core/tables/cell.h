#pragma once

#include "core/base/grid.h"

#include <span>
#include <string>
#include <string_view>

namespace frontlab {

/// What the text of one cell says.
struct Cell {
    enum Content {
        Empty,
        Gap, ///< A mark for a missing number, such as nan or NA.
        Number,
        Damaged, ///< Meant as a number, but not readable as one.
        Word
    };
    Content content = Empty;
    double value = notANumber; ///< The real part.
    double imaginary = 0;
    double error = notANumber; ///< Of 0.105(2) or 0.105 ± 0.002.
    bool complex = false;      ///< Written so, even if it is real.

    bool isNumber() const { return content == Number; }
    /// Whether it stands where a number does.
    bool isNumeric() const { return content != Empty && content != Word; }
};

/// Reads decimal points and commas, fractions, values with errors, and the exponents and complex numbers of
/// Python, Julia, Fortran and Mathematica.
Cell cellOf(std::string_view text);

/// The text that `cellOf` reads as this number.
std::string complexCellText(double real, double imaginary);

/// The numbers between the text's first opening bracket and its last closing one.
std::size_t listedNumbersIn(std::string_view text);
std::size_t numbersAmong(std::span<const std::string> fields);
/// Damaged numbers and marks for missing ones count too.
std::size_t numericAmong(std::span<const std::string> fields);
bool hasDigit(const std::string& field);
/// Other than the e of an exponent.
bool hasLetter(const std::string& field);

} // namespace frontlab
