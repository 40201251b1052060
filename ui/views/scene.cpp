#include "ui/views/scene.h"

namespace frontlab::ui {

Scene::Scene(const Settings& settings, std::vector<Run> allRuns)
    : runs(std::move(allRuns)), time(lastTime()),
      observable(*observableNamed(settings.get<std::string>("view.observable"))),
      overlays(settings.get<std::vector<std::string>>("view.overlays")),
      frame(settings.get<std::string>("view.frame") == "interface" ? Frame::Interface : Frame::Laboratory) {}

std::vector<std::size_t> distinctMoments(const Plan& plan) {
    std::vector<std::size_t> moments;
    for (const std::size_t moment : plan.chronology()) {
        const double t = plan.moments()[moment].t;
        if (moments.empty() || t > plan.moments()[moments.back()].t * (1 + 1e-12))
            moments.push_back(moment);
        else
            moments.back() = std::min(moments.back(), moment);
    }
    return moments;
}

std::size_t Scene::momentOf(const Run& run) const {
    return std::ranges::min(distinctMoments(*run.plan), {}, [&](std::size_t moment) {
        return std::abs(run.plan->moments()[moment].t - time);
    });
}

std::vector<std::size_t> Scene::momentsSoFar(const Run& run, std::size_t most) const {
    const std::vector<std::size_t> all = distinctMoments(*run.plan);
    const double now = time >= lastTime() ? infinity : run.plan->moments()[momentOf(run)].t;
    const std::size_t stride = std::max<std::size_t>(1, (all.size() + most / 2) / most);
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double t = run.plan->moments()[all[i]].t;
        if (t > 0 && t <= now && ((all.size() - 1 - i) % stride == 0 || t == now))
            chosen.push_back(all[i]);
    }
    return chosen;
}

} // namespace frontlab::ui
