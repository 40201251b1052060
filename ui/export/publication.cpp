#include "ui/export/publication.h"

#include "core/io/scenario_file.h"
#include "core/tables/own_data.h"
#include "ui/document/window_plan.h"
#include "ui/document/write_file.h"
#include "ui/export/plot_data.h"
#include "ui/figure/figure_settings.h"

namespace frontlab::ui {

namespace {

constexpr std::array formatKeys{std::pair("figure.width", &FigureFormat::widthCm),
                                std::pair("figure.height", &FigureFormat::heightCm),
                                std::pair("figure.font_size", &FigureFormat::points)};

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
    return full;
}

std::vector<Plot> Publication::plots() const {
    Scene printed = scene;
    printed.forPrint = true;
    std::vector<Plot> all = viewOf(selection, printed).plots;
    for (Plot& plot : all) {
        plot.settled = true;
        const Adjustments own = adjustmentsOf(settings, plot.name);
        plot = own.appliedTo(std::move(plot));
    }
    return all;
}

Settings Publication::reproducingSettings() const {
    Settings shown = withDefaults(settings);
    shown.set("view.name", selection.name());
    storeFormat(shown, fullFormat());
    setOrUnset(shown, "figure.time",
               scene.time < scene.lastTime() ? std::optional(scene.time) : std::nullopt);
    setOrUnset(shown, "figure.residuals",
               scene.residuals ? std::optional<std::string>("shown") : std::nullopt);
    for (const std::string& name : ownDataNames(shown)) {
        if (!shown.isSet(dataKey(name, "x")))
            storeOwnData(shown, name);
        // The path would tell a reader of the paper about its author's folders, and nothing else.
        shown.unset(dataKey(name, "file"));
    }
    return shown;
}

void Publication::save(const QString& path) const {
    if (path.endsWith(".csv", Qt::CaseInsensitive))
        writeFile(path, plottedCsv(plots(), scene.laboratory.has_value()));
    else if (path.endsWith(".toml", Qt::CaseInsensitive))
        writeFile(path, QByteArray::fromStdString(settingsText(reproducingSettings())));
    else
        figure().save(path);
}

} // namespace frontlab::ui
