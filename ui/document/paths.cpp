#include "ui/document/paths.h"

#include <bit>

namespace frontlab::ui {
namespace {

constexpr char16_t firstEscapedByte = 0xdc00;

} // namespace

QString textOfBytes(std::string_view bytes) {
    QString text;
    while (!bytes.empty()) {
        const auto lead = static_cast<unsigned char>(bytes.front());
        const std::string_view sequence = bytes.substr(0, std::max(1, std::countl_one(lead)));
        const QString letter = QString::fromStdString(std::string(sequence));
        const bool valid = letter.toStdString() == sequence;
        text += valid ? letter : QString(QChar(firstEscapedByte + lead));
        bytes.remove_prefix(valid ? sequence.size() : 1);
    }
    return text;
}

std::string bytesOfText(const QString& text) {
    std::string bytes;
    for (qsizetype i = 0; i < text.size();) {
        const qsizetype length = text[i].isHighSurrogate() ? 2 : 1;
        if (text[i].isLowSurrogate())
            bytes += static_cast<char>(text[i].unicode() - firstEscapedByte);
        else
            bytes += text.mid(i, length).toStdString();
        i += length;
    }
    return bytes;
}

} // namespace frontlab::ui
