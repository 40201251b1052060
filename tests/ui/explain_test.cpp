#include "core/io/scenario_file.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/window_plan.h"
#include "ui/drawing/symbols.h"
#include "ui/explain/explain_pane.h"

#include <QLabel>
#include <QRegularExpression>

namespace frontlab::test {

/// The pane that explains what was clicked, and the marks of the front.
class ExplainTest : public QObject {
    Q_OBJECT

    static ui::Scene unsampled(const Settings& settings) { return {settings, ui::showableRuns(settings)}; }

    static ui::Plot plotOf(const char* name, const ui::Scene& scene) {
        return viewOf(ui::selectionNamed(name), scene).plots.front();
    }

    static QString formulasOf(const std::optional<ui::Explanation>& told) {
        return ui::plainText(told.value().formulas.join("; ")).remove(QRegularExpression("[ \u2009]"));
    }

    static void checkWhole(const std::optional<ui::Explanation>& told, const QString& what) {
        QVERIFY2(told, qPrintable("Nothing explains " + what));
        QVERIFY2(ui::plainText(told->text).count(QRegularExpression(R"(\.( |$))")) == 2,
                 qPrintable(told->text));
        QVERIFY2(!told->title.isEmpty() && !told->formulas.empty() && !told->paper.isEmpty(),
                 qPrintable(what));
        for (const QString& markup :
             QStringList{told->title, told->text, told->where, told->paper} + told->formulas)
            QVERIFY2(ui::markupFault(markup).isEmpty() && !markup.contains(QRegularExpression("[@#]")),
                     qPrintable(markup + u' ' + ui::markupFault(markup)));
    }

    static void checkEveryView(Settings settings, bool sampled) {
        for (const ui::Tab& tab : ui::tabs()) {
            settings.set("view.name", tab.name.toStdString());
            ui::Scene scene = unsampled(settings);
            for (ui::Run& run : scene.runs)
                run.result = sampled ? std::make_shared<const Result>(simulate(Result(run.plan))) : nullptr;
            for (const ui::Plot& plot : viewOf({&tab, tab.plots + tab.extras}, scene).plots) {
                QCOMPARE(plot.labelFault(), "");
                checkWhole(explainPlot(plot, scene), plot.name);
                for (const ui::Series& series : plot.series)
                    if (!series.keys.value(0).isEmpty())
                        checkWhole(explainCurve(plot, series, scene), plot.name + ": " + series.name);
                for (const ui::Landmark& mark : plot.landmarks)
                    checkWhole(explainNamed(mark.name, scene), mark.name);
            }
        }
    }

private slots:
    void everyCurveOfEveryPresetAndViewIsExplained() {
        for (const Settings& preset : ui::presetSettings())
            checkEveryView(preset, false);
    }

    void soAreThoseThatNeedSamples() {
        for (const char* changes :
             {"model.scattering=o3 model.spins=coherent model.max_bond=2",
              "view.observable=n view.compare=left.beta=0.5 data.a.plot=rays data.a.x=0 data.a.y=0"}) {
            checkEveryView(smallRun(QString("run.samples=4 observe.frames=2 ") + changes), true);
        }
    }

    void soIsEveryPlotAndOverlayThatExists() {
        ui::Scene scene = unsampled(smallRun());
        for (const ui::Tab& tab : ui::tabs())
            for (const QString& name : tab.plots + tab.extras)
                checkWhole(explainPlot({.name = name, .title = name}, scene), name);
        for (const Curve& curve : curves()) {
            const QString label = ui::nameOfCurve(curve);
            const ui::SeriesId id{.curve = "theory." + QString::fromStdString(std::string(curve.name))};
            checkWhole(explainCurve({.name = "profile"}, {.name = label, .keys = {label}, .id = id}, scene),
                       label);
        }
        QVERIFY(!explainCurve({.name = "profile"}, {.name = "new", .keys = {"new"}}, scene));
        scene.sweep.points.emplace_back();
        for (const ui::Plot& plot : viewOf(ui::selectionNamed("sweep"), scene).plots)
            for (const ui::Series& series : plot.series)
                checkWhole(explainCurve(plot, series, scene), series.name);
    }

