#pragma once

#include "tests/support/physics.h"

namespace frontlab::test {

/// The largest difference between a column and that of a reference, over the reference's largest value.
inline double missOf(const DataTable& table, const std::string& column, const DataTable& expected,
                     const std::string& expectedColumn) {
    double largest = 0;
    double miss = table.rows() == expected.rows() ? 0 : infinity;
    for (std::size_t row = 0; row < std::min(table.rows(), expected.rows()); ++row) {
        const double difference = std::abs(table.at(row, column) - expected.at(row, expectedColumn));
        largest = std::max(largest, std::abs(expected.at(row, expectedColumn)));
        miss = std::isnan(difference) ? infinity : std::max(miss, difference);
    }
    return miss / largest;
}

/// The same for a column of the exact theory in two scenarios.
inline double missBetweenTheories(const QString& keys, const QString& expectedKeys,
                                  const std::string& column) {
    return missOf(theoryTable(scenarioWith(keys)), column, theoryTable(scenarioWith(expectedKeys)), column);
}

} // namespace frontlab::test
