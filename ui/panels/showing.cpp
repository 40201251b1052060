#include "ui/panels/showing.h"

#include "ui/figure/figure_settings.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

ViewNeeds needsOfView(const Settings& settings) {
    checkFigure(settings);
    const Tab& tab = *selectionOf(settings).tab;
    return {tab.tables, tab.sweeps, tab.uniform};
}

Plans showablePlans(const Settings& settings) {
    return plansOf(settings, needsOfView(settings));
}

std::string noteThatHolds(const Scenario& scenario, const Settings& opened) {
    const Settings& now = scenario.settings;
    auto note = now.get<std::string>("view.note");
    const Settings* preset = presetNoted(note);
    const Settings& written = preset ? *preset : opened;
    // A note is about the view that its scenario opens on.
    if (note == written.get<std::string>("view.note") && selectionOf(written).tab != selectionOf(now).tab)
        return {};
    if (!preset)
        return note;
    const auto edited = [&](const char* key) { return now.value(key) != preset->value(key); };
    std::vector<std::string> physics = differingKeys(scenario, validate(*preset));
    std::erase(physics, "observe.frames");
    const bool same =
        physics.empty() &&
        std::ranges::none_of(std::array{"view.observable", "view.compare", "view.sweep"}, edited);
    return same ? note : std::string();
}

} // namespace frontlab::ui
