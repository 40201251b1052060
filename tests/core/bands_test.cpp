#include "core/initial/momentum_sampler.h"
#include "core/theory/approximations.h"
#include "core/theory/validity.h"
#include "tests/support/theory_reference.h"

#include <numbers>

namespace frontlab::test {

class BandsTest : public QObject {
    Q_OBJECT

    const QString hopping = "model.dispersion=hopping ";
    const QString ising = "model.dispersion=ising ";
    const QString fermi = "model.statistics=fermi ";

    void addGases() const {
        QTest::addColumn<QString>("gas");
        QTest::newRow("hopping") << hopping;
        QTest::newRow("hopping, cold") << hopping + "both.beta=200 both.density=0.01";
        QTest::newRow("hopping, nearly full") << hopping + fermi + "both.beta=30 both.density=0.9";
        QTest::newRow("hopping, table") << hopping + "both.momentum_table=[[-3,0.2],[0.4,0.9],[2,0.1]]";
        QTest::newRow("ising") << ising;
        QTest::newRow("ising, nearly critical") << ising + fermi + "model.transverse_field=0.999";
        QTest::newRow("ising, quenched") << ising + "initial.quenched_from=0.9";
        QTest::newRow("degenerate atoms")
            << "model.dispersion=atoms both.beta=60 both.density=1 both.drift=0.3 " + fermi;
        QTest::newRow("relativistic fermions") << fermi + "both.weight=40";
    }

    /// ∫dp/2π f·value over the lines faster than a ray, by the midpoint rule in p alone.
    template <class Value>
    static double plainSum(const Momenta& momenta, double ray, Value value) {
        const std::vector<double> edges = momenta.momentumEdges(40);
        const Grid grid{{edges.front(), edges.back()}, 200'000};
        double sum = 0;
        for (std::size_t cell = 0; cell < grid.bins; ++cell)
            if (const double p = grid.centre(cell); momenta.band().velocity(p) > ray)
                sum += momenta(p) * value(p);
        return sum * grid.binWidth() / (2 * std::numbers::pi);
    }

private slots:
    void everyBandAgreesWithItself() {
        for (const BandKind* kind : bands()) {
            const auto band = kind->make(Settings());
            double lastTheta = -infinity;
            for (int step = -7; step <= 7; ++step) {
                const double rapidity = 0.2 * step + 0.01;
                for (std::size_t branch = 0; branch < band->branches(); ++branch) {
                    constexpr double h = 1e-6;
                    const Mode mode = band->modeAt(rapidity, branch);
                    VERIFY_NEAR(mode.energy, band->energy(-mode.p), 1e-14);
                    VERIFY_NEAR(mode.velocity, band->velocity(mode.p), 1e-14);
                    VERIFY_NEAR(mode.velocity,
                                (band->energy(mode.p + h) - band->energy(mode.p - h)) / (2 * h), 1e-8);
                    VERIFY_NEAR(mode.slope, std::abs(band->modeAt(rapidity + h, branch).p - mode.p) / h,
                                1e-5);
                    VERIFY_NEAR(band->rapidity(mode.p), rapidity, 1e-13);
                    VERIFY_NEAR(band->rapidityOfRay(mode.velocity), rapidity, 1e-13);
                }
                QVERIFY(band->theta(band->modeAt(rapidity, 0)) > lastTheta);
                lastTheta = band->theta(band->modeAt(rapidity, 0));
            }
        }
    }

    void tailsAgreeWithAPlainSum_data() { addGases(); }
    void tailsAgreeWithAPlainSum() {
        QFETCH(QString, gas);
        const Momenta momenta = scenarioWith(gas).initial.left().momenta;
        const Band& band = momenta.band();
        const Tail tail(momenta, Toward::Faster);
        VERIFY_NEAR(tail.whole().n / momenta.density(), 1, 1e-11);
        VERIFY_NEAR(plainSum(momenta, -infinity, [](double) { return 1.0; }) / momenta.density(), 1, 1e-7);
        for (const double ray : {-0.7, 0.05}) {
            const Flow flow = tail.beyond(band.rapidityOfRay(ray), ray);
            VERIFY_NEAR(plainSum(momenta, ray, [&](double p) { return band.velocity(p) - ray; }) / flow.rate,
                        1, 1e-6);
            VERIFY_NEAR(plainSum(momenta, ray, [&](double p) { return band.energy(p); }) / flow.e, 1, 1e-3);
        }
    }

    void drawnMomentaFollowTheirDistribution_data() { addGases(); }
    void drawnMomentaFollowTheirDistribution() {
        QFETCH(QString, gas);
        const Momenta momenta = scenarioWith(gas).initial.left().momenta;
        const MomentumSampler sampler(momenta);
        constexpr std::uint32_t draws = 300'000;
        const std::vector<double> edges = momenta.momentumEdges(samplingDepth);
        const Grid grid{{edges.front(), edges.back()}, 400};
        std::vector<double> counts(grid.bins);
        const RandomStream random{1, 0};
        for (std::uint32_t line = 0; line < draws; ++line) {
            const double p = sampler.draw(random.word(Purpose::Momentum, line), random, line);
            ++counts[std::min(grid.bins - 1,
                              static_cast<std::size_t>((p - grid.span.low) / grid.binWidth()))];
        }
        Pulls pulls;
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const Grid fine{grid.bin(bin), 50};
            double expected = 0;
            for (std::size_t cell = 0; cell < fine.bins; ++cell)
                expected += draws * momenta(fine.centre(cell)) * fine.binWidth() /
                            (2 * std::numbers::pi * momenta.density());
            if (expected > 100)
                pulls.add(counts[bin], expected, std::sqrt(expected));
        }
        VERIFY_PULLS(pulls, 1);
    }

