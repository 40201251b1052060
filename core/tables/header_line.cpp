#include "core/tables/header_line.h"

#include "core/base/text.h"
#include "core/settings/quantity.h"
#include "core/tables/cell.h"
#include "core/tables/headings.h"

#include <algorithm>
#include <array>
#include <utility>

namespace frontlab {
namespace {

class HeaderSearch {
public:
    HeaderSearch(std::span<const TextLine> lines, char separator, const Fields& typical,
                 const Fields& expected)
        : lines_(lines), separator_(separator), typical_(typical), expected_(expected) {}

    /// It stands above the first whole row, and a title above it may hold any numbers.
    HeaderLine find() const {
        HeaderLine header;
        std::pair<std::ptrdiff_t, bool> best{-1, false};
        for (const TextLine& line : lines_) {
            const auto names = headerIn(line);
            if (const Fields fields = line.fields(separator_); !names && !fields.empty() &&
                                                               fields.size() == typical_.size() &&
                                                               numbersAmong(fields) >= numbersAmong(typical_))
                break;
            if (!names || (header.number > 0 && areUnits(*names)))
                continue;
            if (const std::pair merit(expectedAmong(*names), numbersAmong(*names) == 0); merit >= best) {
                // Under a header, a line with a number in it is a row.
                if (!merit.second && header.number > 0)
                    break;
                best = merit;
                header.names = *names;
                header.number = line.number;
            }
        }
        if (header.number > 0 && startsWithRowName(header.names))
            header.names.insert(header.names.begin(), "");
        return header;
    }

private:
    std::ptrdiff_t expectedAmong(const Fields& names) const {
        return std::ranges::count_if(names, [&](const std::string& name) {
            return std::ranges::count(expected_, bareName(name)) > 0;
        });
    }

    /// Names, or a corner and then the numbers that head a matrix, as in "x,10,20".
    bool areNames(const Fields& fields, bool commented) const {
        const auto content = [](const std::string& field) { return cellOf(field).content; };
        if (fields.empty() || std::ranges::count(fields, Cell::Gap, content) > 0)
            return false;
        const std::size_t numbers = numbersAmong(fields);
        if (numbers == 0)
            return std::ranges::count(fields, Cell::Word, content) > 0;
        const bool matrix = numbers > 1 && numbers + 1 == fields.size();
        const bool named = (hasLetter(fields[0]) && !hasDigit(fields[0]) && content(fields[0]) == Cell::Word);
        if (typical_.empty() || !cellOf(typical_[0]).isNumber() || fields.size() != typical_.size())
            return false;
        return named ? matrix || (separator_ != ' ' && !commented) : fields[0].empty() && matrix;
    }

    /// A `#` header is typed by hand, and often has other separators than its rows.
    std::optional<Fields> headerIn(const TextLine& line) const {
        const bool commented = line.isComment();
        const std::size_t width = typical_.size();
        for (const char between : {separator_, '\t', ',', ';', ' '}) {
            Fields names = fieldsOf(commented ? withoutCommentMark(line.text) : line.text, between);
            if (between == ' ' && names.size() != width)
                joinSpacedNames(names);
            for (std::string& name : names)
                name.erase(name.find_last_not_of(",;") + 1);
            const bool own = between == separator_;
            // Rows may leave their last cells empty. A header that is too short must not pass for a title.
            const bool roughly =
                own &&
                (names.size() > width ? between != ' ' && (!commented || expectedAmong(names) > 1)
                                      : !commented && (expectedAmong(names) > 1 || startsWithRowName(names)));
            const bool fits =
                names.size() == width && (own || commented || between == '\t' || expectedAmong(names) > 1);
            if ((fits || roughly) && areNames(names, commented))
                return names;
        }
        return std::nullopt;
    }

    /// "Columns: x [nm] y" has two names.
    static void joinSpacedNames(Fields& names) {
        if (!names.empty() && names.front().ends_with(':'))
            names.erase(names.begin());
        for (std::size_t i = names.size(); i-- > 1;) {
            if (names[i].starts_with('[') || names[i].starts_with('(')) {
                names[i - 1] += ' ' + names[i];
                names.erase(names.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }

    /// R starts each row with its name in quotes, and pandas prints its index. Neither has a heading.
    bool startsWithRowName(const Fields& names) const {
        if (names.size() + 1 != typical_.size() || names.size() < 2)
            return false;
        const auto first = std::ranges::find_if(
            lines_, [&](const TextLine& line) { return numbersAmong(line.fields(separator_)) > 0; });
        return first != lines_.begin() && (trimmed(first->text).starts_with('"') ||
                                           (separator_ == ' ' && first->text.starts_with("0 ") &&
                                            std::prev(first)->text.starts_with(' ')));
    }

    std::span<const TextLine> lines_;
    char separator_;
    const Fields& typical_;
    const Fields& expected_;
};

} // namespace

HeaderLine findHeader(std::span<const TextLine> lines, char separator, const Fields& typical,
                      const Fields& expected) {
    return HeaderSearch(lines, separator, typical, expected).find();
}

bool areUnits(const Fields& fields) {
    const auto isUnit = [](const std::string& field) {
        constexpr std::array others{"a.u.", "au", "arb.", "arb. units"};
        return !cellOf(field).isNumeric() &&
               (field.starts_with("1/") || field.starts_with('(') || field.starts_with('[') ||
                (field.size() > 1 && isKnownUnit(field)) || std::ranges::count(others, lowerCase(field)) > 0);
    };
    return std::ranges::any_of(fields, isUnit) &&
           std::cmp_equal(numericAmong(fields), std::ranges::count(fields, "1"));
}

} // namespace frontlab
