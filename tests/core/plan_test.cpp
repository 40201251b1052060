#include "core/base/text.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "tests/support/key_changes.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class PlanTest : public QObject {
    Q_OBJECT

private slots:
    void noPhysicsKeyCanDifferInOneResult_data() {
        QTest::addColumn<QString>("name");
        for (const Key& key : keys())
            if (key.physics)
                QTest::newRow(key.name.c_str()) << key.name.c_str();
    }
    void noPhysicsKeyCanDifferInOneResult() {
        QFETCH(QString, name);
        const auto [before, change] = changeOf(keyNamed(name.toStdString()));
        const QString gas = QString::fromStdString(joined(before, " ")) + " ";
        const Scenario changed = scenarioWith(gas + change.c_str());
        Result total = simulate(scenarioWith(gas), {.shard = {0, 2}});
        VERIFY_MENTIONS(refusalOf([&] { merge(total, simulate(changed, {.shard = {1, 2}})); }), name);
        VERIFY_MENTIONS(refusalOf([&] { resumed(total, changed); }), name);
        merge(total, simulate(scenarioWith(gas), {.shard = {1, 2}}));
        QCOMPARE(total.sums.count, 2U);
    }

    void aRunCanBePlannedWithNoTheory() {
        const Scenario scenario =
            scenarioWith("model.scattering=o3 observe.times=60 observe.bins=20 run.samples=4000");
        const Layout layout = chooseLayout(scenario, *noTheory(scenario));
        QVERIFY(!layout.controlVariate);
        const Profile bare = profileOf(simulate(Result(std::make_shared<const Plan>(
                                           scenario, layout, probesFor(scenario, {}), noTheory(scenario)))),
                                       0, Region::Window);
        const Profile guided = profileOf(simulate(scenario), 0, Region::Window);
        Pulls pulls;
        for (std::size_t bin = 0; bin < bare.grid.bins; ++bin) {
            // The two share their lines, and differ by the noise that the control variate removes.
            VERIFY_NEAR(bare.bins[bin][Observable::N].value, guided.bins[bin][Observable::N].value, 1e-12);
            QVERIFY(std::isnan(bare.theory[bin][Observable::M]));
            pulls.add(bare.bins[bin][Observable::M], guided.bins[bin][Observable::M].value);
        }
        VERIFY_PULLS(pulls, 1);
    }

    void aShardOfAnyStrideHasJackknifeErrors() {
        for (const std::uint64_t stride : {4, 32, 128, 1024}) {
            const Result result =
                simulate(scenarioWith(QString("observe.times=50 run.samples=%1").arg(300 * stride)),
                         {.shard = {0, stride}});
            QVERIFY(std::ranges::count(result.sums.blockCounts, 0) <= 1);
            QVERIFY(measuredCumulants(result, 0).measured[1].error > 0);
        }
    }

    void aTableHasTheSameColumnsAloneAndInAFile() {
        for (const QString spins : {"classical", "coherent"}) {
            const Scenario scenario =
                scenarioWith("model.scattering=o3 left.polarization=1 observe.times=10,20 "
                             "observe.bins=4 run.samples=40 model.spins=" +
                             spins);
            const Result whole = simulate(scenario);
            for (const std::string& table : tableNames())
                if (whole.plan->measures(table))
                    VERIFY_NEAR(
                        distance(tableOf(simulate(Result(Plan::make(scenario, Request::only(table)))), table),
                                 tableOf(whole, table)),
                        0, 1e-8);
        }
    }

    void theDefaultTablesCanBeAddedLater_data() {
        QTest::addColumn<QString>("gas");
        QTest::addColumn<QString>("table");
        QTest::newRow("reflective") << "" << "transfer";
        QTest::newRow("drawn") << "model.scattering=o3" << "transfer";
        QTest::newRow("every frame") << "model.scattering=sine-gordon" << "vertex";
        QTest::newRow("uniform") << "model.scattering=o3 both.beta=1 both.polarization=0.3" << "conductivity";
        QTest::newRow("box") << "model.box=-30,30" << "transfer";
    }
    void theDefaultTablesCanBeAddedLater() {
        QFETCH(QString, gas);
        QFETCH(QString, table);
        const Scenario scenario = scenarioWith(
            "observe.times=10,20 observe.bins=4 observe.frames=4 run.frame_stride=4 run.samples=700 " + gas);
        const Result part = simulateFor(scenario, table.toStdString());
        const Result whole = simulate(Result(Plan::make(scenario, {.tables = {table.toStdString()}})));
        const Result later = withDefaultTables(part);
        QVERIFY(later.plan->probes() == whole.plan->probes());
        QCOMPARE(later.plan->frameStride(), part.plan->frameStride());
        QCOMPARE(later.sums.frameBlockCounts, whole.sums.frameBlockCounts);
        VERIFY_NEAR(distance(later, whole), 0, 1e-8);

        std::stop_source stop;
        stop.request_stop();
        const Result stopped = withDefaultTables(part, stop.get_token());
        QVERIFY(stopped.plan == part.plan || distance(stopped, whole) < 1e-8);
    }

    void theAutocorrelationIsTheCorrelationInOneBin() {
        for (const QString rule : {"reflective", "transmissive", "o3"}) {
            const Scenario scenario = scenarioWith(
                "both.beta=1 both.density=0.25 both.polarization=0.4 both.drift=0.1 observe.times=0,12 "
                "observe.window=-6,6 observe.bins=3 run.samples=20 model.scattering=" +
                rule);
            const Result result =
                simulate(Result(Plan::make(scenario, {.tables = {"correlation", "conductivity"}})));
            const auto local = tableAt(result, "relaxation", {}).values("C_local");
            const auto bins = tableOf(result, "correlation").values("C_m");
            VERIFY_NEAR(local.front(), bins[1], 1e-12);
            VERIFY_NEAR(local.back(), bins[4], 1e-12);
        }
    }
};

FRONTLAB_SUITE(plan, PlanTest)

} // namespace frontlab::test

#include "plan_test.moc"
