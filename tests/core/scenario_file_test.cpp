#include "core/measure/cost.h"
#include "core/measure/plan.h"
#include "core/model/text.h"
#include "tests/support/physics.h"

#include <QStringEncoder>
#include <random>

namespace frontlab::test {

class ScenarioFileTest : public QObject {
    Q_OBJECT

private slots:
    void aValueIsShownToThePlacesOfItsError() {
        QCOMPARE(textWithError(1.756, 0.00184), "1.7560 ± 0.0018");
        QCOMPARE(textWithError(-115.34, 12.6), "-115 ± 13");
    }

    void anEmptyFileIsFigureTwo() {
        const Scenario scenario = validate(parseSettings("", "empty"));
        QVERIFY(differingKeys(scenario, scenarioWith("", "fig2")).empty());
        QCOMPARE(scenario.left.polarization(), 0.8);
        QCOMPARE(scenario.right.beta, 2.0);
        QCOMPARE(scenario.times, (std::vector{100.0, 300.0, 700.0}));
        QCOMPARE(scenario.gridAt(300), (Grid{{-300, 300}, 200}));
    }

    void badFilesNameTheLineTheKeyAndTheRemedy_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(message) << text << message;
        };
        row("[left]\nbetta = 1", "s.toml:2: Unknown key left.betta. Did you mean left.beta?");
        row("[lfet]\nbeta = 1", "Did you mean left.beta?");
        row("samples = 5", "Did you mean run.samples?");
        row("[left]\n\nbeta = -1", "s.toml:3: left.beta cannot be -1. Give a number from 0.001 to 250.");
        row("[left]\nbeta = nan", "left.beta cannot be nan");
        row("[left]\nbeta = true", "left.beta has the wrong kind of value");
        row("[left]\nbeta = 0,5", "s.toml:2: cannot read `beta = 0,5`");
        row("[left]\nbeta = 1\ntemperature = 1",
            "s.toml:3: left.beta and left.temperature both set the left temperature. Keep one.");
        row("[left]\nbeta = 1\nBeta = 2", "left.beta is set twice");
        row("[right]\npopulations = [0.5, 0.5, 0.5]", "s.toml:2: right.populations add up to 1.5");
        row("[right]\npopulations = [0.5, 0.5]", "a list of 3 numbers");
        row("[model]\nscattering = \"o4\"", "Did you mean o3?");
        row("[model]\nscattering = \"sine-gordon\"\n[left]\npopulations = [0.5, 0.5, 0]",
            "s.toml:4: left.populations has particles of spin 0");
        row("[left]\ndrift = 1", "left.drift cannot be 1 in a relativistic gas");
        row("[left]\nfield = 900", "Change left.field");
        row("[left]\nmomentum_table = \"missing.csv\"", "left.momentum_table: Cannot read missing.csv");
        row("[left]\ndrift = 0.1\nmomentum_table = [[0, 1], [1, 1]]",
            "left.drift and left.momentum_table both set the momenta");
        row("[observe]\ntimes = []", "observe.times cannot be []");
        row("[observe]\ntimes = [1, inf]", "observe.times cannot be [1, inf]");
        row("[observe]\nwindow = [5, -5]", "Give the left end first");
        row("[observe]\nbins = 2.5", "Give a whole number");
        row("novelty = 1\nformat = 2", "format = 2 comes from a newer Frontlab");
    }
    void badFilesNameTheLineTheKeyAndTheRemedy() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_MENTIONS(refusalOf([&] { validate(parseSettings(text.toStdString(), "s.toml")); }), message);
    }

    void assignmentsReplaceAlternativesAndTakeBareWords() {
        const Scenario scenario =
            scenarioWith("left.temperature=4 LEFT.populations=[0.5,0.25,0.25] model.scattering=O3 title=2024 "
                         "observe.times=30,10 run.samples=1e3 right.drift=.5 run.seed=9007199254740993",
                         "fig2");
        QCOMPARE(scenario.left.beta, 0.25);
        QCOMPARE(scenario.left.populations, (Populations{0.5, 0.25, 0.25}));
        QCOMPARE(scenario.rule->name, "o3");
        QCOMPARE(scenario.title, "2024");
        QCOMPARE(scenario.times, (std::vector{10.0, 30.0}));
        QCOMPARE(scenario.samples, 1000U);
        QCOMPARE(scenario.seed, 9007199254740993U);
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("left.beta"); }), "section.key=value");
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("left.beta=0,5"); }), "left.beta cannot be \"0,5\"");
    }

    void savedSettingsReadBackExactly() {
        std::mt19937_64 random(1);
        for (int trial = 0; trial < 50; ++trial) {
            Settings settings;
            settings.set("title", "<b>\"T\" & \\ β\n\t");
            settings.set("view.compare", std::vector<std::string>(trial % 3, "left.beta=2 right.beta=3"));
            settings.set("left.momentum_table", MomentumTable{{-0.1, 1.0 / 3}, {1e-30, 1e20}, ""});
            for (const Key& key : keys())
                if (key.kind == Kind::Number && random() % 2 == 0)
                    settings.set(key.name,
                                 std::uniform_real_distribution<>(key.range.low, key.range.high)(random));
            QVERIFY(parseSettings(settingsText(settings), "saved") == settings);
        }
    }

    void aTableIsFoundFromTheScenariosFolder() {
        const Scratch scratch;
        std::filesystem::create_directories(scratch.path("tāble dir"));
        scratch.write("tāble dir/f.csv", "p,f\n-1,1\n1,1\n");
        const Settings settings =
            readSettings(scratch.write("tāble dir/s.toml", "[left]\nmomentum_table = 'f.csv'"));
        QCOMPARE(validate(settings).left.density(), 1 / M_PI);
        writeSettings(settings, scratch.path("moved.toml"));
        VERIFY_MENTIONS(readBytes(scratch.path("moved.toml"), 1000).c_str(), "\"tāble dir/f.csv\"");
        QVERIFY(readSettings(scratch.path("moved.toml")) == settings);
    }

    void filesReadAlikeHoweverTheyWereSaved() {
        const Scratch scratch;
        const QString text = "# Zaránd\ntitle = \"é\"\n[Left]\nBETA = 0.5\n[model]\nScattering = \"O3\"\n";
        const Settings expected =
            parseSettings("title = 'é'\nleft.beta = 0.5\nmodel.scattering = 'o3'", "clean");
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE,
              QStringConverter::Utf32LE, QStringConverter::Latin1}) {
            for (const QString lineEnd : {"\n", "\r\n", "\r"}) {
                for (const bool marked : {true, false}) {
                    if (!marked && encoding == QStringConverter::Utf32LE)
                        continue;
                    QStringEncoder encoder(encoding, marked ? QStringConverter::Flag::WriteBom
                                                            : QStringConverter::Flag::Default);
                    const QByteArray bytes = encoder(QString(text).replace("\n", lineEnd));
                    QVERIFY(readSettings(scratch.write("s.toml", bytes.toStdString())) == expected);
                }
            }
        }
    }

    void everyPresetIsSound() {
        for (const char* name : {"fig1", "fig2", "fig3", "fig4", "fig5", "fig6", "fig7", "fig8", "balanced"})
            QCOMPARE(presetNamed(name).name, name);
        for (const Preset& preset : presets()) {
            const Settings settings = loadSettings(std::string(preset.name));
            QVERIFY(expectedParticles(*Plan::make(validate(settings))) > 0);
            QVERIFY(!settings.get<std::string>("title").empty() &&
                    !settings.get<std::string>("view.note").empty());
        }
        VERIFY_MENTIONS(refusalOf([] { loadSettings("balance"); }), "Did you mean balanced?");
    }
};

FRONTLAB_SUITE(scenario_file, ScenarioFileTest)

} // namespace frontlab::test

#include "scenario_file_test.moc"
