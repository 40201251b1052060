#include "core/io/own_data.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/text_file.h"
#include "core/settings/figure_keys.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

using ColumnIndices = std::vector<std::size_t>;

/// As "error", "m_err", "sigma", or "dSz" beside "Sz". The heading is in lower case.
bool isNamedAsError(const NumberTable& table, const std::string& heading) {
    const auto mentions = [&](const char* word) { return heading.find(word) != std::string::npos; };
    return std::ranges::any_of(std::array{"err", "std", "unc", "±"}, mentions) || heading == "sigma" ||
           heading == "σ" || heading == "dy" ||
           (heading.size() > 1 && heading.starts_with('d') && table.columnNamed(heading.substr(1)));
}

ColumnIndices likelyColumns(const NumberTable& table, const std::string& source) {
    ColumnIndices numeric;
    for (std::size_t column = 0; column < table.width(); ++column)
        if (std::ranges::any_of(table.rows,
                                [&](const NumberRow& row) { return std::isfinite(row.values[column]); }))
            numeric.push_back(column);
    if (numeric.size() < 2)
        throw BadInput(source +
                       " has only one column of numbers. Give columns of x and y, and perhaps the error.");
    const auto heading = [&](std::size_t column) {
        return table.names.empty() ? std::string() : lowerCase(table.names[column]);
    };
    ColumnIndices values;
    ColumnIndices errors;
    for (const std::size_t column : numeric)
        (isNamedAsError(table, heading(column)) ? errors : values).push_back(column);
    if (values.size() < 2)
        return {numeric[0], numeric[1]};
    if (const auto x = std::ranges::find(values, table.columnNamed("x").value_or(values[0]));
        x != values.end())
        std::rotate(values.begin(), x, x + 1);
    if (errors.empty() && values.size() == 3 && heading(values[2]).empty())
        errors.push_back(values[2]);
    // In a wider table, only the column right after y can be taken for its error.
    const auto error = numeric.size() == 3 ? errors.begin() : std::ranges::find(errors, values[1] + 1);
    if (error == errors.end() ||
        std::ranges::any_of(table.rows, [&](const NumberRow& row) { return row.values[*error] < 0; }))
        return {values[0], values[1]};
    return {values[0], values[1], *error};
}

std::size_t columnCalled(const NumberTable& table, const std::string& word, const std::string& source) {
    const std::vector<std::string> words = columnWords(table);
    if (const auto found = std::ranges::find(words, word); found != words.end())
        return static_cast<std::size_t>(found - words.begin());
    if (const auto number = numberIn(word); number && *number == std::round(*number) && *number >= 1 &&
                                            *number <= static_cast<double>(table.width()))
        return static_cast<std::size_t>(*number) - 1;
    if (const auto column = table.columnNamed(lowerCase(word)))
        return *column;
    throw BadInput(source + " has no column " + word + ". " + chooseFrom(word, words));
}

DataPoints pointsIn(const NumberTable& table, const ColumnIndices& columns, const std::string& source) {
    const Key& limits = figureKeyNamed("data.any.x");
    DataPoints points;
    for (const NumberRow& row : table.rows) {
        const double x = row.values[columns[0]];
        const double y = row.values[columns[1]];
        const double error =
            columns.size() > 2 && !std::isnan(row.values[columns[2]]) ? row.values[columns[2]] : 0;
        if (std::isnan(x) || std::isnan(y))
            continue;
        if (!limits.range.contains(x) || !limits.range.contains(y) || !limits.range.contains(error))
            rejectLine(source, row.line,
                       "a number is too large to draw. Remove the row, or write nan for a gap.");
        if (error < 0)
            rejectLine(source, row.line,
                       "an error cannot be " + exactText(error) + ". Choose another column, or none.");
        points.x.push_back(x);
        points.y.push_back(y);
        if (columns.size() > 2)
            points.error.push_back(error);
    }
    if (points.x.empty())
        throw BadInput(source + " has no row with numbers in both of these columns. Choose others.");
    if (!limits.length.contains(static_cast<double>(points.x.size())))
        throw BadInput(source + " has " + std::to_string(points.x.size()) + " rows, and a plot takes " +
                       exactText(limits.length.high) + ". Use fewer.");
    return points;
}

DataPoints scaledAndSorted(const DataPoints& raw, double xFactor, double yFactor) {
    std::vector<std::size_t> order(raw.x.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return raw.x[i] * xFactor; });
    DataPoints points;
    for (const std::size_t i : order) {
        points.x.push_back(raw.x[i] * xFactor);
        points.y.push_back(raw.y[i] * yFactor);
        if (!raw.error.empty())
            points.error.push_back(raw.error[i] * std::abs(yFactor));
    }
    return points;
}

} // namespace

