#include "ui/window/export_actions.h"

#include "ui/export/python_script.h"
#include "ui/figure/figure_editor.h"
#include "ui/figure/figure_settings.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/run_controls.h"
#include "ui/plots/plot_grid.h"
#include "ui/window/export_dialog.h"
#include "ui/window/film_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>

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
            [this](const QString& plot, QMenu* menu) { addTo(*menu, plot, false); });
}

ExportActions::~ExportActions() = default;

void ExportActions::addTo(QMenu& menu, const QString& plot, bool withShortcuts) {
    const auto add = [&](const QString& name, const QString& text, const QString& keys, const auto& job) {
        QAction* action =
            menu.addAction(text, withShortcuts ? QKeySequence(keys) : QKeySequence(), this, job);
        action->setObjectName(name);
    };
    add("exportFigure", "&Export figure…", "Ctrl+E", [this, plot] { askForFigure(plot); });
    add("copyFigure", "&Copy figure", "Ctrl+Shift+C", [this, plot] { copy(plot); });
    add("copyPython", "Copy as Pyt&hon", "", [this, plot] {
        if (stage_.alerts().attempt(
                [&] { QApplication::clipboard()->setText(pythonScript(publication(plot))); }))
            stage_.alerts().mention("A script that repeats these runs is on the clipboard.");
    });
    add("exportData", "Export plotted &data…", "Ctrl+D", [this, plot] {
        const Publication frozen = publication(plot);
        save(frozen, askForPath("Export the plotted series", "CSV table (*.csv)", ".csv"));
    });
    add("exportScenario", "Export the scenario that reproduces &it…", "", [this, plot] {
        const Publication frozen = publication(plot);
        save(frozen, askForPath("Export the scenario", "Scenario (*.toml)", ".toml"));
    });
    add("exportAnimation", "Export a&nimation…", "Ctrl+Shift+E", [this, plot] { askForFilm(plot); });
}

QString ExportActions::askForPath(const QString& title, const QString& filters, const QString& suffix) {
    return askWhereToSave(&stage_, title, filters, stage_.selection().tab->name + suffix);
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
    if (path.isEmpty() || !stage_.alerts().attempt([&] { what.save(path); }))
        return false;
    report("Wrote " + path, shortfallIn(what));
    return true;
}

void ExportActions::report(const QString& news, const QString& shortfall) {
    if (shortfall.isEmpty())
        stage_.alerts().mention(news);
    else
        stage_.alerts().say(news + ", but the sampling was not done. " + shortfall + " in it.");
}

void ExportActions::askForFigure(const QString& plot) {
    Publication frozen = publication();
    std::vector<Plot> plots;
    if (!stage_.alerts().attempt([&] { plots = frozen.plots(); }))
        return;
    ExportDialog dialog(std::move(plots), frozen.title(), frozen.fullFormat(), plot, &stage_);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const bool retitled = dialog.title() != frozen.title();
    const auto keepChoices = [&](Settings& settings) {
        storeFormat(settings, dialog.format());
        if (retitled)
            settings.set("figure.title", dialog.title().toStdString());
    };
    keepChoices(frozen.settings);
    stage_.figure().document().edit("the figure's size and title", keepChoices);
    frozen.format = dialog.format();
    if (!dialog.chosenPlot().isEmpty())
        frozen.selection.plots = QStringList{dialog.chosenPlot()};
    const QString suffix = dialog.suffix();
    const QString path =
        askForPath("Export the figure", suffix.toUpper() + " figure (*." + suffix + ")", u'.' + suffix);
    if (!save(frozen, path) || !dialog.withSources())
        return;
    const QString stem = freeStemBeside(path);
    if (save(frozen, stem + ".csv") && save(frozen, stem + ".toml"))
        report("Wrote " + path + ", with its data and scenario as " + QFileInfo(stem).fileName() +
                   ".csv and .toml",
               shortfallIn(frozen));
}

void ExportActions::copy(const QString& plot) {
    Publication frozen = publication(plot);
    frozen.format.dpi = 300;
    stage_.alerts().attempt([&] {
        const Figure figure = frozen.figure();
        auto data = std::make_unique<QMimeData>();
        data->setImageData(figure.image());
        data->setData("image/svg+xml", figure.svg());
        QApplication::clipboard()->setMimeData(data.release());
        report("The figure is on the clipboard", shortfallIn(frozen));
    });
}

void ExportActions::askForFilm(const QString& plot) {
    const Publication frozen = publication(plot);
    std::optional<Film> film;
    if (!stage_.alerts().attempt([&] { film.emplace(frozen); }))
        return;
    FilmDialog dialog(*film, frozen.fullFormat(), &stage_);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString suffix = dialog.suffix();
    animate(*film,
            askForPath("Export the animation", suffix.toUpper() + " (*." + suffix + ")", u'.' + suffix));
}

void ExportActions::animate(const Film& film, const QString& path) {
    if (path.isEmpty())
        return;
    cancelAnimation();
    if (!stage_.alerts().attempt([&] { animation_ = film.write(path); }))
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
