#include "core/tables/own_data.h"

#include "core/base/text.h"
#include "core/measure/data_table.h"
#include "core/settings/units.h"
#include "core/tables/input_tables.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

DataPoints sortedPoints(const DataPoints& raw) {
    std::vector<std::size_t> order(raw.x.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](std::size_t i) { return std::pair(raw.t.empty() ? 0 : raw.t[i], raw.x[i]); });
    DataPoints points = raw;
    for (const auto list : {&DataPoints::x, &DataPoints::y, &DataPoints::error, &DataPoints::t})
        for (std::size_t i = 0; i < (raw.*list).size(); ++i)
            (points.*list)[i] = (raw.*list)[order[i]];
    return points;
}

std::shared_ptr<const DataReading> soundReading(std::shared_ptr<const DataReading> reading) {
    if (!reading->fault.empty())
        throw BadInput(reading->fault);
    return reading;
}

void forgetPoints(Settings& settings, const std::string& name) {
    for (const char* leaf : pointLeaves)
        settings.unset(dataKey(name, leaf));
}

void storeReading(const DataReading& reading, Settings& settings, const std::string& name) {
    const auto& [x, y, error, t] = reading.points;
    forgetPoints(settings, name);
    for (const auto& [leaf, values] :
         {std::pair("x", &x), std::pair("y", &y), std::pair("error", &error), std::pair("t", &t)})
        if (!values->empty())
            settings.set(dataKey(name, leaf), *values);
    for (std::size_t axis = 0; axis < dataAxes.size(); ++axis)
        if (!reading.units[axis].empty())
            settings.set(dataKey(name, dataAxes[axis] + std::string("_unit")), reading.units[axis]);
}

std::string quantityOfProfile(const Settings& settings, const std::string& name) {
    const std::string key = dataKey(name, "quantity");
    std::string quantity = lowerCase(trimmed(settings.find<std::string>(key).value_or("m")));
    if (std::ranges::count(observableNames(), quantity) == 0)
        settings.reject(key, key + " cannot be " + valueText(quantity) + " in a profile. " +
                                 chooseFrom(quantity, observableNames()));
    return quantity;
}

} // namespace

DataPoints OwnData::naturalPointsOn(const Dimension& ofX, const Dimension& ofY,
                                    const Settings& settings) const {
    DataPoints natural = points;
    const auto convert = [&](std::vector<double>& values, std::size_t axis, const Dimension& dimension) {
        const double factor = values.empty() ? 1 : naturalFactor(axis, dimension, settings);
        for (double& value : values)
            value *= factor;
    };
    convert(natural.x, 0, ofX);
    convert(natural.y, 1, ofY);
    convert(natural.error, 1, ofY);
    convert(natural.t, 2, dimensions::time);
    return natural;
}

DataPoints OwnData::naturalPoints(const Settings& settings) const {
    // Whatever is not named alike for all species is the density of one.
    const Dimension ofY = dimensionOf(observableNamed(quantity, Species()).value_or(Observable::N));
    DataPoints natural = naturalPointsOn(dimensions::length, ofY, settings);
    if (!natural.t.empty() && natural.t.front() < 0)
        throw BadInput("data." + name + " has a time before the gases are joined. Move it to 0 with " +
                       dataKey(name, "t_offset") + ".");
    return natural;
}

double OwnData::naturalResolution(const Settings& settings) const {
    const std::string key = dataKey(name, "resolution");
    const Value typed = settings.typed(key).value_or(0.0);
    const auto* text = std::get_if<std::string>(&typed);
    const bool hasUnit = text != nullptr && quantityIn(*text, dimensions::length).value().hasUnit;
    return settings.find<double>(key).value_or(0) *
           (hasUnit ? 1 : naturalFactor(0, dimensions::length, settings));
}

