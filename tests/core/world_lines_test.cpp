#include "core/io/tables.h"
#include "core/run/ensemble.h"
#include "core/spins/world_lines.h"
#include "tests/support/physics.h"
#include "tests/support/suite.h"

namespace frontlab::test {

/// The single configuration that the window draws.
class WorldLinesTest : public QObject {
    Q_OBJECT

private slots:
    void reflectedParticlesKeepTheirSpinAndTheirOrder() {
        const Trajectory trajectory(scenarioWith(""), 3, {-150, 150}, 150);
        // The same lines, with every crossing followed.
        const Trajectory followed(scenarioWith("model.scattering=constant model.transmission=1e-300"), 3,
                                  {-150, 150}, 150);
        const std::vector<PlacedParticle> start = trajectory.at(0);
        const std::vector<PlacedParticle> end = followed.at(150);
        QVERIFY(followed.eventsIn({0, 150}).empty() && end.size() > 20);
        QVERIFY(std::ranges::is_sorted(end, {}, &PlacedParticle::x));
        QVERIFY(std::ranges::equal(start, end, {}, &PlacedParticle::spin, &PlacedParticle::spin));
        QVERIFY(
            std::ranges::equal(trajectory.at(150), end, {}, &PlacedParticle::spin, &PlacedParticle::spin));
    }

    void partnersKeepOppositeSpinsAsTheyPart() {
        const Trajectory trajectory(
            scenarioWith(
                "initial.pairs=opposite both.beta=1 both.polarization=0 model.scattering=sine-gordon"),
            0, {-100, 100}, 100);
        std::map<std::int32_t, PlacedParticle> byIdentity;
        for (const PlacedParticle& particle : trajectory.at(100))
            byIdentity[particle.identity] = particle;
        QCOMPARE(byIdentity.size(), trajectory.at(0).size());
        int parted = 0;
        for (const auto& [identity, particle] : byIdentity) {
            const PlacedParticle& partner = byIdentity.at(trajectory.partnerOf(identity).value());
            QCOMPARE(partner.spin.charge, -particle.spin.charge);
            parted += std::abs(partner.particle - particle.particle) > 1 ? 1 : 0;
        }
        QVERIFY(parted > 10);
    }

    void showsTheEnsemblesOwnHistory() {
        const Scenario scenario = scenarioWith(
            "model.scattering=o3 run.estimator=plain run.samples=1 observe.times=300 observe.bins=1");
        const Trajectory trajectory(scenario, 0, {-300, 300}, 300);
        const auto zeros = std::ranges::count_if(trajectory.at(300), [](const PlacedParticle& particle) {
            return std::abs(particle.x) < 300 && particle.spin.charge == 0;
        });
        QVERIFY(zeros > 0);
        QCOMPARE(tableOf(simulate(scenario), "profile").at(0, "n_zero"), static_cast<double>(zeros) / 600);
        for (const bool transmutes : {false, true})
            QVERIFY(std::ranges::count(trajectory.eventsIn({0, 300}), transmutes, &SpinEvent::transmutes) >
                    0);
    }

    void segmentsPassThroughTheParticles_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("reflective") << "";
        QTest::newRow("o3") << "model.scattering=o3";
        QTest::newRow("solitons") << "model.phase_shift=2";
        QTest::newRow("solitons, o3") << "model.phase_shift=-2 model.scattering=o3";
    }
    void segmentsPassThroughTheParticles() {
        QFETCH(QString, changes);
        const Interval window{0, 260};
        const Trajectory trajectory(scenarioWith(changes), 1, {-400, 400}, 400);
        const std::vector<Segment> segments = trajectory.segmentsIn(window, {200, 400});
        int met = 0;
        for (const double t : {201.0, 277.7, 399.0}) {
            for (const PlacedParticle& particle : trajectory.at(t)) {
                if (!window.contains(particle.x))
                    continue;
                const auto on = std::ranges::find_if(segments, [&](const Segment& one) {
                    return one.line == particle.line && one.t0 <= t && t < one.t1;
                });
                QVERIFY(on != segments.end());
                QCOMPARE(on->particle, particle.particle);
                QVERIFY(on->spin == particle.spin);
                QVERIFY(std::abs(std::lerp(on->x0, on->x1, (t - on->t0) / (on->t1 - on->t0)) - particle.x) <
                        1e-9);
                ++met;
            }
        }
        QVERIFY(met > 30);
    }
};

FRONTLAB_SUITE(world_lines, WorldLinesTest)

} // namespace frontlab::test

#include "world_lines_test.moc"
