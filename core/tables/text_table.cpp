#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/tables/header_line.h"
#include "core/tables/headings.h"
#include "core/tables/user_table.h"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

namespace frontlab {
namespace {

/// Whatever stands between them.
bool isMostlyNumbers(std::string line) {
    std::ranges::replace_if(
        line, [](char letter) { return letter == ',' || letter == ';' || letter == '|'; }, ' ');
    const Fields words = fieldsOf(line, ' ');
    const bool startsSo = !hasLetter(line) || (words.size() > 1 && cellOf(words.front()).isNumeric());
    return startsSo && 2 * numericAmong(words) > words.size();
}

/// Whether the fields are 0, 1, 2 and so on, as pandas heads columns that have no names.
bool countsFromZero(std::span<const std::string> fields) {
    for (std::size_t column = 0; column < fields.size(); ++column)
        if (fields[column] != std::to_string(column))
            return false;
    return fields.size() > 1;
}

class TextTableReader {
public:
    TextTableReader(std::vector<TextLine> lines, const std::string& source, const Fields& expected)
        : lines_(std::move(lines)), expected_(expected), table_{source, {}, {}} {
        table_.separator = separatorOf(lines_);
        findTypicalRow();
        HeaderLine header = findHeader(lines_, table_.separator, typical_, expected);
        table_.names = std::move(header.names);
        table_.headerLine = header.number;
        sortLines();
    }

    /// The lines above the first row, and those of one block.
    std::vector<TextLine> linesOfBlock(std::size_t block) const {
        const std::vector<UserRow>& rows = table_.rows;
        if (block > rows.back().block)
            throw BadInput(table_.source + " has no block " + std::to_string(block) +
                           ". Empty lines part it into " + std::to_string(rows.back().block) + ".");
        const auto own = std::ranges::equal_range(rows, block, {}, &UserRow::block);
        const std::size_t after = own.begin() == rows.begin() ? 0 : std::prev(own.begin())->line;
        std::vector<TextLine> kept = lines_;
        std::erase_if(kept, [&](const TextLine& line) {
            return line.number > own.back().line ||
                   (line.number >= rows.front().line && line.number <= after);
        });
        return kept;
    }

    /// One time above all the rows is a mere remark, unless they are a block among others.
    UserTable finish(bool oneOfSeveral) {
        checkSkippedLists();
        checkCommas();
        if (!skipped_.empty())
            table_.note(skipped_.front()->number,
                        excerptOf(*skipped_.front()) + " is no row and is skipped" +
                            (skipped_.size() == 1
                                 ? "."
                                 : ", with " + std::to_string(skipped_.size() - 1) + " more up to line " +
                                       std::to_string(skipped_.back()->number) + "."));
        dropGnuplotFlags();
        fitRows();
        takeNumberedHeader();
        skipShape();
        addStatedTimes(oneOfSeveral);
        return std::move(table_);
    }

private:
    static std::string excerptOf(const TextLine& line) {
        return line.text.size() > 60 ? "a long text" : '"' + std::string(trimmed(line.text)) + '"';
    }

    /// The fullest of the width that holds the most numbers.
    void findTypicalRow() {
        std::map<std::size_t, std::size_t> numbersByWidth;
        std::size_t most = 1;
        for (const TextLine& line : std::span(lines_).last(std::min<std::size_t>(lines_.size(), 200))) {
            const Fields fields = line.fields(table_.separator);
            const std::size_t numbers = numbersAmong(fields);
            numbersByWidth[fields.size()] += numbers;
            if (numbers > 0 && numbersByWidth[fields.size()] >= most) {
                most = numbersByWidth[fields.size()];
                if (fields.size() != typical_.size() || numbers >= numbersAmong(typical_))
                    typical_ = fields;
            }
        }
        // gnuplot ends each row with i or o, for inside or outside the plot's range, or u for undefined.
        flagged_ = typical_.size() > 2 && isGnuplotFlag(typical_.back());
    }

    static bool isGnuplotFlag(const std::string& field) {
        return field == "i" || field == "o" || field == "u";
    }

    /// A damaged row does too, so that it is refused and never passes for a title.
    bool looksLikeRow(const TextLine& line, const Fields& fields) const {
        const std::size_t numeric = numericAmong(fields);
        const bool whole = fields.size() == typical_.size();
        if ((whole && numeric == fields.size() && numeric > 0) || isMostlyNumbers(line.text))
            return true;
        if (!whole || numbersAmong(fields) == 0)
            return false;
        // Between spaces, a title such as "Run 3" has the shape of a row too.
        const auto isNumeric = [](const std::string& field) { return cellOf(field).isNumeric(); };
        return table_.separator != ' ' || isNumeric(fields[0]) || !hasLetter(fields[0]) ||
               hasDigit(fields[0]) || std::ranges::equal(fields, typical_, {}, isNumeric, isNumeric);
    }

