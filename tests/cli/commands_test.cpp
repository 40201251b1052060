#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "tests/cli/program.h"
#include "tests/support/physics.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace frontlab::test {

class CommandsTest : public QObject {
    Q_OBJECT

    Scratch folder_;

private slots:
    void runPrintsWhatTheCoreComputes() {
        const QString flags = "--set model.scattering=o3 --set run.samples=300 --set observe.times=[20,50] "
                              "--set observe.bins=5";
        const Result direct =
            simulate(scenarioWith("model.scattering=o3 run.samples=300 observe.times=20,50 observe.bins=5"));
        QCOMPARE(Program(folder_, "frontlab-cli run " + flags + " fig2 --out r.h5").output(), "");
        for (const std::string table :
             {"profile", "front", "interface", "populations", "transfer", "cumulants", "diffusion"}) {
            const DataTable expected = tableOf(direct, table);
            const QString choice = QString(" --table ") + table.c_str();
            VERIFY_NEAR(
                distance(
                    Program(folder_, "LC_ALL=C frontlab-cli run fig2 --threads 3 " + flags + choice).table(),
                    expected),
                0, 1e-10);
            QCOMPARE(
                distance(Program(folder_, "frontlab-cli export r.h5 --csv -" + choice).table(), expected),
                0.0);
        }
    }

