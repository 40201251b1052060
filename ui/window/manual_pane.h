#pragma once

#include "ui/window/manual.h"

#include <QFrame>

class QLineEdit;
class QListWidget;
class QTextBrowser;

namespace frontlab::ui {

/// The manual, with its contents and a search beside the page.
class ManualPane : public QFrame {
    Q_OBJECT

public:
    ManualPane();

    /// Takes "page.md", "page.md#heading" or "#heading".
    void open(const QString& place);

signals:
    void closeRequested();

private:
    QStringList searchWords() const;
    void list();
    void markSearchWords();

    Manual manual_;
    QString page_;
    QLineEdit* search_;
    QListWidget* list_;
    QTextBrowser* text_;
};

} // namespace frontlab::ui
