#include "core/io/scenario_file.h"
#include "core/probes/coherence.h"
#include "core/probes/difference.h"
#include "core/probes/diffusion.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/window_plan.h"
#include "ui/drawing/profiles.h"
#include "ui/drawing/symbols.h"
#include "ui/export/plot_data.h"

namespace frontlab::test {

/// What the plots hold, with no window.
class ViewsTest : public QObject {
    Q_OBJECT

    static ui::Scene sceneOf(const Settings& settings) {
        std::vector<ui::Run> runs;
        for (const Scenario& scenario : ui::scenariosOf(settings)) {
            const auto result = std::make_shared<const Result>(simulate(scenario));
            runs.push_back({result->plan, result});
        }
        return {settings, runs};
    }

    static ui::Plot plotOf(const char* name, const ui::Scene& scene) {
        return viewOf(ui::selectionNamed(name), scene).plots.front();
    }

    /// An entry for the key that takes the colour in a comparison.
    static bool isSwatch(const ui::LegendEntry& entry) { return entry.look.width > 4; }

    static void checkEveryTab(const ui::Scene& scene) {
        for (const ui::Tab& tab : ui::tabs()) {
            const ui::View view = viewOf({&tab, tab.plots + tab.extras}, scene);
            QVERIFY(!view.plots.empty() || !view.advice.text.isEmpty());
            if (!view.plots.empty())
                QCOMPARE(ui::Figure(view.plots, {}).clippedLabels(), 0);
            for (const ui::Plot& plot : view.plots)
                for (const ui::LegendEntry& a : plot.legend)
                    for (const ui::LegendEntry& b : plot.legend)
                        QVERIFY2(&a == &b || isSwatch(a) ||
                                     std::tuple(a.line, a.look.marker, a.look.dash, a.look.width) !=
                                         std::tuple(b.line, b.look.marker, b.look.dash, b.look.width),
                                 qPrintable(plot.name + ": only colour tells " + a.text + " from " + b.text));
        }
    }

private slots:
    void oddScenariosDrawInEveryTab_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("all overlays")
            << "right.beta=1 view.overlays=exact,large_time,erf,front,ballistic,balanced,steady,transmissive";
        QTest::newRow("only t = 0") << "observe.times=0";
        QTest::newRow("one bin, one sample") << "observe.bins=1 run.samples=1 observe.frames=0";
        QTest::newRow("empty") << "both.beta=200";
        QTest::newRow("window outside the cone") << "observe.window=500,600";
        QTest::newRow("gases part")
            << "model.dispersion=galilean both.density=0.2 left.drift=-20 right.drift=20 observe.times=2";
        QTest::newRow("no theory") << "left.species_beta=1,2,3 model.scattering=o3 view.frame=interface";
        QTest::newRow("compared")
            << R"(view.compare=["model.scattering=transmissive","observe.times=90"] view.observable=jm)";
        QTest::newRow("two species") << "model.charges=0.5,-0.5 model.scattering=yang";
        QTest::newRow("ten species") << "model.charges=4.5,3.5,2.5,1.5,0.5,-0.5,-1.5,-2.5,-3.5,-4.5 "
                                        "model.scattering=constant view.observable=n_7";
        QTest::newRow("equal charges") << "model.charges=1,1,0,0 model.scattering=yang";
        QTest::newRow("rods") << "model.rod_length=1 view.overlays=exact,euler,ballistic";
        QTest::newRow("coherent")
            << "model.scattering=o3 model.spins=coherent left.polarization=1 observe.times=20";
    }
    void oddScenariosDrawInEveryTab() {
        QFETCH(QString, changes);
        ui::Scene scene = sceneOf(smallRun("run.samples=40 observe.frames=6 " + changes));
        scene.residuals = true;
        checkEveryTab(scene);
        scene.time = 0;
        checkEveryTab(scene);
        for (ui::Run& run : scene.runs)
            run.result.reset();
        scene.time = scene.lastTime();
        checkEveryTab(scene);
    }

    void presetsNameAViewAndSayWhatToLookFor() {
        for (const Preset& preset : presets()) {
            const Settings settings = parseSettings(preset.toml, std::string(preset.name));
            ui::showableRuns(settings);
            QVERIFY(settings.isSet("view.name"));
            QVERIFY(settings.get<std::string>("view.note").size() > 60);
        }
    }