    void theoriesAgreeWithTheirReferences_data() {
        QTest::addColumn<QString>("name");
        for (const char* name :
             {"theory-hopping", "theory-ising", "theory-box", "theory-trap", "theory-trap-fermi"})
            QTest::newRow(name) << name;
    }
    void theoriesAgreeWithTheirReferences() {
        QFETCH(QString, name);
        const DataTable expected = referenceTable(name.toStdString());
        const DataTable table = theoryTable(scenarioWith("", referenceFile(name.toStdString() + ".toml")));
        for (const std::string& column : expected.columns)
            VERIFY_NEAR(missOf(table, column, expected, column), 0, column == "m_pauli" ? 1e-4 : 1e-6);
    }

    void theFrontOnALatticeAgreesWithItsReference() {
        const Scenario scenario = scenarioWith("", referenceFile("theory-hopping.toml"));
        const Front front = theoryOf(scenario)->front();
        VERIFY_NEAR(front.speed, 0.6595617941019644, 1e-9);
        VERIFY_NEAR(front.density, 0.2316407687625085, 1e-9);
        VERIFY_NEAR(front.diffusion, 2.3122125718687507, 1e-8);
        VERIFY_NEAR(front.pauliDiffusion, 1.5845349826290698, 1e-8);
        VERIFY_NEAR(scenario.initial.largestOccupation(), 1.5 / 2.5, 1e-14);
    }

    /// With ε = p², the mass is ½: the same gas as atoms at twice the time and twice β.
    void aColdHoppingGasTendsToTheGalileanOne() {
        const auto missAt = [&](double beta) {
            const QString gas =
                QString("left.density=%1 right.density=%2 observe.window=-%3,%3 observe.bins=30 ")
                    .arg(1 / std::sqrt(beta))
                    .arg(0.5 / std::sqrt(beta))
                    .arg(20 * std::sqrt(beta));
            const QString keys = "left.beta=%1 right.beta=%2 observe.times=%3";
            return missBetweenTheories(
                gas + hopping + keys.arg(beta).arg(2 * beta).arg(5 * beta),
                gas + "model.dispersion=atoms " + keys.arg(2 * beta).arg(4 * beta).arg(10 * beta), "m");
        };
        QVERIFY(missAt(60) < 2e-3);
        VERIFY_NEAR(missAt(15) / missAt(60), 4, 0.3);
    }

    /// The gap is 2(1 − h), and c = 2√h.
    void isingNearItsCriticalPointTendsToTheRelativisticGas() {
        const auto missAt = [&](double h) {
            const double gap = 2 * (1 - h);
            const double c = 2 * std::sqrt(h);
            const Scenario lattice =
                scenarioWith(ising + QString("model.transverse_field=%1 left.beta=%2 right.beta=%3")
                                         .arg(h)
                                         .arg(1 / gap, 0, 'g', 16)
                                         .arg(2 / gap, 0, 'g', 16));
            const Mode mode = lattice.band->modeAt(lattice.band->rapidity(gap / c), 0);
            const Front front = theoryOf(lattice)->front();
            const Front continuum = theoryOf(scenarioWith(""))->front();
            return std::max({std::abs(front.speed / c / continuum.speed - 1),
                             std::abs(front.diffusion * gap / (c * c) / continuum.diffusion - 1),
                             std::abs(lattice.band->theta(mode) / std::asinh(1.0) - 1)});
        };
        QVERIFY(missAt(0.995) < 1e-4);
        QVERIFY(missAt(0.95) > 30 * missAt(0.995));
    }

