#include "core/io/laboratory_tables.h"
#include "tests/support/physics.h"

namespace frontlab::test {

/// The expected values are worked out from the SI values of h, k_B and e.
class UnitsTest : public QObject {
    Q_OBJECT

    static constexpr double gapInJoules = 8.6e-3 * 1.602176634e-19;
    static constexpr double secondsPerUnit = 6.62607015e-34 / (2 * M_PI) / gapInJoules;

    static Settings chainWith(const QStringList& assignments) {
        Settings settings = parseSettings("[units]\ngap = '8.6 meV'\nvelocity = '1.1e4 m/s'", "chain");
        for (const QString& assignment : assignments)
            assign(settings, assignment.toStdString());
        return settings;
    }

private slots:
    void aQuantityHasItsNaturalValue_data() {
        QTest::addColumn<QString>("assignment");
        QTest::addColumn<double>("natural");
        const auto row = [](const char* assignment, double natural) {
            QTest::newRow(assignment) << assignment << natural;
        };
        const double metresPerUnit = 1.1e4 * secondsPerUnit;
        row("left.temperature=40 K", 40 * 1.380649e-23 / gapInJoules);
        row("left.temperature=4.3meV", 0.5);
        row("left.temperature=4,3 meV", 0.5);
        row("left.drift=5.5 nm THz", 0.5);
        row("left.drift=55 ÅTHz", 0.5);
        row("left.beta=0.025 1/K", gapInJoules / (40 * 1.380649e-23));
        row("left.field=−1 THz", -6.62607015e-22 / gapInJoules);
        row("left.field=10 cm^-1", 6.62607015e-34 * 299'792'458e3 / gapInJoules);
        row("left.density=0.02/Å", 2e8 * metresPerUnit);
        row("right.density=0.02/A\u030A", 2e8 * metresPerUnit);
        row("left.drift=5.5 km/s", 0.5);
        row("model.rod_length=1/2 nm", 0.5e-9 / metresPerUnit);
        row("observe.times=5 ps", 5e-12 / secondsPerUnit);
        row("left.temperature=4.3×10^3 ueV", 0.5);
        row("left.temperature=5D-1", 0.5);
        row("model.transmission=1/3", 1.0 / 3);
        row("observe.angle=-2pi/3", -2 * M_PI / 3);
        row("observe.angle=π / 4", M_PI / 4);
        row("left.temperature=0.7", 0.7);
    }
    void aQuantityHasItsNaturalValue() {
        QFETCH(QString, assignment);
        QFETCH(double, natural);
        const Value value = *chainWith({assignment}).value(assignment.section(u'=', 0, 0).toStdString());
        const auto* list = std::get_if<std::vector<double>>(&value);
        VERIFY_NEAR((list ? list->front() : std::get<double>(value)) / natural, 1, 1e-9);
    }

    void aVelocityMayBeGivenAsHbarC() {
        VERIFY_NEAR(unitsOf(chainWith({"units.velocity=70 meV A"}))->velocity,
                    70e-10 / 8.6 / secondsPerUnit / 1e3, 1e-7);
        QCOMPARE(unitsOf(chainWith({"units.velocity=70 meVÅ"}))->velocity,
                 unitsOf(chainWith({"units.velocity=7 meV nm"}))->velocity);
    }

    void aWrongUnitIsRefusedByName_data() {
        QTest::addColumn<QString>("assignment");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* assignment, const char* message) {
            QTest::newRow(assignment) << assignment << message;
        };
        row("left.temperature=5 ps", "ps is the unit of a time. Give a temperature in K, nK or meV.");
        row("observe.times=5 ps,3 nm", "nm is the unit of a length");
        row("left.polarization=1 K", "Give a number with no unit");
        row("left.field=2 T", "T is not a unit");
        row("units.gap=8.6 MeV", "Did you mean meV?");
        row("units.gap=8.6", "with its unit");
        row("units.gap=-1 meV", "above zero");
        row("units.velocity=70 meV", "meV is the unit of an energy");
        row("left.temperature=1 mK", "With these units, give a temperature from 0.3992");
        row("left.temperature=40,5", "with a decimal point");
        row("left.temperature=1,000 K", "could mark decimals or thousands");
        row("observe.times='5,20 ps'", "observe.times cannot be");
        row("left.field=2 mT", "mT is not a unit");
        row("observe.times=5,20 ps", "has a unit on 20 ps, but none on 5");
        row("left.beta=1/0", "left.beta cannot be");
    }
    void aWrongUnitIsRefusedByName() {
        QFETCH(QString, assignment);
        QFETCH(QString, message);
        VERIFY_MENTIONS(refusalOf([&] { validate(chainWith({assignment})); }), message);
    }