    void everyObservableInEveryCoordinate() {
        ui::Scene scene = sceneOf(smallRun());
        const ui::Run& run = scene.main();
        const double speed = run.theory().front().speed;
        for (const Observable q : observablesOf(Species())) {
            scene.observable = q;
            const Profile window = profileOf(*run.result, 0, Region::Window);
            const Profile front = profileOf(*run.result, 0, Region::Front);
            const ui::Plot rays = plotOf("rays", scene);
            const ui::Plot scaling = plotOf("scaling", scene);
            QCOMPARE(seriesNamed(plotOf("profile", scene), "t = 20").y[7], window.bins[7][q].value);
            QCOMPARE(seriesNamed(rays, "t = 20").x[7], window.grid.centre(7) / 20);
            QCOMPARE(seriesNamed(scaling, "t = 20").x[7],
                     (front.grid.centre(7) - speed * 20) / std::sqrt(20));
            QCOMPARE(seriesNamed(scaling, "t = 20").error[7], front.bins[7][q].error);
            const ui::Series& exact = seriesNamed(rays, "exact, t = 20");
            QVERIFY(std::abs(exact.y[50] - run.theory().at(exact.x[50] * 20, 20)[q]) < 1e-12);
            QCOMPARE(plotOf("map", scene).heatmap->values[60 * 40 + 7],
                     profileOf(*run.result, 62, Region::Window).bins[7][q].value);
        }
    }

    void residualsAreInStandardErrors() {
        ui::Scene scene = sceneOf(smallRun("observe.times=60"));
        scene.residuals = true;
        const Profile profile = profileOf(*scene.main().result, 0, Region::Window);
        const ui::Plot plot = plotOf("profile", scene);
        const auto [value, error] = profile.bins[9][Observable::M];
        QCOMPARE(plot.residuals.back().y[9], (value - profile.theory[9][Observable::M]) / error);
        QVERIFY(plot.remark.endsWith(QString::number(
            agreementOf(*scene.main().result, 0, Region::Window, Observable::M).perBin(), 'f', 2)));
    }

    void runsAreComparedAtOneTimeOrSayOtherwise() {
        const ui::Scene longer =
            sceneOf(smallRun(R"(observe.times=60 view.compare=["observe.times=60,90"])"));
        const ui::Plot together = plotOf("rays", longer);
        QCOMPARE(together.remark, "$t$ = 60");
        QVERIFY(std::ranges::equal(seriesNamed(together, "t_end = 90").y,
                                   seriesNamed(together, "t_end = 60").y,
                                   [](double a, double b) { return std::abs(a - b) < 1e-12; }));
        const ui::Scene shorter =
            sceneOf(smallRun(R"(view.compare=["observe.times=30","observe.times=30"])"));
        QVERIFY(plotOf("rays", shorter).remark.startsWith("$t$ = 60; 30 for "));
        QVERIFY(shorter.runs[1].label != shorter.runs[2].label);
    }

    void fewNoisyPointsStayInSightWhileSampling() {
        ui::Scene scene = sceneOf(smallRun("run.samples=30"));
        scene.sampling = true;
        const ui::Plot plot = plotOf("cumulant4", scene);
        for (const double y : seriesNamed(plot, "simulation").y)
            QVERIFY(plot.yRange().contains(y));
    }

    void theoryIsNamedForWhatItIs() {
        ui::Scene scene = sceneOf(smallRun("model.scattering=o3 view.overlays=exact,ballistic"));
        QCOMPARE(plotOf("rays", scene).legend[2].text, "reflective");
        QCOMPARE(plotOf("rays", scene).legend[3].text, "ballistic (reflective)");
        scene.observable = Observable::N;
        QCOMPARE(plotOf("rays", scene).legend.back().text, "exact");

        const ui::View view =
            viewOf(ui::selectionNamed("profile"), sceneOf(smallRun("left.species_beta=1,2,3")));
        QCOMPARE(view.plots.front().legend.size(), 2U);
        QVERIFY(view.advice.text.contains("species_beta"));
    }

    void populationsHeadForTheirRulesBalance() {
        for (const auto& [rule, zeros] : {std::pair("o3", 0.236), std::pair("o3-published", 0.281)}) {
            const ui::Plot plot =
                plotOf("populations",
                       sceneOf(smallRun(QString("both.beta=1 both.populations=0.8,0,0.2 model.scattering=") +
                                        rule)));
            QVERIFY(std::abs(seriesNamed(plot, "detailed balance, p_0").y.front() - zeros) < 1e-3);
            QCOMPARE(seriesNamed(plot, "p_0").y.front(), 0.0);
            QVERIFY(seriesNamed(plot, "p_0").y.back() > 0.05);
            QVERIFY(plot.remark.endsWith(QString(rule) == "o3" ? "O(3)" : "O(3), as published"));
        }
    }

