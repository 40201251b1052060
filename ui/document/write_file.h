#pragma once

#include "core/io/files.h"

#include <QByteArray>
#include <QString>

#include <filesystem>

class QImage;

namespace frontlab::ui {

/// Replaces the file only once all is written. Throws WriteFailure with the cause.
void writeFile(const QString& path, const QByteArray& contents);

QByteArray pngOf(const QImage& image);
std::filesystem::path nativePath(const QString& path);

} // namespace frontlab::ui
