#include "ui/figure/figure_editor.h"

#include "core/base/bad_input.h"
#include "core/tables/own_data.h"
#include "ui/document/table_files.h"
#include "ui/document/write_file.h"
#include "ui/drawing/scene.h"
#include "ui/figure/data_dialog.h"
#include "ui/figure/figure_settings.h"
#include "ui/figure/plot_dialog.h"
#include "ui/plots/math_text.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>
#include <QSettings>

namespace frontlab::ui {
namespace {

std::string freeDataName(const Settings& settings, const QString& fileStem) {
    QString stem = fileStem.toLower().replace(QRegularExpression("[^a-z0-9_-]+"), "_").left(40);
    if (!stem.contains(QRegularExpression("[a-z0-9]")))
        stem = "mine";
    std::string name = stem.toStdString();
    for (int number = 2; std::ranges::count(ownDataNames(settings), name) > 0; ++number)
        name = stem.toStdString() + '_' + std::to_string(number);
    return name;
}

bool showsCurves(const Plot& plot) {
    return !plot.heatmap && !plot.scrolls &&
           std::ranges::find(plot.series, Mark::Segments, &Series::mark) == plot.series.end();
}

} // namespace

FigureEditor::FigureEditor(Document& document, PlotGrid& grid)
    : QObject(&grid), document_(document), grid_(grid) {
    connect(&document, &Document::changed, this, &FigureEditor::followDocument);
    connect(&document, &Document::replaced, this, [this] {
        if (dialog_)
            dialog_->reject();
        grid_.resetAll();
    });
    connect(&grid, &PlotGrid::plotMade, this, [this](const QString& name) {
        PlotWidget& plot = grid_.widget(name);
        plot.setAdjustments(adjustmentsOf(document_.settings(), name));
        connect(&plot, &PlotWidget::adjusted, this, [this, name](const QString& what) { store(name, what); });
        connect(&plot, &PlotWidget::editingRequested, this, [this, name] { editPlot(name); });
    });
}

FigureEditor::~FigureEditor() {
    delete dialog_;
}

void FigureEditor::followDocument() {
    for (const auto& [name, plot] : grid_.widgets())
        plot->setAdjustments(adjustmentsOf(document_.settings(), name));
}

void FigureEditor::store(const QString& plot, const QString& what) {
    const Adjustments wanted = grid_.widget(plot).adjustments();
    if (!document_.edit(what, [&](Settings& settings) { storeAdjustments(settings, plot, wanted); }))
        followDocument();
}

void FigureEditor::finishZooming() {
    for (const QString& name : grid_.names())
        grid_.widget(name).finishZooming();
}

void FigureEditor::resetZoom() {
    finishZooming();
    document_.edit("resetting the zoom", [this](Settings& settings) {
        for (const QString& name : grid_.names()) {
            Adjustments own = adjustmentsOf(settings, name);
            own.x.range = own.y.range = std::nullopt;
            storeAdjustments(settings, name, own);
        }
    });
}

void FigureEditor::showDialog(QDialog* dialog) {
    if (dialog_)
        dialog_->reject();
    dialog_ = dialog;
    emit opened(*dialog);
    if (auto* first = dialog->findChild<QLineEdit*>())
        first->setFocus();
}

void FigureEditor::editPlot(const QString& plot) {
    if (!plot.isEmpty())
        showDialog(new PlotDialog(grid_.widget(plot)));
}

QString FigureEditor::likelyPlot() const {
    for (const QString& name : QStringList{grid_.current()} + grid_.names())
        if (!name.isEmpty() && showsCurves(grid_.widget(name).source()))
            return name;
    return grid_.current();
}

void FigureEditor::addData(const QString& path, const QString& plot) {
    const QString target = plot.isEmpty() ? likelyPlot() : plot;
    const QFileInfo file(path);
    const std::string name = freeDataName(document_.settings(), file.completeBaseName());
    const bool added = document_.edit("adding your data", [&](Settings& settings) {
        if (target.isEmpty())
            throw BadInput("This view has no plot to draw your data on. Choose another view.");
        const std::string stem = "data." + name + '.';
        const Plot& shown = grid_.widget(target).source();
        placeData(settings, name, shown, shown.profile.has_value());
        settings.set(stem + "label", literal(file.completeBaseName()).toStdString());
        settings.set(stem + "file", nativePath(file.absoluteFilePath()).string());
        if (unitsShownBy(settings).laboratory)
            settings.set(stem + "units", "laboratory");
        storeOwnDataIfPlain(settings, name);
        printNotes(readOwnData(settings, name)->notes);
    });
    if (added)
        showDialog(new DataDialog(document_, grid_, name));
}

void FigureEditor::askForData(const QString& plot) {
    const QString path = QFileDialog::getOpenFileName(
        &grid_, "Draw your own data", QSettings().value("folder").toString(),
        "Tables (*.csv *.dat *.txt *.tsv *.npy *.h5 *.hdf5 *.jld2 *.mat);;All files (*)");
    if (path.isEmpty())
        return;
    QSettings().setValue("folder", QFileInfo(path).absolutePath());
    addData(path, plot);
}

void FigureEditor::addDataEntries(QMenu& menu, const QString& plot) {
    const Settings& settings = document_.settings();
    for (const std::string& name : ownDataNames(settings)) {
        const QString on =
            QString::fromStdString(settings.find<std::string>(dataKey(name, "plot")).value_or("")).toLower();
        const auto label = settings.find<std::string>(dataKey(name, "label")).value_or(name);
        if (plot.isEmpty() || on == plot || (on.isEmpty() && grid_.widget(plot).source().profile))
            menu.addAction("Your data “" + plainText(QString::fromStdString(label)).replace("&", "&&") + "”…",
                           this, [this, name] { showDialog(new DataDialog(document_, grid_, name)); });
    }
}

void FigureEditor::fillMenu(QMenu& menu, const QString& plot) {
    grid_.widget(plot).fillMenu(menu);
    menu.addAction("Draw your &own data…", this, [this, plot] { askForData(plot); });
    addDataEntries(menu, plot);
}

void FigureEditor::addTo(QMenu& menu) {
    menu.addAction("Axes, &labels and legend…", QKeySequence("Ctrl+Shift+A"), this,
                   [this] { editPlot(grid_.current()); });
    menu.addAction("&Reset zoom", QKeySequence("Ctrl+0"), this, &FigureEditor::resetZoom);
    QAction* units = menu.addAction("Laboratory &units", QKeySequence("Ctrl+U"), this, [this] {
        document_.edit("units of the axes", [](Settings& settings) {
            if (!unitsOf(settings))
                throw BadInput(whyNoLaboratoryUnits(settings));
            setOrUnset(settings, "figure.units",
                       unitsShownBy(settings).laboratory ? std::optional<std::string>("natural")
                                                         : std::nullopt);
        });
    });
    units->setObjectName("laboratoryUnits");
    units->setCheckable(true);
    QAction* residuals = menu.addAction("Resi&duals", this, [this](bool on) {
        document_.edit("the residuals", [on](Settings& settings) { showResiduals(settings, on); });
    });
    residuals->setCheckable(true);
    menu.addSeparator();
    menu.addAction("Draw your &own data…", QKeySequence("Ctrl+Shift+O"), this, [this] { askForData({}); })
        ->setObjectName("addData");
    QMenu* sets = menu.addMenu("&Your data");
    connect(&menu, &QMenu::aboutToShow, this, [this, units, residuals, sets] {
        residuals->setChecked(document_.settings().find<std::string>("figure.residuals") == "shown");
        units->setChecked(unitsShownBy(document_.settings()).laboratory.has_value());
        sets->clear();
        addDataEntries(*sets, {});
        sets->setEnabled(!sets->isEmpty());
    });
}

} // namespace frontlab::ui
