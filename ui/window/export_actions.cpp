#include "ui/window/export_actions.h"

#include "ui/figure/figure_editor.h"
#include "ui/figure/figure_settings.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/run_controls.h"
#include "ui/plots/plot_grid.h"
#include "ui/window/export_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>

#include <optional>

namespace frontlab::ui {
namespace {

/// A name beside the figure that no file has, so that nothing is overwritten unasked.
QString freeStemBeside(const QString& figure) {
    const QString stem = figure.chopped(4);
    QString free = stem;
    for (int number = 2; QFile::exists(free + ".csv") || QFile::exists(free + ".toml"); ++number)
        free = stem + u'-' + QString::number(number);
    return free;
}

QString shortfallIn(const Publication& what) {
    if (const SweepProgress& sweep = what.scene.sweep; what.selection.tab->sweeps && sweep.shareDone() < 1)
        return QString("The sweep has %1% of its samples").arg(std::floor(100 * sweep.shareDone()));
    return what.selection.needsSamples() ? shortfallOf(what.scene.runs, what.settings) : QString();
}

} // namespace

QString askWhereToSave(QWidget* parent, const QString& title, const QString& filters, const QString& name) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString(), filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    const auto useSuffixOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).section(u')', 0, 0));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, useSuffixOf);
    useSuffixOf(filters);
    dialog.selectFile(name);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue("folder", dialog.directory().absolutePath());
    return dialog.selectedFiles().value(0);
}

ExportActions::ExportActions(const Experiment& experiment, Stage& stage)
    : experiment_(experiment), stage_(stage) {
    connect(&stage, &Stage::menuOpening, this,
            [this](const QString& plot, QMenu* menu) { addTo(*menu, plot); });
}

ExportActions::~ExportActions() = default;

QAction* ExportActions::addTo(QMenu& menu, const QString& plot) {
    QAction* action = menu.addAction("&Export or copy…", this, [this, plot] { ask(plot); });
    action->setObjectName("exportFigure");
    return action;
}

void ExportActions::checkOutput(const QString& path) const {
    stage_.figure().document().state().checkOutput(path);
}

Publication ExportActions::publication(const QString& plot) const {
    Publication now{stage_.scene(), stage_.selection(), experiment_.reproducingSettings()};
    if (!plot.isEmpty())
        now.selection = selectionNamed(plot.toStdString());
    // A zoom that is still under way is not in the scenario yet.
    for (const QString& name : now.selection.plots)
        storeAdjustments(now.settings, name, stage_.grid().widget(name).adjustments());
    return now;
}

bool ExportActions::save(const Publication& what, const QString& path) {
    QStringList notes;
    const auto write = [&] {
        checkOutput(path);
        what.save(path);
        if (isPicturePath(path))
            notes = what.figure().notes();
    };
    if (path.isEmpty() || !stage_.alerts().attempt(write))
        return false;
    report("Wrote " + path, shortfallIn(what), notes);
    return true;
}

void ExportActions::report(const QString& news, const QString& shortfall, const QStringList& notes) {
    if (!shortfall.isEmpty())
        stage_.alerts().say(news + ", but the sampling was not done. " + shortfall + " in it.");
    else if (!notes.empty())
        stage_.alerts().say(news + ". " + notes.join(u' '));
    else
        stage_.alerts().mention(news);
}

void ExportActions::ask(const QString& plot) {
    std::optional<ExportDialog> dialog;
    if (!stage_.alerts().attempt([&] { dialog.emplace(publication(), plot, &stage_); }) ||
        dialog->exec() != QDialog::Accepted)
        return;
    stage_.figure().document().edit("the figure's size and title",
                                    [&](Settings& settings) { dialog->storeChoices(settings); });
    const Publication frozen = dialog->publication();
    const QString suffix = dialog->suffix();
    if (dialog->copies())
        return copy(frozen, suffix);
    const QString path = askWhereToSave(&stage_, "Export", suffix.toUpper() + " (*." + suffix + ")",
                                        frozen.selection.tab->name + u'.' + suffix);
    if (const std::optional<Film>& film = dialog->film())
        return animate(*film, path);
    if (!save(frozen, path) || !dialog->withSources())
        return;
    const QString stem = freeStemBeside(path);
    if (save(frozen, stem + ".csv") && save(frozen, stem + ".toml"))
        report("Wrote " + path + ", with its data and scenario as " + QFileInfo(stem).fileName() +
                   ".csv and .toml",
               shortfallIn(frozen), frozen.figure().notes());
}

void ExportActions::copy(Publication what, const QString& suffix) {
    what.format.dpi = 300;
    stage_.alerts().attempt([&] {
        auto data = std::make_unique<QMimeData>();
        if (const QByteArray text = what.textOf(suffix); !text.isNull()) {
            data->setText(QString::fromUtf8(text));
        } else {
            const Figure figure = what.figure();
            data->setImageData(figure.image());
            data->setData("image/svg+xml", figure.svg());
        }
        QApplication::clipboard()->setMimeData(data.release());
        report("It is on the clipboard", shortfallIn(what));
    });
}

void ExportActions::animate(const Film& film, const QString& path) {
    if (path.isEmpty())
        return;
    cancelAnimation();
    if (!stage_.alerts().attempt([&] {
            checkOutput(path);
            animation_ = film.write(path);
        }))
        return;
    // Not modal: a modal progress dialog would run the event loop from within a frame.
    progress_ =
        new QProgressDialog("Exporting the animation…", "Cancel", 0, animation_->frameCount() + 1, &stage_);
    progress_->setWindowTitle("Export");
    progress_->setMinimumWidth(340);
    progress_->show();
    connect(progress_, &QProgressDialog::canceled, this, &ExportActions::cancelAnimation);
    connect(animation_.get(), &AnimationExport::progressed, progress_, &QProgressDialog::setValue);
    connect(animation_.get(), &AnimationExport::finished, this,
            [this, path, shortfall = shortfallIn(film.view())](const QString& failure) {
                animation_.release()->deleteLater();
                cancelAnimation();
                if (failure.isEmpty())
                    report("Wrote " + (path.endsWith(".png")
                                           ? path.chopped(4) + "-0000.png and the frames after it"
                                           : path),
                           shortfall);
                else
                    stage_.alerts().say(failure);
            });
}

void ExportActions::cancelAnimation() {
    animation_.reset();
    if (progress_) {
        progress_->hide();
        progress_->deleteLater();
    }
}

} // namespace frontlab::ui
