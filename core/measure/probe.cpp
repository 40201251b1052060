#include "core/measure/probe.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

namespace frontlab {

const Probe* probeNamed(std::string_view name) {
    const auto found = std::ranges::find(probes(), name, &Probe::name);
    return found == probes().end() ? nullptr : *found;
}

std::vector<std::string> tableNames() {
    std::vector<std::string> names;
    for (const Probe* probe : probes())
        for (const Table& table : probe->tables)
            names.emplace_back(table.name);
    return names;
}

const Probe& probeOfTable(std::string_view name) {
    const std::string lower = lowerCase(name);
    for (const Probe* probe : probes())
        if (std::ranges::count(probe->tables, lower, &Table::name) > 0)
            return *probe;
    throw BadInput("--table cannot be " + std::string(name) + ". " + chooseFrom(name, tableNames()));
}

const Table& tableNamed(std::string_view name) {
    return *std::ranges::find(probeOfTable(name).tables, lowerCase(name), &Table::name);
}

std::optional<std::string> Probe::whyNot(const Scenario& scenario, std::string_view table) const {
    for (const Condition condition : conditions)
        if (const auto reason = condition(scenario))
            return "The " + std::string(table) + " table " + *reason;
    return std::nullopt;
}

std::optional<std::string> whyNoTable(const Scenario& scenario, std::string_view table) {
    return probeOfTable(table).whyNot(scenario, table);
}

} // namespace frontlab
