#include "core/tables/headings.h"

#include "core/base/text.h"
#include "core/settings/quantity.h"

#include <algorithm>
#include <array>

namespace frontlab {
namespace {

constexpr std::array timeNames{"t", "time", "times", "jt", "tj", "t*j", "j*t", "zeit"};
constexpr std::array positionNames{"x", "site", "sites", "position", "pos"};

/// The name and the unit of "x/nm", "x_nm" or "time in ps". For other names this would be a guess.
std::optional<std::pair<std::string, std::string>> withTrailingUnit(std::string_view heading) {
    for (const std::string_view mark : {"/", "_", " in "}) {
        const auto place = heading.find(mark);
        if (place == std::string_view::npos)
            continue;
        const std::string name = lowerCase(trimmed(heading.substr(0, place)));
        const std::string unit(trimmed(heading.substr(place + mark.size())));
        if (std::ranges::count(timeNames, name) + std::ranges::count(positionNames, name) > 0 &&
            isKnownUnit(unit))
            return std::pair(name, unit);
    }
    return std::nullopt;
}

} // namespace

std::string bareName(std::string_view heading) {
    if (const auto parts = withTrailingUnit(heading))
        return parts->first;
    std::string bare;
    int depth = 0;
    for (const char letter : lowerCase(heading)) {
        depth += letter == '(' || letter == '[' ? 1 : 0;
        if (depth == 0 && letter != '\'' && letter != '#')
            bare.push_back(letter);
        depth -= depth > 0 && (letter == ')' || letter == ']') ? 1 : 0;
    }
    return std::string(trimmed(bare));
}

std::string unitInHeading(std::string_view heading) {
    if (const auto parts = withTrailingUnit(heading))
        return parts->second;
    const auto open = heading.rfind(heading.ends_with(']') ? '[' : '(');
    if (open == std::string_view::npos || (!heading.ends_with(']') && !heading.ends_with(')')))
        return {};
    const std::string unit(trimmed(heading.substr(open + 1, heading.size() - open - 2)));
    const bool apart = open > 0 && heading[open - 1] == ' ';
    return apart || (isKnownUnit(unit) && (unit.size() > 1 || unit == "A" || heading.ends_with(']'))) ? unit
                                                                                                      : "";
}

bool namesNoUnit(std::string_view unit) {
    constexpr std::array nameless{"",           "1",       "-",    "a.u.",  "au",    "arb.",
                                  "arb. units", "arb. u.", "site", "sites", "counts"};
    return std::ranges::count(nameless, lowerCase(unit)) > 0;
}

bool namesTime(std::string_view heading) {
    // T is a temperature.
    return std::ranges::count(timeNames, bareName(heading)) > 0 &&
           !(bareName(heading) == "t" && heading.starts_with('T'));
}

bool namesPosition(std::string_view heading) {
    return std::ranges::count(positionNames, bareName(heading)) > 0;
}

std::optional<StatedTime> timeStatedIn(std::string_view text) {
    const std::string lower = lowerCase(text);
    for (auto place = lower.find('t'); place != std::string::npos; place = lower.find('t', place + 1)) {
        const bool spelt = lower.compare(place, 4, "time") == 0;
        if ((place > 0 && lower.find_first_of(" \t#%/_([\"',;", place - 1) != place - 1) ||
            (!spelt && text[place] == 'T'))
            continue;
        const auto start = std::min(lower.find_first_not_of(" \t=:_", place + (spelt ? 4 : 1)), lower.size());
        const auto end = std::min(lower.find_first_not_of("0123456789.,+-e", start), lower.size());
        std::string digits = lower.substr(start, end - start);
        digits.erase(digits.find_last_not_of(",.") + 1);
        std::ranges::replace(digits, ',', '.');
        const auto number = numberIn(digits);
        if (!number)
            continue;
        const std::string_view rest = trimmed(text.substr(end));
        const std::string_view unit = rest.substr(0, rest.find_first_of(" \t,;)]\""));
        if (unit.ends_with('s') && isKnownUnit(unit))
            return StatedTime{*number * sizeOfUnit(unit, dimensions::time), true};
        return StatedTime{*number};
    }
    return std::nullopt;
}

} // namespace frontlab
