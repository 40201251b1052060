#include "tests/support/physics.h"

#include "core/base/text.h"
#include "core/initial/line_source.h"
#include "core/io/text_file.h"

namespace frontlab::test {

Scenario scenarioWith(const QString& assignments, const std::string& base) {
    Settings settings = base.empty() ? Settings() : loadSettings(base);
    for (const QString& assignment : assignments.split(' ', Qt::SkipEmptyParts))
        assign(settings, assignment.toStdString());
    return validate(settings);
}

std::string dataFile(const std::string& name) {
    return FRONTLAB_SOURCE_DIR "/tests/data/" + name;
}

std::string referenceFile(const std::string& name) {
    return dataFile("reference/" + name);
}

DataTable parseCsv(std::string_view text) {
    const auto lines = split(trimmed(text), '\n');
    DataTable table{split(lines.front(), ','), {}};
    for (std::size_t line = 1; line < lines.size(); ++line)
        for (const std::string& cell : split(lines[line], ','))
            table.cells.push_back(numberIn(cell).value());
    return table;
}

DataTable referenceTable(const std::string& name) {
    return parseCsv(readText(referenceFile(name + ".csv")));
}

Result simulateFor(const Scenario& scenario, const std::string& table, const RunOptions& options) {
    return simulate(Result(Plan::make(scenario, Request::only(table))), options);
}

Lines linesOf(const Scenario& scenario, std::uint64_t sample, double t) {
    Lines lines;
    scenario.motion->draw(*sourceOf(scenario.initial), {scenario.seed, sample},
                          scenario.motion->backwardCone({-t, t}, t), t, lines, {});
    return lines;
}

void Pulls::add(double value, double expected, double error, const std::string& what) {
    if (error == 0 && std::abs(value - expected) <= 1e-9 * std::abs(expected))
        return;
    const double pull =
        std::isfinite((value - expected) / error) ? std::abs(value - expected) / error : infinity;
    squares_ += pull * pull;
    ++count_;
    if (pull > worst_) {
        worst_ = pull;
        worstWhat_ = what + ": " + roundedText(value, 7) + " against " + roundedText(expected, 7);
    }
}

double Pulls::excess(double correlated) const {
    // Wilson and Hilferty: the cube root of χ²/k is close to normal.
    const double variance = 2 * correlated / (9 * std::max(count_, correlated));
    return (std::cbrt(squares_ / count_) - (1 - variance)) / std::sqrt(variance);
}

bool Pulls::notTooLarge(double correlated) const {
    return count_ > 0 && worst_ < mostSigmas && excess(correlated) < mostSigmas;
}

bool Pulls::acceptable(double correlated) const {
    return notTooLarge(correlated) && (correlated > 1 || excess(1) > -mostSigmas);
}

QByteArray Pulls::report() const {
    return QByteArray::fromStdString("mean square " + roundedText(squares_ / count_) + " of " +
                                     exactText(count_) + " pulls; worst " + roundedText(worst_) + " at " +
                                     worstWhat_);
}

double distance(const DataTable& a, const DataTable& b) {
    if (a.columns != b.columns || a.cells.size() != b.cells.size())
        return infinity;
    std::vector<double> largest(a.columns.size(), 1e-300);
    for (std::size_t cell = 0; cell < a.cells.size(); ++cell)
        if (std::isfinite(a.cells[cell]))
            largest[cell % largest.size()] =
                std::max(largest[cell % largest.size()], std::abs(a.cells[cell]));
    double worst = 0;
    for (std::size_t cell = 0; cell < a.cells.size(); ++cell) {
        const double one = a.cells[cell];
        const double other = b.cells[cell];
        if (std::isfinite(one) && std::isfinite(other))
            worst = std::max(worst, std::abs(one - other) / largest[cell % largest.size()]);
        else if (one != other && !(std::isnan(one) && std::isnan(other)))
            return infinity;
    }
    return worst;
}

double distance(const Measurement& a, const Measurement& b) {
    std::vector<double> distances;
    for (const std::string& table : tableNames())
        if (a.plan->measures(table) && b.plan->measures(table))
            distances.push_back(distance(tableOf(a, table), tableOf(b, table)));
    return distances.empty() || a.sums.count != b.sums.count ? infinity : std::ranges::max(distances);
}

QByteArray missBeyond(double value, double expected, double tolerance) {
    if (std::abs(value - expected) <= tolerance)
        return {};
    return QByteArray::fromStdString(exactText(value) + " is not within " + exactText(tolerance) + " of " +
                                     exactText(expected));
}

QString refusalOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const BadInput& fault) {
        return fault.what();
    }
    return {};
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
    replaceFile(path(name), bytes);
    return path(name);
}

} // namespace frontlab::test