    void tablesHaveThePromisedColumns_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("header");
        QString measured = "t,x,xi,z";
        for (const char* q : {"m", "jm", "n", "jn", "e", "je", "n_plus", "n_zero", "n_minus"})
            measured += QString(",%1,%1_err,%1_theory").arg(q);
        const QString shares = "p_plus,p_plus_err,p_zero,p_zero_err,p_minus,p_minus_err\n";
        QTest::newRow("profile") << "run" << measured + "\n100,-99.5,-0.995,";
        QTest::newRow("front") << "run --table front" << measured + "\n";
        QTest::newRow("interface") << "run --table interface" << "t,k," + shares + "100,-15.5,";
        QTest::newRow("populations") << "run --table populations" << "t," + shares;
        QTest::newRow("transfer") << "run --table transfer"
                                  << "t,spin,probability,probability_err,probability_theory\n";
        QTest::newRow("theory")
            << "theory" << "t,x,xi,z,m,jm,n,jn,e,je,n_plus,n_zero,n_minus,m_large_time,jm_large_time,m_erf,";
        QTest::newRow("sweep")
            << "sweep --vary left.beta=1,1.5"
            << "left.beta,v_star,D_star,D_fit,D_fit_err,exponent,exponent_err,D_fit_theory\n1,0.43581429289";
        QTest::newRow("trace")
            << QString("trace --particles '%1'").arg(referenceFile("few-particles.csv").c_str())
            << "line,p_plus,p_zero,p_minus\n0,";
    }
    void tablesHaveThePromisedColumns() {
        QFETCH(QString, command);
        QFETCH(QString, header);
        Program program(folder_, "frontlab-cli " + command +
                                     " fig2 --set run.samples=20 --csv 'tāble 1.csv'; cat 'tāble 1.csv'");
        QCOMPARE(program.status(), 0);
        QCOMPARE(program.output().left(header.size()), header);
    }

    void frontPrintsJson() {
        const auto json =
            QJsonDocument::fromJson(Program(folder_, "frontlab-cli front fig2").output().toUtf8()).object();
        VERIFY_NEAR(json["D_star"].toDouble(), 2.23549438562, 1e-11);
        VERIFY_NEAR(json["tau_left"].toDouble(), M_PI * M_E, 1e-11);
        VERIFY_NEAR(json["steady_state"]["jm"].toDouble(),
                    0.8 * (std::exp(-1) - std::exp(-2) / 2) / (2 * M_PI), 1e-13);
    }

    void laboratoryUnitsNameAndScaleEachColumn() {
        const QString run = "frontlab-cli run haldane --set run.samples=20 --set observe.bins=3 ";
        const DataTable natural = Program(folder_, run).table();
        const DataTable laboratory = Program(folder_, run + "--lab-units").table();
        const double nanometres = 20 / 8.6;
        VERIFY_NEAR(laboratory.at(0, "t [ps]"), 5, 1e-12);
        VERIFY_NEAR(laboratory.at(0, "x [nm]"), natural.at(0, "x") * nanometres, 1e-10);
        VERIFY_NEAR(laboratory.at(0, "m_err [1/nm]"), natural.at(0, "m_err") / nanometres, 1e-15);
        QCOMPARE(distance(Program(folder_, run + "--out h.h5; frontlab-cli export h.h5").table(), natural),
                 0.0);
        QCOMPARE(distance(Program(folder_, "frontlab-cli export h.h5 --lab-units").table(), laboratory), 0.0);
        VERIFY_MENTIONS(Program(folder_, "frontlab-cli export h.h5 --set units.gap=9meV").errors(),
                        "--set would change left.temperature");

        const auto json = QJsonDocument::fromJson(
            Program(folder_, "frontlab-cli front haldane --lab-units").output().toUtf8());
        VERIFY_NEAR(json["times"][1]["t [ps]"].toDouble(), 15, 1e-12);
        const DataTable sweep =
            Program(folder_, "frontlab-cli sweep haldane --set run.samples=20 --lab-units "
                             "--vary 'left.temperature=50 K,60 K'")
                .table();
        VERIFY_NEAR(sweep.at(1, "left.temperature [K]"), 60, 1e-12);
        VERIFY_NEAR(sweep.at(0, "D_star [nm^2/ps]"), json["D_star [nm^2/ps]"].toDouble(), 1e-9);
    }

    void aResultIsGivenItsUnitsLater() {
        Program program(folder_,
                        "frontlab-cli export --lab-units --set units.gap=1meV --set units.velocity=1km/s '" +
                            QString::fromStdString(dataFile("format-1.h5")) + "'");
        const double t = loadResult(dataFile("format-1.h5")).scenario().times.back();
        const DataTable table = program.table();
        VERIFY_NEAR(table.at(table.rows() - 1, "t [ps]"), t * 0.6582119569, 1e-9);
    }

    void aTableHasTheSameColumnsWithAndWithoutAResultFile() {
        const QString run =
            "frontlab-cli run coherent --set run.samples=4 --set observe.times=20,30 --table diffusion";
        const DataTable alone = Program(folder_, run).table();
        QVERIFY(std::ranges::count(alone.columns, "width_classical") == 1);
        QCOMPARE(Program(folder_, run + " --out c.h5 --csv -").table().columns, alone.columns);
    }

    void aRuleWrittenAsATableRunsAndIsStoredWithItsRows() {
        const QString run =
            "frontlab-cli run fig6 --set run.samples=200 --set observe.times=30 --set observe.bins=4 ";
        const QString table = "--set model.scattering=table --set model.scattering_table=o3.csv ";
        Program written(folder_, "frontlab-cli smatrix fig6 --csv o3.csv; head -1 o3.csv; " + run + table +
                                     "--out t.h5");
        QCOMPARE(written.output(), "theta,in_a,in_b,out_a,out_b,re,im\n");
        VERIFY_MENTIONS(written.errors(), "Yang–Baxter");
        VERIFY_MENTIONS(Program(folder_, "frontlab-cli smatrix fig6 " + table + "--csv o3.csv").errors(),
                        "would replace");

        QCOMPARE(Program(folder_, "mv o3.csv moved.csv").status(), 0);
        const DataTable stored = Program(folder_, "frontlab-cli export t.h5").table();
        const DataTable builtIn = Program(folder_, run).table();
        Pulls pulls;
        for (std::size_t row = 0; row < stored.rows(); ++row)
            pulls.add(stored.estimate(row, "n_zero"), builtIn.estimate(row, "n_zero"));
        QVERIFY(stored.at(2, "n_zero") > 0);
        VERIFY_PULLS(pulls, 1);

        const QString resume = run + table + "--set run.samples=300 --out t.h5 --resume";
        QCOMPARE(Program(folder_, "mv moved.csv o3.csv; " + resume).status(), 0);
        VERIFY_MENTIONS(
            Program(folder_, "frontlab-cli smatrix fig6 --probabilities --csv o3.csv; " + resume).errors(),
            "differs in model.scattering_table");
    }

    void speciesOfEqualSpinAreTracedByNumber() {
        const QString trace = "frontlab-cli trace fig2 --set model.charges=0,0 --particles potts.csv";
        folder_.write("potts.csv", "x,p,species\n-1,1,2\n1,-1,1\n");
        QCOMPARE(Program(folder_, trace).output(), "line,p_1,p_2\n0,1,0\n1,0,1\n");
        folder_.write("potts.csv", "x,p,spin\n-1,1,0\n1,-1,0\n");
        VERIFY_MENTIONS(Program(folder_, trace).errors(), "potts.csv:2: several species have the spin 0");
    }

    void newColumnsOfTheTheoryComeLast() {
        const DataTable rods =
            Program(folder_, "frontlab-cli theory fig2 --set model.rod_length=1 --set observe.bins=3")
                .table();
        const auto placeOf = [&](const char* column) {
            return std::ranges::find(rods.columns, column) - rods.columns.begin();
        };
        QCOMPARE(placeOf("jm_origin"), 29);
        QVERIFY(placeOf("m_euler") > 29 && std::isfinite(rods.at(1, "jm_euler")));
    }

    void aPrintedPresetIsAScenario() {
        VERIFY_MENTIONS(Program(folder_, "frontlab-cli presets").output(), "\nfig8 ");
        const QString direct = Program(folder_, "frontlab-cli front fig3").output();
        VERIFY_MENTIONS(direct, "v_star");
        QCOMPARE(Program(folder_, "frontlab-cli presets fig3 > s.toml; frontlab-cli front s.toml").output(),
                 direct);
    }

    void spoiltCoherentSpinsAreReported() {
        Program program(
            folder_,
            "frontlab-cli run coherent --set model.max_bond=1 --set run.samples=4 --table populations");
        QCOMPARE(program.status(), 0);
        VERIFY_MENTIONS(program.errors(), "Warning: Truncation spoils the coherent spins from t = 50 on");
        QVERIFY(program.table().at(0, "discarded_weight") > 1e-3);
    }

    void whatMightMisleadGetsANote_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("note");
        QTest::newRow("ballistic") << "--table diffusion --set model.scattering=transmissive"
                                   << "the front is not diffusive";
        QTest::newRow("no front") << "--table diffusion --set both.polarization=0" << "no front to fit";
        QTest::newRow("idle key") << "--set model.transmission=0.9" << "model.transmission has no effect";
        QTest::newRow("replacing") << "--out old.h5" << "Replacing old.h5";
        QTest::newRow("a shard missing")
            << "--shard 0/2 --out half.h5; frontlab-cli merge half.h5 --out all.h5"
            << "all.h5 holds 1000 samples; run.samples is 2000.";
    }
    void whatMightMisleadGetsANote() {
        QFETCH(QString, arguments);
        QFETCH(QString, note);
        folder_.write("old.h5", "");
        Program program(folder_, "frontlab-cli run fig2 --set run.samples=2000 " + arguments);
        QCOMPARE(program.status(), 0);
        VERIFY_MENTIONS(program.errors(), note);
    }

    void badInputGetsOneMessageAndStatusTwo_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, const char* message) {
            QTest::newRow(arguments) << arguments << message;
        };
        row("", "--help");
        row("rnu fig2", "Did you mean run?");
        row("run", "SCENARIO is required");
        row("run fig2 --sett a=1", "--sett");
        row("run fig2 --set left.betta=1", "Did you mean left.beta?");
        row("run fig2 --set left.beta=nan", "left.beta cannot be nan");
        row("run fig2 --set run.samples=0", "run.samples cannot be 0");
        row("run fig2 --set observe.times=1e12", "Reduce observe.times");
        row("run fig2 --set left.density=1e9 --set observe.times=0", "Reduce left.density");
        row("run fig2 --checkpoint nan", "--checkpoint");
        row("sweep fig2 --set left.momentum_table=[[0,1],[1,1]] --vary left.beta=1,2",
            "left.beta has no effect");
        row("run fig2 --threads -1", "--threads");
        row("run fig2 --shard 4/4", "--shard cannot be 4/4");
        row("run fig2 --table profil", "Did you mean profile?");
        row("run fig2 --table coherence", "model.spins");
        row("run fig2 --table profile,front", "A CSV file holds one table");
        row("run fig2 --set run.samples=1e12 --lab-units", "--lab-units needs units.gap");
        row("theory haldane --set 'left.temperature=5 ps'", "ps is the unit of a time");
        row("run fig2 --resume", "--out");
        row("run fig2 --set run.samples=1e12 --out nowhere/r.h5", "Cannot write nowhere/r.h5");
        row("run fig2 --set run.samples=1e12 --csv .", "Cannot write .");
        row("run good.toml --csv ./good.toml", "would replace");
        row("theory fig2 --set data.mine.plot=profile --set data.mine.file=good.toml --csv good.toml",
            "would replace");
        row("run fig2 --out good.toml --resume", "not a Frontlab result");
        row("theory missing.toml", "Cannot read missing.toml");
        row("front bad.toml", "bad.toml:3: left.weight and left.density both set the left density");
        row("presets fig9", "Choose from: fig1");
        row("export good.toml", "not a Frontlab result");
        row("sweep fig2", "--vary");
        row("sweep box --vary left.beta=1,2", "single front");
        row("trace fig2 --particles good.toml", "x, p, spin");
    }
    void badInputGetsOneMessageAndStatusTwo() {
        QFETCH(QString, arguments);
        QFETCH(QString, message);
        folder_.write("good.toml", "title = 'kept'\n");
        folder_.write("bad.toml", "[left]\nweight = 1\ndensity = 1\n");
        Program program(folder_, "frontlab-cli " + arguments);
        QCOMPARE(program.status(), 2);
        VERIFY_MENTIONS(program.errors(), message);
        QCOMPARE(program.errors().count('\n'), 1);
        QCOMPARE(program.output(), "");
        QCOMPARE(readText(folder_.path("good.toml")), "title = 'kept'\n");
    }

    void aDoubtfulGasIsRemarkedOn() {
        const QString run = "frontlab-cli run cold-atoms --set run.samples=1 --set observe.times=1 ";
        VERIFY_MENTIONS(Program(folder_, run + "--set model.interaction=-1").errors(),
                        "leaves bound pairs out");
        QVERIFY(!Program(folder_, run).errors().contains("bound pairs"));
        for (const QString command : {"run", "theory", "front"})
            VERIFY_MENTIONS(Program(folder_, "frontlab-cli " + command +
                                                 " fig2 --set left.weight=3 --set run.samples=1 "
                                                 "--set observe.bins=2")
                                .errors(),
                            "ccupation");
    }

    void aFullDeviceIsAFailure() {
        Program program(folder_, "frontlab-cli theory fig2 > /dev/full");
        QCOMPARE(program.status(), 2);
        VERIFY_MENTIONS(program.errors(), "No space left");
    }
};

FRONTLAB_SUITE(commands, CommandsTest)

} // namespace frontlab::test

#include "commands_test.moc"
