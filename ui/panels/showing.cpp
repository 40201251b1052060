#include "ui/panels/showing.h"

#include "core/io/presets.h"
#include "ui/document/pins.h"
#include "ui/figure/figure_settings.h"
#include "ui/panels/slider_strip.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

ViewNeeds needsOfView(const Settings& settings) {
    checkFigure(settings);
    if (settings.isSet("view.sliders"))
        slidersThatMatter(settings);
    const Tab& tab = *selectionOf(settings).tab;
    // Nothing is measured for a page that stays empty.
    if (tab.ownRefusal && !tab.ownRefusal(validate(settings), settings).isEmpty())
        return {.uniformGas = tab.uniform};
    ViewNeeds needs{tab.tablesFor(settings), tab.sweeps, tab.uniform, tab.standsAlone};
    std::ranges::copy(tab.optionalTables, std::back_inserter(needs.tables));
    return needs;
}

std::vector<Run> showableRuns(const Settings& settings) {
    const std::vector<std::string> tables = needsOfView(settings).tables;
    std::vector<Run> runs = ownRuns(settings, tables);
    std::ranges::move(pinnedRuns(settings, tables), std::back_inserter(runs));
    return runs;
}

std::string presetForView(const Tab& tab) {
    const std::vector<Settings>& all = presetSettings();
    const auto nearest = std::ranges::max_element(all, {}, [&](const Settings& preset) {
        const Tab& own = *selectionOf(preset).tab;
        return std::tuple(&own == &tab, own.uniform == tab.uniform, own.topic == tab.topic);
    });
    return std::string(presets()[nearest - all.begin()].name);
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
