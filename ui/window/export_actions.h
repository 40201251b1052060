#pragma once

#include "ui/export/film.h"
#include "ui/panels/stage.h"

#include <QPointer>

class QProgressDialog;

namespace frontlab::ui {

/// The Export entry of the menus. An empty `plot` means the whole view. Failures go to the stage's alerts.
class ExportActions : public QObject {
    Q_OBJECT

public:
    ExportActions(const Experiment& experiment, Stage& stage);
    ~ExportActions() override;

    QAction* addTo(QMenu& menu, const QString& plot);

    /// What is on screen now, with its zoom and its hidden series.
    Publication publication(const QString& plot = {}) const;
    bool save(const Publication& what, const QString& path);
    /// The picture, or for "csv", "toml" and "py" the text.
    void copy(Publication what, const QString& suffix);
    void animate(const Film& film, const QString& path);
    bool animating() const { return animation_ != nullptr; }
    void cancelAnimation();

private:
    /// News stays on screen if samples were missing, or there are notes.
    void report(const QString& news, const QString& shortfall, const QStringList& notes = {});
    void ask(const QString& plot);
    void checkOutput(const QString& path) const;

    const Experiment& experiment_;
    Stage& stage_;
    std::unique_ptr<AnimationExport> animation_;
    QPointer<QProgressDialog> progress_;
};

/// A save dialog that starts in the folder last used, and adds the chosen filter's suffix if there is none.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& filters, const QString& name);

} // namespace frontlab::ui