    void derivedViewsShowTheCoresNumbers() {
        ui::Scene scene = sceneOf(smallRun("model.scattering=o3 observe.times=100 run.samples=400"));
        const Result& result = *scene.main().result;
        QCOMPARE(seriesNamed(plotOf("constant", scene), "simulation").y.back(),
                 fitFronts(result, {0}).back().diffusion.value);
        QCOMPARE(seriesNamed(plotOf("cumulant2", scene), "simulation").y.back(),
                 measuredCumulants(result, 0).measured[1].value);
        const ui::Plot histogram = plotOf("histogram", scene);
        const std::vector<double>& law = seriesNamed(histogram, "simulation").y;
        QCOMPARE(std::accumulate(law.begin(), law.end(), 0.0), 1.0);
        QCOMPARE(seriesNamed(plotOf("at_front", scene), "reflective").y.back(),
                 atFront(scene.main().theory(), 100).m);
        scene.frame = ui::Viewpoint::Interface;
        QCOMPARE(seriesNamed(plotOf("interface", scene), "p_0").y[16],
                 interfacePopulations(result, 0)[16].shares[speciesZero].value);
        QCOMPARE(seriesNamed(plotOf("balance", scene), "p_0^2").y[16],
                 tableAt(result, "interface_balance", {0}).at(16, "zeros"));
    }

    void plotsHoldSpinsOfAnySize() {
        for (const QString charges : {"2,1,0,-1,-2", "0.5,-0.5", "3,1"}) {
            const ui::Scene scene = sceneOf(
                smallRun("left.polarization=1 run.samples=1000 observe.frames=0 model.charges=" + charges));
            const ui::Plot fit = plotOf("fit", scene);
            const auto [lowest, highest] = std::ranges::minmax(scene.main().scenario().species.charges());
            QVERIFY(fit.yRange().contains(lowest) && fit.yRange().contains(highest));
            QVERIFY(fit.yRange().width() < 1.2 * (highest - lowest));
        }
    }

    void lawsOfTransferAreDrawnOnTheValuesThatOccur() {
        const ui::Plot tails =
            plotOf("tails", sceneOf(smallRun("left.polarization=1 model.charges=2,-2 observe.frames=0")));
        const ui::Series& exact = seriesNamed(tails, "exact");
        QVERIFY(exact.y.size() > 5 && std::ranges::min(exact.y) > 0);
        const ui::Series& gaussian = seriesNamed(tails, "Gaussian");
        QVERIFY(std::abs(std::ranges::max(gaussian.y) / std::ranges::max(exact.y) - 1) < 0.3);
    }

    void crowdedTailsKeepEveryValue() {
        const ui::Plot tails =
            plotOf("tails", sceneOf(smallRun("both.density=20 run.samples=500 observe.frames=0")));
        const auto withoutErrorsAs = [&](bool own, bool discrete) {
            ui::Plot plot = tails;
            plot.series.front().error.clear();
            plot.series.front().id.kind = own ? ui::SeriesId::Data : ui::SeriesId::Measured;
            plot.series.front().discrete &= discrete;
            return ui::Figure({plot}, {}).image();
        };
        // The user's own points are never thinned.
        QVERIFY(withoutErrorsAs(false, true) == withoutErrorsAs(true, false));
        QVERIFY(withoutErrorsAs(false, true) != withoutErrorsAs(false, false));
    }

    void aSweepSaysWhereThereIsNoFront() {
        ui::Scene scene = sceneOf(smallRun("both.beta=1 both.polarization=0.5 run.samples=10"));
        scene.sweep.points.push_back(sweepPoint(1, *scene.main().result));
        QVERIFY(viewOf(ui::selectionNamed("sweep"), scene).finding.contains("no front"));
    }

    void blankPlotsSayWhy() {
        const ui::View map = viewOf(ui::selectionNamed("map"), sceneOf(smallRun("both.polarization=0")));
        QVERIFY(map.plots.front().message.contains("neither gas is polarized"));
        QVERIFY(!map.advice.changes.empty());
        const ui::Scene scene = sceneOf(smallRun("both.polarization=-1"));
        QVERIFY(plotOf("map", scene).message.isEmpty());
        const ui::Adjustments logarithmic{.y = {.log = true}};
        QVERIFY(logarithmic.appliedTo(plotOf("rays", scene)).message.contains("only values above zero"));
        QVERIFY(logarithmic.appliedTo(plotOf("densities", scene)).message.isEmpty());
    }

