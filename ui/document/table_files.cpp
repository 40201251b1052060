#include "ui/document/table_files.h"

#include "core/io/input_tables.h"
#include "core/io/text_file.h"
#include "core/particles/species.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace frontlab::ui {

bool holdsTable(const Key& key) {
    return key.kind == Kind::Table || key.kind == Kind::ScatteringTable;
}

void loadTable(Settings& settings, const Key& key, const Path& path) {
    if (key.kind == Kind::Table) {
        settings.set(key.name, readMomentumTable(path));
        return;
    }
    settings.set(key.name, readScatteringRows(path));
    settings.set("model.scattering", "table");
}

std::string fileOfTable(const Settings& settings, const Key& key) {
    const auto table = settings.value(key.name);
    return table ? tableFileOf(*table) : std::string();
}

bool isScatteringTable(const Path& path) {
    const NumberTable table = allColumns(readText(path), path.string());
    if (!table.names.empty())
        return table.columnNamed("in_a") || table.columnNamed("out_a");
    const auto namesSpecies = [](const NumberRow& row) {
        return std::ranges::all_of(std::span(row.values).subspan(1, 4), [](double value) {
            return value >= 1 && value <= mostSpecies && value == std::round(value);
        });
    };
    return (table.width() == 6 || table.width() == 7) && std::ranges::all_of(table.rows, namesSpecies);
}

} // namespace frontlab::ui