std::string dataKey(const std::string& name, const char* leaf) {
    return "data." + name + '.' + leaf;
}

std::vector<std::string> ownDataNames(const Settings& settings) {
    std::vector<std::string> names;
    for (const std::string& key : settings.namesSet()) {
        if (!key.starts_with("data."))
            continue;
        std::string name = split(key, '.')[1];
        if (names.empty() || names.back() != name)
            names.push_back(std::move(name));
    }
    return names;
}

void checkOwnData(const Settings& settings, const std::string& name) {
    const auto key = [&](const char* leaf) { return dataKey(name, leaf); };
    const auto length = [&](const char* leaf) {
        return settings.find<std::vector<double>>(key(leaf)).value_or(std::vector<double>{}).size();
    };
    if (!settings.isSet(key("plot")))
        throw BadInput("data." + name + " has no plot. Name one, as in " + key("plot") + " = \"profile\".");
    if (!settings.isSet(key("file")) && !settings.isSet(key("x")))
        throw BadInput("data." + name + " has no points. Give " + key("file") + ", or x and y.");
    for (const char* leaf : {"y", "error"})
        if (length(leaf) != length("x") && (length(leaf) > 0 || std::string_view(leaf) == "y"))
            settings.reject(key(leaf), key(leaf) + " has " + std::to_string(length(leaf)) +
                                           " numbers, and x has " + std::to_string(length("x")) +
                                           ". Give one for each point.");
    for (const char* leaf : {"x_factor", "y_factor"})
        if (settings.find<double>(key(leaf)) == 0.0)
            settings.reject(key(leaf), key(leaf) + " cannot be 0. Give 1 to leave the numbers as they are.");
}

OwnData ownDataNamed(const Settings& settings, const std::string& name) {
    checkOwnData(settings, name);
    if (!settings.isSet(dataKey(name, "x"))) {
        Settings stored = settings;
        const std::size_t gaps = storeOwnData(stored, name);
        OwnData data = ownDataNamed(stored, name);
        data.gaps = gaps;
        return data;
    }
    const auto text = [&](const char* leaf) { return settings.find<std::string>(dataKey(name, leaf)); };
    const auto numbers = [&](const char* leaf) {
        return settings.find<std::vector<double>>(dataKey(name, leaf)).value_or(std::vector<double>{});
    };
    const auto factor = [&](const char* leaf) {
        return settings.find<double>(dataKey(name, leaf)).value_or(1);
    };
    return {.name = name,
            .label = text("label").value_or(name),
            .plot = lowerCase(trimmed(text("plot").value_or(""))),
            .quantity = text("quantity").value_or(""),
            .against = text("against").value_or(""),
            .laboratory = text("units") == "laboratory",
            .points = scaledAndSorted({numbers("x"), numbers("y"), numbers("error")}, factor("x_factor"),
                                      factor("y_factor"))};
}

std::vector<std::string> columnWords(const NumberTable& table) {
    std::vector<std::string> words;
    for (std::size_t column = 0; column < table.width(); ++column) {
        const std::string name = table.names.empty() ? "" : table.names[column];
        const bool own = !name.empty() && !numberIn(name) && std::ranges::count(table.names, name) == 1;
        words.push_back(own ? name : std::to_string(column + 1));
    }
    return words;
}

std::size_t storeOwnData(Settings& settings, const std::string& name) {
    const auto source = settings.get<std::string>(dataKey(name, "file"));
    const NumberTable table = allColumns(readText(source), source);
    ColumnIndices columns;
    if (const auto given = settings.find<std::vector<std::string>>(dataKey(name, "columns"))) {
        for (const std::string& word : *given)
            columns.push_back(columnCalled(table, word, source));
    } else {
        columns = likelyColumns(table, source);
    }
    const DataPoints points = pointsIn(table, columns, source);
    const std::vector<std::string> all = columnWords(table);
    std::vector<std::string> words;
    for (const std::size_t column : columns)
        words.push_back(all[column]);
    settings.set(dataKey(name, "columns"), words);
    settings.set(dataKey(name, "x"), points.x);
    settings.set(dataKey(name, "y"), points.y);
    settings.unset(dataKey(name, "error"));
    if (!points.error.empty())
        settings.set(dataKey(name, "error"), points.error);
    return table.rows.size() - points.x.size();
}

void removeOwnData(Settings& settings, const std::string& name) {
    for (const std::string& key : settings.namesSet())
        if (key.starts_with(dataKey(name, "")))
            settings.unset(key);
}

} // namespace frontlab