    void mapFollowsNewSamplesAndTheTimeBar() {
        ui::Scene scene = sceneOf(smallRun("observe.frames=6"));
        const ui::Heatmap whole = *plotOf("map", scene).heatmap;
        scene.time = 30;
        const ui::Heatmap half = *plotOf("map", scene).heatmap;
        QCOMPARE(half.values[3 * 40 + 20], whole.values[3 * 40 + 20]);
        QVERIFY(std::isnan(half.values[4 * 40 + 20]));
        QCOMPARE(half.scale(), whole.scale());
        QVERIFY(plotOf("map", sceneOf(smallRun("observe.frames=6 run.seed=7"))).heatmap->values !=
                whole.values);
    }

    void twoGasesUnderTwoRulesHaveTwoCurves() {
        Settings settings = smallRun("run.samples=10 observe.frames=0");
        settings.set("view.compare", std::vector<std::string>{"model.scattering=o3", "left.beta=0.5",
                                                              "left.beta=0.5 model.scattering=o3"});
        const ui::Plot plot = plotOf("rays", sceneOf(settings));
        std::vector<ui::Look> points;
        std::vector<ui::Ink> curves;
        for (const ui::Series& series : plot.series) {
            if (series.mark == ui::Mark::Points)
                points.push_back(series.look);
            if (series.id.kind == ui::SeriesId::Theory)
                curves.push_back(series.look.ink);
        }
        QCOMPARE(points.size(), 4U);
        QVERIFY(curves == std::vector({points[0].ink, points[2].ink}) && curves[0] != curves[1]);
        QVERIFY(points[1].ink == points[0].ink && points[3].ink == points[2].ink);
        QVERIFY(points[0].marker == points[2].marker && points[1].marker == points[3].marker &&
                points[0].marker != points[1].marker);
        QVERIFY(plot.legend.back().inks == curves);
    }

    void changeOfBothGasesIsNamedOnce() {
        const ui::Scene scene =
            sceneOf(smallRun(R"(run.samples=1 both.beta=1 view.compare=["both.beta=2"])"));
        QCOMPARE(scene.runs[1].label, "$β$ = 2");
    }

    void axesAndTheirDataAreInLaboratoryUnits() {
        // With Δ = 10 meV and ħc = 50 meV Å, a natural length is 0.5 nm and a natural time 0.0658 ps.
        Settings settings = smallRun("view.observable=je observe.frames=4");
        settings.set("units.gap", "10 meV");
        settings.set("units.velocity", "50 meV A");
        ui::Scene scene = sceneOf(settings);
        const ui::Plot profile = plotOf("profile", scene);
        const ui::Plot map = plotOf("map", scene);
        QVERIFY(ui::plottedCsv({profile}, true).contains(",nm,meV/ps,\n"));
        scene.units.laboratory.reset();
        const ui::Plot natural = plotOf("profile", scene);
        const double ps = 0.06582119569;
        const ui::Series& shown = seriesNamed(profile, "t = 3.949 ps");
        QCOMPARE(shown.x[9], 0.5 * seriesNamed(natural, "t = 60").x[9]);
        QCOMPARE(shown.error[9], 10 / ps * seriesNamed(natural, "t = 60").error[9]);
        QCOMPARE(map.yRange().high, 60 * ps);
        QCOMPARE(map.heatmap->values[99], 10 / ps * plotOf("map", scene).heatmap->values[99]);
        QCOMPARE(ui::plainText(natural.y.caption()), "j_e  (Δ^2/ħ)");
    }

    void rodsHaveEulersCurveAndRefuseThoseOfPoints() {
        ui::Scene scene = sceneOf(smallRun("model.rod_length=1 view.overlays=exact,euler,ballistic"));
        QVERIFY(plotOf("rays", scene).remark.contains("“ballistic” does not apply"));
        QVERIFY(ui::adviceOnOverlays(scene).text.contains("hard rods"));
        scene.observable = Observable::Je;
        const ui::Plot plot = plotOf("rays", scene);
        QVERIFY(plot.y.label.contains("energy carried"));
        const ui::Series& euler = plot.series.back();
        QVERIFY(euler.name.startsWith("hydrodynamics"));
        QCOMPARE(euler.y.at(60), scene.main().theory().eulerAt(60 * euler.x[60], 60)[Observable::Je]);
    }

    void theoryThatIsNotKnownHasNoEntry() {
        const ui::Scene scene = sceneOf(smallRun("model.rod_length=-1 observe.frames=0"));
        QCOMPARE(plotOf("cumulant1", scene).legend.size(), 2U);
        QCOMPARE(plotOf("cumulant2", scene).legend.size(), 1U);
    }

