#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

// The first step in reading a table: its text is cut into lines and fields, by one rule for the whole file.

using Fields = std::vector<std::string>;

struct TextLine {
    std::size_t number = 0; ///< In the file, from 1.
    std::string text;
    bool afterEmpty = false; ///< An empty line stands above it.
    std::size_t breaks = 0;  ///< Within its quoted cells.

    bool isComment() const;
    /// None for a comment.
    Fields fields(char separator) const;
};

/// The lines that hold anything, with plain minus signs and spaces. A nested list, as Mathematica and Python
/// print it, gives a line for each innermost list.
std::vector<TextLine> textLinesOf(std::string_view text);

std::string withoutCommentMark(const std::string& line);

/// The separator that cuts the most lines cleanly into numbers. A space stands for any run of blanks.
char separatorOf(const std::vector<TextLine>& lines);
/// Without quotes, a closing comment, or empty fields at the end. Quotes and brackets keep a field whole, and
/// blanks do not cut "0.1 ± 0.2" or "0.6 + 0.8im".
Fields fieldsOf(std::string_view line, char separator);

} // namespace frontlab
