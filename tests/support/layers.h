#pragma once

#include <QDirIterator>
#include <QRegularExpression>

namespace frontlab::test {

/// The files of a part of the source that are in no layer, or include a higher one. A file at the top of the
/// part may include them all.
inline QStringList includesThatRunUpwards(const QString& part, const QStringList& fromBelow) {
    const QRegularExpression include("#include \"" + part + "/(\\w+)/");
    const QDir top(FRONTLAB_SOURCE_DIR "/" + part);
    QStringList faults;
    int includes = 0;
    for (QDirIterator files(top.path(), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();) {
        QFile file(files.next());
        const QString name = top.relativeFilePath(file.fileName());
        const qsizetype layer =
            name.contains(u'/') ? fromBelow.indexOf(name.section(u'/', 0, 0)) : fromBelow.size();
        if (layer < 0 || !file.open(QIODevice::ReadOnly))
            faults << name + " is in no layer";
        for (const auto& match : include.globalMatch(QString::fromUtf8(file.readAll()))) {
            if (fromBelow.indexOf(match.captured(1)) > layer)
                faults << name + " includes " + match.captured(1);
            ++includes;
        }
    }
    return includes > 100 ? faults : QStringList("The source was not found");
}

} // namespace frontlab::test
