#include "core/tables/input_tables.h"
#include "tests/support/physics.h"

#include <ranges>

namespace frontlab::test {

class ReferenceTest : public QObject {
    Q_OBJECT

    /// Compares the rows of the reference with those of the table that have the same first two columns.
    static void compare(const DataTable& table, const DataTable& expected, const std::string& column,
                        Pulls& pulls) {
        const bool noisy = std::ranges::count(expected.columns, column + "_err") > 0;
        std::size_t row = 0;
        for (std::size_t wanted = 0; wanted < expected.rows(); ++wanted) {
            while (table.at(row, "t") != expected.at(wanted, "t") ||
                   table.at(row, expected.columns[1]) != expected.at(wanted, expected.columns[1]))
                ++row;
            pulls.add(
                table.at(row, column), expected.at(wanted, column),
                std::hypot(table.at(row, column + "_err"), noisy ? expected.at(wanted, column + "_err") : 0),
                column + " in row " + std::to_string(wanted));
        }
    }

    static Scenario reference(const QString& name, const QString& changes = {}) {
        return scenarioWith(changes, referenceFile(name.toStdString() + ".toml"));
    }

private slots:
    void simulationsAgree_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("estimator");
        for (const char* name : {"reflective", "o3", "o3-published", "constant", "sine-gordon", "interface",
                                 "regions-o3", "hopping-yang", "ising-o3", "pairs", "box-yang", "trap-yang"})
            for (const char* estimator : {"plain", "reduced"})
                QTest::addRow("%s, %s", name, estimator) << name << estimator;
    }
    void simulationsAgree() {
        QFETCH(QString, name);
        QFETCH(QString, estimator);
        const std::string kind = name == "interface" ? "interface" : "profile";
        const DataTable table = tableOf(
            simulate(Result(Plan::make(reference(name, "run.estimator=" + estimator), Request::only(kind)))),
            kind);
        const DataTable expected = referenceTable(name.toStdString());
        Pulls pulls;
        double compared = 0;
        for (const std::string& column : expected.columns | std::views::drop(2)) {
            if (!column.ends_with("_err")) {
                compare(table, expected, column, pulls);
                ++compared;
            }
        }
        // The columns of a row count the same particles.
        VERIFY_PULLS(pulls, compared);
    }

    void theoryColumnsAgree() {
        const DataTable profile = tableOf(simulate(reference("reflective", "run.samples=2")), "profile");
        const DataTable expected = referenceTable("reflective");
        QCOMPARE(profile.rows(), expected.rows());
        for (std::size_t row = 0; row < expected.rows(); ++row)
            VERIFY_NEAR(profile.at(row, "m_theory"), expected.at(row, "m"), 1e-8 * 0.15);
    }

    void transferredSpinAgrees() {
        const DataTable expected = referenceTable("transfer");
        // The constant rule at zero transmission takes the path of drawn outcomes to the same law.
        for (const QString changes : {"", "run.estimator=plain run.seed=2",
                                      "model.scattering=constant model.transmission=0 run.samples=50000"}) {
            const DataTable table = tableOf(
                simulate(Result(Plan::make(reference("transfer", changes), Request::only("transfer")))),
                "transfer");
            Pulls pulls;
            compare(table, expected, "probability", pulls);
            VERIFY_PULLS(pulls, 1);
            const auto offset = static_cast<std::size_t>(expected.at(0, "spin") - table.at(0, "spin"));
            for (std::size_t row = 0; row < expected.rows(); ++row)
                VERIFY_NEAR(table.at(row + offset, "probability_theory"), expected.at(row, "probability"),
                            1e-8 * 0.29);
        }
    }

    void fewClassicalSpinsAgree() {
        const Scenario scenario = reference("few-classical");
        const DataTable table = traceTable(
            trace(scenario, readParticles(referenceFile("few-particles.csv"), scenario)), scenario.species);
        const DataTable expected = referenceTable("few-classical");
        Pulls pulls;
        for (std::size_t row = 0; row < expected.rows(); ++row)
            for (const char* column : {"p_plus", "p_zero", "p_minus"})
                pulls.add(table.at(row, column), expected.at(row, column),
                          std::sqrt(expected.at(row, column) * (1 - expected.at(row, column)) /
                                    static_cast<double>(scenario.samples)));
        VERIFY_PULLS(pulls, 3);
    }
};

FRONTLAB_SUITE(reference, ReferenceTest)

} // namespace frontlab::test

#include "reference_test.moc"
