#include "ui/controls/key_words.h"

#include "core/particles/band.h"
#include "core/scattering/scattering.h"
#include "core/settings/data_keys.h"
#include "core/settings/region_keys.h"

#include <QLocale>
#include <QRegularExpression>

namespace frontlab::ui {
namespace {

QString regionOfKey(const Key& key) {
    return QString::fromStdString(key.name).section(u'.', 1, 1);
}

} // namespace

QString captionOf(const Key& key) {
    return QString::fromStdString(key.label).replace("Inverse temperature β", "Inverse T, β");
}

QString spokenName(const Key& key) {
    const QString label = QString::fromStdString(key.label);
    if (isRegionKey(key.name))
        return "Region " + regionOfKey(key) + ": " + label;
    if (key.name.starts_with("left."))
        return "Left gas: " + label;
    return key.name.starts_with("right.") ? "Right gas: " + label : label;
}

QString shortNameOf(const Key& key) {
    const QString label = QString::fromStdString(key.label);
    const QString words = label.endsWith(u'β')
                              ? "β"
                              : QString(label.left(1).toLower() + label.mid(1)).replace("temperature", "T");
    if (isRegionKey(key.name))
        return "Region " + regionOfKey(key) + ": " + words;
    if (key.name.starts_with("left."))
        return "Left " + words;
    return key.name.starts_with("right.") ? "Right " + words : label;
}

QString choiceLabel(const Key& key, const std::string& choice) {
    if (key.name == "model.scattering")
        return QString::fromStdString(std::string(ruleNamed(choice).label));
    if (key.name == "model.dispersion")
        return QString::fromStdString(std::string(bandNamed(choice).label));
    const QString words = QString::fromStdString(choice).replace("-", ", ").replace(u'_', u' ');
    return words.left(1).toUpper() + words.mid(1);
}

QString inWordsOfThePanel(QString message) {
    static const QRegularExpression ofRegion(R"((?<![\w/.])region\.([\w-]+)\.(\w+)(?![\w=]))");
    message.replace(ofRegion, "“\\2” of region \\1");
    static const QRegularExpression dotted(R"((?<![\w/.])([a-z]+)\.([a-z_]+)(?![\w=]))");
    for (auto match = dotted.match(message); match.hasMatch();
         match = dotted.match(message, match.capturedStart() + 1)) {
        const QString side = match.captured(1);
        const QString name = side == "both" ? "left." + match.captured(2) : match.captured();
        const auto key = std::ranges::find(keys(), name.toStdString(), &Key::name);
        if (key == keys().end())
            continue;
        QString words = "“" + captionOf(*key) + "”";
        if (side == "both")
            words += " of both gases";
        else if (side == "left" || side == "right")
            words += " of the " + side + " gas";
        message.replace(match.capturedStart(), match.capturedLength(), words);
    }
    // A choice that is an ordinary word can stay one.
    static const QRegularExpression coded(
        R"((?<![\w/.=\-])(o3-published|o3|sine-gordon|coherent-mixed)(?![\w\-]|\.\w))");
    for (auto match = coded.match(message); match.hasMatch(); match = coded.match(message)) {
        const Key& key = keyNamed(match.captured() == "coherent-mixed" ? "model.spins" : "model.scattering");
        message.replace(match.capturedStart(), match.capturedLength(),
                        "“" + choiceLabel(key, match.captured().toStdString()) + "”");
    }
    return message;
}

QString inWordsOfThePanel(QString message, const std::vector<std::string>& dataSets) {
    std::vector<Key> dataKeys;
    addDataKeys(dataKeys);
    static const QRegularExpression ofData(R"((?<![\w/.])data\.([\w-]+)(\.\w+)?(?![\w=]))");
    for (auto match = ofData.match(message); match.hasMatch();
         match = ofData.match(message, match.capturedStart() + 1)) {
        const bool hasLeaf = match.hasCaptured(2);
        const auto key =
            std::ranges::find(dataKeys, "data.NAME" + match.captured(2).toStdString(), &Key::name);
        // What only looks like a key is a file, such as data.csv.
        if (std::ranges::count(dataSets, match.captured(1).toStdString()) == 0 ||
            (hasLeaf && key == dataKeys.end()))
            continue;
        message.replace(match.capturedStart(), match.capturedLength(),
                        (hasLeaf ? "“" + captionOf(*key) + "” of “" : "“") + match.captured(1) + "”");
    }
    return inWordsOfThePanel(message);
}

QString groupedDigits(std::uint64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qulonglong>(count)).replace(u',', QChar(0x202f));
}

QString counted(std::uint64_t count, const QString& noun) {
    return groupedDigits(count) + u' ' + noun + (count == 1 ? "" : "s");
}

} // namespace frontlab::ui
