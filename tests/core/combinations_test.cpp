#include "core/io/text_file.h"
#include "tests/support/physics.h"

#include <QRegularExpression>
#include <QSet>

namespace frontlab::test {

/// Every table with every kind of spin, motion and initial state.
class CombinationsTest : public QObject {
    Q_OBJECT

    /// A column of the manual's table, and the keys that stand for it.
    struct Kind {
        QString heading;
        QString keys;
    };
    const std::vector<Kind> states{
        {"Junction", "left.polarization=1"},
        {"Uniform gas", "both.beta=1 both.polarization=0.5"},
        {"Regions", "left.density=0 region.a.span=-9,-2 region.a.density=0.3"},
        {"Box or trap", "model.box=-12,9 model.dispersion=ising both.density=0.3"},
        {"Box or trap", "model.trap_frequency=0.3 model.dispersion=atoms model.statistics=fermi"},
        {"Pairs", "initial.pairs=independent"},
        {"Pairs", "initial.pairs=singlet both.polarization=0 model.dispersion=ising initial.quenched_from=0"},
        {"Junction", "model.dispersion=hopping model.statistics=fermi left.polarization=1"},
        {"Uniform gas", "model.dispersion=ising both.beta=1 both.polarization=0.5"}};
    const std::vector<Kind> motions{{"Points", ""},
                                    {"Hard rods", "model.rod_length=0.5"},
                                    {"Hard rods", "model.rod_length=-0.5"},
                                    {"Solitons", "model.phase_shift=3"}};
    const std::vector<Kind> spins{{"Classical", ""},
                                  {"Pure", "model.spins=coherent model.max_bond=8"},
                                  {"Mixed", "model.spins=coherent-mixed model.max_bond=8"}};

    QSet<QString> working_; ///< As "table with heading".

    static QByteArray faultOfRefusal(const QString& message) {
        const bool namesRemedy = message.contains(QRegularExpression(R"(\. (Set|Give|Make|Remove) )"));
        return namesRemedy ? QByteArray() : "no remedy in: " + message.toUtf8();
    }

    static QByteArray faultOfRun(const Scenario& scenario, const std::string& table) {
        const DataTable numbers = tableOf(simulateFor(scenario, table), table);
        if (numbers.rows() == 0)
            return "no rows";
        // A fit may find no front in so few samples, but a mean is always there.
        const auto error = std::ranges::find_if(
            numbers.columns, [](const std::string& column) { return column.ends_with("_err"); });
        if (table == "diffusion" || error == numbers.columns.end())
            return {};
        const auto isFinite = [](double value) { return std::isfinite(value); };
        return std::ranges::all_of(numbers.values(error[-1]), isFinite) &&
                       std::ranges::all_of(numbers.values(*error), isFinite)
                   ? QByteArray()
                   : "no numbers in " + QByteArray::fromStdString(error[-1]);
    }

    void tryEveryTable(const std::array<Kind, 3>& kinds) {
        QString keys = "model.scattering=o3 observe.times=4,8 observe.bins=4 run.samples=40";
        for (const Kind& kind : kinds)
            keys += " " + kind.keys;
        if (const QString refusal = refusalOf([&] { scenarioWith(keys); }); !refusal.isEmpty()) {
            QCOMPARE(faultOfRefusal(refusal), "");
            return;
        }
        const Scenario scenario = scenarioWith(keys);
        for (const std::string& table : tableNames()) {
            const auto refusal = whyNoTable(scenario, table);
            const QByteArray fault = refusal ? faultOfRefusal(refusal->c_str()) : faultOfRun(scenario, table);
            QVERIFY2(fault.isEmpty(), qPrintable(keys + ", " + table.c_str() + ": " + fault));
            for (const Kind& kind : kinds)
                if (!refusal)
                    working_ << table.c_str() + (" with " + kind.heading);
        }
    }

private slots:
    void eachGivesNumbersOrARemedy() {
        for (const Kind& state : states)
            for (const Kind& motion : motions)
                for (const Kind& spin : spins)
                    tryEveryTable({state, motion, spin});
    }

    void theManualSaysWhatWorks() {
        const QString page = QString::fromStdString(readText(FRONTLAB_SOURCE_DIR "/docs/command-line.md"));
        const QStringList rows =
            page.section("## What works with what", 1).section("\n#", 0, 0).split('\n').filter("| ");
        QVERIFY(rows.size() > 1);
        const QStringList headings = rows.front().split('|');
        QSet<QString> listed;
        for (const QString& row : rows.mid(1)) {
            const QStringList cells = row.split('|');
            for (const QString& table : cells.at(1).split(','))
                for (qsizetype column = 2; column < cells.size(); ++column)
                    if (cells.at(column).contains("yes"))
                        listed << table.trimmed().remove('`') + " with " + headings.at(column).trimmed();
        }
        QCOMPARE((listed - working_).values().join(", "), "");
        QCOMPARE((working_ - listed).values().join(", "), "");
    }
};

FRONTLAB_SUITE(combinations, CombinationsTest)

} // namespace frontlab::test

#include "combinations_test.moc"
