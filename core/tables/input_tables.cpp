#include "core/tables/input_tables.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/units.h"

#include <algorithm>
#include <utility>

namespace frontlab {
namespace {

Note noteOnUnusedUnit(const std::string& source, std::size_t line, const std::string& unit) {
    return {source, line, "the unit " + unit + " is not used: this column is read in natural units."};
}

/// Leaves the columns from `first` on in natural units, with a note on each that names another.
void dropUnits(ColumnTable& table, std::size_t first, const UserTable& file) {
    for (std::size_t column = first; column < table.units.size(); ++column)
        if (const std::string unit = std::exchange(table.units[column], ""); !unit.empty())
            table.notes.push_back(noteOnUnusedUnit(file.source, file.headerLine, unit));
    if (joined(table.units, "").empty())
        table.units.clear();
}

/// The value is a spin, or the number of a species from 1.
std::size_t speciesCalled(double value, bool numbered, const Scenario& scenario, const std::string& source,
                          std::size_t line) {
    std::vector<std::string> admitted;
    std::vector<std::size_t> matching;
    for (std::size_t species = 0; species < scenario.species.count(); ++species) {
        if (!scenario.scattering->admits(species))
            continue;
        const double label = numbered ? static_cast<double>(species + 1) : scenario.species.charge(species);
        if (std::ranges::count(admitted, exactText(label)) == 0)
            admitted.push_back(exactText(label));
        if (label == value)
            matching.push_back(species);
    }
    const std::string given = exactText(value);
    if (matching.empty())
        rejectLine(source, line,
                   (numbered ? "species cannot be " : "spin cannot be ") + given + " under " +
                       std::string(scenario.rule->name) + ". Give " + joined(admitted, " or ") + ".");
    if (matching.size() > 1)
        rejectLine(source, line,
                   "several species have the spin " + given +
                       ". In place of spin, give a column species that counts them from 1.");
    return matching.front();
}

/// Turns a column of complex amplitudes into the columns re and im.
void splitAmplitudes(UserTable& table) {
    const std::size_t column = table.columnNamed("amplitude").value_or(table.width() - 1);
    // In this column, Mathematica's I is no name.
    const auto amplitudeIn = [&](const UserRow& row) {
        return cellOf(row.fields[column] == "I" ? "1j" : row.fields[column]);
    };
    if (table.columnNamed("re") || table.columnNamed("probability") ||
        (!table.columnNamed("amplitude") && std::ranges::none_of(table.rows, &Cell::complex, amplitudeIn)))
        return;
    table.checkDecimalMarks({column});
    const bool commas = std::ranges::any_of(
        table.rows, [](const UserRow& row) { return row.fields[0].find(',') != std::string::npos; });
    for (UserRow& row : table.rows) {
        const Cell amplitude = amplitudeIn(row);
        if (!amplitude.isNumber())
            table.rejectCell(row, column, "the amplitude");
        row.fields[column] = exactText(amplitude.value);
        row.fields.push_back(exactText(amplitude.imaginary));
        for (std::string* part : {&row.fields[column], &row.fields.back()})
            std::ranges::replace(*part, '.', commas ? ',' : '.');
    }
    table.names[column] = table.headerLine > 0 ? "re" : "";
    table.names.emplace_back(table.headerLine > 0 ? "im" : "");
}

/// The columns that the table has to give.
Fields columnsWanted(const Key& key, UserTable& table) {
    if (key.kind == Kind::ScatteringTable) {
        splitAmplitudes(table);
        return scatteringColumns(table.columnNamed("re") || table.columnNamed("im") ||
                                 (!table.columnNamed("probability") && table.width() == 7));
    }
    const Fields known = columnsTakenBy(key);
    Fields present = known;
    // With a choice of columns, only a header can say which are there.
    std::erase_if(present,
                  [&](const std::string& name) { return known.size() > 2 && !table.columnNamed(name); });
    if (present.size() < 2 || present.front() != known.front())
        rejectLine(table.source, table.firstLine(),
                   "there is no header that names " + known.front() + " and one of " +
                       joined({known.begin() + 1, known.end()}) + ". Add one.");
    return present;
}

} // namespace

Value tableValueOf(const Key& key, UserTable table, const std::string& path) {
    const Fields columns = columnsWanted(key, table);
    ColumnTable numbers = numberColumns(table, columns);
    numbers.path = path;
    if (key.kind != Kind::Columns)
        dropUnits(numbers, key.kind == Kind::Table ? 1 : 0, table);
    return checkedFor(key, std::move(numbers));
}

bool isScatteringTable(const Path& path) {
    const UserTable table = readUserTable(path, scatteringColumns(true));
    if (table.headerLine > 0)
        return table.columnNamed("in_a") || table.columnNamed("out_a");
    const auto namesSpecies = [](const UserRow& row) {
        return std::all_of(row.fields.begin() + 1, row.fields.begin() + 5, [](const std::string& field) {
            const double value = cellOf(field).value;
            return value >= 1 && value <= mostSpecies && value == std::round(value);
        });
    };
    return (table.width() == 6 || table.width() == 7) && std::ranges::all_of(table.rows, namesSpecies);
}

Value readTableOf(const Key& key, const Path& path) {
    try {
        return tableValueOf(key, readUserTable(path, columnsTakenBy(key)),
                            std::filesystem::absolute(path).lexically_normal().generic_string());
    } catch (const BadInput& fault) {
        throw BadInput(key.name + ": " + fault.what());
    }
}

Notes notesOnTables(const Settings& settings) {
    Notes all;
    for (const std::string& name : settings.namesSet()) {
        if (!keyNamed(name).takesTable())
            continue;
        auto table = std::get<ColumnTable>(*settings.typed(name));
        if (table.columnNamed("p") && !table.units.empty() && !unitsOf(settings))
            table.notes.push_back(
                noteOnUnusedUnit(table.path.empty() ? name : table.path, 1, table.units[0]));
        for (const Note& note : table.notes)
            if (std::ranges::count(all, note.message(), &Note::message) == 0)
                all.push_back(note);
    }
    return all;
}

std::vector<Particle> readParticles(const Path& path, const Scenario& scenario, Notes* notes) {
    const UserTable file = readUserTable(path, {"x", "p", "spin", "species"});
    const bool numbered = file.columnNamed("species").has_value();
    ColumnTable table = numberColumns(file, {"x", "p", numbered ? "species" : "spin"});
    dropUnits(table, 0, file);
    if (notes != nullptr)
        *notes = table.notes;
    std::vector<Particle> particles;
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const std::vector<double>& row = table.rows[i];
        checkMomentum(row[1], Note{file.source, table.lines[i], {}}.message());
        particles.push_back(
            {row[0], row[1], speciesCalled(row[2], numbered, scenario, file.source, table.lines[i])});
    }
    // It refuses two particles at one place.
    checkColumnTable({.name = file.source, .kind = Kind::Columns, .choices = table.columns}, table);
    return particles;
}

} // namespace frontlab
