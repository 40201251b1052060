#include "core/tables/text_lines.h"

#include "core/base/text.h"
#include "core/tables/cell.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace frontlab {
namespace {

bool isOneOf(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

bool holdsOnly(std::string_view text, std::string_view letters) {
    return text.find_first_not_of(letters) == std::string_view::npos;
}

bool startsNestedList(const TextLine& line) {
    const std::string_view text = trimmed(line.text);
    const auto inside = text.find_first_not_of("{[( ");
    return inside > 0 && (inside == std::string_view::npos || isOneOf(text[inside], "+-.0123456789\"'"));
}

/// Collects the innermost lists of a nested list.
class ListReader {
public:
    /// False if there is anything but punctuation between the lists.
    bool read(const TextLine& line) {
        const bool continued = line.text.ends_with('\\');
        const std::string text = continued ? line.text.substr(0, line.text.size() - 1) : line.text + " ";
        return std::ranges::all_of(text, [&](char letter) { return take(letter, line.number); });
    }
    /// NumPy puts each complex number in brackets, and those are no lists.
    bool complete() const { return depth_ == 0 && lists_.size() > 1 && !cellOf(lists_[0].text).complex; }
    const std::vector<TextLine>& lists() const { return lists_; }

private:
    bool take(char letter, std::size_t lineNumber) {
        constexpr std::string_view punctuation = " \t,;";
        const bool opens = isOneOf(letter, "{[(");
        const bool closes = isOneOf(letter, "}])");
        if (open_ && (withinCell_ > 0 || (opens && !holdsOnly(open_->text, punctuation)))) {
            withinCell_ += static_cast<int>(opens) - static_cast<int>(closes);
        } else if (opens) {
            ++depth_;
            open_ = TextLine{lineNumber, {}};
            return true;
        } else if (closes) {
            if (open_)
                lists_.push_back(*std::exchange(open_, std::nullopt));
            return --depth_ >= 0;
        }
        if (open_)
            open_->text.push_back(letter);
        return open_ || isOneOf(letter, punctuation);
    }

    std::vector<TextLine> lists_;
    std::optional<TextLine> open_;
    int depth_ = 0;
    int withinCell_ = 0; ///< The open brackets of a cell such as Sqrt[2].
};

void unwrapNestedList(std::vector<TextLine>& lines) {
    const auto first = std::ranges::find_if(lines, startsNestedList);
    ListReader reader;
    if (!std::all_of(first, lines.end(),
                     [&](const TextLine& line) { return line.isComment() || reader.read(line); }) ||
        !reader.complete())
        return;
    lines.erase(first, lines.end());
    lines.insert(lines.end(), reader.lists().begin(), reader.lists().end());
}

/// Where the row that starts here ends. A quoted cell, as spreadsheets write it, may hold line breaks.
std::size_t endOfRow(std::string_view text, std::size_t start) {
    constexpr std::string_view separators = ",;|\t \n";
    std::size_t end = std::min(text.find('\n', start), text.size());
    if (TextLine{0, std::string(text.substr(start, end - start))}.isComment())
        return end;
    for (auto open = text.substr(0, end).find('"', start); open < end;) {
        auto close = text.find('"', open + 1);
        while (close < text.size() && text.substr(close).starts_with("\"\""))
            close = text.find('"', close + 2);
        // An inch or a ditto mark starts no cell.
        const bool cell = close < text.size() && open + 1 < end &&
                          (open == start || isOneOf(text[open - 1], separators)) &&
                          (close + 1 == text.size() || isOneOf(text[close + 1], separators));
        if (close > end && !cell)
            break;
        end = close > end ? std::min(text.find('\n', close), text.size()) : end;
        open = text.substr(0, end).find('"', close + 1);
    }
    return end;
}

/// Joins the three words of "0.1 +/- 0.2" and of "0.6 + 0.8im".
void joinSpacedNumbers(Fields& words) {
    constexpr std::array signs{"+/-", "±", "+-", "\\pm", "+", "-"};
    for (auto word = words.begin(); words.end() - word > 2; ++word) {
        if (std::ranges::count(signs, word[1]) == 0)
            continue;
        // Mathematica also parts the I.
        const auto end = word + (words.end() - word > 3 && word[3] == "I" ? 4 : 3);
        if (std::string whole = joined(Fields(word, end), " "); cellOf(whole).isNumber()) {
            *word = std::move(whole);
            words.erase(word + 1, end);
        }
    }
}

/// Most for a line of several numbers, and nothing if the separator leaves two of them in one field.
int scoreOfCut(const TextLine& line, char separator) {
    const Fields fields = line.isComment() ? Fields() : fieldsOf(line.text, separator);
    int numbers = 0;
    bool clean = true;
    for (const std::string& field : fields) {
        const Cell cell = cellOf(field);
        numbers += cell.isNumber() || cell.content == Cell::Gap ? 1 : 0;
        clean = clean && (cell.content != Cell::Damaged || !holdsOnly(field, "0123456789+-.,;eEdD \t"));
    }
    if (numbers == 0 || fields.size() < 2)
        return numbers;
    return (clean ? 10 : 2) * std::min(numbers, 2);
}

} // namespace

bool TextLine::isComment() const {
    std::string_view line = trimmed(text);
    line.remove_prefix(line.starts_with('"') ? 1 : 0);
    if (line.starts_with('#'))
        return cellOf(line.substr(0, line.find_first_of(",;|\t \""))).content != Cell::Gap;
    return line.starts_with('%') || line.starts_with("//") || line.starts_with("(* ") ||
           line.starts_with("```");
}

std::vector<TextLine> textLinesOf(std::string_view text) {
    const std::string plain = withPlainSigns(text);
    std::vector<TextLine> lines;
    bool afterEmpty = false;
    for (std::size_t start = 0, number = 1; start <= plain.size(); ++number) {
        std::string line = plain.substr(start, endOfRow(plain, start) - start);
        start += line.size() + 1;
        const auto breaks = static_cast<std::size_t>(std::ranges::count(line, '\n'));
        std::ranges::replace(line, '\n', ' ');
        const bool empty = holdsOnly(line, " \t,;|\"");
        if (!empty)
            lines.push_back({number, std::move(line), afterEmpty, breaks});
        number += breaks;
        afterEmpty = empty;
    }
    unwrapNestedList(lines);
    return lines;
}

char separatorOf(const std::vector<TextLine>& lines) {
    const auto sample = std::span(lines).last(std::min<std::size_t>(lines.size(), 300));
    char best = ',';
    int highest = 0;
    for (const char separator : {';', '\t', ',', '|', ' '}) {
        int score = 0;
        for (const TextLine& line : sample)
            score += scoreOfCut(line, separator);
        if (score > highest)
            best = separator;
        highest = std::max(highest, score);
    }
    return best;
}

Fields fieldsOf(std::string_view line, char separator) {
    Fields fields(1);
    bool quoted = false;
    std::size_t bracketEnd = 0;
    const auto lastBracket = line.find_last_of(")]");
    for (std::size_t place = 0; place < line.size(); ++place) {
        const char letter = line[place];
        if (letter == '#' && place > 0 && line[place - 1] == ' ' && !quoted)
            break;
        if (lastBracket != std::string_view::npos && place < lastBracket && !quoted && isOneOf(letter, "(["))
            bracketEnd = line.find_first_of(")]", place);
        if (letter == '"')
            quoted = !quoted;
        else if (!quoted && place >= bracketEnd &&
                 (letter == separator || (separator == ' ' && letter == '\t')))
            fields.emplace_back();
        else
            fields.back().push_back(letter);
    }
    for (std::string& field : fields)
        field = std::string(trimmed(field));
    if (separator == ' ') {
        std::erase(fields, "");
        joinSpacedNumbers(fields);
    }
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
    return fields;
}

Fields TextLine::fields(char separator) const {
    return isComment() ? Fields() : fieldsOf(text, separator);
}

std::string withoutCommentMark(const std::string& line) {
    return line.substr(std::min(line.find_first_not_of("#%/ \t"), line.size()));
}

} // namespace frontlab
