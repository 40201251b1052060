#include "ui/export/film.h"

#include "ui/drawing/real_chain.h"
#include "ui/drawing/symbols.h"
#include "ui/runs/shown_gas.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {

FigureFormat slideFormat(std::size_t plots, QSize pixels) {
    constexpr double heightInches = 5.4;
    return {.widthCm = 2.54 * heightInches * pixels.width() / pixels.height(),
            .points = plots > 2 ? 10.0 : 14.0,
            .dpi = pixels.height() / heightInches,
            .heightCm = 2.54 * heightInches};
}

Film::Film(Publication publication) : view_(std::move(publication)), format_(view_.fullFormat()) {
    Scene& scene = view_.scene;
    scene.time = scene.lastTime();
    view_.moving = true;
    scene.forPrint = true;
    // The film owns its configuration, so that the memory is given back when the export ends.
    scene.worldLines.shownGas =
        view_.selection.showsOneGas()
            ? freshShownGas({scene.main().plan, scene.worldLines.configuration, view_.selection.tab->teaches})
            : nullptr;
    view_.axes.widenToAllFrames(view_.selection, scene);
    const std::vector<Plot> plots = view_.plots();
    plotCount_ = plots.size();
    hasBeads_ = std::ranges::any_of(plots, [](const Plot& plot) { return plot.strip != nullptr; });
    if (format_.widthCm > 0 || format_.heightCm > 0)
        return;
    const FigureFormat slide = slideFormat(plotCount_);
    format_ = {slide.widthCm, format_.points > 0 ? format_.points : slide.points, format_.dpi, slide.heightCm,
               format_.sharedLegend};
}

void Film::setFormat(const FigureFormat& format) {
    format_ = format;
    last_.reset();
}

std::vector<double> Film::times(bool video) const {
    const int steps = video && hasBeads_ ? 4 : 1;
    const Plan& plan = *view_.scene.main().plan;
    std::vector<double> all;
    for (const std::size_t snapshot : distinctSnapshots(plan)) {
        const double next = plan.snapshots()[snapshot].t;
        const double last = all.empty() ? next : all.back();
        for (int step = 1; last < next && step < steps; ++step)
            all.push_back(std::lerp(last, next, static_cast<double>(step) / steps));
        all.push_back(next);
    }
    return all;
}

std::vector<Plot> Film::plotsAt(double t) {
    view_.scene.time = t;
    // Several pictures share a frame, and so its chain.
    completeChain(view_.scene, view_.selection.timesOfChain(view_.scene));
    return view_.plots();
}

QString Film::titleOf(const std::vector<Plot>& plots) const {
    if (std::ranges::all_of(plots, [](const Plot& plot) { return plot.remark.startsWith("$t$ = "); }))
        return view_.title();
    // Only the beads are followed between frames, so the clock keeps the time of the curves.
    const Scene& scene = view_.scene;
    const double t = scene.main().plan->snapshots()[scene.snapshotOf(scene.main())].t;
    return (view_.title() + "   " + timeIs(t, scene)).trimmed();
}

Figure Film::looseFigureAt(double t) {
    std::vector<Plot> plots = plotsAt(t);
    const QString title = titleOf(plots);
    return {std::move(plots), title, format_};
}

Figure Film::figureAt(double t) {
    if (!last_)
        last_ = looseFigureAt(view_.scene.lastTime());
    Figure figure = looseFigureAt(t);
    figure.keepLayoutOf(*last_);
    return figure;
}

std::unique_ptr<AnimationExport> Film::write(const QString& path) const {
    const bool video = !path.endsWith(".png", Qt::CaseInsensitive);
    const std::vector<double> all = times(video);
    return std::make_unique<AnimationExport>(
        path, static_cast<int>(all.size()), picturesPerSecond(video),
        [film = *this, all](int picture) mutable { return film.figureAt(all[picture]).image(); });
}

} // namespace frontlab::ui
