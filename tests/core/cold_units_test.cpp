#include "core/io/laboratory_tables.h"
#include "core/tables/input_tables.h"
#include "tests/support/physics.h"

namespace frontlab::test {

/// The expected values are worked out in SI units.
class ColdUnitsTest : public QObject {
    Q_OBJECT

    static constexpr double hbar = 6.62607015e-34 / (2 * M_PI);
    static constexpr double mass = 40 * 1.66053906660e-27;

    static Settings changed(Settings settings, const QStringList& assignments) {
        for (const QString& assignment : assignments)
            assign(settings, assignment.toStdString());
        return settings;
    }

    static Settings potassiumWith(const QStringList& assignments) {
        return changed(parseSettings(R"(
            units.mass = "40 u"
            model = {dispersion = "atoms", scattering = "yang", scattering_length = "-2 um"}
            left = {temperature = "60 nK", density = "0.8/um", polarization = 1, drift = "0.5 mm/s"}
            right = {temperature = "30 nK", density = "0.5/um", polarization = -1}
            observe = {times = ["1 ms", "2 ms"], window = ["-12 um", "12 um"], bins = 6}
            run.samples = 40)",
                                     "potassium"),
                       assignments);
    }

    static Settings latticeWith(const QStringList& assignments) {
        return changed(parseSettings("model.dispersion = 'hopping'\nunits.length = '532 nm'", "lattice"),
                       assignments);
    }

private slots:
    void aQuantityOfAtomsHasItsNaturalValue_data() {
        QTest::addColumn<QString>("assignment");
        QTest::addColumn<double>("natural");
        const auto row = [](const char* assignment, double natural) {
            QTest::newRow(assignment) << assignment << natural;
        };
        const double second = hbar / (mass * 1e-12);
        row("left.temperature=100 nK", 1e-7 * 1.380649e-23 / (hbar * second));
        row("left.density=0.5/μm", 0.5);
        row("left.drift=2 mm/s", 2e3 / second);
        row("model.trap_frequency=50 Hz", 2 * M_PI * 50 / second);
        row("model.trap_frequency=314 rad/s", 314 / second);
        row("model.scattering_length=-1000 a0", -5.29177210903e-2);
        row("model.interaction=3 mm/s", 3e3 / second);
        row("model.interaction=100 Hz um", 2 * M_PI * 100 / second);
    }
    void aQuantityOfAtomsHasItsNaturalValue() {
        QFETCH(QString, assignment);
        QFETCH(double, natural);
        VERIFY_NEAR(potassiumWith({assignment}).get<double>(assignment.section(u'=', 0, 0).toStdString()) /
                        natural,
                    1, 1e-8);
    }

    void aLatticeIsColdBelowAMicroElectronvolt() {
        const Settings optical = latticeWith({"units.energy=500 Hz", "model.interaction=4 kHz"});
        const Units cold = unitsOf(optical).value();
        QCOMPARE(cold.name(dimensions::diffusivity), "μm^2/ms");
        QCOMPARE(cold.name(dimensions::inverseTemperature), "1/nK");
        VERIFY_NEAR(cold.factor(dimensions::diffusivity) / (0.532 * 0.532 * M_PI), 1, 1e-9);
        VERIFY_NEAR(cold.factor(dimensions::energy) / (1e9 * 500 * 6.62607015e-34 / 1.380649e-23), 1, 1e-9);
        QCOMPARE(cold.factor(dimensions::temperature), cold.factor(dimensions::energy));
        QCOMPARE(optical.get<double>("model.interaction"), 8.0);
        QCOMPARE(unitsOf(latticeWith({"units.energy=20 meV"}))->name(dimensions::velocity), "nm/ps");
    }

