#include "core/settings/column_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/keys.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

class ColumnTableCheck {
public:
    ColumnTableCheck(const Key& key, ColumnTable& table) : key_(key), table_(table) {
        checkColumns();
        checkRows();
        if (key.kind != Kind::ScatteringTable)
            sortByVariable();
        if (key.kind == Kind::Table)
            checkDistribution();
    }

private:
    const std::string& source() const { return table_.path.empty() ? key_.name : table_.path; }
    std::size_t lineOf(std::size_t row) const { return table_.lines.empty() ? row + 1 : table_.lines[row]; }
    std::string placeOf(std::size_t row) const { return Note{source(), lineOf(row), {}}.message(); }

    void checkColumns() {
        const bool scattering = key_.kind == Kind::ScatteringTable;
        const bool amplitudes = !table_.rows.empty() && hasAmplitudes(table_);
        const auto known = scattering ? scatteringColumns(amplitudes) : columnsTakenBy(key_);
        if (table_.columns.empty() && (scattering || known.size() == 2))
            table_.columns = known;
        for (std::string& column : table_.columns) {
            column = lowerCase(trimmed(column));
            if (std::ranges::count(known, column) == 0)
                throw BadInput(key_.name + " cannot have a column " + column + ". " +
                               chooseFrom(column, known));
            if (std::ranges::count(table_.columns, column) > 1)
                throw BadInput(key_.name + " has two columns " + column + ". Keep one.");
        }
        if (!table_.columnNamed(known.front()) || table_.columns.size() < 2)
            throw BadInput(key_.name + " lacks a column. Give " + expectedBy(key_) + ".");
        if (key_.kind != Kind::Columns && table_.columns != known)
            throw BadInput(key_.name + " has its columns out of order. Give " + joined(known) + ".");
    }

    void checkRows() const {
        const Interval length = overlap(key_.length, {1, 1e6});
        if (!length.contains(static_cast<double>(table_.rows.size())))
            throw BadInput(source() + " has " + std::to_string(table_.rows.size()) + " rows. Give " +
                           exactText(length.low) + " to " + exactText(length.high) + ".");
        const auto isFinite = [](double value) { return std::isfinite(value); };
        for (std::size_t row = 0; row < table_.rows.size(); ++row)
            if (table_.rows[row].size() != table_.columns.size() ||
                !std::ranges::all_of(table_.rows[row], isFinite))
                throw BadInput(placeOf(row) + "give a finite number for each of " + joined(table_.columns) +
                               ".");
    }

    void sortByVariable() {
        const std::string name = columnsTakenBy(key_).front();
        const std::vector<double> values = table_.valuesIn(name);
        std::vector<std::size_t> order(values.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t row) { return std::pair(values[row], row); });
        if (const auto twice =
                std::ranges::adjacent_find(order, {}, [&](std::size_t row) { return values[row]; });
            twice != order.end())
            throw BadInput(placeOf(twice[1]) + name + " = " + exactText(values[*twice]) +
                           " is repeated from line " + std::to_string(lineOf(*twice)) +
                           ". Remove or move one of the two rows at " + name + " = " +
                           exactText(values[*twice]) + ".");
        ColumnTable sorted;
        for (const std::size_t row : order) {
            sorted.rows.push_back(std::move(table_.rows[row]));
            sorted.lines.push_back(lineOf(row));
        }
        table_.rows = std::move(sorted.rows);
        table_.lines = std::move(sorted.lines);
    }

    void checkDistribution() const {
        const std::vector<double> p = table_.valuesIn("p");
        const std::vector<double> f = table_.valuesIn("f");
        for (std::size_t row = 0; row < f.size(); ++row)
            if (!Interval{0, 1e120}.contains(f[row]))
                throw BadInput(placeOf(row) + "f cannot be " + exactText(f[row]) +
                               ". A distribution is never negative; give a number from 0 to 1e120.");
        if (f.size() < 2 || std::ranges::max(f) < 1e-120)
            throw BadInput(source() +
                           " describes no particles. Give at least two rows, with f above zero somewhere.");
        // The rest is checked once they are in natural units.
        if (!table_.units.empty())
            return;
        checkMomentum(p.front(), placeOf(0));
        checkMomentum(p.back(), placeOf(p.size() - 1));
        if (p.back() - p.front() < 1e-9 * std::max({1.0, -p.front(), p.back()}))
            throw BadInput(
                source() +
                " has nearly the same p in every row. Spread them by more than 1e-9 of their size.");
    }

    const Key& key_;
    ColumnTable& table_;
};

} // namespace

std::optional<std::size_t> ColumnTable::columnNamed(std::string_view name) const {
    const auto found = std::ranges::find(columns, name);
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

std::vector<double> ColumnTable::valuesIn(std::string_view column) const {
    std::vector<double> values(rows.size());
    std::ranges::transform(rows, values.begin(),
                           [place = columnNamed(column).value()](const auto& row) { return row[place]; });
    return values;
}

std::string ColumnTable::headingOf(std::size_t column) const {
    return columns[column] + (units.empty() || units[column].empty() ? "" : " [" + units[column] + "]");
}

void ColumnTable::setUnit(std::size_t column, const std::string& unit) {
    if (unit.empty())
        return;
    units.resize(columns.size());
    units.at(column) = unit;
}

std::vector<std::string> scatteringColumns(bool amplitudes) {
    return split(amplitudes ? "theta in_a in_b out_a out_b re im" : "theta in_a in_b out_a out_b probability",
                 ' ');
}

std::vector<std::string> columnsTakenBy(const Key& key) {
    if (key.kind == Kind::Table)
        return {"p", "f"};
    return key.kind == Kind::Columns ? key.choices : scatteringColumns(true);
}

void checkColumnTable(const Key& key, ColumnTable& table) {
    const ColumnTableCheck check(key, table);
}

void checkMomentum(double p, const std::string& place) {
    if (!(std::abs(p) <= 1e6))
        throw BadInput(place + "p cannot be " + exactText(p) +
                       ". In natural units, give it from -1e6 to 1e6.");
}

} // namespace frontlab
