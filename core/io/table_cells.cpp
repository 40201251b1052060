#include "core/io/table_cells.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <utility>

namespace frontlab::cells {
namespace {

constexpr std::string_view decimalDigits = "0123456789";
constexpr std::string_view openingBrackets = "{[(";
constexpr std::string_view closingBrackets = "}])";
constexpr auto nowhere = std::string_view::npos;

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isLatinLetter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool startsNestedList(std::string_view line) {
    line = trimmed(line);
    const auto inside = line.find_first_not_of("{[( ");
    return !line.empty() && openingBrackets.find(line.front()) != nowhere &&
           (inside == nowhere || std::string_view("+-.0123456789\"'").find(line[inside]) != nowhere);
}

/// Collects the innermost lists of a nested list.
class ListReader {
public:
    /// False if there is anything but punctuation between the lists.
    bool read(const Line& line) {
        const bool continued = line.text.ends_with('\\');
        const std::string text = continued ? line.text.substr(0, line.text.size() - 1) : line.text + " ";
        return std::ranges::all_of(text, [&](char letter) { return take(letter, line.number); });
    }
    bool complete() const { return depth_ == 0 && lists_.size() > 1; }
    const std::vector<Line>& lists() const { return lists_; }

private:
    bool take(char letter, std::size_t lineNumber) {
        const auto isPunctuation = [](std::string_view text) {
            return text.find_first_not_of(" \t,;") == nowhere;
        };
        if (openingBrackets.find(letter) != nowhere) {
            ++depth_;
            const auto outer = std::exchange(open_, Line{lineNumber, {}});
            return !outer || isPunctuation(outer->text);
        }
        if (closingBrackets.find(letter) != nowhere) {
            if (open_)
                lists_.push_back(*std::exchange(open_, std::nullopt));
            return --depth_ >= 0;
        }
        if (open_)
            open_->text.push_back(letter);
        return open_ || isPunctuation({&letter, 1});
    }

    std::vector<Line> lists_;
    std::optional<Line> open_;
    int depth_ = 0;
};

void unwrapNestedList(std::vector<Line>& lines) {
    const auto first = std::ranges::find_if(lines, startsNestedList, &Line::text);
    ListReader reader;
    if (!std::all_of(first, lines.end(),
                     [&](const Line& line) { return isComment(line.text) || reader.read(line); }) ||
        !reader.complete())
        return;
    lines.erase(first, lines.end());
    lines.insert(lines.end(), reader.lists().begin(), reader.lists().end());
}

/// A failed formula, such as #DIV/0! or #N/A, which must not make its row pass for a comment.
bool isSpreadsheetError(std::string_view field) {
    return field == "#N/A" || field == "#NV" ||
           (field.size() > 3 && field.starts_with('#') && (field.ends_with('!') || field.ends_with('?')) &&
            lowerCase(field) != field && field.find_first_of("abcdefghijklmnopqrstuvwxyz") == nowhere);
}

/// With an `e` for the exponents 1.5D+03, 1.5*^3 and 1.5*10^3, and with Mathematica's precision marks left
/// out.
std::string withPlainExponent(std::string_view field) {
    std::string plain(field);
    if (const auto mark = plain.find('`'); mark != nowhere)
        plain.erase(mark, plain.find_first_not_of("`.0123456789", mark) - mark);
    for (const std::string_view exponent : {"*^", "*10^", "×10^", "D", "d"})
        if (const auto found = plain.find(exponent); found != nowhere)
            return plain.replace(found, exponent.size(), "e");
    // Fortran drops the letter to make room for a third digit.
    if (const auto sign = plain.find_last_of("+-");
        sign != nowhere && sign + 4 == plain.size() && plain.find('.') < sign && isDigit(plain[sign - 1]))
        plain.insert(sign, "e");
    return plain;
}

/// Other programs keep numbers such as 1e-400 in a distribution's tails.
bool underflows(std::string_view number) {
    const auto exponent = number.find_first_of("eE");
    return exponent != nowhere && numberIn(number.substr(0, exponent)) &&
           number.find('.', exponent) == nowhere && numberIn(number.substr(exponent + 1)).value_or(0) < -300;
}

bool isDateOrTime(std::string_view field) {
    const std::string_view start = field.substr(0, field.find_first_not_of("0123456789-/.:"));
    const auto only = [&](char mark, int least) {
        return std::ranges::count(start, mark) >= least &&
               std::ranges::all_of(start, [&](char letter) { return letter == mark || isDigit(letter); });
    };
    return only('-', 2) || only('/', 2) || only('.', 2) || only(':', 1);
}

} // namespace

std::vector<Line> linesOf(std::string_view text) {
    const std::string plain = withPlainSigns(text);
    std::vector<Line> lines;
    for (std::size_t start = 0, number = 1; start <= plain.size(); ++number) {
        std::string line = plain.substr(start, plain.find('\n', start) - start);
        start += line.size() + 1;
        if (line.find_first_not_of(" \t,;|\"") != nowhere)
            lines.push_back({number, std::move(line)});
    }
    unwrapNestedList(lines);
    return lines;
}

bool isComment(std::string_view line) {
    line = trimmed(line);
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    return line.starts_with('%') || line.starts_with("//") || line.starts_with("(* ") ||
           line.starts_with("```") ||
           (line.starts_with('#') && !isSpreadsheetError(line.substr(0, line.find_first_of(",;|\t \""))));
}

char separatorOf(const std::vector<Line>& lines, std::size_t columns) {
    const auto scoreOfLine = [&](const std::string& line, char separator) {
        const Fields fields = isComment(line) ? Fields() : fieldsOf(line, separator);
        const std::size_t numbers = numbersAmong(fields);
        const bool cutInsideNumber = std::ranges::any_of(fields, [&](const std::string& field) {
            const bool twoHalves =
                field.find(';') != nowhere && field.find_first_not_of("0123456789+-.;") == nowhere;
            return separator == ' ' ? field.ends_with(',') || field.ends_with(';')
                                    : twoHalves && !field.ends_with(';');
        });
        if (cutInsideNumber || numbers == 0)
            return 0;
        if (fields.size() < 2)
            return 1;
        return numbers >= columns ? 10 : 2;
    };
    return std::ranges::max(std::array{';', '\t', ',', '|', ' '}, {}, [&](char separator) {
        int total = 0;
        for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 2000); ++i)
            total += scoreOfLine(lines[i].text, separator);
        return total;
    });
}

