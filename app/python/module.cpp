// The private half of the Python package: core/frontlab.h, call for call. Arrays travel as plain buffers, so
// that one build serves every version of NumPy.
#include "core/frontlab.h"
#include "core/tables/input_tables.h"

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace py = pybind11;

namespace frontlab {
namespace {

using ShowNote = decltype(Listener::note);
using ShowProgress = decltype(Listener::progress);
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// A key and its value as `--set` takes it, or nothing to unset it.
using Change = std::pair<std::string, std::optional<std::string>>;

/// What was chosen or passed over in reading the tables that are new since `before`.
void noteTablesRead(const Settings& settings, const Notes& before, const ShowNote& say) {
    for (const Note& note : notesOnTables(settings))
        if (std::ranges::count(before, note.message(), &Note::message) == 0)
            say(note.message());
}

Settings loadedSettings(const std::string& source, const ShowNote& say) {
    Settings settings = loadSettings(source);
    noteTablesRead(settings, {}, say);
    return settings;
}

Scenario changedScenario(const Settings& original, const std::vector<Change>& changes, const ShowNote& say) {
    Settings settings = original;
    std::vector<std::string> assignments;
    for (const auto& [name, value] : changes) {
        if (value)
            assign(settings, assignments.emplace_back(name + "=" + *value));
        else
            for (const Key* key : keysMeantBy(name))
                settings.unset(key->name);
    }
    noteTablesRead(settings, notesOnTables(original), say);
    Scenario scenario = validate(settings);
    noteIdleKeys(scenario, assignments, {say});
    return scenario;
}

/// As a scenario file writes it, in natural units.
std::optional<std::string> textOfKey(const Settings& settings, const std::string& name) {
    const auto value = settings.value(keyNamed(name).name);
    return value ? std::optional(valueText(*value)) : std::nullopt;
}

std::vector<std::string> tablesIn(const Result& result) {
    std::vector<std::string> names = tableNames();
    std::erase_if(names, [&](const std::string& name) { return !result.plan->measures(name); });
    return names;
}

py::bytes packedBytes(const Result& result) {
    const std::string bytes = [&] {
        const py::gil_scoped_release unlocked;
        return packResult(result);
    }();
    return bytes;
}

Result runJob(const Scenario& scenario, std::vector<std::string> tables,
              const std::optional<std::string>& out, bool resume, unsigned threads, const Listener& listener,
              const std::stop_source& stop) {
    for (std::string& table : tables)
        table = tableNamed(table).name;
    Job job(scenario, {.request = {std::move(tables)}, .out = out, .resume = resume}, listener);
    Result result = job.run(threads, stop.get_token());
    if (out)
        saveResult(result, *out);
    noteTruncation(result, listener);
    return result;
}

/// `points` is a contiguous array of doubles, with the x in its first row and the t in its second.
DataTable exactAtPoints(const Scenario& scenario, const py::buffer& points, const std::stop_source& stop) {
    const py::buffer_info view = points.request();
    const std::span all(static_cast<const double*>(view.ptr), static_cast<std::size_t>(view.size));
    const py::gil_scoped_release unlocked;
    return exactTable(scenario, all.first(all.size() / 2), all.last(all.size() / 2), stop.get_token());
}

void bindHelpers(py::module_& module) {
    py::register_exception<BadInput>(module, "BadInput", PyExc_ValueError);
    module.attr("version") = programVersion();
    py::class_<std::stop_source>(module, "Stop").def(py::init()).def("request", [](std::stop_source& stop) {
        stop.request_stop();
    });
    py::class_<Listener>(module, "Listener").def(py::init<ShowNote, ShowProgress>());
    py::class_<DataTable>(module, "Table")
        .def_readonly("columns", &DataTable::columns)
        .def("cells", [](const DataTable& table) {
            return py::bytearray(reinterpret_cast<const char*>(table.cells.data()),
                                 table.cells.size() * sizeof(double));
        });
}

void bindScenarios(py::module_& module) {
    py::class_<Settings>(module, "Settings")
        .def_static("load", loadedSettings)
        .def_static("parse", [](const std::string& toml) { return parseSettings(toml, "The scenario"); })
        .def("toml", [](const Settings& settings) { return settingsText(settings); })
        .def("text_of", textOfKey);
    py::class_<Scenario>(module, "Scenario")
        .def(py::init(&changedScenario))
        .def_readonly("settings", &Scenario::settings)
        .def(
            "front", [](const Scenario& scenario) { return frontJson(scenario); }, Unlocked())
        .def("exact", exactAtPoints)
        .def(
            "theory",
            [](const Scenario& scenario, const Listener& listener) {
                noteMissingTheory(scenario, listener);
                return theoryTable(scenario);
            },
            Unlocked())
        .def(
            "sweep",
            [](const Scenario& scenario, const std::string& vary, unsigned threads, const Listener& listener,
               const std::stop_source& stop) {
                return sweepTable(scenario.settings, parseSweep(vary, scenario.settings), threads, listener,
                                  stop.get_token());
            },
            Unlocked())
        .def("run", runJob, Unlocked());
    py::class_<SingleGases>(module, "SingleGases")
        .def(py::init<const Scenario&, double>())
        .def("particles", &SingleGases::particles, Unlocked());
}

void bindResults(py::module_& module) {
    py::class_<Result>(module, "Result")
        .def_static(
            "load", [](const std::string& path) { return loadResult(path); }, Unlocked())
        .def_static(
            "unpack", [](const std::string& bytes) { return unpackResult(bytes, "The pickle"); }, Unlocked())
        .def_static(
            "merge",
            [](const std::vector<std::string>& names, const std::vector<const Result*>& parts) {
                return mergeResults(names, [&](std::size_t place) { return *parts.at(place); });
            },
            Unlocked())
        .def("pack", packedBytes)
        .def(
            "save",
            [](const Result& result, const std::string& path) {
                checkWritable(path);
                saveResult(result, path);
            },
            Unlocked())
        .def("settings", [](const Result& result) { return result.scenario().settings; })
        .def("samples", [](const Result& result) { return result.sums.count; })
        .def("tables", tablesIn)
        .def(
            "table",
            [](const Result& result, const std::string& name, const Listener& listener) {
                return tableOf(result, name, listener);
            },
            Unlocked())
        .def("note_truncation", noteTruncation);
}

} // namespace
} // namespace frontlab

// NOLINTNEXTLINE: the macro's own code.
PYBIND11_MODULE(_core, module) {
    frontlab::bindHelpers(module);
    frontlab::bindScenarios(module);
    frontlab::bindResults(module);
}
