#include "ui/document/window_plan.h"

#include "core/base/bad_input.h"
#include "core/io/scenario_file.h"
#include "core/measure/cost.h"
#include "ui/document/pins.h"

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
    if (!scenario.quantum() && (scenario.scattering->hasLinearMean() || scenario.initial.isFullyPolarized()))
        settings.set("run.frame_stride", std::int64_t{4});
    return settings;
}

std::vector<std::string> assignmentsIn(const std::string& changes) {
    std::vector<std::string> assignments(1);
    int depth = 0;
    bool quoted = false;
    bool escaped = false;
    for (const char letter : changes) {
        if (letter == ' ' && depth <= 0 && !quoted)
            assignments.emplace_back();
        else
            assignments.back() += letter;
        depth += quoted ? 0 : (letter == '[') - (letter == ']');
        quoted ^= letter == '"' && !escaped;
        escaped = quoted && letter == '\\' && !escaped;
    }
    std::erase(assignments, "");
    return assignments;
}

std::vector<Scenario> scenariosOf(const Settings& settings) {
    const auto compared = settings.get<std::vector<std::string>>("view.compare");
    if (compared.size() + pinCount(settings) > mostRunsBeside)
        throw BadInput("At most eight compared and pinned runs can stand beside the main one. Remove one.");
    std::vector<Scenario> scenarios{withFrames(settings)};
    for (const std::string& changes : compared) {
        Settings other = settings;
        for (const std::string& assignment : assignmentsIn(changes))
            assign(other, assignment);
        scenarios.push_back(withFrames(other));
    }
    return scenarios;
}

std::vector<Run> ownRuns(const Settings& settings, const std::vector<std::string>& tables) {
    std::vector<Run> runs;
    for (Scenario& scenario : scenariosOf(settings))
        runs.push_back({Plan::make(std::move(scenario), Request{tables})});
    return runs;
}

void narrow(Run& run, const ViewNeeds& needs, const SkippedFrames& skips) {
    if (needs.standsAlone && !run.scenario().quantum() && run.plan->measures(needs.tables.front()))
        run.plan =
            Plan::make(run.scenario(), {.tables = needs.tables, .withDefaults = false, .skips = skips});
}

void narrowIfQuick(Run& run, const ViewNeeds& needs) {
    constexpr double mostSeconds = 30;
    if (std::ranges::count(needs.tables, "profile") == 0 &&
        secondsPerSample(*run.plan) * run.scenario().samples < mostSeconds)
        narrow(run, needs);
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