    /// Programs write the numbers of rows and columns above a table.
    bool isCount(const Fields& fields) const {
        return table_.rows.empty() && table_.headerLine == 0 && fields.size() < typical_.size() &&
               joined(fields, "").find_first_not_of("0123456789") == std::string::npos;
    }

    bool takeUnits(const TextLine& line) {
        const Fields units = fieldsOf(withoutCommentMark(line.text), table_.separator);
        if (!areUnits(units) || units.size() > table_.width() ||
            (line.isComment() && units.size() != table_.width()))
            return false;
        for (std::size_t column = 0; column < units.size(); ++column) {
            const std::string& unit = units[column];
            if (!unit.empty() && unit != "-" && unit != "1")
                table_.names[column] +=
                    unit.starts_with('(') || unit.starts_with('[') ? ' ' + unit : " [" + unit + ']';
        }
        table_.note(line.number, excerptOf(line) + " is taken for the units.");
        return true;
    }

    void sortLines() {
        const Fields header = table_.names;
        std::size_t previous = 0; // The last line that was a row or the header.
        std::size_t endOfHeader = 0;
        std::size_t block = 1;
        bool parted = false;
        for (const TextLine& line : lines_) {
            parted = parted || line.afterEmpty;
            if (line.number == table_.headerLine ||
                (previous > 0 && table_.rows.empty() && previous == endOfHeader && takeUnits(line))) {
                previous = line.number + line.breaks;
                endOfHeader = line.number == table_.headerLine ? previous : endOfHeader;
                continue;
            }
            const Fields fields = line.fields(table_.separator);
            const bool possible = !fields.empty() && line.number > table_.headerLine && !isCount(fields);
            const bool adjoins =
                previous > 0 && line.number == previous + 1 && fields.size() == typical_.size();
            if (possible && fields != header &&
                (looksLikeRow(line, fields) ||
                 (adjoins && numericAmong(fields) > 0 && !timeStatedIn(line.text)))) {
                block += std::exchange(parted, false) && !table_.rows.empty() ? 1 : 0;
                table_.rows.push_back({line.number, block, fields});
                previous = line.number + line.breaks;
            } else if (fields.empty() || fields != header) {
                takeRemark(line);
            }
        }
        if (table_.rows.empty())
            rejectEmpty();
    }

    void takeRemark(const TextLine& line) {
        const auto time = timeStatedIn(line.text);
        if (time)
            times_[line.number] = *time;
        if (line.isComment() && table_.rows.empty())
            table_.caption = withoutCommentMark(line.text);
        if (!line.isComment() && (!time || table_.rows.empty()))
            skipped_.push_back(&line);
    }

    [[noreturn]] void rejectEmpty() const {
        const auto failed = std::ranges::find_if(
            skipped_, [&](const TextLine* line) { return line->number > table_.headerLine; });
        throw BadInput(table_.source + " has no rows of numbers." +
                       (failed == skipped_.end()
                            ? ""
                            : " The first that could not be read is line " +
                                  std::to_string((*failed)->number) + ", " + excerptOf(**failed) + ".") +
                       (expected_.empty() ? "" : " It needs columns such as " + joined(expected_) + "."));
    }

    /// A program's log has its numbers in lists, and a stray line must not pass for its table.
    void checkSkippedLists() const {
        std::size_t listed = 0;
        std::size_t first = 0;
        for (const TextLine* line : skipped_) {
            const std::size_t count = listedNumbersIn(line->text);
            listed += count > 2 ? count : 0;
            first = first == 0 && count > 2 ? line->number : first;
        }
        const bool stray =
            table_.headerLine == 0 && std::ranges::none_of(table_.rows, [](const UserRow& row) {
                return cellOf(row.fields[0]).isNumber();
            });
        if (stray && listed > table_.rows.size() * typical_.size())
            rejectLine(
                table_.source, first,
                "most numbers stand in lists like this one, which are no rows. Write them as columns, or "
                "put # before the lines that are not data.");
    }

    /// "1,5, 0,25" is two numbers or four.
    void checkCommas() const {
        const auto hasDecimalCommas = [&](const UserRow& row) {
            std::string text = std::ranges::lower_bound(lines_, row.line, {}, &TextLine::number)->text;
            for (auto mark = text.find(", "); mark != std::string::npos; mark = text.find(", ", mark))
                text[mark] = ';';
            const Fields fields = fieldsOf(text, ';');
            return fields.size() > 1 && numbersAmong(fields) == fields.size() &&
                   text.find('.') == std::string::npos;
        };
        const auto hasBareComma = [&](const UserRow& row) {
            return fieldsOf(std::ranges::lower_bound(lines_, row.line, {}, &TextLine::number)->text, ' ')
                       .size() < row.fields.size();
        };
        if (table_.separator == ',' && table_.headerLine == 0 &&
            std::ranges::all_of(table_.rows, hasDecimalCommas) &&
            std::ranges::any_of(table_.rows, hasBareComma))
            rejectLine(
                table_.source, table_.rows.front().line,
                "the commas with no space after them could mark decimals or part the columns. Use decimal "
                "points, put semicolons between the columns, or add a header.");
    }

