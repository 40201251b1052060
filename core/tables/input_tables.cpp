#include "core/tables/input_tables.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/quantity.h"
#include "core/tables/headings.h"

namespace frontlab {
namespace {

constexpr std::size_t mostTableRows = 1'000'000;
/// Beyond this, velocities round to that of light.
constexpr double largestMomentum = 1e6;

void checkRowCount(const std::vector<NumberRow>& rows, const std::string& source) {
    if (rows.size() > mostTableRows)
        throw BadInput(source + " has " + std::to_string(rows.size()) +
                       " rows, and the limit is 1000000. Use fewer.");
}

/// Sorts by the first column, in which no value may repeat.
void sortDistinct(std::vector<NumberRow>& rows, const std::string& name, const std::string& source) {
    checkRowCount(rows, source);
    std::ranges::stable_sort(rows, {}, [](const NumberRow& row) { return row.values[0]; });
    for (std::size_t i = 1; i < rows.size(); ++i)
        if (rows[i].values[0] == rows[i - 1].values[0])
            rejectLine(source, rows[i].line,
                       name + " = " + exactText(rows[i].values[0]) + " is repeated from line " +
                           std::to_string(rows[i - 1].line) + ". Remove or move one of the two rows.");
}

/// The row's last value is a spin, or the number of a species from 1.
std::size_t speciesInRow(const NumberRow& row, bool numbered, const Scenario& scenario,
                         const std::string& source) {
    std::vector<std::string> admitted;
    std::vector<std::size_t> matching;
    for (std::size_t species = 0; species < scenario.species.count(); ++species) {
        if (!scenario.scattering->admits(species))
            continue;
        const double label = numbered ? static_cast<double>(species + 1) : scenario.species.charge(species);
        if (std::ranges::count(admitted, exactText(label)) == 0)
            admitted.push_back(exactText(label));
        if (label == row.values.back())
            matching.push_back(species);
    }
    const std::string given = exactText(row.values.back());
    if (matching.empty())
        rejectLine(source, row.line,
                   (numbered ? "species cannot be " : "spin cannot be ") + given + " under " +
                       std::string(scenario.rule->name) + ". Give " + joined(admitted, " or ") + ".");
    if (matching.size() > 1)
        rejectLine(source, row.line,
                   "several species have the spin " + given +
                       ". In place of spin, give a column species that counts them from 1.");
    return matching.front();
}

void checkMomentum(double p, const std::string& source, const NumberRow& row) {
    if (!(std::abs(p) <= largestMomentum))
        rejectLine(source, row.line,
                   "p cannot be " + exactText(p) + ". Give it in units of the gap, from -1e6 to 1e6.");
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

std::string pathOfTable(const Path& path) {
    return std::filesystem::absolute(path).lexically_normal().generic_string();
}

} // namespace

MomentumTable momentumTableFrom(std::vector<NumberRow> rows, const std::string& source) {
    for (const NumberRow& row : rows) {
        checkMomentum(row.values[0], source, row);
        if (!Interval{0, 1e120}.contains(row.values[1]))
            rejectLine(source, row.line,
                       "f cannot be " + exactText(row.values[1]) +
                           ". A distribution is never negative; give a number from 0 to 1e120.");
    }
    sortDistinct(rows, "p", source);
    MomentumTable table;
    for (const NumberRow& row : rows) {
        table.p.push_back(row.values[0]);
        table.f.push_back(row.values[1]);
    }
    if (rows.size() < 2 || std::ranges::max(table.f) < 1e-120)
        throw BadInput(source +
                       " describes no particles. Give at least two rows, with f above zero somewhere.");
    if (table.p.back() - table.p.front() < 1e-9 * std::max({1.0, -table.p.front(), table.p.back()}))
        throw BadInput(source +
                       " has nearly the same p in every row. Spread them by more than 1e-9 of their size.");
    return table;
}

MomentumTable readMomentumTable(const Path& path) {
    const Fields names{"p", "f"};
    UserTable file = readUserTable(path, names);
    MomentumTable table = momentumTableFrom(numberColumns(file, names), file.source);
    table.notes = file.notes;
    table.path = pathOfTable(path);
    return table;
}

ScatteringRows scatteringRowsFrom(std::vector<NumberRow> rows, const std::string& source) {
    checkRowCount(rows, source);
    if (rows.empty())
        throw BadInput(source + " has no rows. Give at least one.");
    const std::size_t width = rows.front().values.size();
    ScatteringRows table;
    for (NumberRow& row : rows) {
        if (row.values.size() != width || width < 6 || width > 7 ||
            !std::ranges::all_of(row.values, [](double value) { return std::isfinite(value); }))
            rejectLine(source, row.line,
                       "give finite numbers for theta, in_a, in_b, out_a and out_b, and then in every row a "
                       "probability, or in every row re and im.");
        table.rows.push_back(std::move(row.values));
        table.lines.push_back(row.line);
    }
    return table;
}

std::vector<std::string> scatteringColumns(bool amplitudes) {
    return split(amplitudes ? "theta in_a in_b out_a out_b re im" : "theta in_a in_b out_a out_b probability",
                 ' ');
}

ScatteringRows readScatteringRows(const Path& path) {
    UserTable file = readUserTable(path, scatteringColumns(true));
    splitAmplitudes(file);
    const bool amplitudes = file.columnNamed("re") || file.columnNamed("im") ||
                            (!file.columnNamed("probability") && file.width() == 7);
    ScatteringRows table =
        scatteringRowsFrom(numberColumns(file, scatteringColumns(amplitudes)), file.source);
    table.notes = file.notes;
    table.path = pathOfTable(path);
    return table;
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

ColumnTable readColumnTable(const Path& path, const Key& key) {
    UserTable file = readUserTable(path, key.choices);
    ColumnTable table{key.choices, {}, pathOfTable(path)};
    // With a choice of columns, only a header can say which are there.
    if (key.choices.size() > 2) {
        std::erase_if(table.columns, [&](const std::string& name) { return !file.columnNamed(name); });
        if (table.columns.size() < 2 || table.columns.front() != key.choices.front())
            rejectLine(file.source, file.firstLine(),
                       "there is no header that names " + key.choices.front() + " and one of " +
                           joined({key.choices.begin() + 1, key.choices.end()}) + ". Add one.");
    }
    for (const std::string& name : table.columns)
        if (const auto column = file.columnNamed(name);
            column && isKnownUnit(unitInHeading(file.names[*column])))
            rejectLine(
                file.source, file.headerLine,
                file.title(*column) +
                    " has a unit. Give this table in natural units, and take the unit out of its header.");
    for (NumberRow& row : numberColumns(file, table.columns))
        table.rows.push_back(std::move(row.values));
    table.notes = file.notes;
    return table;
}

Value readTableOf(const Key& key, const Path& path) {
    try {
        if (key.kind == Kind::Columns)
            return checkedFor(key, readColumnTable(path, key));
        return key.kind == Kind::Table ? Value(readMomentumTable(path)) : Value(readScatteringRows(path));
    } catch (const BadInput& fault) {
        throw BadInput(key.name + ": " + fault.what());
    }
}

Notes notesOnTables(const Settings& settings) {
    Notes all;
    for (const std::string& key : settings.namesSet()) {
        const auto collect = [&](const auto& value) {
            if constexpr (requires { value.notes; })
                for (const Note& note : value.notes)
                    if (std::ranges::count(all, note.message(), &Note::message) == 0)
                        all.push_back(note);
        };
        std::visit(collect, *settings.typed(key));
    }
    return all;
}

std::vector<Particle> readParticles(const Path& path, const Scenario& scenario, Notes* notes) {
    UserTable file = readUserTable(path, {"x", "p", "spin", "species"});
    const std::string& source = file.source;
    const bool numbered = file.columnNamed("species").has_value();
    std::vector<NumberRow> rows = numberColumns(file, {"x", "p", numbered ? "species" : "spin"});
    if (notes != nullptr)
        *notes = file.notes;
    std::vector<Particle> particles;
    for (const NumberRow& row : rows) {
        checkMomentum(row.values[1], source, row);
        particles.push_back({row.values[0], row.values[1], speciesInRow(row, numbered, scenario, source)});
    }
    sortDistinct(rows, "x", source);
    return particles;
}

} // namespace frontlab
