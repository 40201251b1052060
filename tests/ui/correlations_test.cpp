#include "core/io/scenario_file.h"
#include "core/measure/data_table.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/export/figure.h"
#include "ui/panels/showing.h"
#include "ui/views/catalogue.h"

namespace frontlab::test {

class CorrelationViewsTest : public QObject {
    Q_OBJECT

    static inline const QString uniform =
        "both.beta=1 both.polarization=0.3 run.samples=12 observe.frames=4 ";

    static ui::Scene measuredScene(const Settings& settings) {
        std::vector<ui::Run> runs;
        for (const ui::Run& run : ui::showableRuns(settings))
            runs.push_back({run.plan, std::make_shared<const Result>(simulate(Result(run.plan)))});
        return {settings, runs};
    }

    static ui::View wholeView(const ui::Scene& scene) {
        const ui::Tab* tab = ui::selectionOf(*scene.settings).tab;
        return viewOf({tab, tab->plots + tab->extras}, scene);
    }

    /// The points are the table's last rows, times a factor.
    static void compareWithTable(const ui::Series& points, const DataTable& table, const std::string& column,
                                 double factor = 1) {
        QVERIFY(!points.y.empty());
        const std::size_t first = table.rows() - points.y.size();
        for (std::size_t i = 0; i < points.y.size(); ++i) {
            QCOMPARE(points.y[i], factor * table.at(first + i, column));
            QCOMPARE(points.error[i], factor * table.at(first + i, column + "_err"));
        }
    }

private slots:
    void plotsShowTheNumbersOfTheTables_data() {
        QTest::addColumn<QString>("plot");
        QTest::addColumn<QString>("series");
        QTest::addColumn<QString>("table");
        QTest::addColumn<QString>("column");
        QTest::addColumn<double>("factor");
        const auto row = [](const char* plot, const char* series, const char* table, const char* column,
                            double factor) {
            QTest::newRow(plot) << plot << series << table << column << factor;
        };
        row("spin_correlation", "t = 60", "correlation", "C_m", 1);
        row("correlation_scaling", "t = 60", "correlation", "C_m", std::sqrt(60));
        row("energy_correlation", "t = 60", "correlation", "C_e", 60);
        row("conductivity", "simulation", "conductivity", "sigma", 1);
        row("local_spectrum", "simulation", "conductivity", "S_local", 1);
        row("vertex_profile", "Im G", "vertex", "G_im", 1);
        row("interval", "Re G", "interval", "G_re", 1);
        row("interval_variance", "simulation", "interval", "variance", 1);
    }
    void plotsShowTheNumbersOfTheTables() {
        QFETCH(QString, plot);
        QFETCH(QString, series);
        QFETCH(QString, table);
        QFETCH(QString, column);
        QFETCH(double, factor);
        const ui::Scene scene = measuredScene(smallRun(uniform + "view.name=" + plot));
        const ui::View view = viewOf(ui::selectionOf(*scene.settings), scene);
        compareWithTable(seriesNamed(view.plots.front(), series),
                         tableOf(*scene.main().result, table.toStdString()), column.toStdString(), factor);
    }

    void aQuenchShowsItsLightConeAndItsOwnTheory() {
        const QString pairs = uniform + "both.polarization=0 initial.pairs=opposite observe.times=20 ";
        const ui::Scene scene = measuredScene(smallRun(pairs + "view.name=interval_variance"));
        const ui::Plot plot = viewOf(ui::selectionOf(*scene.settings), scene).plots.front();
        QCOMPARE(plot.landmarks.front().x, 40.0);
        QVERIFY(std::ranges::max(seriesNamed(plot, "exact, t = 20").y) < 1);
        QCOMPARE(wholeView(measuredScene(smallRun(pairs + "view.name=correlation"))).plots.front().name,
                 "covariance");
        const ui::Scene singlets =
            measuredScene(smallRun(pairs + "model.spins=coherent view.name=coherence"));
        const ui::Plot entropy = wholeView(singlets).plots.front();
        QCOMPARE(seriesNamed(entropy, "simulation").y.back(),
                 tableOf(*singlets.main().result, "coherence").at(0, "entropy_origin"));
        QVERIFY(seriesNamed(entropy, "exact").y.back() > 0);
        const ui::View refused = wholeView(measuredScene(smallRun(pairs + "view.name=kubo")));
        QVERIFY(refused.plots.empty() && refused.advice.text.contains("born in pairs"));
    }

