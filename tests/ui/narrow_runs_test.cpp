#include "core/io/result_file.h"
#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/window/launch.h"

namespace frontlab::test {

/// Runs that measure only what their view shows.
class NarrowRunsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static bool sameToRounding(const QByteArray& a, const QByteArray& b) {
        const auto cellsOf = [](QByteArray text) { return text.replace('\n', ',').split(','); };
        return std::ranges::equal(cellsOf(a), cellsOf(b), [](const QByteArray& one, const QByteArray& other) {
            bool isNumber = false;
            const double value = one.toDouble(&isNumber);
            return one == other ||
                   (isNumber && std::abs(value - other.toDouble()) < 1e-7 * (1 + std::abs(value)));
        });
    }

    static void verifyWhole(const Result& result) {
        const auto whole = Plan::make(result.scenario());
        QVERIFY(result.plan->probes() == whole->probes());
        QVERIFY(result.sums.accumulators.at("window").sum !=
                whole->emptySums().accumulators.at("window").sum);
    }

private slots:
    void anExportShowsWhatAWholeRunWould_data() {
        QTest::addColumn<QString>("arguments");
        for (const char* arguments :
             {"rotor", "rotor --set view.frame=interface", "rotor --set figure.time=250",
              "fig6 --view species", "fig6 --view balance_early,magnetization", "grating --view species",
              "counting", "drude", "sachdev-damle", "sachdev-damle --view spectrum",
              "fig2 --view correlation", "vertex", "ising-quench --set view.overlays=exact",
              "fig6 --view mixing"})
            QTest::newRow(arguments) << arguments;
    }
    void anExportShowsWhatAWholeRunWould() {
        QFETCH(QString, arguments);
        const QString narrow = folder_.filePath("narrow.csv");
        const QString whole = folder_.filePath("whole.csv");
        const ui::Launch launch(("frontlab --set run.samples=40 " + arguments).split(' ')
                                << "--export" << narrow);
        ui::exportHeadless(launch);
        const Settings settings = launch.open().state.settings;
        QVERIFY(ui::needsOfView(settings).standsAlone);
        published(settings).save(whole);
        QVERIFY(sameToRounding(contentsOf(narrow), contentsOf(whole)));
    }

    void theOtherTablesFollowWhenTheViewIsDone() {
        const Desk desk(smallRun("view.name=transfer"));
        QVERIFY(desk.window->document().wantedRuns().front().isNarrowed());
        waitUntil([&] { return !desk.run().isNarrowed(); });
        const auto result = desk.run().result;
        verifyWhole(*result);
        desk.window->document().setView("view.name", "front");
        QVERIFY(desk.run().complete() && desk.run().result == result);
    }

    void aRunThatIsSavedEarlyIsWhole() {
        const Desk desk(smallRun("view.name=transfer run.samples=100000"));
        desk.waitForSamples();
        if (desk.window->experiment().busy())
            desk.window->experiment().togglePause();
        const QString path = folder_.filePath("early.h5");
        const std::uint64_t samples = desk.run().samples();
        QVERIFY(desk.run().isNarrowed() || desk.run().complete());
        QVERIFY(desk.window->files().saveResultAs(path));
        const Result saved = loadResult(path.toStdString());
        QCOMPARE(saved.sums.count, samples);
        verifyWhole(saved);
    }

    void aCostlyRunIsWholeFromTheStart() {
        const Desk desk(smallRun("view.name=transfer"));
        desk.window->document().edit("more samples",
                                     [](Settings& settings) { assign(settings, endless.toStdString()); });
        QVERIFY(!desk.run().isNarrowed());
    }
};

FRONTLAB_SUITE(narrow_runs, NarrowRunsTest)

} // namespace frontlab::test

#include "narrow_runs_test.moc"
