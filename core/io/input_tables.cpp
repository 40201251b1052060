#include "core/io/input_tables.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/text_file.h"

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
    MomentumTable table =
        momentumTableFrom(numberColumns(readText(path), {"p", "f"}, path.string()), path.string());
    table.path = std::filesystem::absolute(path).lexically_normal().string();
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
    const std::string text = readText(path);
    const TableOutline outline = outlineOf(text);
    const auto columns = scatteringColumns(outline.hasColumn("re") || outline.hasColumn("im") ||
                                           (!outline.hasColumn("probability") && outline.width == 7));
    ScatteringRows table = scatteringRowsFrom(numberColumns(text, columns, path.string()), path.string());
    table.path = std::filesystem::absolute(path).lexically_normal().string();
    return table;
}

std::vector<Particle> readParticles(const Path& path, const Scenario& scenario) {
    const std::string source = path.string();
    const std::string text = readText(path);
    const bool numbered = outlineOf(text).hasColumn("species");
    std::vector<NumberRow> rows = numberColumns(text, {"x", "p", numbered ? "species" : "spin"}, source);
    std::vector<Particle> particles;
    for (const NumberRow& row : rows) {
        checkMomentum(row.values[1], source, row);
        particles.push_back({row.values[0], row.values[1], speciesInRow(row, numbered, scenario, source)});
    }
    sortDistinct(rows, "x", source);
    return particles;
}

} // namespace frontlab
