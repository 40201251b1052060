#include "core/spins/lanes.h"
#include "tests/support/physics.h"

#include <numbers>
#include <random>

namespace frontlab::test {

class ScatteringTest : public QObject {
    Q_OBJECT

    using State = std::array<std::complex<double>, 27>;

    /// Applies the amplitudes to two of three lines.
    static State crossed(const State& before, const Amplitudes& s, int first, int second) {
        constexpr std::array<std::size_t, 3> stride{9, 3, 1};
        State after{};
        for (std::size_t state = 0; state < 27; ++state) {
            const std::size_t a = state / stride[first] % 3;
            const std::size_t b = state / stride[second] % 3;
            const std::size_t rest = state - a * stride[first] - b * stride[second];
            for (std::size_t out = 0; out < 9; ++out)
                after[rest + out / 3 * stride[first] + out % 3 * stride[second]] +=
                    s(a, b, out / 3, out % 3) * before[state];
        }
        return after;
    }

    static void addModels() {
        QTest::addColumn<QString>("model");
        QTest::newRow("o3") << "model.scattering=o3";
        QTest::newRow("sine-gordon 3") << "model.scattering=sine-gordon model.coupling=3";
        QTest::newRow("sine-gordon 1.3") << "model.scattering=sine-gordon model.coupling=1.3";
        QTest::newRow("yang") << "model.scattering=yang model.interaction=0.8";
    }

    static bool exists(const std::shared_ptr<const SMatrix>& scattering, std::size_t pair) {
        return scattering->admits(pair / 3) && scattering->admits(pair % 3);
    }

private slots:
    void amplitudesAreUnitary_data() { addModels(); }
    void amplitudesAreUnitary() {
        QFETCH(QString, model);
        const auto scattering = scenarioWith(model).scattering;
        for (const double theta : {0.0, 0.01, 0.7, 3.0, 25.0, 1e4}) {
            const Amplitudes s = scattering->amplitudes(theta);
            for (std::size_t in = 0; in < 9; ++in) {
                for (std::size_t other = 0; other < 9; ++other) {
                    std::complex<double> product;
                    for (std::size_t out = 0; out < 9; ++out)
                        product += s(in / 3, in % 3, out / 3, out % 3) *
                                   std::conj(s(other / 3, other % 3, out / 3, out % 3));
                    VERIFY_NEAR(std::abs(product), in == other && exists(scattering, in) ? 1 : 0, 1e-13);
                }
            }
        }
    }

    void amplitudesObeyYangBaxter_data() { addModels(); }
    void amplitudesObeyYangBaxter() {
        QFETCH(QString, model);
        const auto scattering = scenarioWith(model).scattering;
        std::mt19937_64 random(1);
        std::uniform_real_distribution<> uniform(-3, 3);
        for (int trial = 0; trial < 20; ++trial) {
            State state;
            for (auto& amplitude : state)
                amplitude = {uniform(random), uniform(random)};
            const double a = uniform(random);
            const double b = uniform(random);
            const Amplitudes s01 = scattering->amplitudes(a);
            const Amplitudes s02 = scattering->amplitudes(a + b);
            const Amplitudes s12 = scattering->amplitudes(b);
            const State one = crossed(crossed(crossed(state, s01, 0, 1), s02, 0, 2), s12, 1, 2);
            const State other = crossed(crossed(crossed(state, s12, 1, 2), s02, 0, 2), s01, 0, 1);
            for (std::size_t i = 0; i < state.size(); ++i)
                VERIFY_NEAR(std::abs(one[i] - other[i]), 0, 1e-12);
        }
    }

    void simulatedOutcomesFollowTheAmplitudes_data() { addModels(); }
    void simulatedOutcomesFollowTheAmplitudes() {
        QFETCH(QString, model);
        const auto scattering = scenarioWith(model).scattering;
        // The dice's offset on an even grid, which makes the frequencies exact to 1/(64·steps).
        constexpr std::uint64_t steps = 1 << 12;
        for (const double theta : {0.3, 2.0, 4.44, 30.0}) {
            for (std::size_t in = 0; in < 9; ++in) {
                std::array<double, 9> frequency{};
                for (std::uint64_t step = 0; step < steps; ++step) {
                    Lanes a = Lanes::all(in / 3);
                    Lanes b = Lanes::all(in % 3);
                    scatter(a, b, scattering->outcomes(theta), LaneDice(step << 52 | step));
                    for (int lane = 0; lane < laneCount; ++lane)
                        frequency[3 * a.speciesIn(lane) + b.speciesIn(lane)] += 1.0 / (steps * laneCount);
                }
                for (std::size_t out = 0; exists(scattering, in) && out < 9; ++out)
                    VERIFY_NEAR(frequency[out],
                                std::norm(scattering->amplitudes(theta)(in / 3, in % 3, out / 3, out % 3)),
                                2.0 / (steps * laneCount));
            }
        }
    }

    void eachLaneAloneIsFair() {
        constexpr std::uint32_t draws = 40000;
        constexpr double probability = 0.137;
        const auto wordOf = [](std::uint32_t line) {
            return RandomStream{1, 0}.word(Purpose::Crossing, line);
        };
        std::array<double, laneCount> hits{};
        for (std::uint32_t draw = 0; draw < draws; ++draw) {
            const std::uint64_t lanes =
                crossingDice(wordOf(draw / 200), wordOf(200 + draw % 200)).below(probability);
            for (int lane = 0; lane < laneCount; ++lane)
                hits[lane] += static_cast<double>(lanes >> lane & 1) / draws;
        }
        Pulls pulls;
        for (const double share : hits)
            pulls.add(share, probability, std::sqrt(probability * (1 - probability) / draws));
        VERIFY_PULLS(pulls, 1);
    }

    void o3HasThePapersProbabilities() {
        const double theta = std::numbers::pi;
        const OutcomeProbabilities unitary = scenarioWith("model.scattering=o3").scattering->outcomes(theta);
        const OutcomeProbabilities published =
            scenarioWith("model.scattering=o3-published").scattering->outcomes(theta);
        QCOMPARE(unitary.transmit, 0.2);
        QCOMPARE(unitary.annihilate, 0.4);
        QCOMPARE(unitary.create, 0.4);
        QCOMPARE(published.annihilate, 0.4);
        QCOMPARE(published.create, 0.2);
    }
};

FRONTLAB_SUITE(scattering, ScatteringTest)

} // namespace frontlab::test

#include "scattering_test.moc"