    void aUnitNeedsTheKeysThatConvertIt() {
        VERIFY_MENTIONS(refusalOf([] { validate(parseSettings("\nleft.temperature = '40 K'", "s")); }),
                        "s:2: left.temperature is \"40 K\", which needs units.gap");
        VERIFY_MENTIONS(
            refusalOf([] { validate(parseSettings("left.density = '0.1/nm'\nunits.gap = '1 meV'", "s")); }),
            "needs units.velocity");
    }

    void theSameGasInOtherUnitsIsTheSamePhysics() {
        const Scenario typed = validate(chainWith({"left.temperature=4.3 meV"}));
        QVERIFY(differingKeys(typed, scenarioWith("left.beta=2")).empty());
        QCOMPARE(differingKeys(typed, validate(chainWith({"left.temperature=4.3 meV", "units.gap=9 meV"}))),
                 std::vector<std::string>{"left.temperature"});
    }

    void aSweepTakesUnitsAndFractions() {
        const Sweep sweep = parseSweep("both.temperature=4.3 meV:8.6 meV:3", chainWith({}));
        QCOMPARE(sweep.values, (std::vector{0.5, 0.75, 1.0}));
        QCOMPARE(parseSweep("model.transmission=1/4,1/2").values, (std::vector{0.25, 0.5}));
        VERIFY_MENTIONS(refusalOf([] { parseSweep("left.temperature=20:60 K:5", chainWith({})); }),
                        "Only one end");
        VERIFY_MENTIONS(refusalOf([] { parseSweep("left.temperature=20 K"); }), "needs units.gap");
    }

    void convertedColumnsKeepTheirRelations() {
        const Scenario scenario =
            scenarioWith("observe.times=10 observe.bins=2 run.samples=2 both.beta=1 both.polarization=0");
        const Result result = simulate(Result(Plan::make(scenario, {tableNames()})));
        std::vector tables{theoryTable(scenario), sweepTable({"both.beta", {1}}, {SweepPoint{}})};
        for (const std::string& table : tableNames())
            if (result.plan->measures(table))
                tables.push_back(tableOf(result, table));
        std::map<std::string, double> factors;
        for (DataTable ones : tables) {
            std::ranges::fill(ones.cells, 1);
            const DataTable converted = inLaboratoryUnits(ones, *unitsOf(chainWith({})));
            // A name means the same in every table.
            for (std::size_t i = 0; i < ones.columns.size(); ++i)
                QCOMPARE(factors.emplace(ones.columns[i], converted.cells[i]).first->second,
                         converted.cells[i]);
        }
        const auto factorOf = [&](const char* column) { return factors.at(column); };
        const double x = factorOf("x");
        const double t = factorOf("t");
        VERIFY_NEAR(t / (secondsPerUnit * 1e12), 1, 1e-9);
        const double m = 1 / x;
        const double jm = m * x / t;
        for (const auto& [column, expected] : {std::pair{"xi", 11.0},
                                               {"v_star", x / t},
                                               {"z", x / std::sqrt(t)},
                                               {"n_plus_err", m},
                                               {"jm_theory", jm},
                                               {"e", 8.6 * m},
                                               {"je", 8.6 * jm},
                                               {"D_fit", x * x / t},
                                               {"C_m", m * m},
                                               {"C_e_err", 8.6 * 8.6 * m * m},
                                               {"K", jm * jm * x},
                                               {"sigma", jm * jm * x * t},
                                               {"S_err", m * m * x * t},
                                               {"S_local_err", m * m * t},
                                               {"q", 1 / x},
                                               {"omega", 1 / t},
                                               {"p_plus", 1}})
            QVERIFY2(std::abs(factorOf(column) / expected - 1) < 1e-12, column);
    }
};

FRONTLAB_SUITE(units, UnitsTest)

} // namespace frontlab::test

#include "units_test.moc"