    void dropGnuplotFlags() {
        if (!flagged_ || !std::ranges::all_of(table_.rows, [](const UserRow& row) {
                return row.fields.size() > 2 && isGnuplotFlag(row.fields.back());
            }))
            return;
        for (UserRow& row : table_.rows) {
            if (row.fields.back() == "u")
                row.fields[1] = "undefined";
            row.fields.pop_back();
        }
        if (table_.headerLine > 0)
            table_.names.pop_back();
    }

    void fitRows() {
        const bool blanks = table_.separator == ' ';
        if (table_.headerLine == 0)
            for (const UserRow& row : table_.rows)
                table_.names.resize(std::max(table_.width(), row.fields.size()));
        // A last column may lack its name, and then a separator ends the header.
        else if (!blanks && std::ranges::find(lines_, table_.headerLine, &TextLine::number)
                                ->text.ends_with(table_.separator))
            table_.names.resize(std::max(table_.width(), typical_.size()));
        for (UserRow& row : table_.rows) {
            // Between blanks, nothing shows which of a short row's cells is missing.
            const bool tooLong = row.fields.size() > table_.width();
            if (tooLong || (blanks && row.fields.size() < table_.width()))
                rejectLine(
                    table_.source, row.line,
                    "there are " + std::to_string(row.fields.size()) + " values for " +
                        std::to_string(table_.width()) + " columns. " +
                        (tooLong
                             ? "Name each column; with decimal commas, put semicolons between them."
                             : "Write nan for a missing value, or put # before a line that is not data."));
            row.fields.resize(table_.width());
        }
    }

    /// "0,1" is a header if it breaks the order of the first column, and doubtful if only it lacks decimals.
    void takeNumberedHeader() {
        std::vector<UserRow>& rows = table_.rows;
        if (table_.width() > 2 && table_.names[0].empty() &&
            countsFromZero(std::span(table_.names).subspan(1)))
            table_.names.assign(table_.width(), {});
        if (table_.headerLine > 0 || rows.size() < 2 || !countsFromZero(rows[0].fields) ||
            !std::all_of(rows.begin() + 1, rows.end(), [](const UserRow& row) {
                return row.fields.back().find_first_of(".,e") != std::string::npos;
            }))
            return;
        const double start = cellOf(rows[1].fields[0]).value;
        const bool header = rows.size() > 2 && ((start <= 0 && cellOf(rows[2].fields[0]).value > start) ||
                                                (table_.width() > 3 && rows.size() > 3));
        table_.note(rows[0].line,
                    header
                        ? "this line is taken for the numbers of the columns, as pandas writes them."
                        : "this line is taken for a row. If it only numbers the columns, put # before it.");
        if (header) {
            table_.headerLine = rows[0].line;
            rows.erase(rows.begin());
        }
    }

    /// "200 2" above 200 rows of two columns.
    void skipShape() {
        std::vector<UserRow>& rows = table_.rows;
        if (table_.headerLine > 0 || rows.size() < 3 ||
            rows[0].fields != Fields{std::to_string(rows.size() - 1), "2"} ||
            rows[1].fields[1].find('.') == std::string::npos)
            return;
        table_.note(rows[0].line, "this line is taken for the numbers of rows and columns, and is skipped.");
        rows.erase(rows.begin());
    }

    void addStatedTimes(bool oneOfSeveral) {
        const auto above = [&](const UserRow& row) { return std::prev(times_.upper_bound(row.line)); };
        if (times_.empty() || times_.begin()->first > table_.rows.front().line ||
            std::ranges::any_of(table_.names, namesTime))
            return;
        const auto [line, first] = *above(table_.rows.front());
        if (!oneOfSeveral && above(table_.rows.back())->second.value == first.value)
            return;
        table_.names.emplace_back(first.inPicoseconds ? "t [ps]" : "t");
        for (UserRow& row : table_.rows)
            row.fields.push_back(exactText(above(row)->second.value));
        table_.note(line, "the times are taken from lines like this one.");
    }

    std::vector<TextLine> lines_;
    const Fields& expected_;
    UserTable table_;
    Fields typical_;
    bool flagged_ = false;
    std::vector<const TextLine*> skipped_;
    std::map<std::size_t, StatedTime> times_; ///< By the line that states each.
};

} // namespace

UserTable userTableIn(std::string_view text, const std::string& source, const Fields& expected,
                      std::size_t block) {
    TextTableReader whole(textLinesOf(text), source, expected);
    return block == 0 ? whole.finish(false)
                      : TextTableReader(whole.linesOfBlock(block), source, expected).finish(true);
}

} // namespace frontlab
