#include "ui/window/manual.h"

#include "ui/controls/small_widgets.h"

#include <QRegularExpression>

#include <algorithm>

namespace frontlab::ui {
namespace {

/// Empty if there is none.
QString manualFolderNear(const QString& programFolder) {
    // The program lies four folders deep in a macOS bundle in a build.
    QDir folder(programFolder);
    for (int up = 0; up <= 4; ++up, folder.cdUp())
        for (const char* below : {"docs", "share/doc/frontlab/docs", "Resources/docs"})
            if (const QDir docs(folder.filePath(below)); docs.exists("window.md"))
                return docs.canonicalPath();
    return {};
}

} // namespace

QString anchorOf(const QString& heading) {
    static const QRegularExpression signs(R"([^\w\- ])", QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(signs).replace(u' ', u'-');
}

QString Manual::Section::place() const {
    return page + u'#' + anchorOf(heading);
}

Manual::Manual(const QString& programFolder) {
    const QString found = manualFolderNear(programFolder);
    if (found.isEmpty())
        return;
    folder_.setPath(found);
    QStringList pages = folder_.entryList({"*.md"});
    const QString contents = textOf("../README.md");
    std::ranges::stable_sort(pages, {}, [&](const QString& page) {
        return static_cast<std::size_t>(contents.lastIndexOf("](docs/" + page + ") |"));
    });
    for (const QString& page : pages)
        addSectionsOf(page);
}

QString Manual::textOf(const QString& page) const {
    QFile file(folder_.filePath(page));
    return file.open(QIODevice::ReadOnly | QIODevice::Text)
               ? withNativeKeys(QString::fromUtf8(file.readAll()))
               : QString();
}

void Manual::addSectionsOf(const QString& page) {
    QString title;
    bool inCode = false;
    for (const QString& line : textOf(page).split(u'\n')) {
        inCode ^= line.startsWith("```");
        if (!inCode && line.startsWith(u'#')) {
            const QString heading = line.section(u' ', 1).remove(u'`');
            title = title.isEmpty() ? heading : title;
            sections_.push_back({page, title, heading});
        }
        if (!title.isEmpty())
            sections_.back().text += line + u' ';
    }
}

std::vector<Manual::Section> Manual::search(const QStringList& words) const {
    const auto haveAll = [&](const QString& text) {
        return std::ranges::all_of(
            words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    std::vector<Section> found;
    std::ranges::copy_if(sections_, std::back_inserter(found), haveAll, &Section::text);
    std::ranges::stable_sort(found, std::greater(), [&](const Section& section) {
        return std::pair(haveAll(section.heading), section.text.count(words.value(0), Qt::CaseInsensitive));
    });
    return found;
}

} // namespace frontlab::ui
