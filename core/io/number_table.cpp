#include "core/io/number_table.h"

#include "core/model/bad_input.h"
#include "core/model/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace frontlab {
namespace {

using Fields = std::vector<std::string>;

constexpr std::array separators{';', '\t', ',', '|', ' '};

std::string withPlainSigns(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 4> lookalikes{
        {{"\u2212", '-'}, {"\u2013", '-'}, {"\u00A0", ' '}, {"\u202F", ' '}}};
    std::string plain;
    while (!text.empty()) {
        const auto* const found =
            std::ranges::find_if(lookalikes, [&](const auto& pair) { return text.starts_with(pair.first); });
        plain.push_back(found == lookalikes.end() ? text.front() : found->second);
        text.remove_prefix(found == lookalikes.end() ? 1 : found->first.size());
    }
    return plain;
}

/// Without quotes, a closing comment, or empty fields at the end.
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

std::optional<double> cellValue(std::string field) {
    std::ranges::replace(field, ',', '.');
    std::ranges::replace(field, 'D', 'E'); // Fortran's double precision.
    return numberIn(field);
}

std::size_t numbersAmong(const Fields& fields) {
    return std::ranges::count_if(fields,
                                 [](const std::string& field) { return cellValue(field).has_value(); });
}

/// A failed formula, such as #DIV/0! or #N/A, which must not make its row pass for a comment.
bool isSpreadsheetError(std::string_view field) {
    return field == "#N/A" || field == "#NV" ||
           (field.size() > 3 && (field.ends_with('!') || field.ends_with('?')) && lowerCase(field) != field &&
            field.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos);
}

bool isComment(std::string_view line) {
    line = trimmed(line);
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    return line.starts_with('#') && !isSpreadsheetError(line.substr(0, line.find_first_of(",;|\t \"")));
}

/// The one that cuts the most lines into enough numbers.
char separatorOf(const Fields& lines, std::size_t columns) {
    const auto score = [&](char separator) {
        std::size_t total = 0;
        for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 2000); ++i) {
            const Fields fields = isComment(lines[i]) ? Fields() : fieldsOf(lines[i], separator);
            const std::size_t numbers = numbersAmong(fields);
            const bool cutInsideNumber = std::ranges::any_of(fields, [&](const std::string& field) {
                return separator == ' ' && (field.ends_with(',') || field.ends_with(';'));
            });
            total += cutInsideNumber
                         ? 0
                         : (numbers >= columns ? 4 : 0) + (numbers > 0 && fields.size() > 1 ? 1 : 0);
        }
        return total;
    };
    return std::ranges::max(separators, {}, score);
}

/// "F(p)" and "p [1/m]" name the columns f and p.
Fields namesIn(std::string_view line, char separator) {
    const auto start = line.find_first_not_of("#% ");
    const std::string lower = lowerCase(line.substr(std::min(start, line.size())));
    std::string bare;
    int depth = 0;
    for (const char letter : lower) {
        depth += letter == '(' || letter == '[' ? 1 : 0;
        if (depth == 0 && letter != '\'' && letter != '#')
            bare.push_back(letter);
        depth -= depth > 0 && (letter == ')' || letter == ']') ? 1 : 0;
    }
    return fieldsOf(bare, separator);
}

/// The quantity that a column's name suggests.
std::string_view meaningOf(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 15> synonyms{{{"momentum", "p"},
                                                                                      {"k", "p"},
                                                                                      {"position", "x"},
                                                                                      {"weight", "f"},
                                                                                      {"distribution", "f"},
                                                                                      {"mu", "spin"},
                                                                                      {"μ", "spin"},
                                                                                      {"s", "spin"},
                                                                                      {"sz", "spin"},
                                                                                      {"v", "velocity"},
                                                                                      {"speed", "velocity"},
                                                                                      {"theta", "rapidity"},
                                                                                      {"θ", "rapidity"},
                                                                                      {"e", "energy"},
                                                                                      {"ε", "energy"}}};
    const auto* const found =
        std::ranges::find_if(synonyms, [&](const auto& pair) { return pair.first == name; });
    return found == synonyms.end() ? name : found->second;
}

/// Could be a whole number with a thousands separator.
bool looksGrouped(std::string_view field) {
    field.remove_prefix(field.starts_with('-') || field.starts_with('+') ? 1 : 0);
    const auto comma = field.find(',');
    return comma >= 1 && comma <= 3 && field.size() == comma + 4 && !field.starts_with('0') &&
           field.find_first_not_of("0123456789,") == std::string_view::npos;
}

class TableReader {
public:
    TableReader(std::string_view text, const Fields& names, const std::string& source)
        : names_(names), source_(source) {
        const std::string plain = withPlainSigns(text);
        for (std::size_t start = 0; start <= plain.size(); start += lines_.back().size() + 1)
            lines_.push_back(plain.substr(start, plain.find('\n', start) - start));
        separator_ = separatorOf(lines_, names.size());
    }

    std::vector<NumberRow> read() {
        std::vector<NumberRow> rows;
        for (line_ = 1; line_ <= lines_.size(); ++line_) {
            const std::string& text = lines_[line_ - 1];
            const Fields fields = fieldsOf(text, separator_);
            if (text.find_first_not_of(" \t,;|\"") == std::string::npos ||
                (rows.empty() && readHeader(text)) || isComment(text))
                continue;
            if (rows.empty() && !startsData(fields))
                title_ = line_;
            else
                rows.push_back({line_, valuesOf(fields)});
        }
        if (rows.empty())
            throw BadInput(source_ + " has no rows of numbers. It needs the columns " + joined(names_) + ".");
        checkDecimalMarks();
        return rows;
    }

private:
    struct Sighting {
        std::size_t line;
        std::string field;
    };

