#include "ui/export/publication.h"

#include "core/io/scenario_file.h"
#include "core/tables/own_data.h"
#include "ui/document/window_plan.h"
#include "ui/document/write_file.h"
#include "ui/drawing/real_chain.h"
#include "ui/export/plot_data.h"
#include "ui/export/python_script.h"
#include "ui/figure/figure_settings.h"
#include "ui/plots/math_text.h"

#include <QFileInfo>

namespace frontlab::ui {

namespace {

constexpr std::array formatKeys{std::pair("figure.width", &FigureFormat::widthCm),
                                std::pair("figure.height", &FigureFormat::heightCm),
                                std::pair("figure.font_size", &FigureFormat::points)};

void noteUnknownNames(Plot& plot, const QStringList& names, const QStringList& known) {
    QStringList entries;
    for (const LegendEntry& entry : plot.legend)
        entries << u'"' + plainText(entry.key) + u'"';
    for (const QString& name : names)
        if (!known.contains(name))
            plot.notes << "No legend entry is called \"" + name +
                              "\", so hiding, renaming or styling it does nothing. " +
                              (entries.empty()
                                   ? ""
                                   : "The plot " + plot.name + " has " + entries.join(", ") + u'.');
}

} // namespace

void storeFormat(Settings& settings, const FigureFormat& format) {
    for (const auto& [key, size] : formatKeys)
        setOrUnset(settings, key, format.*size > 0 ? std::optional(format.*size) : std::nullopt);
}

QString Publication::title() const {
    if (const auto markup = settings.find<std::string>("figure.title"))
        return QString::fromStdString(*markup);
    const auto own = settings.get<std::string>("title");
    return presetTitled(own) ? QString() : literal(QString::fromStdString(own));
}

FigureFormat Publication::fullFormat() const {
    FigureFormat full = format;
    for (const auto& [key, size] : formatKeys)
        if (full.*size <= 0)
            full.*size = settings.find<double>(key).value_or(0);
    full.sharedLegend = settings.find<std::string>("figure.legend") == "shared";
    return full;
}

std::vector<Plot> Publication::plots() const {
    Scene printed = scene;
    printed.forPrint = true;
    printed.worldLines.beads = moving;
    completeChain(printed, selection.timesOfChain(printed));
    std::vector<Plot> all = viewOf(selection, printed).plots;
    QStringList known;
    for (Plot& plot : all) {
        plot.settled = true;
        axes.apply(plot);
        const Adjustments own = adjustmentsOf(settings, plot.name);
        const QStringList present = namesIn(plot);
        noteUnknownNames(plot, own.here.names(), present);
        known << present;
        plot = own.appliedTo(std::move(plot));
    }
    if (!all.empty())
        noteUnknownNames(all.front(), adjustmentsOf(settings, all.front().name).everywhere.names(), known);
    return all;
}

Settings Publication::reproducingSettings() const {
    Settings shown = withDefaults(settings);
    shown.set("view.name", selection.name());
    storePanels(shown,
                selection.plots.size() > 1 ? selection : Selection{selection.tab, selection.tab->plots});
    storeFormat(shown, fullFormat());
    setOrUnset(shown, "figure.time",
               scene.time < scene.lastTime() ? std::optional(scene.time) : std::nullopt);
    showResiduals(shown, scene.residuals);
    for (const std::string& name : ownDataNames(shown)) {
        if (!shown.isSet(dataKey(name, "x")))
            storeOwnData(shown, name);
        // The path would tell a reader of the paper about its author's folders, and nothing else.
        shown.unset(dataKey(name, "file"));
    }
    return shown;
}

QByteArray Publication::textOf(const QString& suffix) const {
    if (suffix == "csv")
        return plottedCsv(plots(), scene.units.laboratory.has_value());
    if (suffix == "toml")
        return QByteArray::fromStdString(settingsText(reproducingSettings()));
    return suffix == "py" ? pythonScript(*this).toUtf8() : QByteArray();
}

void Publication::save(const QString& path) const {
    const QByteArray text = textOf(QFileInfo(path).suffix().toLower());
    text.isNull() ? figure().save(path) : writeFile(path, text);
}

} // namespace frontlab::ui