    void aTrapShowsItsStretchesAndItsClouds() {
        const QString trap =
            "model.dispersion=galilean model.trap_frequency=0.1 run.samples=12 observe.frames=4 ";
        const ui::View stretches = wholeView(measuredScene(smallRun(trap + "view.name=vertex")));
        QCOMPARE(stretches.plots.size(), 2U);
        QCOMPARE(stretches.plots.front().series.size(), 2U);
        const ui::Scene scene = measuredScene(smallRun(trap + "view.name=centres"));
        const ui::Plot distance = wholeView(scene).plots.back();
        const DataTable table = tableOf(*scene.main().result, "centres");
        QCOMPARE(seriesNamed(distance, "simulation").y.back(), table.values("distance").back());
        const ui::Series& exact = seriesNamed(distance, "exact");
        QCOMPARE(exact.x.back(), 60.0);
        QVERIFY(exact.x.size() > 100 &&
                std::abs(exact.y.back() - table.values("distance_theory").back()) < 1e-6);
        QVERIFY(!wholeView(measuredScene(smallRun(trap + "view.name=transfer"))).plots.empty());
    }

    void aFrontShowsItsCovariance() {
        ui::Scene scene = measuredScene(smallRun("view.name=correlation run.samples=20 observe.frames=4"));
        const DataTable table = tableAt(*scene.main().result, "covariance", {scene.snapshotOf(scene.main())});
        const ui::View view = wholeView(scene);
        QCOMPARE(view.plots.size(), 4U);
        QCOMPARE(view.plots[0].heatmap->values, table.values("C_m"));
        QCOMPARE(view.plots[1].heatmap->values, table.values("C_m_theory"));
        const std::vector<double>& cut = seriesNamed(view.plots[2], "exact").y;
        QVERIFY(std::ranges::max(cut) > 0.8 * std::ranges::max(table.values("C_m_theory")));

        scene.time /= 2;
        const ui::Plot earlier = wholeView(scene).plots[0];
        QVERIFY(earlier.heatmap->values != view.plots[0].heatmap->values);
        QVERIFY(earlier.heatmap->scale() == view.plots[0].heatmap->scale() && earlier.x == view.plots[0].x);
        QVERIFY(!ui::showableRuns(smallRun(uniform + "view.name=correlation"))
                     .front()
                     .plan->measures("covariance"));
    }

    void laboratoryUnitsConvertEveryAxis() {
        const auto plotIn = [](const QString& name, bool laboratory) {
            Settings settings = smallRun(uniform + "run.samples=2 view.name=" + name);
            if (laboratory) {
                settings.set("units.gap", "2 meV");
                settings.set("units.velocity", "60 meV A");
            }
            return viewOf(ui::selectionOf(settings), measuredScene(settings)).plots.front();
        };
        const double nm = 3;
        const double ps = 0.6582119569 / 2;
        for (const auto& [name, across, up] : {std::tuple("spin_correlation", nm, 1 / (nm * nm)),
                                               {"running_diffusion", ps, nm * nm / ps},
                                               {"current_correlation", ps, nm / (ps * ps)},
                                               {"conductivity", 2.0, nm / ps},
                                               {"local_spectrum", 2.0, ps / (nm * nm)},
                                               {"long_wave", 2.0, ps / nm}}) {
            const ui::Series natural = plotIn(name, false).series.front();
            const ui::Series converted = plotIn(name, true).series.front();
            const std::size_t i = natural.x.size() / 2 + 1;
            QVERIFY2(std::abs(converted.x[i] / natural.x[i] / across - 1) < 1e-9, name);
            QVERIFY2(std::abs(converted.y[i] / natural.y[i] / up - 1) < 1e-9, name);
        }
    }

