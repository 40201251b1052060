#include "core/io/text_file.h"

#include "core/base/bad_input.h"

#include <iconv.h>

#include <algorithm>
#include <optional>

namespace frontlab {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> utf8From(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* from = const_cast<char*>(bytes.data());
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(text) : std::nullopt;
}

const char* wideEncodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return "UTF-32";
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return "UTF-16";
    // With no mark, digits and punctuation show UTF-16 by their zero bytes.
    const auto zero = bytes.find('\0');
    if (zero == std::string_view::npos)
        return nullptr;
    return zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::optional<std::string> utf8From(std::string_view bytes) {
    if (const char* wide = wideEncodingOf(bytes))
        return utf8From(bytes, wide);
    // Latin-1 takes the five bytes that Windows-1252 lacks and other code pages use.
    for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"})
        if (auto text = utf8From(bytes, encoding))
            return text;
    return std::nullopt;
}

} // namespace

std::string decodedText(std::string_view bytes, const std::string& source) {
    if (bytes.starts_with("\x89HDF"))
        throw BadInput(source +
                       " is a result file, not text. Open it in the window, or use frontlab-cli export.");
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw BadInput(source + " is a spreadsheet or an archive, not text. Save it as CSV.");
    const auto decoded = utf8From(bytes);
    if (!decoded || decoded->find('\0') != std::string::npos)
        throw BadInput(source + " is not a text file. Save it as plain text in UTF-8.");

    std::string text;
    text.reserve(decoded->size());
    for (std::string_view rest = *decoded; !rest.empty();) {
        // Marks also turn up inside files that were joined together, and DOS ends a file with Ctrl-Z.
        const bool spare = rest == "\x1A" || rest.starts_with("\r\n") || rest.starts_with("\r\r\n");
        const std::size_t ignored = rest.starts_with("\xEF\xBB\xBF") ? 3 : static_cast<std::size_t>(spare);
        if (ignored == 0)
            text.push_back(rest.front() == '\r' ? '\n' : rest.front());
        rest.remove_prefix(std::max<std::size_t>(ignored, 1));
    }
    return text;
}

std::string readText(const Path& path) {
    return decodedText(readBytes(path, 256U << 20), path.string());
}

} // namespace frontlab
