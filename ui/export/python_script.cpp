#include "ui/export/python_script.h"

#include "core/base/text.h"
#include "core/frontlab.h"
#include "ui/export/python_figure.h"

#include <set>

namespace frontlab::ui {
namespace {

/// The others change only what the window draws.
bool mattersToScripts(const std::string& key) {
    const std::string section = key.substr(0, key.find('.'));
    return section != "view" && section != "figure" && section != "data" && key != "observe.frames" &&
           key != "run.frame_stride";
}

/// A dictionary of what makes `wanted` of `base`. Python reads a value as a scenario file writes it.
std::string changesInPython(const Settings& base, const Settings& wanted) {
    std::set<std::string> names;
    for (const Settings* settings : {&base, &wanted})
        std::ranges::copy_if(settings->namesSet(), std::inserter(names, names.end()), mattersToScripts);
    const auto isSet = [&](const Key* key) { return wanted.isSet(key->name); };
    std::string entries;
    for (const std::string& name : names) {
        const auto value = wanted.typed(name);
        if (value != base.typed(name) &&
            (value || std::ranges::none_of(alternativesOf(keyNamed(name)), isSet)))
            entries += "\n    " + valueText(name) + ": " + (value ? valueText(*value) : "None") + ",";
    }
    return "{" + entries + (entries.empty() ? "}" : "\n}");
}

std::string scenarioInPython(const Settings& settings) {
    const auto baseOf = [](const Preset& preset) { return parseSettings(preset.toml, "a preset"); };
    const auto titled = std::ranges::find(presets(), settings.value("title"), [&](const Preset& preset) {
        return baseOf(preset).value("title");
    });
    const Preset& preset = titled != presets().end() ? *titled : presetNamed("fig2");
    return "scenario = frontlab.Scenario(" + valueText(std::string(preset.name)) + ", " +
           changesInPython(baseOf(preset), settings) + ")\n";
}

Settings settingsAsShown(const Run& run, double time) {
    Settings settings = run.scenario().settings;
    if (!run.complete() && run.samples() > 0)
        settings.set("run.samples", static_cast<std::int64_t>(run.samples()));
    // A script has no time bar.
    if (std::vector<double> times = run.scenario().times;
        time < times.back() && std::ranges::count(times, time) == 0) {
        times.insert(std::ranges::upper_bound(times, time), time);
        settings.set("observe.times", times);
    }
    return settings;
}

std::vector<std::string> tablesOfView(const Tab& tab, const Scenario& scenario) {
    std::vector<std::string> tables = tab.tablesFor(scenario.settings);
    std::ranges::copy(tab.optionalTables, std::back_inserter(tables));
    if (const std::string own = tab.name.toStdString();
        std::ranges::count(tableNames(), own) > std::ranges::count(tables, own))
        tables.push_back(own);
    std::erase_if(tables, [&](const std::string& table) { return whyNoTable(scenario, table).has_value(); });
    return tables.empty() ? std::vector<std::string>{"profile"} : tables;
}

std::string sweepInPython(const Settings& settings) {
    const Sweep sweep = parseSweep(settings.get<std::string>("view.sweep"), settings);
    return scenarioInPython(settings) + "sweep = frontlab.sweep(scenario, " + valueText(sweep.key) + ", " +
           valueText(sweep.values) + ")\n";
}

std::string runsInPython(const Publication& shown) {
    const Scene& scene = shown.scene;
    const double time = shown.selection.tab->followsTime ? scene.time : infinity;
    const Settings main = settingsAsShown(scene.main(), time);
    std::string script = scenarioInPython(main);
    for (std::size_t number = 0; number < scene.runs.size(); ++number) {
        const Run& run = scene.runs[number];
        const std::string result = resultInPython(number).toStdString();
        const auto tables = tablesOfView(*shown.selection.tab, run.scenario());
        script += "\n" + result + " = frontlab.run(scenario";
        if (number > 0)
            script += ".replace(" + changesInPython(main, settingsAsShown(run, time)) + ")";
        script += ", " + valueText(tables) + ")\n";
    }
    return script;
}

} // namespace

QString pythonScript(const Publication& shown) {
    return "import frontlab\nimport numpy\nfrom matplotlib import pyplot\nfrom matplotlib.lines import "
           "Line2D\nfrom numpy import inf, nan\n\n" +
           QString::fromStdString(shown.selection.tab->sweeps ? sweepInPython(shown.settings)
                                                              : runsInPython(shown)) +
           figureInPython(shown) + "pyplot.show()\n";
}

} // namespace frontlab::ui
