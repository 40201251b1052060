#include "core/tables/cell.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace frontlab {
namespace {

constexpr auto nowhere = std::string_view::npos;

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Fortran drops the letter of an exponent to make room for its third digit.
std::optional<double> realInCell(std::string_view text) {
    const auto sign = text.find_last_of("+-");
    const bool bare =
        sign != nowhere && sign + 4 == text.size() && text.find('.') < sign && isDigit(text[sign - 1]);
    return bare ? realIn(std::string(text).insert(sign, "e")) : realIn(text);
}

/// The a and b of "(a, b)" or "Complex[a, b]", after such an opening.
std::optional<std::pair<double, double>> pairIn(std::string_view text, std::string_view opening) {
    if (!text.starts_with(opening) || !text.ends_with(opening.ends_with('(') ? ')' : ']'))
        return std::nullopt;
    const auto parts = split(text.substr(opening.size(), text.size() - opening.size() - 1), ',');
    const auto first = realInCell(parts.front());
    const auto second = realInCell(parts.back());
    return parts.size() == 2 && first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

/// The factor of i in "0.8j", "-0.8im", "+ 0.8*I" or "(4*I)/5".
std::optional<double> imaginaryIn(std::string term) {
    std::erase_if(term, [](char letter) { return letter == '(' || letter == ')'; });
    const auto start = term.find_first_not_of("+- ");
    const auto unit = term.find_last_of("ijI");
    if (unit == nowhere)
        return std::nullopt;
    const std::string divisor = term.substr(unit + (term.substr(unit) == "im" ? 2 : 1));
    std::string factor(trimmed(term.substr(start, unit - start)));
    if (factor.ends_with('*'))
        factor.pop_back();
    const auto size = realInCell((factor.empty() ? "1" : factor) + divisor);
    if (!size || (!divisor.empty() && !divisor.starts_with('/')))
        return std::nullopt;
    return std::ranges::count(term.substr(0, start), '-') == 1 ? -*size : *size;
}

std::optional<std::pair<double, double>> complexIn(std::string_view text) {
    for (const std::string_view opening : {"(", "Complex[", "complex("})
        if (const auto parts = pairIn(text, opening))
            return parts;
    if (text.starts_with('(') && text.ends_with(')'))
        text = trimmed(text.substr(1, text.size() - 2));
    // Alone, i and I are names.
    if (text.find_first_of("0123456789-") == nowhere)
        return std::nullopt;
    if (const auto imaginary = imaginaryIn(std::string(text)))
        return std::pair(0.0, *imaginary);
    for (auto sign = text.find_first_of("+-", 1); sign != nowhere;
         sign = text.find_first_of("+-", sign + 1)) {
        const auto real = realInCell(text.substr(0, sign));
        if (const auto imaginary = real ? imaginaryIn(std::string(text.substr(sign))) : std::nullopt)
            return std::pair(*real, *imaginary);
    }
    return std::nullopt;
}

/// "0.105 +/- 0.002", "(1.05 ± 0.02)e-1", "0.105(2)", "1.05(2)e-1" or "12.3(1.2)".
std::optional<std::pair<double, double>> valueAndErrorIn(std::string_view text) {
    const auto open = text.find('(');
    const auto close = text.find(')');
    const bool bracketed = open < close && close != nowhere;
    const std::string exponent(bracketed ? text.substr(close + 1) : "");
    const std::string inside(bracketed ? text.substr(open + 1, close - open - 1) : text);
    std::string value(bracketed ? trimmed(text.substr(0, open)) : "");
    std::string error = inside;
    for (const std::string_view sign : {"+/-", "±", "+-", "\\pm"}) {
        if (const auto found = inside.find(sign); found != nowhere && value.empty()) {
            value = trimmed(inside.substr(0, found));
            error = trimmed(inside.substr(found + sign.size()));
        }
    }
    if (const auto own = value.find_first_of("eE"); error == inside && error.find_first_of(".,") == nowhere) {
        // The digits stand for the last ones of the value.
        const std::string mantissa = value.substr(0, own);
        const auto point = mantissa.find_first_of(".,");
        const std::size_t places = point == nowhere ? 0 : mantissa.size() - point - 1;
        if (error.empty() || !std::ranges::all_of(error, isDigit))
            return std::nullopt;
        error.insert(0, places, '0');
        error.insert(error.size() - places, ".");
        error += value.substr(mantissa.size());
    }
    const auto first = realInCell(value + exponent);
    const auto second = realInCell(error + exponent);
    if (!first || !second || *second < 0 || (!exponent.empty() && isDigit(exponent.front())))
        return std::nullopt;
    return std::pair(*first, *second);
}

bool marksGap(std::string_view text) {
    constexpr std::array marks{"na",   "n/a",     "<na>",          "null",
                               "none", "missing", "indeterminate", "complexinfinity"};
    // A spreadsheet's failed formula, such as #DIV/0!, and Fortran's overflow.
    const bool failed = text.size() > 3 && text.starts_with('#') &&
                        (text.ends_with('!') || text.ends_with('?')) && lowerCase(text) != text &&
                        text.find_first_of("abcdefghijklmnopqrstuvwxyz") == nowhere;
    return failed || text == "#N/A" || text == "#NV" || text.starts_with("****") ||
           std::ranges::count(marks, lowerCase(text)) > 0;
}

bool isDateOrTime(std::string_view text) {
    const std::string_view start = text.substr(0, text.find_first_not_of("0123456789-/.:"));
    const auto only = [&](char mark, int least) {
        return std::ranges::count(start, mark) >= least &&
               std::ranges::all_of(start, [&](char letter) { return letter == mark || isDigit(letter); });
    };
    return only('-', 2) || only('/', 2) || only('.', 2) || only(':', 1);
}

bool resemblesNumber(std::string_view text) {
    const auto digit = text.find_first_of("0123456789");
    if (digit == nowhere)
        return false;
    const std::string before = lowerCase(text.substr(0, digit));
    const std::string_view rest = text.substr(digit);
    const bool reciprocalUnit = rest.starts_with("1/") && rest.size() > 2 && !isDigit(rest[2]);
    if (reciprocalUnit || before.find_first_of("=^") != nowhere || (digit == 0 && isDateOrTime(rest)))
        return false;
    // A letter O for a zero, or a wrapper such as np.float64(0.5).
    const auto letters =
        std::ranges::count_if(before, [](char letter) { return letter >= 'a' && letter <= 'z'; });
    return letters == 0 || (letters == 1 && before.ends_with('.')) || before.starts_with("np.");
}

} // namespace

Cell cellOf(std::string_view text) {
    if (text.empty())
        return {};
    if (const auto real = realInCell(text))
        return {std::isnan(*real) ? Cell::Gap : Cell::Number, *real};
    if (const auto parts = complexIn(text))
        return {.content = Cell::Number, .value = parts->first, .imaginary = parts->second, .complex = true};
    for (const auto& parts : {pairIn(text, "Around["), valueAndErrorIn(text)})
        if (parts)
            return {.content = Cell::Number, .value = parts->first, .error = parts->second};
    if (marksGap(text))
        return {Cell::Gap};
    return {resemblesNumber(text) ? Cell::Damaged : Cell::Word};
}

std::string complexCellText(double real, double imaginary) {
    return "(" + exactText(real) + "," + exactText(imaginary) + ")";
}

std::size_t listedNumbersIn(std::string_view text) {
    const auto open = text.find_first_of("[{(");
    const auto close = text.find_last_of("]})");
    if (close == nowhere || close < open)
        return 0;
    std::string inside(text.substr(open, close - open));
    std::ranges::replace_if(
        inside, [](char letter) { return std::string_view(",;\t[]{}()").find(letter) != nowhere; }, ' ');
    return numbersAmong(split(inside, ' '));
}

std::size_t numericAmong(std::span<const std::string> fields) {
    return std::ranges::count_if(fields, &Cell::isNumeric, cellOf);
}

std::size_t numbersAmong(std::span<const std::string> fields) {
    return std::ranges::count_if(fields, &Cell::isNumber, cellOf);
}

bool hasDigit(const std::string& field) {
    return field.find_first_of("0123456789") != std::string::npos;
}

bool hasLetter(const std::string& field) {
    return lowerCase(field).find_first_of("abcdfghijklmnopqrstuvwxyz") != std::string::npos;
}

} // namespace frontlab