    void whatIsMissingOrWrongIsNamed() {
        const auto refusal = [](const Settings& settings) { return refusalOf([&] { validate(settings); }); };
        Settings massless = potassiumWith({"units.gap=1 meV"});
        massless.unset("units.mass");
        VERIFY_MENTIONS(refusal(massless), "needs units.mass");
        VERIFY_MENTIONS(refusal(latticeWith({"left.temperature=5 nK"})), "needs units.energy");
        VERIFY_MENTIONS(refusal(potassiumWith({"model.interaction=3 kHz"})), "for hopping the energy U");
        VERIFY_MENTIONS(refusal(changed({}, {"model.interaction=3 mm/s"})), "otherwise a pure number");
        VERIFY_MENTIONS(refusal(potassiumWith({"left.temperature=1 K"})), " nK, or another units.length");
        VERIFY_MENTIONS(
            refusal(potassiumWith({R"(initial.profile=[["x [ms]", "density"], [0, 1], [1, 1]])"})),
            "ms is the unit of a time");
        VERIFY_MENTIONS(refusalOf([] { potassiumWith({R"(right.momentum_table=[["-1/um", 1], [2, 1]])"}); }),
                        "2 has no unit");
    }

    void aSliderKeepsTheUnitThatWasTyped() {
        const Settings trapped = potassiumWith({"model.trap_frequency=50 Hz"});
        const Key& key = keyNamed("model.trap_frequency");
        QVERIFY(typedLike(trapped, key, 1.5 * trapped.get<double>(key.name)) == Value("75 Hz"));
    }

    void aTableKeepsItsUnitsInAFileAndInAScenario() {
        const Scratch scratch;
        const QString file = scratch.write("f.csv", "p [1/nm],f\n-0.002,1\n0.004,1\n").c_str();
        const Settings read = potassiumWith({"right.momentum_table=" + file, "units.length=0.5 um"});
        const Settings stored = parseSettings(settingsText(read), "stored");
        QVERIFY(stored == read && notesOnTables(read).empty());
        QCOMPARE(stored.get<ColumnTable>("right.momentum_table").rows[1][0], 2.0);
        const QString capitals = scratch.write("x.csv", "X [UM],POLARIZATION\n0,1\n1,0\n").c_str();
        VERIFY_MENTIONS(refusalOf([&] { validate(potassiumWith({"initial.profile=" + capitals})); }),
                        "Did you mean um?");
        // With no [units], the releases read it as it stands.
        const Settings natural = changed({}, {"right.momentum_table=" + file});
        QCOMPARE(natural.get<ColumnTable>("right.momentum_table").rows[1][0], 0.004);
        VERIFY_MENTIONS(notesOnTables(natural).at(0).text.c_str(), "the unit 1/nm is not used");
    }

    void noResultDependsOnTheNaturalLength_data() {
        QTest::addColumn<QStringList>("changes");
        QTest::newRow("junction") << QStringList{};
        QTest::newRow("coupling") << QStringList{"model.interaction=300 Hz um"};
        QTest::newRow("rods") << QStringList{"model.rod_length=0.2 um"};
        QTest::newRow("box") << QStringList{"model.box=-15 um,15 um"};
        QTest::newRow("trap") << QStringList{"model.trap_frequency=50 Hz"};
        QTest::newRow("tables") << QStringList{
            R"(right.momentum_table=[["-2/um", 0], [0, 1], ["0.003/nm", 0]])", "region.a.span=-9 um,-6 um",
            "region.a.temperature=90 nK",
            R"(initial.profile=[["x [um]", "density [1/um]"], [-3, 1.5], [-1, 0.2], [2, 1]])"};
    }
    void noResultDependsOnTheNaturalLength() {
        QFETCH(QStringList, changes);
        const auto tablesWith = [&](const char* length) {
            const Scenario scenario = validate(potassiumWith(changes + QStringList{length}));
            const Units units = unitsOf(scenario.settings).value();
            const Result result = simulate(Result(Plan::make(scenario)));
            return std::array{inLaboratoryUnits(theoryTable(scenario), units),
                              inLaboratoryUnits(tableOf(result, "profile"), units)};
        };
        const auto usual = tablesWith("units.length=1 um");
        const auto other = tablesWith("units.length=270 nm");
        QCOMPARE(usual[1].at(0, "t [ms]"), 1.0);
        QCOMPARE(usual[1].at(0, "x [μm]"), -10.0);
        for (std::size_t table = 0; table < usual.size(); ++table)
            for (const std::string& column : usual[table].columns)
                QVERIFY2(distance(DataTable{{column}, usual[table].values(column)},
                                  DataTable{{column}, other[table].values(column)}) < 1e-6,
                         column.c_str());
    }
};

FRONTLAB_SUITE(cold_units, ColdUnitsTest)

} // namespace frontlab::test

#include "cold_units_test.moc"
