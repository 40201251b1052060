#include "core/io/toml_text.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

namespace frontlab {
namespace {

constexpr std::ptrdiff_t mostDotsInKey = 8;

/// The length of the quoted text that starts here, with its quotes.
std::size_t quotedLength(std::string_view text) {
    const char quote = text.front();
    const std::string mark(text.starts_with(std::string(3, quote)) ? 3 : 1, quote);
    for (std::size_t place = mark.size(); place < text.size(); ++place) {
        if (text.substr(place).starts_with(mark))
            return mark.size() == 1 ? place + 1 : std::min(text.find_first_not_of(quote, place), text.size());
        if (text[place] == '\n' && mark.size() == 1)
            return place;
        place += quote == '"' && text[place] == '\\' ? 1 : 0;
    }
    return text.size();
}

/// A quoted text, a comment, a mark of punctuation, or a word.
std::string_view firstToken(std::string_view text) {
    if (text.front() == '"' || text.front() == '\'')
        return text.substr(0, quotedLength(text));
    if (text.front() == '#')
        return text.substr(0, text.find('\n'));
    return text.substr(0, std::max<std::size_t>(1, text.find_first_of("\"'#\n=,[]{} \t")));
}

bool overflowsAnInteger(std::string_view word) {
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc::result_out_of_range && end == word.data() + word.size();
}

/// Text that is pasted from a page or a PDF brings its spaces, its minus signs and its Markdown fences.
std::string mendedToken(std::string_view token) {
    if (token.starts_with('"') || token.starts_with('\''))
        return std::string(token);
    if (token.starts_with("```"))
        return {};
    return withPlainSigns(token) + (overflowsAnInteger(token) ? ".0" : "");
}

} // namespace

std::string parsableToml(std::string_view text, const std::string& source) {
    const std::string valid = asUtf8(text);
    std::string mended;
    std::ptrdiff_t dots = 0;
    for (std::string_view rest = valid; !rest.empty();) {
        const std::string_view token = firstToken(rest);
        rest.remove_prefix(token.size());
        mended += mendedToken(token);
        if (std::string_view("\n=,[]{}").find(token.front()) != std::string_view::npos)
            dots = 0;
        else if (std::string_view("\"'#").find(token.front()) == std::string_view::npos)
            dots += std::ranges::count(token, '.');
        if (dots > mostDotsInKey)
            throw BadInput(source + ":" + std::to_string(std::ranges::count(mended, '\n') + 1) +
                           ": there are too many dots for a key or a number. Write section.key = value, with "
                           "commas between the numbers of a list.");
    }
    return mended;
}

} // namespace frontlab