    /// For β = 1 and 2, v* = 0.435814, n* = 0.100434 and D* = 2.235494. The polarizations are 0.8 and −1.
    void formulasHoldTheValuesOfTheirCurve() {
        Settings settings = loadSettings("fig2");
        assign(settings, "observe.times=100,700");
        assign(settings, "view.overlays=front");
        const ui::Scene scene = unsampled(settings);
        const ui::Plot plot = plotOf("profile", scene);
        const auto early = explainCurve(plot, seriesNamed(plot, "front alone, t = 100"), scene);
        QVERIFY2(formulasOf(early).endsWith("m≈−0.01004−0.09039erf((x−43.58)/(29.9))"),
                 qPrintable(formulasOf(early)));
        QCOMPARE(early->paper, "Eq. (33).");
        QVERIFY(formulasOf(explainNamed("frontDiffusion", scene)).contains("D^*=2.235ħc^2/Δ"));

        assign(settings, "left.beta=2");
        assign(settings, "right.beta=1");
        assign(settings, "units.gap=2meV");
        assign(settings, "units.velocity=1e4m/s");
        QVERIFY(formulasOf(explainNamed("frontSpeed", unsampled(settings))).contains("=−4.358nm/ps"));
    }

    void severalWallsHaveTheirOwnExplanationAndNoSingleFront() {
        const Settings settings = smallRun("region.a.span=-20,-5 region.a.polarization=0");
        checkEveryView(settings, false);
        const ui::Scene scene = unsampled(settings);
        const ui::Plot plot = plotOf("gas", scene);
        QVERIFY(plot.landmarks.empty());
        QVERIFY(formulasOf(explainCurve(plot, seriesNamed(plot, "exact"), scene)).endsWith("N=3"));
        QCOMPARE(formulasOf(explainNamed("frontDiffusion", scene)), "D^*=Γ(v^*)/(n(v^*)^2)");
    }

    void clicksOpenThePaneAndItFollowsTheSliders() {
        const Desk desk(smallRun("view.name=gas"));
        desk.waitForEnd();
        const auto& pane = desk.find<ui::ExplainPane>("explainPane");
        QVERIFY(pane.isHidden());
        const ui::PlotWidget& plot = desk.plot("gas");
        plot.surface()->grab();
        const double x = -31.5;
        QTest::mouseClick(plot.surface(), Qt::LeftButton, {},
                          plot.projection()(x, desk.run().theory().at(x, 60)[Observable::M]).toPoint());
        QTRY_VERIFY(pane.isVisible());
        QVERIFY(pane.explanation()->paper.startsWith("Eq. (21)"));
        QVERIFY(desk.find<QLabel>("explainedUnits").text().contains("is the gap"));
        QTest::mouseClick(plot.surface(), Qt::LeftButton, {},
                          QPoint(qRound(plot.projection().area.left()) + 9, 12));
        QTRY_COMPARE(pane.explanation()->title, plot.plot().title);
        for (const char* label : {"frontSpeed", "collisionTimes", "agreement", "frontDiffusion"}) {
            const QString before = pane.explanation()->title;
            desk.click(label);
            checkWhole(pane.explanation(), label);
            QVERIFY(pane.explanation()->title != before);
        }
        const QStringList before = pane.explanation()->formulas;
        desk.type("right.beta", "3");
        QTRY_VERIFY(pane.explanation()->formulas != before);
        desk.click("closeExplanation");
        QVERIFY(pane.isHidden());
        desk.find("presets").setFocus();
        QTest::keyClick(desk.window->windowHandle(), Qt::Key_Down);
        QCOMPARE(desk.number("right.beta"), 3);
    }

    void profileMarksWhatExists() {
        const auto marksOf = [](const QString& changes) {
            return plotOf("gas", unsampled(smallRun("left.beta=1 right.beta=2 " + changes))).landmarks;
        };
        const auto namesOf = [&](const QString& changes) {
            QStringList names;
            for (const ui::Landmark& mark : marksOf(changes))
                names << mark.name;
            names.removeDuplicates();
            return names.join(u' ');
        };
        const std::vector<ui::Landmark> marks = marksOf("");
        QVERIFY(std::abs(marks.at(0).x - 0.435814 * 60) < 1e-4);
        QVERIFY(std::abs(marks.at(0).reach - std::sqrt(2 * 2.235494 * 60)) < 1e-4);
        QVERIFY(marks.at(1).label == "hot" && marks.at(1).x < 0 && marks.at(3).x == 60);
        QVERIFY(marksOf("left.beta=3").at(1).x > 0);
        QCOMPARE(namesOf("right.beta=1 both.polarization=0.5"), "cone");
        QCOMPARE(namesOf("model.dispersion=galilean"), "front sides");
        QCOMPARE(namesOf("model.scattering=transmissive"), "sides cone");
        QCOMPARE(namesOf("view.compare=right.beta=3"), "sides cone");
        QVERIFY(ui::Adjustments{.here = {.hidden = {"marks"}}}
                    .appliedTo({.landmarks = marks})
                    .shownLandmarks()
                    .empty());
    }
};

FRONTLAB_SUITE(explain, ExplainTest)

} // namespace frontlab::test

#include "explain_test.moc"
