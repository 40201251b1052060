#include "ui/document/window_plan.h"

#include "core/io/scenario_file.h"
#include "core/model/text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

Scenario withFrames(Settings settings) {
    if (settings.isSet("observe.frames"))
        return validate(settings);
    // Every frame holds all bins, so very fine grids get fewer frames.
    const Scenario plain = validate(settings);
    const auto room =
        320'000 / static_cast<std::int64_t>(plain.bins) - static_cast<std::int64_t>(plain.times.size());
    settings.set("observe.frames", plain.times.back() > 0 ? std::clamp<std::int64_t>(room, 0, 60) : 0);
    return validate(settings);
}

std::vector<Scenario> scenariosOf(const Settings& settings) {
    std::vector<Scenario> scenarios{withFrames(settings)};
    for (const std::string& changes : settings.get<std::vector<std::string>>("view.compare")) {
        Settings other = settings;
        // A space inside brackets belongs to a list.
        std::string assignment;
        int depth = 0;
        for (const char letter : changes + ' ') {
            depth += (letter == '[') - (letter == ']');
            if (letter != ' ' || depth > 0)
                assignment += letter;
            else if (!assignment.empty())
                assign(other, std::exchange(assignment, {}));
        }
        if (!assignment.empty())
            assign(other, assignment);
        scenarios.push_back(withFrames(other));
    }
    return scenarios;
}

Plans showablePlans(const Settings& settings) {
    selectionOf(settings);
    Plans plans;
    for (Scenario& scenario : scenariosOf(settings))
        plans.push_back(Plan::make(std::move(scenario)));
    return plans;
}

const Settings* presetTitled(const std::string& title) {
    static const auto byTitle = [] {
        std::map<std::string, Settings> all;
        for (const Preset& preset : presets()) {
            const Settings settings = parseSettings(preset.toml, std::string(preset.name));
            all.emplace(settings.get<std::string>("title"), settings);
        }
        return all;
    }();
    const auto found = byTitle.find(title);
    return found == byTitle.end() ? nullptr : &found->second;
}

bool sameRun(const Scenario& a, const Scenario& b) {
    return a.seed == b.seed && differingKeys(a, b).empty();
}

} // namespace frontlab::ui
