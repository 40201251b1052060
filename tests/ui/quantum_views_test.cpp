#include "core/probes/mixing.h"
#include "core/run/ensemble.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/window_plan.h"
#include "ui/views/catalogue.h"

namespace frontlab::test {

class QuantumViewsTest : public QObject {
    Q_OBJECT

    static ui::Scene mixingScene(const QString& changes) {
        const Settings settings = smallRun("model.scattering=sine-gordon both.beta=1 left.polarization=0.5 "
                                           "observe.times=60 observe.frames=4 run.samples=12 " +
                                           changes);
        std::vector<ui::Run> runs;
        for (const Scenario& scenario : ui::scenariosOf(settings)) {
            const auto result =
                std::make_shared<const Result>(simulate(Result(Plan::make(scenario, {{"mixing"}}))));
            runs.push_back({result->plan, result});
        }
        return {settings, runs};
    }

    static ui::View mixingOfScene(const ui::Scene& scene) {
        return viewOf(ui::selectionNamed("mixing"), scene);
    }

private slots:
    void quantumSpinsStandBesideDrawnOnesAndThreePowerLaws() {
        const ui::Scene scene = mixingScene("model.spins=coherent-mixed model.max_bond=10");
        const ui::View view = mixingOfScene(scene);
        const ui::Plot& passed = view.plots.at(0);
        QVERIFY(passed.x.log && passed.y.log);
        const Result& result = *scene.main().result;
        QCOMPARE(seriesNamed(passed, "quantum").y.back(), passedSpin(*result.plan, result.sums, 0).value);
        QCOMPARE(seriesNamed(passed, "drawn, same lines").y.back(),
                 passedSpin(*result.plan, result.sums, 0, MixingOf::DrawnTwin).value);
        QVERIFY(seriesNamed(passed, "truncation error, quantum").error.back() > 0);
        for (const auto& [name, exponent] :
             {std::pair{"diffusive, ½", 0.5}, {"KPZ, ⅔", 2.0 / 3}, {"ballistic, 1", 1}}) {
            const ui::Series& guide = seriesNamed(passed, name);
            QCOMPARE(std::log(guide.y[1] / guide.y[0]) / std::log(guide.x[1] / guide.x[0]), exponent);
            QCOMPARE(seriesNamed(view.plots.at(1), name).y[0], exponent);
        }
        QVERIFY(view.finding.contains("From t = 30 to 60"));
    }

    void drawnSpinsOfferTheQuantumGas() {
        const ui::View view = mixingOfScene(mixingScene(""));
        QVERIFY(seriesNamed(view.plots.at(0), "simulation").y.back() > 0);
        QCOMPARE(view.advice.preset, "superdiffusion");
    }

    void withNothingToShowThereIsAReason() {
        for (const QString gas : {"model.scattering=reflective", "right.polarization=0.5"}) {
            const ui::View view = mixingOfScene(mixingScene(gas));
            QVERIFY(view.plots.empty() && view.advice.text.contains("crosses the interface"));
        }
    }
};

FRONTLAB_SUITE(quantum_views, QuantumViewsTest)

} // namespace frontlab::test

#include "quantum_views_test.moc"
