#include "ui/document/write_file.h"

#include "core/io/files.h"
#include "ui/document/paths.h"

#include <QBuffer>
#include <QImage>

namespace frontlab::ui {

void writeFile(const QString& path, const QByteArray& contents) {
    replaceFile(nativePath(path), {contents.constData(), static_cast<std::size_t>(contents.size())});
}

QByteArray pngOf(const QImage& image) {
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

std::filesystem::path nativePath(const QString& path) {
    return bytesOfText(path);
}

} // namespace frontlab::ui
