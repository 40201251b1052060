#include "ui/export/publication.h"

#include "core/io/scenario_file.h"
#include "ui/export/plot_data.h"
#include "ui/export/write_file.h"

namespace frontlab::ui {

QString Publication::title() const {
    const auto own = settings.get<std::string>("title");
    const bool borrowed = std::ranges::any_of(presets(), [&](const Preset& preset) {
        return parseSettings(preset.toml, std::string(preset.name)).get<std::string>("title") == own;
    });
    return borrowed ? QString() : QString::fromStdString(own);
}

std::vector<Plot> Publication::plots() const {
    std::vector<Plot> all = viewOf(selection, scene).plots;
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
    return static_cast<int>(distinctMoments(*scene.main().plan).size());
}

std::unique_ptr<AnimationExport> Publication::animate(const QString& path) const {
    Publication film = *this;
    film.scene.time = scene.lastTime();
    // The axes of the last frame serve for all, so that only the data move.
    for (const Plot& plot : film.plots()) {
        film.adjustments[plot.name].x = plot.xRange();
        film.adjustments[plot.name].y = plot.yRange();
    }
    const auto figureAt = [film](double t) mutable {
        film.scene.time = t;
        return Figure(film.plots(), (film.title() + "   t = " + QString::number(t, 'g', 4)).trimmed(),
                      film.format);
    };
    const auto drawFrame = [at = figureAt, plan = scene.main().plan,
                            last = std::optional<Figure>()](int frame) mutable {
        if (!last)
            last = at(plan->scenario().times.back());
        Figure figure = at(plan->moments()[distinctMoments(*plan)[frame]].t);
        figure.keepLayoutOf(*last);
        return figure.image();
    };
    return std::make_unique<AnimationExport>(path, frameCount(), drawFrame);
}

} // namespace frontlab::ui
