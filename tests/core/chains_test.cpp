#include "core/chains/elimination.h"
#include "core/chains/hubbard.h"
#include "core/chains/ising.h"
#include "core/chains/real_chain.h"
#include "core/theory/theory.h"
#include "tests/core/whole_hilbert_space.h"
#include "tests/support/physics.h"

#include <Eigen/LU>

#include <random>

namespace frontlab::test {

class ChainsTest : public QObject {
    Q_OBJECT

    static double farthestApart(const std::vector<ChainSite>& a, const std::vector<ChainSite>& b) {
        double worst = a.size() == b.size() && !a.empty() ? 0 : infinity;
        for (std::size_t site = 0; site < std::min(a.size(), b.size()); ++site) {
            const double apart = std::abs(a[site].x - b[site].x) + std::abs(a[site].n - b[site].n) +
                                 std::abs(a[site].m - b[site].m);
            worst = apart <= worst ? worst : apart;
            if (std::isnan(apart))
                return infinity;
        }
        return worst;
    }

    static FermiSea randomSea(std::mt19937_64& random) {
        std::uniform_real_distribution<double> within(-1, 1);
        const double beta = std::exp(1.5 * within(random));
        return {beta, 2 * beta + 3 * within(random), within(random)};
    }

private slots:
    void eliminationGivesTheLeadingMinors() {
        std::mt19937_64 random(1);
        std::normal_distribution<double> normal(0, 0.03);
        Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Identity(77, 78);
        for (auto& element : matrix.reshaped())
            element += std::complex{normal(random), normal(random)};
        Eigen::MatrixXcd eliminated = matrix;
        eliminateInOrder(eliminated.leftCols(77));
        for (const Eigen::Index size : {1, 8, 9, 40, 77})
            VERIFY_NEAR(std::abs(eliminated.diagonal().head(size).prod() -
                                 matrix.topLeftCorner(size, size).determinant()),
                        0, 1e-12);
    }

    void hubbardIsItsWholeHilbertSpaceOnSixSites() {
        for (const HubbardChain& chain : {HubbardChain{{0.5, 0.4, 0.8}, {1.3, 1.5, -0.6}, Interval{-3, 3}},
                                          HubbardChain{{2, 4, -0.1}, {0.2, -1, 0.9}, Interval{-4, 2}}})
            VERIFY_NEAR(farthestApart(hubbardProfile(chain, 2.3, {-9, 9}), hilbert::hubbard(chain, 2.3)), 0,
                        1e-10);
    }

    void isingIsItsWholeHilbertSpaceOnEightSites() {
        for (const IsingQuench& quench : {IsingQuench{0, 0.6, 8}, IsingQuench{0.5, 0.2, 8}}) {
            const std::vector<double> exact = hilbert::isingRing(8, quench.from, quench.to, 9);
            const std::vector<double> chain = isingCorrelator(quench, 1.8, 7);
            for (std::size_t apart = 0; apart < 7; ++apart)
                VERIFY_NEAR(chain[apart] * std::pow(1 - quench.to * quench.to, 0.25), exact[apart], 1e-11);
        }
    }

    void chainsMatchTheReferences() {
        for (const std::string name : {"chain-hubbard", "chain-box", "chain-ising"})
            VERIFY_NEAR(
                distance(chainTable(scenarioWith("", referenceFile(name + ".toml"))), referenceTable(name)),
                0, 1e-7);
    }

    void theChainAlwaysHasFermiStatistics() {
        const QString gas = "model.dispersion=hopping observe.times=[0,3] observe.window=[-50,50] "
                            "left.density=0.7 right.field=0.4 ";
        const DataTable chain = chainTable(scenarioWith(gas + "model.statistics=boltzmann"));
        QCOMPARE(chain.rows(), 200U);
        const Scenario fermi = scenarioWith(gas + "model.statistics=fermi");
        QCOMPARE(distance(chain, chainTable(fermi)), 0);
        VERIFY_NEAR(chain.at(0, "n"), 0.7, 1e-9);
        VERIFY_NEAR(chain.at(199, "m"), theoryOf(fermi)->at(49.5, 3)[Observable::M], 1e-9);
    }

    void theGasMissesItsChainsByWhatIsKnown() {
        const auto missOf = [](const QString& assignments) {
            const Scenario scenario = scenarioWith(assignments);
            return chainMiss(scenario, chainTable(scenario)).value().size;
        };
        // These were computed apart from Frontlab, to two digits.
        const QString wall =
            "model.dispersion=hopping observe.times=50 left.polarization=1 left.beta=0.5 right.beta=1 ";
        VERIFY_NEAR(missOf(wall + "left.weight=0.0735759 right.weight=0.0270671"), 0.043, 0.0005);
        VERIFY_NEAR(missOf(wall + "left.weight=0.367879 right.weight=0.135335 model.statistics=fermi"), 0.011,
                    0.0005);
        VERIFY_NEAR(missOf(wall + "both.beta=2.5 both.weight=54.598 model.statistics=fermi"), 0.16, 0.005);
        VERIFY_NEAR(
            missOf(
                "model.dispersion=ising model.transverse_field=0.3 initial.quenched_from=0 "
                "initial.pairs=opposite both.polarization=0 observe.times=[10,20,40] observe.window=[0,60]"),
            0.007, 0.001);
    }

