#include "ui/document/table_files.h"

#include "core/tables/input_tables.h"

#include <iostream>

namespace frontlab::ui {

bool holdsTable(const Key& key) {
    return key.takesTable();
}

void loadTable(Settings& settings, const Key& key, const Path& path) {
    const auto take = [&](const auto& table) {
        settings.set(key.name, table);
        printNotes(table.notes);
    };
    if (key.kind == Kind::Table)
        return take(readMomentumTable(path));
    if (key.kind == Kind::Columns)
        return take(readColumnTable(path, key));
    take(readScatteringRows(path));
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