    [[noreturn]] void reject(std::size_t line, const std::string& message) const {
        throw BadInput(source_ + ":" + std::to_string(line) + ": " + message);
    }

    bool readHeader(const std::string& text) {
        // A `#` header is typed by hand, and often has other separators than its rows.
        for (const char separator : {separator_, ',', ';', ' '}) {
            const Fields header = namesIn(text, separator);
            std::vector<std::size_t> columns;
            for (const std::string& name : names_)
                columns.push_back(std::ranges::find(header, name) - header.begin());
            const bool prose =
                (separator != separator_ || separator == ' ') && header.size() != columnsBelow();
            if (std::ranges::count(columns, header.size()) > 0 || prose)
                continue;
            for (const std::string& name : names_)
                if (std::ranges::count(header, name) > 1)
                    reject(line_, "two columns are called " + name + ". Rename or remove one.");
            columns_ = columns;
            width_ = header.size();
            named_ = true;
            return true;
        }
        return false;
    }

    /// The width of the next row that has numbers.
    std::size_t columnsBelow() const {
        for (std::size_t i = line_; i < std::min(lines_.size(), line_ + 100); ++i)
            if (const Fields fields = fieldsOf(lines_[i], separator_);
                !isComment(lines_[i]) && numbersAmong(fields) > 1)
                return fields.size();
        return 0;
    }

    /// A damaged first row must not pass for a title, so it is enough that a row looks like numbers.
    bool startsData(const Fields& fields) {
        const auto numeric = [](const std::string& field) {
            const auto digit = field.find_first_not_of("+-.,");
            return digit != std::string::npos && field[digit] >= '0' && field[digit] <= '9';
        };
        if (named_)
            return std::ranges::any_of(fields, numeric);
        const bool rightShape =
            fields.size() == names_.size() && (separator_ != ' ' || numeric(fields.front()));
        const bool onlyNumbers = std::ranges::all_of(fields, [&](const std::string& field) {
            return field.empty() || numeric(field) || cellValue(field);
        });
        if (numbersAmong(fields) == 0 || !(rightShape || onlyNumbers))
            return false;
        takeColumnsInOrder(fields);
        return true;
    }

    void takeColumnsInOrder(const Fields& fields) {
        const std::size_t indent = std::ranges::find_if_not(fields, &std::string::empty) - fields.begin();
        width_ = std::max(fields.size(), names_.size());
        if (fields.size() - indent > names_.size())
            reject(line_, "there are " + std::to_string(fields.size()) +
                              " values and no header that names the columns " + joined(names_) +
                              ". Add one; with decimal commas, put semicolons between the columns.");
        columns_.resize(names_.size());
        std::iota(columns_.begin(), columns_.end(), width_ - names_.size());
        const Fields unknown = title_ > 0 ? namesIn(lines_[title_ - 1], separator_) : Fields();
        for (std::size_t i = 0; unknown.size() == width_ && i < names_.size(); ++i) {
            const std::string_view meant = meaningOf(unknown[columns_[i]]);
            if (names_[i] == "p" && (meant == "velocity" || meant == "rapidity" || meant == "energy"))
                reject(title_, "the column " + unknown[columns_[i]] +
                                   " stands where the momentum belongs. Give momenta, and call them p.");
            if (meant != names_[i] && std::ranges::count(unknown, names_[i], meaningOf) > 0)
                reject(title_,
                       "the header does not say which column is which. Call them " + joined(names_) + ".");
        }
    }

    std::vector<double> valuesOf(const Fields& fields) {
        if (fields.size() > width_)
            reject(line_, "there are " + std::to_string(fields.size()) + " values for " +
                              std::to_string(width_) +
                              " columns. With decimal commas, put semicolons between the columns.");
        std::vector<double> values;
        for (std::size_t i = 0; i < names_.size(); ++i) {
            const std::string field = columns_[i] < fields.size() ? fields[columns_[i]] : "";
            const auto value = cellValue(field);
            if (field.empty())
                reject(line_, "there is no value for " + names_[i] + ". Fill it in, or remove the row.");
            if (!value || !std::isfinite(*value))
                reject(line_, names_[i] + " is \"" + (field.size() > 40 ? "a long text" : field) +
                                  "\". Give a finite number, with no unit and no thousands separator.");
            if (field.find('.') != std::string::npos && !point_)
                point_ = {line_, field};
            if (field.find(',') != std::string::npos) {
                comma_ = comma_.value_or(Sighting{line_, field});
                commaIsDecimal_ = commaIsDecimal_ || separator_ == ';' || !looksGrouped(field);
            }
            values.push_back(*value);
        }
        return values;
    }

    void checkDecimalMarks() const {
        if (comma_ && point_)
            reject(std::max(comma_->line, point_->line),
                   "the table has both " + comma_->field + " and " + point_->field +
                       ". Use one decimal mark, and no thousands separator.");
        if (comma_ && !commaIsDecimal_)
            reject(comma_->line, "the comma in " + comma_->field +
                                     " could mark decimals or thousands. Use decimal "
                                     "points, and no thousands separator.");
    }

    const Fields& names_;
    const std::string& source_;
    Fields lines_;
    char separator_ = ',';
    std::size_t line_ = 0;
    std::size_t title_ = 0; ///< The last line above the rows that was not understood.
    bool named_ = false;
    std::vector<std::size_t> columns_;
    std::size_t width_ = 0;
    std::optional<Sighting> point_;
    std::optional<Sighting> comma_;
    bool commaIsDecimal_ = false;
};

} // namespace

std::vector<NumberRow> numberColumns(std::string_view text, const std::vector<std::string>& names,
                                     const std::string& source) {
    return TableReader(text, names, source).read();
}

} // namespace frontlab