double OwnData::naturalFactor(std::size_t axis, const Dimension& dimension, const Settings& settings) const {
    const Units scales = givenUnits(settings);
    const std::string& unit = units[axis];
    if (const std::string missing = unitKeysMissing(scales, dimension);
        unit.empty() && laboratory && !missing.empty())
        throw BadInput("data." + name + " is in laboratory units, which needs " + missing + ".");
    if (unit.empty())
        return laboratory ? 1 / scales.factor(dimension) : 1;
    try {
        return scales.naturalValueOf({sizeOfUnit(unit, dimension), true, dimension});
    } catch (const BadInput& fault) {
        const std::string leaf = dataAxes[axis];
        throw BadInput("data." + name + " has " + leaf + " in " + unit + ". " + fault.what() +
                       " To convert it yourself, give " + leaf + "_factor and an empty " + leaf + "_unit.");
    }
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

std::vector<std::string> profileNames(const Settings& settings) {
    std::vector<std::string> names = ownDataNames(settings);
    std::erase_if(names, [&](const std::string& name) { return settings.isSet(dataKey(name, "plot")); });
    return names;
}

void checkOwnData(const Settings& settings, const std::string& name) {
    const auto key = [&](const char* leaf) { return dataKey(name, leaf); };
    const auto length = [&](const char* leaf) {
        return settings.find<std::vector<double>>(key(leaf)).value_or(std::vector<double>{}).size();
    };
    if (!settings.isSet(key("plot")))
        quantityOfProfile(settings, name);
    else if (trimmed(settings.get<std::string>(key("plot"))).empty())
        settings.reject(key("plot"),
                        key("plot") + " is empty. Name a plot, or remove the key for a profile.");
    for (const char* leaf : {"resolution", "shots"})
        if (settings.isSet(key(leaf)) && settings.isSet(key("plot")))
            settings.reject(key(leaf),
                            key(leaf) + " belongs to a profile. Remove it, or " + key("plot") + ".");
    if (!settings.isSet(key("file")) && !settings.isSet(key("x")))
        throw BadInput("data." + name + " has no points. Give " + key("file") + ", or x and y.");
    for (const char* leaf : {"y", "error", "t"})
        if (length(leaf) != length("x") && (length(leaf) > 0 || std::string_view(leaf) == "y"))
            settings.reject(key(leaf), key(leaf) + " has " + std::to_string(length(leaf)) +
                                           " numbers, and x has " + std::to_string(length("x")) +
                                           ". Give one for each point.");
    for (const char* leaf : {"x_factor", "y_factor", "t_factor"})
        if (settings.find<double>(key(leaf)) == 0.0)
            settings.reject(key(leaf), key(leaf) + " cannot be 0. Give 1 to leave the numbers as they are.");
}

OwnData ownDataNamed(const Settings& settings, const std::string& name, KeptReadings* kept) {
    checkOwnData(settings, name);
    const auto text = [&](const std::string& leaf) {
        return settings.find<std::string>(dataKey(name, leaf));
    };
    const auto numbers = [&](const char* leaf) {
        return settings.find<std::vector<double>>(dataKey(name, leaf)).value_or(std::vector<double>{});
    };
    OwnData data{
        .name = name,
        .label = text("label").value_or(name),
        .plot = lowerCase(trimmed(text("plot").value_or(""))),
        .quantity = text("plot") ? text("quantity").value_or("") : quantityOfProfile(settings, name),
        .against = text("against").value_or(""),
        .laboratory = text("units") == "laboratory",
        .points = {numbers("x"), numbers("y"), numbers("error"), numbers("t")},
        .units = {text("x_unit").value_or(""), text("y_unit").value_or(""), text("t_unit").value_or("")},
        .shots = settings.find<std::int64_t>(dataKey(name, "shots")).value_or(0)};
    if (data.points.x.empty()) {
        const auto reading =
            soundReading(kept != nullptr ? kept->of(settings, name) : readOwnData(settings, name));
        data.points = reading->points;
        data.units = reading->units;
        data.gaps = reading->gaps;
    }
    const auto scale = [&](std::vector<double>& values, const std::string& axis) {
        const double offset = settings.find<double>(dataKey(name, axis + "_offset")).value_or(0);
        const double factor = settings.find<double>(dataKey(name, axis + "_factor")).value_or(1);
        for (double& value : values)
            value = (value + offset) * factor;
        return factor;
    };
    scale(data.points.x, "x");
    scale(data.points.t, "t");
    const double factor = scale(data.points.y, "y");
    for (double& error : data.points.error)
        error *= std::abs(factor);
    data.points = sortedPoints(data.points);
    return data;
}

Notes notesOnFiles(const Settings& settings) {
    Notes notes = notesOnTables(settings);
    for (const std::string& name : ownDataNames(settings))
        if (!settings.isSet(dataKey(name, "x")))
            std::ranges::copy(readOwnData(settings, name)->notes, std::back_inserter(notes));
    return notes;
}

void storeOwnData(Settings& settings, const std::string& name) {
    storeReading(*soundReading(readOwnData(settings, name)), settings, name);
}

void storeOwnDataIfPlain(Settings& settings, const std::string& name) {
    const auto reading = readOwnData(settings, name);
    reading->undecided ? forgetPoints(settings, name) : storeReading(*soundReading(reading), settings, name);
}

void removeOwnData(Settings& settings, const std::string& name) {
    for (const std::string& key : settings.namesSet())
        if (key.starts_with(dataKey(name, "")))
            settings.unset(key);
}

} // namespace frontlab
