#include "core/probes/profile.h"
#include "ui/views/catalogue.h"
#include "ui/views/symbols.h"
#include "ui/views/world_lines.h"

namespace frontlab::ui {

View mapView(const Scene& scene) {
    const Run& run = scene.main();
    const Observable q = scene.observable;
    const double last = scene.lastTime();
    const Grid across = run.scenario().gridAt(last);
    Plot plot{.name = "map",
              .title = nameOf(q),
              .remark = run.plan->layout().controlVariate && dependsOnSpin(q)
                            ? "reflective theory + simulated difference"
                            : "simulation",
              .x = {positionLabel, across.span},
              .y = {timeLabel, Interval{0, last}}};
    const std::size_t frames = run.plan->snapshots().size() - run.plan->firstFrame();
    if (frames < 2 || last == 0) {
        plot.message = "The map needs frames after t = 0, and this run has none.";
        return {{plot}, {}, {plot.message, "Run with 60 frames", {{"observe.frames", std::int64_t{60}}}}};
    }
    const double half = last / (frames - 1.0) / 2;
    Heatmap map{across,
                {{-half, last + half}, frames},
                std::vector(across.bins * frames, notANumber),
                axisLabelOf(q),
                q == Observable::M || q == Observable::Jm || q == Observable::Jn || q == Observable::Je};
    for (std::size_t frame = 0; run.result && frame < frames; ++frame) {
        const Profile profile = profileOf(*run.result, run.plan->firstFrame() + frame, Region::Window);
        for (std::size_t bin = 0; bin < across.bins; ++bin)
            map.values[frame * across.bins + bin] = profile.bins[bin][q].value;
    }
    // The colours keep their meaning while the time bar moves.
    map.fixedScale = map.scale();
    for (std::size_t frame = 0; frame < frames; ++frame)
        if (map.y.edge(frame) > scene.time)
            std::fill_n(&map.values[frame * across.bins], across.bins, notANumber);
    plot.heatmap = std::move(map);
    addConeAndFront(plot, run, last);
    return {{plot}};
}

} // namespace frontlab::ui
