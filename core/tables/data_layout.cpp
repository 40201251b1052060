#include "core/tables/data_layout.h"

#include "core/base/text.h"
#include "core/tables/data_columns.h"
#include "core/tables/headings.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace frontlab {
namespace {

std::vector<double> valuesOfFields(std::span<const std::string> fields) {
    std::vector<double> values;
    for (const std::string& field : fields)
        values.push_back(cellOf(field).value);
    return values;
}

/// As sites and times do, and measured values do not.
bool risesEvenly(const std::vector<double>& values) {
    return values.size() > 2 &&
           std::ranges::adjacent_find(values, [step = values[1] - values[0]](double a, double b) {
               return !(std::abs(b - a - step) < 1e-4 * step);
           }) == values.end();
}

/// The numbers that head the columns, or the times in headings such as "t = 10". Empty unless all have one.
Fields labelsIn(std::span<const std::string> headings) {
    Fields labels;
    for (const std::string& heading : headings) {
        const double label = cellOf(heading).isNumber()
                                 ? cellOf(heading).value
                                 : timeStatedIn(heading).value_or(StatedTime{notANumber}).value;
        if (std::isnan(label) || std::ranges::count(labels, exactText(label)) > 0)
            return {};
        labels.push_back(exactText(label));
    }
    return labels;
}

Fields sitesFromOne(std::size_t count) {
    Fields sites;
    while (sites.size() < count)
        sites.push_back(std::to_string(sites.size() + 1));
    return sites;
}

/// What labels the columns from `first` on: the header, or a first row that is plainly none of values.
Fields takeTopLabels(UserTable& matrix, std::size_t first) {
    if (matrix.headerLine > 0)
        return labelsIn(std::span(matrix.names).subspan(first));
    const UserRow top = matrix.rows[0];
    const auto labels = std::span(top.fields).subspan(first);
    const bool corner = first > 0 && !cellOf(top.fields[0]).isNumber();
    if (matrix.rows.size() < 2 || (!corner && !risesEvenly(valuesOfFields(labels))))
        return {};
    matrix.note(top.line, "this line is taken for the labels of the columns.");
    matrix.rows.erase(matrix.rows.begin());
    return labelsIn(labels);
}

std::string spanInWords(const Fields& labels) {
    return labels.front() + (labels.size() > 1 ? " to " + labels.back() : "");
}

/// Whether the first column holds the times or the sites of the rows.
bool labelsItsRows(const UserTable& matrix, const std::string& layout) {
    const std::string& corner = matrix.names[0];
    return layout.find("then") != std::string::npos ||
           (matrix.width() > 1 && (namesTime(corner) || namesPosition(corner) || startsWithIndex(matrix) ||
                                   risesEvenly(valuesIn(matrix, 0))));
}

/// Of x, y and t. `corner` heads the labels of the rows, and gives them its unit.
Fields unrolledNames(const UserTable& matrix, const std::string& corner, bool timesDown) {
    const std::string unit = unitInHeading(corner).empty() ? "" : " [" + unitInHeading(corner) + "]";
    Fields names{"x", "y", "t"};
    names[timesDown ? 2 : 0] += unit;
    if (timeStatedIn(matrix.names.back()).value_or(StatedTime{}).inPicoseconds)
        names[2] = "t [ps]";
    return names;
}

/// The columns from `first` on, as one row for each value.
std::vector<UserRow> unrolledRows(const UserTable& matrix, std::size_t first, bool timesDown,
                                  const Fields& sites, const Fields& times) {
    std::vector<UserRow> rows;
    for (std::size_t column = 0; first + column < matrix.width(); ++column) {
        for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
            Fields fields{sites[timesDown ? column : row], matrix.rows[row].fields[first + column]};
            if (!times.empty())
                fields.push_back(times[timesDown ? row : column]);
            rows.push_back({matrix.rows[row].line, 1, std::move(fields)});
        }
    }
    return rows;
}

} // namespace

std::string likelyLayout(const UserTable& table, bool columnsChosen) {
    if (table.headerLine == 0) {
        const Fields& top = table.rows[0].fields;
        const bool few = (table.rows.size() == 2 || table.rows.size() == 3) && table.width() > 3;
        return few && isStrictlyOrdered(valuesOfFields(
                          std::span(top).subspan(cellOf(top[0]).content == Cell::Word ? 1 : 0)))
                   ? "rows"
                   : "columns";
    }
    if (columnsChosen || table.width() < 3 || labelsIn(std::span(table.names).subspan(1)).empty())
        return "columns";
    if (namesPosition(table.names[0]) || !cellOf(table.names[1]).isNumber())
        return "x-then-times";
    if (namesTime(table.names[0]))
        return "t-then-sites";
    throw OpenChoice(table, "numbers head the columns, and they may be times or sites. Give the layout "
                            "x-then-times or t-then-sites, or choose the columns.");
}

UnrolledMatrix unrolled(UserTable matrix, const std::string& layout, const TimesOfProfiles& timesOf) {
    const std::size_t line = matrix.firstLine();
    const bool timesDown = layout == "row-per-time" || layout == "t-then-sites";
    const bool labelled = labelsItsRows(matrix, layout);
    const std::size_t first = labelled ? 1 : 0;
    if (matrix.width() == first)
        rejectLine(matrix.source, line,
                   "there is only one column, and the layout " + layout + " needs more.");
    Fields across = takeTopLabels(matrix, first);
    Fields down;
    // The numbers of pandas' rows are no times.
    if (labelled && (!timesDown || !startsWithIndex(matrix)))
        for (const UserRow& row : matrix.rows)
            down.push_back(row.fields[0]);
    Fields& times = timesDown ? down : across;
    Fields& sites = timesDown ? across : down;
    const std::size_t columns = matrix.width() - first;
    times = timesOf(timesDown ? matrix.rows.size() : columns, times);
    if (sites.empty())
        sites = sitesFromOne(timesDown ? columns : matrix.rows.size());

    Fields names = unrolledNames(matrix, labelled ? matrix.names[0] : "", timesDown);
    if (times.empty())
        names.pop_back();
    UnrolledMatrix result{{matrix.source,
                           names,
                           unrolledRows(matrix, first, timesDown, sites, times),
                           line,
                           matrix.separator,
                           {},
                           matrix.notes},
                          Fields(first, timesDown ? "t" : "x")};
    for (const std::string& label : across)
        result.roles.push_back((timesDown ? "x = " : "t = ") + label);
    result.roles.resize(matrix.width(), "y");
    result.table.note(line, std::string("each ") + (timesDown ? "row" : "column") +
                                " is taken for a profile over x = " + spanInWords(sites) +
                                (times.empty() ? "." : ", at t = " + spanInWords(times) + "."));
    return result;
}

} // namespace frontlab
