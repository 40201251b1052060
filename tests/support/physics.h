#pragma once

#include "core/base/bad_input.h"
#include "core/gas/lines.h"
#include "core/io/scenario_file.h"
#include "core/io/tables.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

namespace frontlab::test {

/// The one threshold of all statistical tests: no value may be this many standard errors off, and no sum of
/// squared pulls this many of its own standard deviations off. One value in 10⁵ fails by chance.
inline constexpr double mostSigmas = 4.5;

/// The defaults, or a file or preset, changed by `--set` assignments with spaces between them.
Scenario scenarioWith(const QString& assignments, const std::string& base = {});
std::string dataFile(const std::string& name);
std::string referenceFile(const std::string& name);
DataTable parseCsv(std::string_view text);
DataTable referenceTable(const std::string& name);

/// A run that measures only what this table needs.
Result simulateFor(const Scenario& scenario, const std::string& table, const RunOptions& options = {});
/// The lines of one sample that can reach |x| ≤ t by the time t.
Lines linesOf(const Scenario& scenario, std::uint64_t sample, double t);

/// Collects (value − expected)/error, and judges them together.
class Pulls {
public:
    /// With no error, the two must be equal to rounding.
    void add(double value, double expected, double error, const std::string& what = {});
    void add(Estimate estimate, double expected, const std::string& what = {}) {
        add(estimate.value, expected, estimate.error, what);
    }
    void add(Estimate estimate, Estimate expected, const std::string& what = {}) {
        add(estimate.value, expected.value, std::hypot(estimate.error, expected.error), what);
    }
    /// `correlated` is how many of the pulls move together at most, which widens the law of their sum. That
    /// of independent pulls must not be too small either, as it is if the errors are inflated.
    bool acceptable(double correlated = 1) const;
    /// For errors that may be cautious, as in tails that have had no events.
    bool notTooLarge(double correlated = 1) const;
    QByteArray report() const;

private:
    /// By how many of its own standard deviations the sum of squares is above its mean.
    double excess(double correlated) const;

    double squares_ = 0;
    double count_ = 0;
    double worst_ = 0;
    std::string worstWhat_;
};

/// The largest difference between two tables, relative to the largest value of its column. Equal nans count
/// as equal, and tables of different shape are infinitely far apart.
double distance(const DataTable& a, const DataTable& b);
/// The same over every table that both have; infinite if they have none in common.
double distance(const Measurement& a, const Measurement& b);

/// Empty if the two are within the tolerance, and otherwise says what they are.
QByteArray missBeyond(double value, double expected, double tolerance);

/// The message of the BadInput that the action throws; empty if it throws none.
QString refusalOf(const std::function<void()>& action);

class Scratch {
public:
    std::string path(const std::string& name) const { return folder_.path().toStdString() + "/" + name; }
    std::string write(const std::string& name, std::string_view bytes) const;

private:
    QTemporaryDir folder_;
};

} // namespace frontlab::test

#define VERIFY_NEAR(value, expected, tolerance)                                                              \
    do {                                                                                                     \
        const QByteArray excess = frontlab::test::missBeyond(value, expected, tolerance);                    \
        QVERIFY2(excess.isEmpty(), excess.constData());                                                      \
    } while (false)
#define VERIFY_PULLS(pulls, correlated) QVERIFY2((pulls).acceptable(correlated), (pulls).report().constData())
#define VERIFY_CAUTIOUS_PULLS(pulls) QVERIFY2((pulls).notTooLarge(), (pulls).report().constData())
#define VERIFY_MENTIONS(message, words)                                                                      \
    QVERIFY2(QString(message).contains(words), qPrintable(QString(message)))