Fields fieldsOf(std::string_view line, char separator) {
    Fields fields(1);
    bool quoted = false;
    char previous = 0;
    for (const char letter : line) {
        if (std::exchange(previous, letter) == ' ' && letter == '#' && !quoted)
            break;
        if (letter == '"')
            quoted = !quoted;
        else if (!quoted && (letter == separator || (separator == ' ' && letter == '\t')))
            fields.emplace_back();
        else
            fields.back().push_back(letter);
    }
    for (std::string& field : fields)
        field = std::string(trimmed(field));
    if (separator == ' ')
        std::erase(fields, "");
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
    return fields;
}

std::optional<double> valueOf(std::string_view field) {
    if (const auto plain = numberIn(field))
        return plain;
    std::string number = withPlainExponent(field);
    std::ranges::replace(number, ',', '.');
    return underflows(number) ? 0 : fractionIn(number);
}

std::size_t numbersAmong(const Fields& fields) {
    return std::ranges::count_if(fields, [](const std::string& field) { return valueOf(field).has_value(); });
}

bool resemblesNumber(std::string_view field) {
    constexpr std::array missing{"na", "n/a", "null", "none", "missing", "indeterminate", "complexinfinity"};
    if (valueOf(field) || isSpreadsheetError(field) || std::ranges::count(missing, lowerCase(field)) > 0)
        return true;
    const auto digit = field.find_first_of(decimalDigits);
    if (digit == nowhere)
        return field.starts_with("****"); // Fortran's overflow.
    const std::string_view before = field.substr(0, digit);
    const std::string_view rest = field.substr(digit);
    const bool reciprocalUnit = rest.starts_with("1/") && rest.size() > 2 && !isDigit(rest[2]);
    if (reciprocalUnit || before.find_first_of("=^") != nowhere || (digit == 0 && isDateOrTime(rest)))
        return false;
    // A letter O for a zero, or a wrapper such as np.float64(0.5).
    const auto letters = std::ranges::count_if(before, isLatinLetter);
    const auto bracket = field.find('(');
    return letters == 0 || (letters == 1 && before.ends_with('.')) ||
           (bracket != nowhere && field.ends_with(')') && field.find('.', bracket) != nowhere &&
            valueOf(field.substr(bracket + 1, field.size() - bracket - 2)));
}

} // namespace frontlab::cells
