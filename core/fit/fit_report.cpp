#include "core/base/text.h"
#include "core/fit/fit.h"
#include "core/io/tables.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// The factor on a natural value, and the unit's name. The keys of a data set stay in the data's own units.
std::pair<double, std::string> unitOfFitted(const Key& key, const Settings& settings, const Units& units) {
    const Dimension dimension = dimensionOf(key, settings);
    if (key.name.starts_with("data.") || dimension.isPureNumber())
        return {1, ""};
    if (key.name == "model.trap_frequency")
        return {1 / units.naturalValueOf(quantityFor(key, "1 Hz").value()), "Hz"};
    return {units.factor(dimension), units.name(dimension)};
}

/// A string of TOML is one of JSON too.
std::string jsonString(const std::string& text) {
    return valueText(text);
}

/// The texts of so many items, joined.
template <class Text>
std::string listOf(std::size_t count, Text textOf, std::string_view separator = ", ") {
    std::vector<std::string> texts(count);
    for (std::size_t item = 0; item < count; ++item)
        texts[item] = textOf(item);
    return joined(texts, separator);
}

/// An object or an array with one item on each line.
template <class Text>
std::string jsonBlock(std::string_view brackets, std::size_t count, Text textOf) {
    return count == 0 ? std::string(brackets)
                      : brackets[0] + ("\n    " + listOf(count, textOf, ",\n    ")) + "\n  " + brackets[1];
}

} // namespace

Fit inLaboratoryUnits(Fit fit, const Units& units) {
    const std::size_t count = fit.keys.size();
    for (std::size_t key = 0; key < count; ++key) {
        const auto [factor, name] = unitOfFitted(*keysMeantBy(fit.keys[key]).front(), fit.settings, units);
        fit.units.push_back(name);
        fit.values[key] *= factor;
        fit.errors[key] *= factor;
        for (std::size_t other = 0; other < count; ++other) {
            fit.covariance[key * count + other] *= factor;
            fit.covariance[other * count + key] *= factor;
        }
    }
    return fit;
}

std::string fitJson(const Fit& fit) {
    const std::size_t count = fit.keys.size();
    const auto byKey = [&](const std::vector<double>& numbers) {
        return jsonBlock("{}", count, [&](std::size_t key) {
            return jsonString(fit.keys[key]) + ": " + jsonNumber(numbers[key]);
        });
    };
    const auto row = [&](std::size_t key) {
        return "[" +
               listOf(count,
                      [&](std::size_t other) { return jsonNumber(fit.covariance[key * count + other]); }) +
               "]";
    };
    const auto sentences = [](const std::vector<std::string>& texts) {
        return jsonBlock("[]", texts.size(), [&](std::size_t number) { return jsonString(texts[number]); });
    };
    const auto unit = [&](std::size_t key) {
        return jsonString(fit.keys[key]) + ": " + jsonString(fit.units[key]);
    };
    const auto truth = [](bool value) { return std::string(value ? "true" : "false"); };
    return "{\n  " +
           joined({"\"values\": " + byKey(fit.values), "\"errors\": " + byKey(fit.errors),
                   "\"covariance\": " + jsonBlock("[]", count, row), "\"chi2\": " + jsonNumber(fit.chi2),
                   "\"points\": " + std::to_string(fit.points), "\"converged\": " + truth(fit.converged),
                   "\"simulated\": " + truth(fit.simulated), "\"notes\": " + sentences(fit.notes),
                   "\"warnings\": " + sentences(fit.warnings),
                   "\"units\": " + jsonBlock("{}", fit.units.size(), unit)},
                  ",\n  ") +
           "\n}\n";
}

std::string fitText(const Fit& fit, const std::optional<Units>& units) {
    const Fit shown = units ? inLaboratoryUnits(fit, *units) : fit;
    const std::size_t count = fit.keys.size();
    std::vector<std::string> lines;
    for (std::size_t key = 0; key < count; ++key) {
        const double error = shown.errors[key];
        lines.push_back(fit.keys[key] + " = " +
                        (std::isfinite(error) ? textWithError(shown.values[key], error)
                                              : roundedText(shown.values[key], 4)) +
                        (units && !shown.units[key].empty() ? " " + shown.units[key] : "") +
                        (std::isinf(error) ? ", not determined" : ""));
    }
    if (std::isfinite(fit.chi2))
        lines.push_back("χ² = " + roundedText(fit.chi2, 4) + " for " + std::to_string(fit.points) +
                        " points");
    for (std::size_t key = 0; key < count; ++key)
        for (std::size_t other = key + 1; other < count; ++other)
            if (const double correlation =
                    fit.covariance[key * count + other] / fit.errors[key] / fit.errors[other];
                std::isfinite(correlation))
                lines.push_back("Correlation of " + fit.keys[key] + " and " + fit.keys[other] + ": " +
                                exactText(std::round(1000 * correlation) / 1000 + 0.0));
    lines.insert(lines.end(), fit.warnings.begin(), fit.warnings.end());
    lines.insert(lines.end(), fit.notes.begin(), fit.notes.end());
    return joined(lines, "\n") + "\n";
}

} // namespace frontlab
