#include "core/chains/real_chain.h"
#include "core/io/presets.h"
#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"

#include <QAbstractButton>
#include <QLabel>

namespace frontlab::test {

/// The exact quantum chains as an overlay.
class RealChainTest : public QObject {
    Q_OBJECT

    static Settings hopping(const QString& changes = {}) {
        return smallRun("model.dispersion=hopping model.charges=1,-1 observe.times=4,8 observe.frames=4 "
                        "run.samples=20 view.name=profile,rays " +
                        changes);
    }

    static bool hasChain(const ui::Plot& plot) {
        return std::ranges::any_of(plot.series,
                                   [](const ui::Series& one) { return one.id.source == "chain"; });
    }

    static void compareWithChain(const Desk& desk, double t) {
        const Scenario& scenario = desk.run().scenario();
        const DataTable sites = chainAt(scenario, t, scenario.gridAt(8).span);
        const QString name = "real chain, t = " + QString::number(t);
        const ui::Series& profile = seriesNamed(desk.plot("profile").source(), name);
        QVERIFY(profile.look.filled && profile.x == sites.values("x") && profile.y == sites.values("m"));
        QCOMPARE(seriesNamed(desk.plot("rays").source(), name).x.front(), sites.at(0, "x") / t);
        QCOMPARE(desk.find<QLabel>("chainMiss").text().remove("Misses the chain by ").remove(u'%').toDouble(),
                 QString::number(100 * chainMiss(scenario, sites).value().size, 'g', 2).toDouble());
    }

private slots:
    void onlyALatticeOffersIt() {
        const Desk desk(smallRun("model.charges=1,-1"));
        QVERIFY(desk.find("chain").isHidden() && desk.find("chainMiss").isHidden());
        desk.choose("box:model.dispersion", "hopping");
        QVERIFY(!desk.find("chain").isHidden() && desk.find("chain").isEnabled());
        desk.choose("box:model.scattering", "transmissive");
        QVERIFY(!desk.find("chain").isEnabled());
        QVERIFY(desk.find("chain").toolTip().contains("infinite U"));
    }

    void itFollowsTheSlidersAndTheTimeBar() {
        const Desk desk(hopping());
        QVERIFY(!hasChain(desk.plot("profile").source()));
        desk.click("chain");
        desk.waitForEnd();
        compareWithChain(desk, 8);
        desk.drag("slider:left.beta", -30);
        desk.waitForEnd();
        compareWithChain(desk, 8);
        desk.stage().timeBar().step(-1);
        desk.waitForPlots();
        compareWithChain(desk, 6);
        desk.click("chain");
        desk.waitForPlots();
        QVERIFY(!hasChain(desk.plot("profile").source()) && desk.find("chainMiss").isHidden());
    }

    void aGasWithNoChainSaysWhy() {
        const Desk desk(hopping("view.overlays=exact,chain"));
        desk.choose("box:model.scattering", "transmissive");
        desk.waitForEnd();
        QVERIFY(!hasChain(desk.plot("profile").source()));
        QVERIFY(desk.find<ui::NoticeBar>("advice").text().contains("infinite U"));
    }

    void anExportHasItAtEveryTime() {
        const ui::Plot plot = published(hopping("view.overlays=exact,chain")).plots().front();
        const ui::Ink early = seriesNamed(plot, "real chain, t = 4").look.ink;
        QVERIFY(early == seriesNamed(plot, "t = 4").look.ink);
        QVERIFY(early != seriesNamed(plot, "real chain, t = 8").look.ink);
    }

    void theIsingChainIsDrawnOnlyBesideTheParity() {
        Settings settings = parseSettings(presetNamed("ising-quench").toml, "the preset");
        settings.set("run.samples", std::int64_t{20});
        const ui::Series chain = seriesNamed(published(settings).plots().front(), "real chain, t = 10");
        QCOMPARE(chain.x[29], 30.0);
        QVERIFY(std::abs(chain.y[29] * std::pow(1 - 0.3 * 0.3, 0.25) - 0.77) < 0.005);
        settings.set("observe.angle", 1.0);
        QVERIFY(!hasChain(published(settings).plots().front()));
    }
};

FRONTLAB_SUITE(real_chain, RealChainTest)

} // namespace frontlab::test

#include "real_chain_test.moc"
