#include "ui/drawing/scene.h"

namespace frontlab::ui {

Scene::Scene(const Settings& shown, std::vector<Run> allRuns)
    : settings(std::make_shared<const Settings>(shown)), runs(std::move(allRuns)),
      time(std::min(shown.find<double>("figure.time").value_or(infinity), lastTime())),
      observable(observableNamed(shown.get<std::string>("view.observable"), main().scenario().species)
                     .value_or(Observable::M)),
      overlays(shown.get<std::vector<std::string>>("view.overlays")),
      frame(shown.get<std::string>("view.frame") == "interface" ? Viewpoint::Interface
                                                                : Viewpoint::Laboratory),
      residuals(shown.find<std::string>("figure.residuals") == "shown"), units(unitsShownBy(shown)) {
    const auto names =
        shown.find<std::vector<std::string>>("figure.run_names").value_or(std::vector<std::string>{});
    for (std::size_t i = 0; i < std::min(names.size(), runs.size()); ++i)
        if (runs[i].name.isEmpty())
            runs[i].name = QString::fromStdString(names[i]);
    worldLines.straight = shown.find<std::string>("figure.world_lines") == "momenta";
    worldLines.events = shown.find<std::string>("figure.passing") != "hidden";
    compare();
}

void Scene::compare() {
    const auto namesRun = [this](const char* key) {
        return std::ranges::any_of(
            settings->find<std::vector<std::string>>(key).value_or(std::vector<std::string>{}),
            [](const std::string& choice) { return choice.starts_with("run."); });
    };
    comparison = compareRuns(runs, units.laboratory,
                             settings->find<std::string>("view.compared_times") == "all" ||
                                 namesRun("figure.style") || namesRun("figure.rename"));
}

bool Scene::coloursByTime() const {
    return !comparing() ||
           (settings->find<std::string>("view.compared_times") == "all" &&
            std::ranges::any_of(runs, [](const Run& run) { return run.scenario().times.size() > 1; }));
}

ShownUnits unitsShownBy(const Settings& settings) {
    return {bandNamed(settings.get<std::string>("model.dispersion")).units,
            settings.find<std::string>("figure.units") == "natural" ? std::nullopt : unitsOf(settings)};
}

std::size_t Scene::snapshotOf(const Run& run) const {
    return nearestSnapshot(*run.plan, time);
}

std::vector<std::size_t> Scene::snapshotsSoFar(const Run& run, std::size_t most) const {
    const std::vector<std::size_t> all = distinctSnapshots(*run.plan);
    const double now = time >= lastTime() ? infinity : run.plan->snapshots()[snapshotOf(run)].t;
    const std::size_t stride = std::max<std::size_t>(1, (all.size() + most / 2) / most);
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double t = run.plan->snapshots()[all[i]].t;
        if (t > 0 && t <= now && ((all.size() - 1 - i) % stride == 0 || t == now))
            chosen.push_back(all[i]);
    }
    return chosen;
}

} // namespace frontlab::ui
