#include "ui/document/table_files.h"

#include "core/tables/input_tables.h"

#include <iostream>

namespace frontlab::ui {

bool holdsTable(const Key& key) {
    return key.takesTable();
}

void loadTable(Settings& settings, const Key& key, const Path& path) {
    const Value table = readTableOf(key, path);
    settings.set(key.name, table);
    if (const auto* read = std::get_if<ColumnTable>(&table))
        printNotes(read->notes);
    if (key.kind == Kind::ScatteringTable)
        settings.set("model.scattering", "table");
}

std::string fileOfTable(const Settings& settings, const Key& key) {
    const auto table = settings.value(key.name);
    return table ? tableFileOf(*table) : std::string();
}

void printNotes(const Notes& notes) {
    for (const Note& note : notes)
        std::cerr << "frontlab: note: " + note.message() + "\n";
}

} // namespace frontlab::ui
