// The private half of the Python package: core/frontlab.h, call for call. Arrays travel as plain buffers, so
// that one build serves every version of NumPy.
#include "core/base/text.h"
#include "core/frontlab.h"
#include "core/io/laboratory_tables.h"
#include "core/io/outputs.h"
#include "core/tables/input_tables.h"
#include "core/tables/own_data.h"

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace py = pybind11;

namespace frontlab {
namespace {

using ShowNote = decltype(Listener::note);
using ShowProgress = decltype(Listener::progress);
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// Headings, and the numbers under each.
using NamedColumns = std::pair<Fields, std::vector<std::vector<double>>>;
/// A key, and its value as `--set` takes it or as arrays, or nothing to unset it.
using Change =
    std::pair<std::string, std::optional<std::variant<std::string, std::vector<double>, NamedColumns>>>;

/// The core's advice names the command line's flags, and a file's name may be any bytes.
std::string inPythonsWords(std::string message) {
    using Words = std::pair<std::string_view, std::string_view>;
    for (const auto& [flag, argument] :
         {Words{"--table cannot be", "A table cannot be"}, Words{"with --table", "whose tables include"},
          Words{"--table", "The table"}, Words{"--resume", "resume=True"}, Words{"--out", "out="},
          Words{"--shard or ", ""}, Words{"use frontlab-cli export", "use frontlab.load"}})
        if (const auto place = (' ' + message).find(' ' + std::string(flag)); place != std::string::npos)
            message.replace(place, flag.size(), argument);
    return asUtf8(message);
}

ShowNote inPythonsWords(ShowNote show) {
    return [show = std::move(show)](const std::string& message) { show(inPythonsWords(message)); };
}

Value tableOfColumns(const Key& key, const NamedColumns& named) {
    const auto& [headings, columns] = named;
    UserTable table{key.name, headings, std::vector<UserRow>(columns.at(0).size()), 1};
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        table.rows[row].line = row + 1;
        for (const std::vector<double>& column : columns)
            table.rows[row].fields.push_back(exactText(column.at(row)));
    }
    return tableValueOf(key, std::move(table));
}

/// What was chosen or passed over in reading the tables that are new since `before`.
void noteTablesRead(const Settings& settings, const Notes& before, const ShowNote& say) {
    for (const Note& note : notesOnTables(settings))
        if (std::ranges::count(before, note.message(), &Note::message) == 0)
            say(inPythonsWords(note.message()));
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
        const auto meant = keysMeantBy(name);
        if (!value) {
            for (const Key* key : meant)
                settings.unset(key->name);
            continue;
        }
        assignments.push_back(name);
        if (const auto* text = std::get_if<std::string>(&*value))
            assign(settings, name + "=" + *text);
        else if (const auto* numbers = std::get_if<std::vector<double>>(&*value))
            settings.set(name, *numbers);
        else
            settings.set(name, tableOfColumns(*meant.front(), std::get<NamedColumns>(*value)));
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

std::optional<Units> unitsIf(const Settings& settings, bool laboratory) {
    return laboratory ? std::optional(requiredUnits(settings, "lab_units")) : std::nullopt;
}

/// In natural units, of the argument x or t.
double sizeOfArgumentsUnit(const Settings& settings, const std::string& axis, const std::string& unit) {
    const Dimension dimension = axis == "x" ? dimensions::length : dimensions::time;
    try {
        return givenUnits(settings).naturalValueOf({sizeOfUnit(unit, dimension), true, dimension});
    } catch (const BadInput& fault) {
        throw BadInput(axis + " is in " + unit + ". " + fault.what());
    }
}

void checkData(const Settings& settings, const std::string& name) {
    if (const OwnData data = ownDataNamed(settings, name); data.isProfile())
        data.naturalPoints(settings);
}

/// Null for a name that is no key, which is refused when it is set.
const Key* keyMeantBy(const std::string& name) {
    try {
        return keysMeantBy(name).front();
    } catch (const BadInput&) {
        return nullptr;
    }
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
              const std::optional<std::string>& out, bool resume, const std::vector<std::string>& inputs,
              unsigned threads, const Listener& listener, const std::stop_source& stop) {
    for (std::string& table : tables)
        table = tableNamed(table).name;
    if (out)
        checkSafeToWrite(*out, scenario.settings, {inputs.begin(), inputs.end()});
    Job job(scenario, {.request = {std::move(tables)}, .out = out, .resume = resume}, listener);
    Result result = job.run(threads, stop.get_token());
    try {
        if (out)
            saveResult(result, *out);
    } catch (const WriteFailure& failure) {
        throw WriteFailure(failure.what() + (' ' + rescueResult(result, out.value_or(""))));
    }
    noteTruncation(result, listener);
    return result;
}

/// As JSON and for people, with the best settings.
std::tuple<std::string, std::string, Settings> reportedFit(const Scenario& scenario, const Fields& keys,
                                                           const std::optional<Units>& units,
                                                           unsigned threads, const Listener& listener,
                                                           const std::stop_source& stop) {
    const Fit fit = fitData(scenario, keys, threads, listener, stop.get_token());
    return {fitJson(units ? inLaboratoryUnits(fit, *units) : fit), fitText(fit, units), fit.settings};
}

/// `points` is a contiguous array of doubles, with the x in its first row and the t in its second.
DataTable exactAtPoints(const Scenario& scenario, const py::buffer& points, const std::stop_source& stop) {
    const py::buffer_info view = points.request();
    const std::span all(static_cast<const double*>(view.ptr), static_cast<std::size_t>(view.size));
    const py::gil_scoped_release unlocked;
    return exactTable(scenario, all.first(all.size() / 2), all.last(all.size() / 2), stop.get_token());
}

void bindHelpers(py::module_& module) {
    static const py::handle badInput =
        py::exception<BadInput>(module, "BadInput", PyExc_ValueError).release();
    py::register_local_exception_translator([](std::exception_ptr thrown) { // NOLINT: pybind11 wants a copy.
        try {
            std::rethrow_exception(std::move(thrown));
        } catch (const BadInput& fault) {
            PyErr_SetString(badInput.ptr(), inPythonsWords(fault.what()).c_str());
        } catch (const WriteFailure& failure) {
            PyErr_SetString(PyExc_RuntimeError, asUtf8(failure.what()).c_str());
        }
    });
    module.attr("version") = programVersion();
    py::class_<std::stop_source>(module, "Stop").def(py::init()).def("request", [](std::stop_source& stop) {
        stop.request_stop();
    });
    py::class_<Listener>(module, "Listener").def(py::init([](ShowNote note, ShowProgress progress) {
        return Listener{inPythonsWords(std::move(note)), std::move(progress)};
    }));
    py::class_<Units>(module, "Units").doc() = "What the natural units are in the laboratory.";
    py::class_<DataTable>(module, "Table")
        .def_readonly("columns", &DataTable::columns)
        .def("in_units",
             [](const DataTable& table, const Units& units) { return inLaboratoryUnits(table, units); })
        .def("cells", [](const DataTable& table) {
            return py::bytearray(reinterpret_cast<const char*>(table.cells.data()),
                                 table.cells.size() * sizeof(double));
        });
}

void bindValues(py::module_& module) {
    module.def("in_one_unit", [](const Fields& texts) {
        const auto [numbers, unit] = inOneUnit(texts);
        return std::pair(numbers, asUtf8(unit));
    });
    module.def("is_known_unit", isKnownUnit);
    module.def("columns_of", [](const std::string& name) {
        const Key* key = keyMeantBy(name);
        return key != nullptr && key->takesTable() ? columnsTakenBy(*key) : Fields();
    });
    module.def("takes_numbers", [](const std::string& name) {
        const Key* key = keyMeantBy(name);
        return key != nullptr && key->kind == Kind::Numbers;
    });
}

void bindScenarios(py::module_& module) {
    py::class_<Settings>(module, "Settings")
        .def_static("load", loadedSettings)
        .def_static("parse", [](const std::string& toml) { return parseSettings(toml, "The scenario"); })
        .def("toml", [](const Settings& settings) { return settingsText(settings); })
        .def("text_of", textOfKey)
        .def("keys", [](const Settings& settings) { return withDefaults(settings).namesSet(); })
        .def("units", unitsIf)
        .def("size_of", sizeOfArgumentsUnit)
        .def("check_data", checkData);
    py::class_<Scenario>(module, "Scenario")
        .def(py::init(&changedScenario))
        .def_readonly("settings", &Scenario::settings)
        .def(
            "front",
            [](const Scenario& scenario, const std::optional<Units>& units) {
                return frontJson(scenario, units);
            },
            Unlocked())
        .def("note_on_exact",
             [](const Scenario& scenario, const ShowNote& say) { noteExactIsReflective(scenario, {say}); })
        .def("note_occupation",
             [](const Scenario& scenario, const ShowNote& say) { noteOccupation(scenario, {say}); })
        .def("exact", exactAtPoints)
        .def(
            "theory",
            [](const Scenario& scenario, const Listener& listener, const std::stop_source& stop) {
                noteOccupation(scenario, listener);
                noteMissingTheory(scenario, listener);
                return theoryTable(scenario, stop.get_token());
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
        .def(
            "chain",
            [](const Scenario& scenario, unsigned threads, const Listener& listener,
               const std::stop_source& stop) {
                return chainTable(scenario, threads, listener, stop.get_token());
            },
            Unlocked())
        .def("fit", reportedFit, Unlocked())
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
                checkSafeToWrite(path, result.scenario().settings);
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
    frontlab::bindValues(module);
    frontlab::bindScenarios(module);
    frontlab::bindResults(module);
}
