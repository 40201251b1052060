#include "core/tables/data_columns.h"

#include "core/base/text.h"
#include "core/particles/observable.h"
#include "core/tables/headings.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

namespace frontlab {
namespace {

using ColumnIndices = std::vector<std::size_t>;

bool isAmong(const std::string& word, const char* words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

std::optional<std::size_t> columnNumbered(const UserTable& table, const std::string& word) {
    const double number = numberIn(word).value_or(0);
    if (number != std::round(number) || number < 1 || number > static_cast<double>(table.width()))
        return std::nullopt;
    return static_cast<std::size_t>(number) - 1;
}

/// The number of different combinations that the columns have.
std::size_t distinctIn(const UserTable& table, const ColumnIndices& columns) {
    std::set<std::string> seen;
    for (const UserRow& row : table.rows) {
        std::string key;
        for (const std::size_t column : columns)
            key += row.fields[column] + '\n';
        seen.insert(std::move(key));
    }
    return seen.size();
}

/// What a column is the error of, by its name: "sz" for Sz_err or dSz, and "" for a bare "error". Nothing if
/// it is no error.
std::optional<std::string> subjectOfError(const UserTable& table, std::size_t column) {
    constexpr const char* errorWords =
        "err error errors errorbar errorbars std stdev stddev stderr sd se sem unc uncert uncertainty ± +/-";
    constexpr const char* fillers =
        "standard stat statistical total abs absolute of in bar bars dev deviation mean the 1sigma";
    std::string name = bareName(table.names[column]);
    if (isAmong(name, errorWords) || isAmong(name, "sigma σ"))
        return "";
    const auto isSubject = [&](const std::string& rest) {
        return rest == "x" || rest == "y" || table.columnNamed(rest);
    };
    std::ranges::replace_if(
        name, [](char letter) { return letter == '.' || letter == '-' || letter == ' '; }, '_');
    // Other names have these in them too, as sigma_x and "density" do, so the subject must be there.
    for (const std::string& affix : split(std::string(errorWords) + " d e delta Δ δ sigma σ sig", ' ')) {
        for (const std::string link : {"", "_"}) {
            const std::size_t length = affix.size() + link.size();
            const bool pauli =
                isAmong(affix, "sigma σ e") && isAmong(name.substr(std::min(length, name.size())), "x z");
            if (name.starts_with(affix + link) && !pauli && isSubject(name.substr(length)))
                return name.substr(length);
            if (name.ends_with(link + affix) && affix.size() > 1 &&
                isSubject(name.substr(0, name.size() - length)))
                return name.substr(0, name.size() - length);
        }
    }
    Fields words = split(name, '_');
    if (std::erase_if(words, [&](const std::string& word) {
            return isAmong(word, errorWords) || word == "deviation";
        }) == 0)
        return std::nullopt;
    std::erase_if(words, [&](const std::string& word) { return word.empty() || isAmong(word, fillers); });
    return joined(words, "_");
}

class ColumnChooser {
public:
    ColumnChooser(const UserTable& table, const ProfileAxes& axes, const ColumnIndices& taken)
        : table_(table), axes_(axes) {
        for (std::size_t column = 0; column < table.width(); ++column) {
            const auto numeric = [&](const UserRow& row) { return cellOf(row.fields[column]).isNumeric(); };
            if (std::ranges::count(taken, column) == 0 && std::ranges::any_of(table.rows, numeric))
                numeric_.push_back(column);
        }
        if (numeric_.size() < 2)
            throw OpenChoice(table, "there is only one column of numbers. Give columns of x and y, or the "
                                    "layout column-per-time to count the rows as sites.");
        for (const std::size_t column : numeric_) {
            if (const auto subject = subjectOfError(table, column))
                errors_.emplace(column, *subject);
            else
                values_.push_back(column);
        }
    }

    DataColumns choose() {
        const bool named =
            std::ranges::any_of(numeric_, [&](std::size_t column) { return !table_.names[column].empty(); });
        const bool indexed =
            numeric_[0] == 0 && (startsWithIndex(table_) || isAmong(name(0), "index idx id row no nr") ||
                                 name(0) == "unnamed: 0");
        if (indexed && values_.size() > 2)
            values_.erase(values_.begin());
        if (!named)
            return inOrder();
        // Beside one other column, sigma is a width or a conductivity.
        if (values_.size() == 1 && !errors_.empty() && isAmong(name(errors_.begin()->first), "sigma σ"))
            values_.push_back(errors_.extract(errors_.begin()).key());
        if (values_.size() < 2)
            leaveOpen("only one column is not named as an error");
        const std::size_t x = chooseX();
        if (indexed && x != 0 && !namesPosition(name(x)) && !namesTime(table_.names[x]) && repeatsNever(x) &&
            !isStrictlyOrdered(valuesIn(table_, x)))
            leaveOpen("x could be the index or " + table_.title(x));
        const std::size_t y = chooseY(x);
        return {x, y, chooseError(y)};
    }

private:
    std::string name(std::size_t column) const { return bareName(table_.names[column]); }
    bool repeatsNever(std::size_t column) const { return distinctIn(table_, {column}) == table_.rows.size(); }
    bool isConstant(std::size_t column) const {
        return table_.rows.size() > 1 && distinctIn(table_, {column}) == 1;
    }

    [[noreturn]] void leaveOpen(const std::string& why) const {
        throw OpenChoice(table_, why + ". Choose the columns from: " + table_.titles(numeric_) +
                                     ". For a matrix of sites and times, give its layout.");
    }

    std::optional<std::size_t> valueNamed(const std::string& wanted) const {
        const auto found =
            std::ranges::find(values_, wanted, [&](std::size_t column) { return name(column); });
        return found == values_.end() || wanted.empty() ? std::nullopt : std::optional(*found);
    }

    DataColumns inOrder() const {
        if (values_.size() > 2 && 2 * distinctIn(table_, {values_[0]}) <= table_.rows.size() &&
            (isConstant(values_[0]) || 2 * distinctIn(table_, {values_[1]}) <= table_.rows.size()))
            leaveOpen("the first column repeats its values, so it may hold times");
        const bool errors = values_.size() == 3 && neverNegative(values_[2]);
        return {values_[0], values_[1], errors ? std::optional(values_[2]) : std::nullopt};
    }

    bool neverNegative(std::size_t column) const {
        return std::ranges::none_of(valuesIn(table_, column), [](double value) { return value < 0; });
    }

    /// Takes the times out of the values, unless they are x.
    std::size_t chooseX() {
        const auto isTime = [&](std::size_t column) { return namesTime(table_.names[column]); };
        const std::size_t first = values_[0];
        const bool history = isTime(first) && table_.rows.size() > 1 && repeatsNever(first);
        if (history && values_.size() > 2 && (!axes_.x.empty() || valueNamed("x") || valueNamed("site")))
            leaveOpen("each row has a time of its own, which may or may not be x");
        const auto times = static_cast<std::size_t>(std::ranges::count_if(values_, isTime));
        if (history || (times > 0 && values_.size() < times + 2))
            return *std::ranges::find_if(values_, isTime);
        std::erase_if(values_, isTime);
        for (const std::string& wanted :
             {axes_.x, std::string("x"), std::string("site"), std::string("sites"), std::string("position")})
            if (const auto column = valueNamed(wanted))
                return *column;
        const auto varying = std::find_if_not(values_.begin(), values_.end() - 1,
                                              [&](std::size_t column) { return isConstant(column); });
        return varying == values_.end() - 1 ? values_[0] : *varying;
    }

    std::size_t chooseY(std::size_t x) {
        std::erase(values_, x);
        const auto dropUnlessAll = [&](const auto& unlikely) {
            if (!std::ranges::all_of(values_, unlikely))
                std::erase_if(values_, unlikely);
        };
        if (const auto y = valueNamed("y"))
            return *y;
        if (!namesTime(table_.names[x]))
            dropUnlessAll([&](std::size_t column) {
                return namesPosition(name(column)) || isAmong(name(column), "xi z");
            });
        dropUnlessAll([&](std::size_t column) { return column < x; });
        if (values_.size() > 1 && values_[0] < x)
            leaveOpen("several columns could be y");
        const auto shown = valueNamed(axes_.y);
        if (shown && *shown != values_[0] && std::ranges::count(observableNames(), name(values_[0])) == 0)
            leaveOpen("y could be " + table_.title(values_[0]) + " or " + table_.title(*shown));
        return shown.value_or(values_[0]);
    }

    std::optional<std::size_t> chooseError(std::size_t y) const {
        // Instruments write X, Y, E and Q, I, E. Elsewhere e is an energy.
        if (const auto e = valueNamed("e");
            e == y + 1 && isAmong(name(y), "y i intensity counts") && neverNegative(*e))
            return e;
        std::optional<std::size_t> unspecific;
        for (const auto& [column, subject] : errors_) {
            if (!neverNegative(column))
                continue;
            if (subject == name(y) || name(y).starts_with(subject + '_') ||
                (subject == "y" && values_.size() == 1))
                return column;
            const bool foreign = table_.columnNamed(subject) ||
                                 std::ranges::any_of(split(subject, '_'), [](const std::string& word) {
                                     return isAmong(word, "x t rel relative percent sys fit energy") ||
                                            word.starts_with("trunc") || word.starts_with("disc") ||
                                            word.starts_with("trot");
                                 });
            if (!unspecific && !foreign && (values_.size() == 1 || column == y + 1))
                unspecific = column;
        }
        return unspecific;
    }

    const UserTable& table_;
    const ProfileAxes& axes_;
    ColumnIndices numeric_;
    ColumnIndices values_;                      ///< Those that may still become x or y.
    std::map<std::size_t, std::string> errors_; ///< Each with its subject.
};

bool countsRepetitions(const std::string& heading) {
    return isAmong(bareName(heading), "run seed sample trial rep repeat shot");
}

/// Whether x runs in order through two blocks, and over the same ground.
bool blocksOverlap(const UserTable& table, std::size_t x) {
    std::vector<std::vector<double>> blocks(table.rows.back().block);
    for (const UserRow& row : table.rows)
        blocks[row.block - 1].push_back(cellOf(row.fields[x]).value);
    std::erase_if(blocks, [](const auto& block) { return block.size() < 2 || !isStrictlyOrdered(block); });
    return std::ranges::adjacent_find(blocks, [](const auto& a, const auto& b) {
               return std::max(std::ranges::min(a), std::ranges::min(b)) <
                      std::min(std::ranges::max(a), std::ranges::max(b));
           }) != blocks.end();
}

} // namespace

std::vector<double> valuesIn(const UserTable& table, std::size_t column) {
    std::vector<double> values;
    values.reserve(table.rows.size());
    for (const UserRow& row : table.rows)
        values.push_back(cellOf(row.fields[column]).value);
    return values;
}

bool isStrictlyOrdered(const std::vector<double>& values) {
    return std::ranges::adjacent_find(values, std::not_fn(std::less())) == values.end() ||
           std::ranges::adjacent_find(values, std::not_fn(std::greater())) == values.end();
}

bool startsWithIndex(const UserTable& table) {
    const std::vector<double> values = valuesIn(table, 0);
    return table.headerLine > 0 && table.names[0].empty() && (values[0] == 0 || values[0] == 1) &&
           std::ranges::adjacent_find(values, [](double a, double b) { return b != a + 1 && b != 0; }) ==
               values.end();
}

Fields columnWords(const UserTable& table) {
    const bool confusable = std::ranges::any_of(
        table.names, [&](const std::string& name) { return columnNumbered(table, name).has_value(); });
    Fields words;
    for (const std::string& name : table.names) {
        const bool own = !confusable && !name.empty() && std::ranges::count(table.names, name) == 1;
        words.push_back(own ? name : std::to_string(words.size() + 1));
    }
    return words;
}

std::size_t columnCalled(const UserTable& table, const std::string& word, bool numbersFirst) {
    const auto numbered = columnNumbered(table, word);
    if (numbered && numbersFirst)
        return *numbered;
    if (std::ranges::count(table.names, word) > 1)
        rejectLine(table.source, table.headerLine,
                   "two columns are called " + word + ". Choose one by its number.");
    if (const auto column = table.columnNamed(word))
        return *column;
    // 20 finds the heading 20.0.
    if (const auto same = std::ranges::find(table.names, numberIn(word).value_or(notANumber), numberIn);
        same != table.names.end())
        return static_cast<std::size_t>(same - table.names.begin());
    if (!numbered)
        throw BadInput(table.source + " has no column " + word + ". " + chooseFrom(word, columnWords(table)));
    return *numbered;
}

DataColumns likelyColumns(const UserTable& table, const ProfileAxes& axes,
                          const std::vector<std::size_t>& taken) {
    return ColumnChooser(table, axes, taken).choose();
}

std::optional<std::size_t> likelyTimes(const UserTable& table, const DataColumns& chosen) {
    for (std::size_t column = 0; column < table.width(); ++column)
        if (namesTime(table.names[column]) && column != chosen.x && column != chosen.y &&
            column != chosen.error && !namesTime(table.names[chosen.x]) &&
            (table.rows.size() == 1 || distinctIn(table, {column}) < table.rows.size()))
            return column;
    return std::nullopt;
}

std::optional<std::string> remarkOnRepeats(UserTable table, const DataColumns& chosen) {
    // Beside a longer table, the last rows are blank.
    std::erase_if(table.rows, [&](const UserRow& row) { return !cellOf(row.fields[chosen.x]).isNumber(); });
    if (table.rows.empty())
        return std::nullopt;
    const ColumnIndices place{chosen.x, chosen.time.value_or(chosen.x)};
    const std::size_t rows = table.rows.size();
    const std::size_t places = distinctIn(table, place);
    for (std::size_t column = 0; column < table.width() && 4 * places <= 3 * rows; ++column) {
        const bool repetition = countsRepetitions(table.names[column]);
        const std::size_t values =
            column == chosen.y || column == chosen.error || repetition ? 0 : distinctIn(table, {column});
        if (values > 1 && 2 * values <= rows && distinctIn(table, {place[0], place[1], column}) > places)
            throw OpenChoice(table, "the rows are " + std::to_string(values) + " curves, which " +
                                        table.title(column) + " tells apart. Keep one, as in where = \"" +
                                        columnWords(table)[column] + " = " + table.rows[0].fields[column] +
                                        "\", or make it the time_column.");
    }
    if (!chosen.time && blocksOverlap(table, chosen.x))
        throw OpenChoice(table, "empty lines part " + std::to_string(table.rows.back().block) +
                                    " blocks over the same x. Choose one block, or give their times.");
    std::vector<double> sweep = valuesIn(table, chosen.x);
    sweep.resize(places);
    if (!chosen.time && places > 1 && 2 * places <= rows && isStrictlyOrdered(sweep) &&
        std::ranges::none_of(table.names, countsRepetitions))
        return "x starts over at line " + std::to_string(table.rows[places].line) +
               ", and all the sweeps are drawn together. If they are different times, part them with empty "
               "lines.";
    if (places < rows)
        return "values of x repeat, and all their rows are drawn together.";
    return std::nullopt;
}

} // namespace frontlab
