#include "core/base/text.h"

#include "core/base/bad_input.h"

#include <fast_float/fast_float.h>
#include <utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>

namespace frontlab {
namespace {

/// Edits between two words, a swap of neighbouring letters counting as one.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a.size()][b.size()];
}

template <class... Format>
std::string printed(double value, Format... format) {
    if (std::isnan(value))
        return "nan";
    std::array<char, 64> buffer{};
    // Adding zero turns -0 into 0.
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0, format...).ptr};
}

/// With an `e` for the exponents 1.5D+03, 1.5*^3 and 1.5*10^3, and without Mathematica's precision marks.
std::string withPlainExponent(std::string_view text) {
    std::string plain(text);
    if (const auto mark = plain.find('`'); mark != std::string::npos)
        plain.erase(mark, plain.find_first_not_of("`.0123456789", mark) - mark);
    for (const std::string_view exponent : {"*^", "*10^", "×10^", "D", "d"})
        if (const auto found = plain.find(exponent); found != std::string::npos)
            return plain.replace(found, exponent.size(), "e");
    return plain;
}

} // namespace

std::string exactText(double value) {
    const bool whole = std::abs(value) < 1e15 && value == std::round(value);
    if (whole)
        return printed(value, std::chars_format::fixed);
    // Twenty digits in a row would be an integer to TOML, and too large for one.
    return std::abs(value) >= 1e15 ? printed(value, std::chars_format::scientific) : printed(value);
}

std::string roundedText(double value, int digits) {
    return printed(value, std::chars_format::general, digits);
}

std::string limitText(double limit, bool awayFromZero) {
    const double nearest = numberIn(roundedText(limit, 4)).value_or(limit);
    if (awayFromZero ? std::abs(nearest) >= std::abs(limit) : std::abs(nearest) <= std::abs(limit))
        return roundedText(nearest, 4);
    const double digit = std::copysign(
        std::pow(10, std::floor(std::log10(std::abs(limit) * (awayFromZero ? 1 : 1 - 1e-12))) - 3), limit);
    return roundedText(awayFromZero ? nearest + digit : nearest - digit, 4);
}

std::string textWithError(double value, double error) {
    const bool ordinary = error > 1e-9 && error < 100 && std::abs(value) < 1e9;
    if (!ordinary)
        return roundedText(value, 6) + " ± " + roundedText(error, 2);
    const int places = 1 - static_cast<int>(std::floor(std::log10(error)));
    return printed(value, std::chars_format::fixed, places) + " ± " +
           printed(error, std::chars_format::fixed, places);
}

std::optional<double> numberIn(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    const bool overflows = std::isinf(value) && text.find_first_of("iI") == std::string_view::npos;
    if (error == std::errc::invalid_argument || end != text.data() + text.size() || overflows)
        return std::nullopt;
    return value;
}

std::optional<double> realIn(std::string_view text) {
    if (const auto plain = numberIn(text))
        return plain;
    std::string number = withPlainExponent(trimmed(withPlainSigns(text)));
    std::ranges::replace(number, ',', '.');
    const auto stroke = number.find('/');
    const auto above = numberIn(number.substr(0, stroke));
    if (!above || stroke == std::string::npos)
        return above;
    const auto below = numberIn(number.substr(stroke + 1));
    return below && *below != 0 ? std::optional(*above / *below) : std::nullopt;
}

bool commaMayGroup(std::string_view number) {
    number.remove_prefix(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
    const auto comma = number.find(',');
    return comma >= 1 && comma <= 3 && number.size() == comma + 4 && !number.starts_with('0') &&
           number.find_first_not_of("0123456789,") == std::string_view::npos;
}

std::string withPlainSigns(std::string_view text) {
    using Pair = std::pair<std::string_view, std::string_view>;
    constexpr std::array lookalikes{Pair{"\u2212", "-"}, Pair{"\u2013", "-"}, Pair{"\u2010", "-"},
                                    Pair{"\u2011", "-"}, Pair{"\u00A0", " "}, Pair{"\u202F", " "},
                                    Pair{"\u2009", " "}, Pair{"\u200B", ""}};
    std::string plain;
    while (!text.empty()) {
        // An East Asian keyboard types + , - . / and the digits at full width, from U+FF0B on.
        const bool fullWidth = text.size() >= 3 && text[0] == '\xEF' && text[1] == '\xBC' &&
                               text[2] >= '\x8B' && text[2] <= '\x99';
        if (fullWidth || static_cast<unsigned char>(text.front()) < 0x80) {
            plain.push_back(fullWidth ? static_cast<char>('+' + (text[2] - '\x8B')) : text.front());
            text.remove_prefix(fullWidth ? 3 : 1);
            continue;
        }
        const auto* const found =
            std::ranges::find_if(lookalikes, [&](const Pair& pair) { return text.starts_with(pair.first); });
        plain.append(found == lookalikes.end() ? text.substr(0, 1) : found->second);
        text.remove_prefix(found == lookalikes.end() ? 1 : found->first.size());
    }
    return plain;
}

std::string asUtf8(std::string_view bytes) {
    std::string text;
    for (const char *start = bytes.data(), *end = start + bytes.size();;) {
        const auto* const stray = utf8::find_invalid(start, end);
        text.append(start, stray);
        if (stray == end)
            return text;
        utf8::append(static_cast<unsigned char>(*stray), std::back_inserter(text));
        start = stray + 1;
    }
}

std::string csvField(std::string_view text) {
    const std::string_view start = trimmed(text).substr(0, 1);
    const bool formula = start.find_first_of("=@+-") == 0 && !numberIn(text);
    std::string field = formula ? "'" : "";
    for (const char letter : text)
        field.append(letter == '"' ? 2 : 1, letter);
    // Where the list separator is a semicolon or a tab, a formula could also start behind one.
    return field.find_first_of(",;\t\"\r\n") == std::string::npos ? field : '"' + field + '"';
}

void checkLettering(const std::string& what, std::string_view text) {
    const auto letters = static_cast<std::size_t>(std::ranges::count_if(
        text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }));
    if (letters > mostLetters)
        throw BadInput(what + " has " + std::to_string(letters) + " characters, and the limit is " +
                       std::to_string(mostLetters) + ". Shorten it.");
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0;;) {
        const auto end = text.find(separator, start);
        parts.emplace_back(trimmed(text.substr(start, end - start)));
        if (end == std::string_view::npos)
            return parts;
        start = end + 1;
    }
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        text.append(i > 0 ? separator : "").append(parts[i]);
    return text;
}

std::optional<std::string> closestName(std::string_view word, const std::vector<std::string>& names) {
    const std::string lower = lowerCase(word.substr(0, 100));
    std::optional<std::string> best;
    std::size_t bestDistance = 2 + lower.size() / 5;
    for (const auto& name : names) {
        const std::size_t distance = editDistance(lower, name);
        if (distance < bestDistance) {
            bestDistance = distance;
            best = name;
        }
    }
    return best;
}

std::string chooseFrom(std::string_view word, const std::vector<std::string>& names) {
    const auto likely = closestName(word, names);
    return (likely ? "Did you mean " + *likely + "? " : "") + "Choose from: " + joined(names) + ".";
}

} // namespace frontlab
