#include "tests/support/physics.h"

namespace frontlab::test {

class DataTableTest : public QObject {
    Q_OBJECT

    static std::vector<Result> smallRuns() {
        std::vector<Result> runs;
        for (const QString model :
             {"model.scattering=o3", "model.scattering=o3 model.spins=coherent left.polarization=1",
              "both.beta=1 both.polarization=0"})
            runs.push_back(simulate(Result(Plan::make(
                scenarioWith("observe.times=5,10 observe.frames=3 observe.bins=4 run.samples=8 " + model),
                {tableNames()}))));
        return runs;
    }

    const std::vector<Result> runs_ = smallRuns();

private slots:
    void plotsReadTheNumbersOfTheFiles() {
        for (const Result& run : runs_) {
            for (const std::string& name : tableNames()) {
                const DataTable shown = tableAt(run, name, run.plan->ownSnapshots());
                QCOMPARE(shown.rows() > 0, run.plan->measures(name));
                if (shown.rows() == 0)
                    continue;
                const DataTable written = tableOf(run, name);
                for (const std::string& column : written.columns)
                    if (!column.ends_with("_trunc"))
                        QCOMPARE(
                            distance({{column}, shown.values(column)}, {{column}, written.values(column)}),
                            0);
            }
        }
    }

    void everyTableCanBeHadAtFramesAndWithoutSamples() {
        for (const Result& run : runs_) {
            const std::vector<std::size_t>& all = run.plan->chronology();
            for (const Probe* probe : run.plan->probes()) {
                std::vector<Table> tables = probe->tables;
                tables.insert(tables.end(), probe->details.begin(), probe->details.end());
                for (const Table& table : tables) {
                    const DataTable full = tableAt(run, table.name, all);
                    QVERIFY2(full.rows() > 0, std::string(table.name).c_str());
                    QCOMPARE(full.cells.size(), full.rows() * full.columns.size());
                    QCOMPARE(tableAt(Measurement(run.plan), table.name, all).columns, full.columns);
                }
            }
            const std::size_t frame = run.plan->firstFrame() + 1;
            QCOMPARE(tableAt(run, "diffusion", {frame}).values("t"),
                     std::vector{run.plan->snapshots()[frame].t});
        }
    }

    void anErrorOfTruncationHasTheDimensionOfItsColumn() {
        const DataTable table = tableOf(runs_[1], "profile");
        QVERIFY(table.dimensionOf("jm_trunc") == dimensions::rate);
        QVERIFY(table.dimensionOf("discarded_weight").isPureNumber());
    }
};

FRONTLAB_SUITE(data_table, DataTableTest)

} // namespace frontlab::test

#include "data_table_test.moc"
