#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

/// The shortest text that reads back as the same double, in any locale.
std::string exactText(double value);
/// The value to a few significant digits, for messages.
std::string roundedText(double value, int digits = 3);
/// A limit to four digits, rounded to its allowed side: towards zero, or else away from it.
std::string limitText(double limit, bool awayFromZero = false);
/// "1.7560 ± 0.0018": two digits of the error, and as many places of the value.
std::string textWithError(double value, double error);
/// The number that is the whole of the text, with a decimal point in any locale.
std::optional<double> numberIn(std::string_view text);
/// A real number as people and programs write it: 1.5e-3, 1,5, 3/2, 1.5D-03, 1.5*^-3 or 1.5×10^-3.
std::optional<double> realIn(std::string_view text);
/// Whether the comma of such a number could also mark thousands, as in 1,234.
bool commaMayGroup(std::string_view number);
/// With typographic minus signs and spaces replaced by plain ones.
std::string withPlainSigns(std::string_view text);
/// With each byte that is not part of a UTF-8 character taken for Latin-1.
std::string asUtf8(std::string_view bytes);

/// A user's text as one field of a CSV file, which no spreadsheet takes for a formula.
std::string csvField(std::string_view text);

inline constexpr std::size_t mostLetters = 1000;
/// Throws BadInput, naming `what`, if a title or a label is too long to be set in type.
void checkLettering(const std::string& what, std::string_view text);

std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// The name that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closestName(std::string_view word, const std::vector<std::string>& names);
/// A remedy for a word that is none of the names: the likely one, and all of them.
std::string chooseFrom(std::string_view word, const std::vector<std::string>& names);

} // namespace frontlab
