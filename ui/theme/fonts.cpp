#include "ui/theme/fonts.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>

namespace frontlab::ui {

void findOwnData() {
    const QDir own(QFileInfo("/proc/self/exe").canonicalPath() + "/../share/frontlab");
    for (const auto& [variable, name] :
         {std::pair{"FONTCONFIG_FILE", "fonts.conf"}, std::pair{"XKB_CONFIG_ROOT", "xkb"},
          std::pair{"XLOCALEDIR", "locale"}})
        if (own.exists(name) && qEnvironmentVariableIsEmpty(variable))
            qputenv(variable, QFile::encodeName(own.absoluteFilePath(name)));
}

void addOwnFonts() {
    // Where Linux, Windows and macOS keep them.
    for (const char* folder : {"/../share/frontlab/fonts", "/fonts", "/../Resources/fonts"})
        for (const QFileInfo& font :
             QDir(QCoreApplication::applicationDirPath() + folder).entryInfoList({"*.otf", "*.ttf"}))
            QFontDatabase::addApplicationFont(font.absoluteFilePath());
}

QString fontWarning() {
    for (const char* family : {"STIX", "STIXGeneral", "STIX Two Text"})
        if (QFontDatabase::hasFamily(family))
            return {};
    return "The STIX fonts are missing, so figures are lettered in another font. Install them (fonts-stix on "
           "Debian).";
}

} // namespace frontlab::ui