    void aDensityFixesTheWeightOfAFermiGas() {
        for (const QString& band : {hopping, ising, QString("model.dispersion=atoms "), QString()}) {
            for (const double weight : {1e-6, 0.7, 2e4}) {
                const QString gas = band + fermi + "both.beta=1.5 ";
                const Momenta byWeight =
                    scenarioWith(gas + QString("both.weight=%1").arg(weight)).initial.left().momenta;
                const Momenta byDensity =
                    scenarioWith(gas + QString("both.density=%1").arg(byWeight.density(), 0, 'g', 17))
                        .initial.left()
                        .momenta;
                VERIFY_NEAR(byDensity.logWeight(), std::log(weight), 1e-8);
            }
        }
    }

    void aThinGasHasNoUseForExclusion() {
        const DataTable table =
            theoryTable(scenarioWith(hopping + "both.weight=1e-5 observe.times=2e6 observe.bins=40"));
        VERIFY_NEAR(missOf(table, "m_pauli", table, "m"), 0, 1e-5);
        VERIFY_NEAR(missOf(table, "jm_pauli", table, "jm"), 0, 1e-5);
    }

    void withExclusionSpinIsConservedAndDiffusesAtItsOwnRate() {
        const auto theory =
            theoryOf(scenarioWith(hopping + fermi + "both.beta=2.5 both.weight=54.6 left.polarization=1"));
        const auto at = [&](double x, double t) { return curveNamed("pauli").evaluate(*theory, x, t); };
        constexpr double h = 1e-3;
        for (const double x : {-3.0, 0.4, 6.0})
            VERIFY_NEAR((at(x, 50 + h).m - at(x, 50 - h).m) / (2 * h),
                        (at(x - h, 50).jm - at(x + h, 50).jm) / (2 * h), 1e-6);
        const Front front = theory->front();
        QVERIFY(front.diffusion > 4 * front.pauliDiffusion);
        constexpr double late = 1e6;
        VERIFY_NEAR(at(std::sqrt(4 * front.pauliDiffusion * late), late).m, -front.density * std::erf(1.0),
                    1e-4);
    }

    void aFullGasIsWarnedOf() {
        QVERIFY(!occupationWarning(scenarioWith("")));
        VERIFY_MENTIONS(occupationWarning(scenarioWith(hopping + fermi + "both.weight=9")).value().c_str(),
                        "is 0.9, above");
        VERIFY_MENTIONS(occupationWarning(scenarioWith(hopping + fermi + "both.weight=9")).value().c_str(),
                        "of its width");
        const Scenario overfull = scenarioWith("both.weight=9");
        VERIFY_MENTIONS(occupationWarning(overfull).value().c_str(), "model.statistics");
        VERIFY_MENTIONS(curveNamed("pauli").whyNot(*theoryOf(overfull)).value().c_str(), "above 1");
    }

    void whatABandCannotDoIsRefusedByName() {
        const auto refusal = [](const QString& keys) { return refusalOf([&] { scenarioWith(keys); }); };
        VERIFY_MENTIONS(refusal(hopping + "left.drift=0.1"), "left.drift cannot be 0.1 on a lattice");
        VERIFY_MENTIONS(refusal(ising + "left.momentum_table=[[-4,1],[1,1]]"), "within ±π");
        VERIFY_MENTIONS(refusal(hopping + "model.phase_shift=2"), "Solitons are not available on a lattice");
        VERIFY_MENTIONS(refusal(hopping + fermi + "left.density=1"), "one fermion at most");
        VERIFY_MENTIONS(refusal(fermi + "left.density=1e4"), "Fermi temperature");
        VERIFY_MENTIONS(refusal(fermi + "left.species_beta=1,2,3"), "one Fermi function");
        VERIFY_MENTIONS(refusal(fermi + "left.momentum_table=[[-1,2],[1,1]]"), "no occupation above 1");
        VERIFY_MENTIONS(refusal(ising + "initial.quenched_from=0.5"), "makes no particles");
    }

    void aScatteringLengthIsAnInteraction() {
        const QString atoms = "model.dispersion=atoms model.scattering=yang ";
        QVERIFY(differingKeys(scenarioWith(atoms + "model.scattering_length=-0.5"),
                              scenarioWith(atoms + "model.interaction=4"))
                    .empty());
        QCOMPARE(differingKeys(scenarioWith(atoms + "model.scattering_length=0.5"),
                               scenarioWith(atoms + "model.interaction=4"))
                     .size(),
                 1U);
    }
};

FRONTLAB_SUITE(bands, BandsTest)

} // namespace frontlab::test

#include "bands_test.moc"
