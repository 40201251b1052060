#pragma once

#include <QByteArray>
#include <QString>

#include <filesystem>
#include <stdexcept>

class QImage;

namespace frontlab::ui {

/// A file could not be written. The message names it and says why.
struct WriteFailure : std::runtime_error {
    WriteFailure(const QString& path, const QString& reason);
};

/// Replaces the file only once all is written. Throws std::runtime_error with the cause.
void writeFile(const QString& path, const QByteArray& contents);

QByteArray pngOf(const QImage& image);
std::filesystem::path nativePath(const QString& path);

} // namespace frontlab::ui
