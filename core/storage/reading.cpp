#include "core/storage/reading.h"

#include "core/base/bad_input.h"
#include "core/platform/platform.h"

#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <system_error>

namespace frontlab {
namespace {

using namespace std::string_view_literals;

/// From UTF-16 or UTF-32, whose code units have so many bytes.
std::optional<std::string> utf8FromWide(std::string_view bytes, std::size_t width, bool bigEndian) {
    if (bytes.size() % width != 0)
        return std::nullopt;
    std::u32string codes(bytes.size() / width, 0);
    for (std::size_t i = 0; i < bytes.size(); ++i)
        codes[i / width] |= char32_t{static_cast<unsigned char>(bytes[i])}
                            << 8 * (bigEndian ? width - 1 - i % width : i % width);
    std::string text;
    try {
        if (width == 2)
            utf8::utf16to8(codes.begin(), codes.end(), std::back_inserter(text));
        else
            utf8::utf32to8(codes.begin(), codes.end(), std::back_inserter(text));
    } catch (const utf8::exception&) {
        return std::nullopt;
    }
    return text;
}

std::string utf8FromWindows1252(std::string_view bytes) {
    // Its other bytes are those of Latin-1.
    constexpr auto from0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ"sv;
    std::string text;
    for (const char letter : bytes) {
        const char32_t byte = static_cast<unsigned char>(letter);
        utf8::append(byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80] : byte, std::back_inserter(text));
    }
    return text;
}

std::optional<std::string> utf8From(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return utf8FromWide(bytes, 4, bytes.front() == '\0');
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return utf8FromWide(bytes, 2, bytes.front() == '\xFE');
    // With no mark, digits and punctuation show UTF-16 by their zero bytes.
    if (const auto zero = bytes.find('\0'); zero != std::string_view::npos)
        return utf8FromWide(bytes, 2, zero % 2 == 0);
    return utf8::is_valid(bytes.begin(), bytes.end()) ? std::string(bytes) : utf8FromWindows1252(bytes);
}

} // namespace

std::string decodedText(std::string_view bytes, const std::string& source) {
    if (bytes.starts_with("\x89HDF"))
        throw BadInput(source + " is an HDF5 file, not text. If it is a result file, open it in the window, "
                                "or use frontlab-cli export.");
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

std::string readBytes(const Path& path, std::uintmax_t limit) {
    const auto refuse = [&](const std::string& why) {
        return BadInput("Cannot read " + path.string() + ": " + why);
    };
    const auto tooLarge =
        "it is larger than the limit of " + std::to_string(limit >> 20) + " MB. Check the file name.";
    std::error_code unknown;
    if (const auto size = std::filesystem::file_size(path, unknown); !unknown && size > limit)
        throw refuse(tooLarge);
    std::string bytes;
    try {
        platform::readFile(path, [&](std::string_view piece) {
            if (bytes.append(piece).size() > limit)
                throw refuse(tooLarge);
        });
    } catch (const std::system_error& failure) {
        throw refuse(failure.code().message() + ". Check the file's name and permissions.");
    }
    return bytes;
}

} // namespace frontlab
