#pragma once

#include <QString>

#include <string>
#include <string_view>

namespace frontlab::ui {

// A file's name is any bytes. Those that are not UTF-8 travel in a QString as lone surrogates, as in Python.

QString textOfBytes(std::string_view bytes);
std::string bytesOfText(const QString& text);

} // namespace frontlab::ui
