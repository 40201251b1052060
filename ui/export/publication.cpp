#include "ui/export/publication.h"

#include "core/io/scenario_file.h"
#include "core/tables/own_data.h"
#include "ui/document/window_plan.h"
#include "ui/document/write_file.h"
#include "ui/drawing/symbols.h"
#include "ui/export/plot_data.h"
#include "ui/figure/figure_settings.h"
#include "ui/runs/shown_gas.h"

#include <cmath>

namespace frontlab::ui {

namespace {

constexpr std::array formatKeys{std::pair("figure.width", &FigureFormat::widthCm),
                                std::pair("figure.height", &FigureFormat::heightCm),
                                std::pair("figure.font_size", &FigureFormat::points)};

/// The axes of the last frame serve for all, so that only the data move.
void freezeAxes(Publication& film) {
    const auto inNaturalUnits = [](Interval range, const Axis& axis) {
        return Interval{range.low / axis.unit.perNatural, range.high / axis.unit.perNatural};
    };
    const View last = viewOf(film.selection, film.scene);
    for (const Plot& given : last.plots) {
        if (given.scrolls)
            continue;
        Adjustments own = adjustmentsOf(film.settings, given.name);
        Plot shown = own.appliedTo(given);
        shown.settled = true;
        own.x.madeFor(given.x.label).range = inNaturalUnits(shown.xRange(), given.x);
        own.y.madeFor(given.y.label).range = inNaturalUnits(shown.yRange(), given.y);
        storeAdjustments(film.settings, given.name, own);
    }
}

/// The times of the plan's frames, and `steps - 1` more between each two.
std::vector<double> timesOfFilm(const Plan& plan, int steps) {
    std::vector<double> times;
    for (const std::size_t snapshot : distinctSnapshots(plan)) {
        const double next = plan.snapshots()[snapshot].t;
        const double last = times.empty() ? next : times.back();
        for (int step = 1; last < next && step < steps; ++step)
            times.push_back(std::lerp(last, next, static_cast<double>(step) / steps));
        times.push_back(next);
    }
    return times;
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

std::unique_ptr<AnimationExport> Publication::animate(const QString& path) const {
    Publication film = *this;
    film.scene.time = scene.lastTime();
    film.scene.worldLines.moving = true;
    film.scene.forPrint = true;
    // The film owns its configuration, so that the memory is given back when the export ends.
    film.scene.worldLines.shownGas =
        selection.showsOneGas()
            ? freshShownGas({scene.main().plan, scene.worldLines.configuration, selection.tab->teaches})
            : nullptr;
    freezeAxes(film);
    // Beads would jump from one frame of the ensemble to the next, so a video follows them in between.
    const bool smooth =
        !path.endsWith(".png", Qt::CaseInsensitive) &&
        std::ranges::any_of(film.plots(), [](const Plot& plot) { return plot.strip != nullptr; });
    const std::vector<double> times = timesOfFilm(*scene.main().plan, smooth ? 4 : 1);
    const auto figureAt = [film](double t) mutable {
        film.scene.time = t;
        std::vector<Plot> plots = film.plots();
        const bool timed =
            std::ranges::all_of(plots, [](const Plot& plot) { return plot.remark.startsWith("$t$ = "); });
        // Only the beads are followed between frames, so the clock keeps the time of the curves.
        const Run& run = film.scene.main();
        const QString clock =
            timed ? "" : "   " + timeIs(run.plan->snapshots()[film.scene.snapshotOf(run)].t, film.scene);
        return Figure(std::move(plots), (film.title() + clock).trimmed(), film.fullFormat());
    };
    const auto drawFrame = [at = figureAt, times, end = scene.lastTime(),
                            last = std::optional<Figure>()](int frame) mutable {
        if (!last)
            last = at(end);
        Figure figure = at(times[frame]);
        figure.keepLayoutOf(*last);
        return figure.image();
    };
    return std::make_unique<AnimationExport>(path, static_cast<int>(times.size()), smooth ? 25 : 15,
                                             drawFrame);
}

} // namespace frontlab::ui