    void magnonsAreNoReflectiveCurve() {
        const ui::Scene scene =
            sceneOf(smallRun("model.scattering=sine-gordon left.polarization=1 "
                             "right.polarization=-1 view.overlays=magnon observe.frames=0"));
        const ui::Series line = seriesNamed(plotOf("rays", scene), "magnons");
        QCOMPARE(line.y.at(55), curveNamed("magnon").evaluate(scene.main().theory(), 60 * line.x[55], 60).m);
    }

    void eachComparedRunHasItsOwnMagnons() {
        Settings settings = smallRun("model.scattering=sine-gordon left.polarization=1 "
                                     "right.polarization=-1 view.overlays=magnon observe.frames=0");
        assign(settings, R"(view.compare=["model.coupling=2"])");
        const ui::Scene scene = sceneOf(settings);
        const ui::Plot plot = plotOf("rays", scene);
        QCOMPARE(scene.runs.size(), 2U);
        for (const ui::Run& run : scene.runs)
            QVERIFY(std::ranges::any_of(plot.series, [&](const ui::Series& line) {
                return line.y.size() > 55 &&
                       std::abs(line.y[55] -
                                curveNamed("magnon").evaluate(run.theory(), 60 * line.x[55], 60).m) < 1e-12;
            }));
    }

    void truncationIsShadedAndItsOnsetMarked() {
        ui::Scene scene =
            sceneOf(smallRun("model.scattering=sine-gordon model.spins=coherent model.max_bond=2 "
                             "left.polarization=1 both.beta=1 run.samples=40 observe.frames=6"));
        const Result& result = *scene.main().result;
        const ui::Series band = seriesNamed(plotOf("scaling", scene), "truncation error, t = 60");
        const auto middle = [](const Measurement& measurement) {
            return profileOf(measurement, 1, Region::Front).bins[12][Observable::M].value;
        };
        QVERIFY(band.error[12] > 0);
        QCOMPARE(band.error[12], std::abs(middle(result) - middle(*result.atHalfBond())));
        const double from = truncationWarningOf(result).value().from;
        QCOMPARE(plotOf("width", scene).x.doubtfulFrom, from);
        QCOMPARE(plotOf("map", scene).y.doubtfulFrom, from);
        QVERIFY(plotOf("rays", scene).remark.contains("not to be trusted"));
        scene.time = 0;
        QVERIFY(!plotOf("rays", scene).remark.contains("not to be trusted"));
    }

    void worldLinesStayLegibleAtAnyDensity() {
        for (const char* density : {"0.3", "3", "30"}) {
            const ui::Plot plot = plotOf(
                "worldlines",
                sceneOf(smallRun(QString("run.samples=1 model.scattering=o3 both.density=") + density)));
            const std::size_t pieces = seriesNamed(plot, "spin +1").x.size() / 2;
            QVERIFY(pieces > 30 && pieces < 1500);
            QVERIFY(!seriesNamed(plot, "transmit").x.empty());
        }
    }

    void coherentSpinsAreShadedAndTheirTruncationIsTold() {
        const QString coherent = "model.scattering=o3 model.spins=coherent both.beta=1 left.polarization=1 "
                                 "run.samples=20 observe.frames=4 ";
        const ui::Scene scene = sceneOf(smallRun(coherent + "observe.times=30"));
        QVERIFY(seriesNamed(plotOf("entropy", scene), "simulation").y.back() > 0);
        QVERIFY(std::ranges::any_of(plotOf("worldlines", scene).series, [](const ui::Series& one) {
            return one.look.ink.role == ui::Ink::MeanSpin && std::abs(one.look.ink.level) < 1 &&
                   !one.x.empty();
        }));
        QCOMPARE(seriesNamed(plotOf("difference", scene), "coherent − classical").y[30],
                 differenceOf(*scene.main().result, 0).bins[30][Observable::M].value);
        QVERIFY(viewOf(ui::selectionNamed("front"), scene).advice.text.isEmpty());
        QVERIFY(seriesNamed(plotOf("cumulant1", scene), "simulation").y.back() > 0);
        QVERIFY(viewOf(ui::selectionNamed("front"), sceneOf(smallRun(coherent + "model.max_bond=1")))
                    .advice.text.contains("model.max_bond"));
    }
};

FRONTLAB_SUITE(views, ViewsTest)

} // namespace frontlab::test

#include "views_test.moc"
