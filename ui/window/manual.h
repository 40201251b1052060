#pragma once

#include <QDir>

#include <vector>

namespace frontlab::ui {

/// The pages of the manual, as they lie beside the program in a package or a build.
class Manual {
public:
    struct Section {
        QString page; ///< Such as "window.md".
        QString pageTitle;
        QString heading;
        QString text{};

        /// As a link names it: "window.md#the-time-bar".
        QString place() const;
    };

    /// Has no sections if there is no manual near this folder.
    explicit Manual(const QString& programFolder);

    const QDir& folder() const { return folder_; }
    /// A page's first section has its title for a heading.
    const std::vector<Section>& sections() const { return sections_; }
    /// Markdown, with the keys named as on this system.
    QString textOf(const QString& page) const;
    /// The sections that have all the words, best first.
    std::vector<Section> search(const QStringList& words) const;

private:
    void addSectionsOf(const QString& page);

    QDir folder_;
    std::vector<Section> sections_;
};

/// What stands after # in a link to this heading.
QString anchorOf(const QString& heading);

} // namespace frontlab::ui
