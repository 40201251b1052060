#include "ui/export/python_script.h"

#include "core/base/text.h"
#include "core/frontlab.h"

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
    return "import frontlab\n\n" + scenarioInPython(settings) + "sweep = frontlab.sweep(scenario, " +
           valueText(sweep.key) + ", " + valueText(sweep.values) +
           ")\nprint(sweep.dtype.names, sweep, sep=\"\\n\")\n";
}

} // namespace

QString pythonScript(const Publication& shown) {
    if (shown.selection.tab->sweeps)
        return QString::fromStdString(sweepInPython(shown.settings));
    const Scene& scene = shown.scene;
    const double time = shown.selection.tab->followsTime ? scene.time : infinity;
    const Settings main = settingsAsShown(scene.main(), time);
    bool plots = false;
    std::string script = scenarioInPython(main);
    for (std::size_t number = 0; number < scene.runs.size(); ++number) {
        const Run& run = scene.runs[number];
        const std::string result = number == 0 ? "result" : "compared_" + std::to_string(number);
        const auto tables = tablesOfView(*shown.selection.tab, run.scenario());
        script += "\n" + result + " = frontlab.run(scenario";
        if (number > 0)
            script += ".replace(" + changesInPython(main, settingsAsShown(run, time)) + ")";
        script += ", " + valueText(tables) + ")\n";
        if (tables.front() == "profile") {
            script += result + ".plot(" +
                      valueText(observableName(scene.observable, scene.main().scenario().species)) + ")\n";
            plots = true;
            continue;
        }
        for (const std::string& table : tables)
            script.append("table = ")
                .append(result)
                .append("[" + valueText(table) + "]\nprint(table.dtype.names, table, sep=\"\\n\")\n");
    }
    return QString::fromStdString(plots ? "import frontlab\nfrom matplotlib import pyplot\n\n" + script +
                                              "\npyplot.show()\n"
                                        : "import frontlab\n\n" + script);
}

} // namespace frontlab::ui
