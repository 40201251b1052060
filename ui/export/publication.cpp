#include "ui/export/publication.h"

#include "core/io/scenario_file.h"
#include "ui/document/window_plan.h"
#include "ui/export/plot_data.h"
#include "ui/export/write_file.h"

namespace frontlab::ui {

QString Publication::title() const {
    const auto own = settings.get<std::string>("title");
    return presetTitled(own) ? QString() : literal(QString::fromStdString(own));
}

std::vector<Plot> Publication::plots() const {
    Scene printed = scene;
    printed.forPrint = true;
    std::vector<Plot> all = viewOf(selection, printed).plots;
    for (Plot& plot : all) {
        plot.settled = true;
        if (const auto found = adjustments.find(plot.name); found != adjustments.end())
            plot = found->second.appliedTo(std::move(plot));
    }
    return all;
}

void Publication::save(const QString& path) const {
    if (path.endsWith(".csv", Qt::CaseInsensitive)) {
        writeFile(path, plottedCsv(plots()));
    } else if (path.endsWith(".toml", Qt::CaseInsensitive)) {
        Settings shown = settings;
        shown.set("view.name", selection.name());
        writeFile(path, QByteArray::fromStdString(settingsText(withDefaults(shown))));
    } else {
        figure().save(path);
    }
}

int Publication::frameCount() const {
    return static_cast<int>(distinctSnapshots(*scene.main().plan).size());
}

std::unique_ptr<AnimationExport> Publication::animate(const QString& path) const {
    Publication film = *this;
    film.scene.time = scene.lastTime();
    film.scene.worldLines.moving = true;
    // The axes of the last frame serve for all, so that only the data move.
    for (const Plot& plot : film.plots()) {
        if (plot.scrolls)
            continue;
        film.adjustments[plot.name].x.range = plot.xRange();
        film.adjustments[plot.name].y.range = plot.yRange();
    }
    const auto figureAt = [film](double t) mutable {
        film.scene.time = t;
        std::vector<Plot> plots = film.plots();
        const bool timed =
            std::ranges::all_of(plots, [](const Plot& plot) { return plot.remark.startsWith("$t$ = "); });
        const QString clock = timed ? "" : "   t = " + QString::number(t, 'g', 4);
        return Figure(std::move(plots), (film.title() + clock).trimmed(), film.format);
    };
    const auto drawFrame = [at = figureAt, plan = scene.main().plan,
                            last = std::optional<Figure>()](int frame) mutable {
        if (!last)
            last = at(plan->scenario().times.back());
        Figure figure = at(plan->snapshots()[distinctSnapshots(*plan)[frame]].t);
        figure.keepLayoutOf(*last);
        return figure.image();
    };
    return std::make_unique<AnimationExport>(path, frameCount(), drawFrame);
}

} // namespace frontlab::ui