    void whatNoChainSolvesIsRefusedByName() {
        const auto refusal = [](const QString& assignments) {
            return refusalOf([&] { chainTable(scenarioWith("observe.times=5 " + assignments)); });
        };
        VERIFY_MENTIONS(refusal("left.beta=1"), "model.dispersion");
        for (const auto& [change, key] : {std::pair{"model.scattering=yang", "model.scattering"},
                                          {"model.rod_length=0.1", "rod_length"},
                                          {"region.hot.span=[1,2]", "region.hot"},
                                          {"initial.pairs=independent", "initial.pairs"},
                                          {"left.species_beta=[1,2,3]", "left.species_beta"},
                                          {"left.density=1.5", "left.density"},
                                          {"model.box=[-3.5,4]", "model.box"},
                                          {"observe.window=[0.6,1.4]", "observe.window"},
                                          {"observe.window=[0,1e9]", "observe.window"},
                                          {"observe.times=[5,1e9]", "observe.times"}})
            VERIFY_MENTIONS(refusal(QString("model.dispersion=hopping ") + change), key);
        VERIFY_MENTIONS(refusal("model.dispersion=ising"), "initial.quenched_from");
        const QString quench = "model.dispersion=ising initial.quenched_from=0 ";
        VERIFY_MENTIONS(refusal(quench + "model.box=[-9,9]"), "model.box");
        VERIFY_MENTIONS(refusal(quench + "right.density=0"), "both sides");
        VERIFY_MENTIONS(refusal(quench + "observe.window=[-9,0]"), "observe.window");
        QVERIFY(!whyNoChain(scenarioWith(quench.trimmed())));
    }

    void anEndlessChainIsTheMiddleOfALongOne() {
        std::mt19937_64 random(2);
        for (int trial = 0; trial < 6; ++trial) {
            HubbardChain chain{randomSea(random), randomSea(random)};
            if (trial == 0)
                chain.right.logWeight = -infinity;
            const double t = 3.0 * trial + 1;
            const double reach = sitesNeeded(chain, t) / 2 + 5;
            const auto endless = hubbardProfile(chain, t, {-reach, reach});
            chain.box = {-reach - 70, reach + 61};
            VERIFY_NEAR(farthestApart(endless, hubbardProfile(chain, t, {-reach, reach})), 0, 1e-8);
        }
    }

    /// The law of s is wide here, so most angles and bonds are left out. A front that is too narrow for its
    /// bonds, or a law too wide for its angles, would show as a spin beyond ±1 or as a kink.
    void spinsStayInOrderAtLateTimes() {
        const auto sites = hubbardProfile({{0.2, 0.6, 1}, {0.3, 0, -1}}, 120, {-300, 300});
        for (std::size_t site = 1; site < sites.size(); ++site)
            QVERIFY(sites[site].m / sites[site].n < sites[site - 1].m / sites[site - 1].n + 1e-7);
        VERIFY_NEAR(sites.front().m / sites.front().n, 1, 1e-9);
        VERIFY_NEAR(sites.back().m / sites.back().n, -1, 1e-9);
    }

    void aBoxKeepsItsParticlesAndSpin() {
        std::mt19937_64 random(3);
        const HubbardChain chain{randomSea(random), randomSea(random), Interval{-17, 30}};
        const auto totalsAt = [&](double t) {
            ChainSite total;
            for (const ChainSite& site : hubbardProfile(chain, t, {-99, 99}))
                total = {0, total.n + site.n, total.m + site.m};
            return std::vector{total};
        };
        VERIFY_NEAR(farthestApart(totalsAt(0), totalsAt(1e6)), 0, 1e-9);
    }

    void neitherWindowNorThreadsChangeASite() {
        const HubbardChain chain{{0.5, 0.4, 0.8}, {1, -0.5, -1}};
        const auto whole = hubbardProfile(chain, 15, {-40, 40}, 1);
        QCOMPARE(farthestApart(whole, hubbardProfile(chain, 15, {-40, 40}, 3)), 0);
        VERIFY_NEAR(
            farthestApart({whole.begin() + 43, whole.begin() + 48}, hubbardProfile(chain, 15, {3.5, 7.9})), 0,
            1e-9);
        QVERIFY(hubbardProfile(chain, 15, {0.6, 1.4}).empty());
    }

    void withoutAQuenchTheIsingChainKeepsItsOrder() {
        VERIFY_NEAR(isingCorrelator({0.7, 0.7}, 30, 100).back(), 1, 1e-10);
    }

    void aStopGivesNothing() {
        std::stop_source stop;
        stop.request_stop();
        QVERIFY(hubbardProfile({{1, 0, 1}, {2, 0, -1}}, 50, {-9, 9}, 0, stop.get_token()).empty());
        QVERIFY(isingCorrelator({0, 0.5}, 5, 50, stop.get_token()).empty());
    }

    void sizesBeyondTheLimitsAreRefused() {
        const FermiSea warm{1, 0, 1};
        VERIFY_MENTIONS(refusalOf([&] { hubbardProfile({warm, warm}, 1e8, {0, 1}); }),
                        "Keep observe.times at or below 14");
        VERIFY_MENTIONS(refusalOf([&] { hubbardProfile({warm, {1e4, 2e4, 1}}, 1, {0, 1}); }), "Lower beta");
        VERIFY_MENTIONS(refusalOf([&] { hubbardProfile({warm, warm, Interval{-1e9, 5}}, 1, {0, 1}); }),
                        "model.box");
        VERIFY_MENTIONS(refusalOf([] { isingCorrelator({}, 1, 2001); }), "observe.window");
        VERIFY_MENTIONS(refusalOf([] { isingCorrelator({}, 1e8, 5); }), "observe.times");
        VERIFY_MENTIONS(refusalOf([] { isingCorrelator({0.99999, 0.5}, 1, 5); }), "quenched_from");
    }
};

FRONTLAB_SUITE(chains, ChainsTest)

} // namespace frontlab::test

#include "chains_test.moc"