    void oddGasesDrawOrSayWhyNot_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("only t = 0") << "observe.times=0";
        QTest::newRow("one bin, one sample") << "observe.bins=1 run.samples=1 observe.frames=0";
        QTest::newRow("no spin") << "both.populations=0,1,0";
        QTest::newRow("one species") << "both.polarization=1 model.scattering=o3";
        QTest::newRow("no theory") << "both.species_beta=1,2,3";
        QTest::newRow("rods") << "model.rod_length=-1";
        QTest::newRow("a front at t = 0, in one bin") << "right.beta=2 observe.times=0 observe.bins=1";
        QTest::newRow("a front of rods")
            << R"(right.beta=2 model.rod_length=1 view.compare=["model.rod_length=0"])";
        QTest::newRow("a quantum front") << "left.polarization=1 right.polarization=-1 model.scattering=o3 "
                                            "model.spins=coherent observe.times=20";
        QTest::newRow("beside a junction")
            << R"(view.compare=["right.beta=2","model.scattering=transmissive"])";
    }
    void oddGasesDrawOrSayWhyNot() {
        QFETCH(QString, changes);
        for (const char* tab : {"correlation", "kubo", "spectrum", "vertex"}) {
            ui::Scene scene =
                measuredScene(smallRun(uniform + "run.samples=3 " + changes + " view.name=" + tab));
            const ui::View view = wholeView(scene);
            QVERIFY2(!view.plots.empty() || !view.advice.text.isEmpty(), tab);
            QVERIFY2(view.plots.empty() || ui::Figure(view.plots, {}).clippedLabels() == 0, tab);
            scene.time = 0;
            QCOMPARE(wholeView(scene).plots.size(), view.plots.size());
            for (ui::Run& run : scene.runs)
                run.result.reset();
            QCOMPARE(wholeView(scene).plots.size(), view.plots.size());
        }
    }

    void everyRemedyLeadsToThePlots_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("unequal sides")
            << "right.temperature=3 right.density=0.4 right.field=1 right.species_beta=1,2,3";
        QTest::newRow("quantum") << "model.scattering=o3 model.spins=coherent both.polarization=1";
        QTest::newRow("rods") << "model.rod_length=1";
        QTest::newRow("no spin") << "both.populations=0,1,0";
    }
    void everyRemedyLeadsToThePlots() {
        QFETCH(QString, changes);
        const Desk desk(smallRun(uniform + "view.name=kubo " + changes));
        waitUntil([&] { return desk.find("empty:remedy").isVisible(); });
        desk.click("empty:remedy");
        desk.type("run.samples", "12");
        desk.waitForEnd();
        QVERIFY(!seriesNamed(desk.plot("running_diffusion").plot(), "h = 0.5").y.empty());
    }

    void theAngleSliderKeepsTheSamples() {
        const Desk desk(smallRun("view.name=vertex model.scattering=o3 run.samples=30 observe.frames=4"));
        desk.waitForEnd();
        std::uint64_t fewest = desk.run().samples();
        connect(&desk.window->experiment(), &ui::Experiment::restarted,
                [&] { fewest = std::min(fewest, desk.run().samples()); });
        desk.drag("slider:observe.angle", -24);
        QVERIFY(desk.number("observe.angle") < 1.4);
        QCOMPARE(fewest, 30U);
        desk.waitForEnd();
        const Result direct =
            simulate(Result(Plan::make(desk.window->document().scenario(), Request::only("vertex"))));
        compareWithTable(seriesNamed(desk.plot("vertex_profile").plot(), "Re G"), tableOf(direct, "vertex"),
                         "G_re");
    }
};

FRONTLAB_SUITE(correlations, CorrelationViewsTest)

} // namespace frontlab::test

#include "correlations_test.moc"
