#include "ui/document/window_plan.h"

#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "ui/runs/run.h"

namespace frontlab::ui {
namespace {

const Settings* presetWith(const char* key, const std::string& text) {
    const std::vector<Settings>& all = presetSettings();
    const auto found =
        std::ranges::find(all, text, [&](const Settings& one) { return one.get<std::string>(key); });
    return found == all.end() || text.empty() ? nullptr : &*found;
}

} // namespace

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

Settings withThinnedFrames(Settings settings) {
    if (settings.isSet("observe.frames") || settings.isSet("run.frame_stride"))
        return settings;
    const Scenario scenario = validate(settings);
    if (!scenario.quantum() && (scenario.scattering->hasLinearMean() || fullyPolarized(scenario)))
        settings.set("run.frame_stride", std::int64_t{4});
    return settings;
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

Plans plansOf(const Settings& settings, const ViewNeeds& needs) {
    Plans plans;
    for (Scenario& scenario : scenariosOf(settings))
        plans.push_back(Plan::make(std::move(scenario), Request{needs.tables}));
    return plans;
}

const std::vector<Settings>& presetSettings() {
    static const auto all = [] {
        std::vector<Settings> read;
        for (const Preset& preset : presets())
            read.push_back(parseSettings(preset.toml, std::string(preset.name)));
        return read;
    }();
    return all;
}

const Settings* presetNoted(const std::string& note) {
    return presetWith("view.note", note);
}

const Settings* presetTitled(const std::string& title) {
    return presetWith("title", title);
}

bool sameRun(const Scenario& a, const Scenario& b) {
    return a.seed == b.seed && differingKeys(a, b).empty();
}

} // namespace frontlab::ui
