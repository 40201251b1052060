#pragma once

#include "core/scenario/tabulation.h"
#include "tests/support/physics.h"

#include <random>

namespace frontlab::test {

/// The same gas under a table.
inline Scenario withTable(const Scenario& scenario, const ColumnTable& rows) {
    Settings settings = scenario.settings;
    settings.set("model.scattering", std::string("table"));
    settings.set("model.scattering_table", rows);
    return validate(settings);
}

/// Probabilities at four θ, with no symmetry, for every outcome that conserves the charge.
inline ColumnTable randomTable(const Species& species, std::uint64_t seed = 1) {
    std::mt19937_64 random(seed);
    const std::size_t q = species.count();
    const auto chargeOf = [&](std::size_t pair) {
        return species.charge(pair / q) + species.charge(pair % q);
    };
    const auto numberOf = [&](std::size_t digits) { return static_cast<double>(digits % q + 1); };
    ColumnTable table;
    for (const double theta : {0.25, 1.0, 1.5, 4.0}) {
        for (std::size_t in = 0; in < q * q; ++in) {
            const std::size_t first = table.rows.size();
            double sum = 0;
            for (std::size_t out = 0; out < q * q; ++out) {
                if (chargeOf(in) != chargeOf(out))
                    continue;
                const auto weight = static_cast<double>(1 + random() % 100);
                table.rows.push_back(
                    {theta, numberOf(in / q), numberOf(in), numberOf(out / q), numberOf(out), weight});
                sum += weight;
            }
            for (std::size_t row = first; row < table.rows.size(); ++row)
                table.rows[row].back() /= sum;
        }
    }
    return table;
}

/// The same rule with species s called `numbers[s]`, both counted from 0.
inline ColumnTable renumbered(ColumnTable table, const std::vector<int>& numbers) {
    for (std::vector<double>& row : table.rows)
        for (std::size_t column = 1; column <= 4; ++column)
            row[column] = numbers.at(static_cast<std::size_t>(row[column]) - 1) + 1;
    return table;
}

} // namespace frontlab::test
