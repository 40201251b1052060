#include "core/base/text.h"
#include "core/measure/cost.h"
#include "core/measure/plan.h"
#include "core/settings/figure_keys.h"
#include "tests/support/physics.h"

#include <QStringEncoder>
#include <random>

namespace frontlab::test {

class ScenarioFileTest : public QObject {
    Q_OBJECT

    /// Of any size that the range allows, its ends included, and often whole.
    static double anyNumberIn(Interval range, std::mt19937_64& random) {
        const double size = std::pow(10.0, std::uniform_real_distribution<>(-25, 25)(random) *
                                               (random() % 4 == 0 ? 12.9 : 1));
        const double number = (random() % 2 == 0 ? size : std::round(size)) * (random() % 4 == 0 ? -1 : 1);
        return std::clamp(number, std::max(range.low, -1e308), std::min(range.high, 1e308));
    }

    static std::string anyText(const Key& key, std::mt19937_64& random) {
        if (!key.choices.empty())
            return key.choices[random() % key.choices.size()];
        if (!key.unit.empty())
            return "1/3 " + dimensionOf(key).laboratory();
        if (key.name.ends_with(".file"))
            return std::filesystem::absolute("/data").generic_string() + "/my \"é\" run.csv";
        const std::array<std::string, 8> awkward{std::string(3, '"'),
                                                 "\\",
                                                 "\u2028",
                                                 "\u0085",
                                                 "\uFEFF",
                                                 "\xED\xA0\x80",
                                                 "123456789012345678901234",
                                                 "a.b.c.d.e.f.g.h.i.j"};
        std::string text;
        for (auto length = random() % 8; length > 0; --length)
            text += random() % 2 == 0 ? std::string(1, static_cast<char>(random())) : awkward[random() % 8];
        return text;
    }

    static Value anyValueOf(const Key& key, std::mt19937_64& random) {
        const auto length =
            static_cast<std::size_t>(std::min(key.length.low + random() % 3, key.length.high));
        const auto number = [&] { return anyNumberIn(key.range, random); };
        std::vector<double> numbers(length);
        std::vector<std::string> texts(length);
        const bool withUnit = !dimensionOf(key).isPureNumber() && random() % 2 == 0;
        switch (key.kind) {
        case Kind::Number:
            return withUnit ? Value(anyText(key, random)) : Value(number());
        case Kind::Integer:
            return static_cast<std::int64_t>(std::min(number(), 9.2e18));
        case Kind::Numbers:
            std::ranges::generate(numbers, number);
            std::ranges::generate(
                texts, [&] { return random() % 2 == 0 ? exactText(number()) : anyText(key, random); });
            return withUnit ? Value(texts) : Value(numbers);
        case Kind::Texts:
            std::ranges::generate(texts, [&] { return anyText(key, random); });
            return texts;
        case Kind::Table:
            return ColumnTable{
                .rows = {{-0.1, anyNumberIn({0, 1e120}, random)}, {1.0 / 3, 1.2345678901234567e20}}};
        case Kind::Columns:
            return ColumnTable{{key.choices[0], key.choices[1]}, {{0, 1.0 / 3}, {0.1, 2}}};
        case Kind::ScatteringTable:
            return ColumnTable{.rows = {{number(), 1, 2, 2, 1, number()}}};
        default:
            return anyText(key, random);
        }
    }

private slots:
    void aValueIsShownToThePlacesOfItsError() {
        QCOMPARE(textWithError(1.756, 0.00184), "1.7560 ± 0.0018");
        QCOMPARE(textWithError(-115.34, 12.6), "-115 ± 13");
    }

    void aUsersTextIsNoFormulaInCsv() {
        for (const auto& [text, field] :
             {std::pair("=1+1", "'=1+1"), std::pair(" @A1", "' @A1"), std::pair("-A1", "'-A1"),
              std::pair("-1", "-1"), std::pair("t = 5", "t = 5"),
              std::pair("+\"b", "\"'+"
                                "\"\"b\"")})
            QCOMPARE(csvField(text), field);
    }

    void letteringIsLimitedInCharacters() {
        const std::string longest = QString(mostLetters, u'β').toStdString();
        QCOMPARE(refusalOf([&] { checkLettering("title", longest); }), "");
        VERIFY_MENTIONS(refusalOf([&] { checkLettering("title", longest + 'x'); }), "the limit is 1000");
    }

    void anEmptyFileIsFigureTwo() {
        const Scenario scenario = validate(parseSettings("", "empty"));
        QVERIFY(differingKeys(scenario, scenarioWith("", "fig2")).empty());
        QCOMPARE(scenario.initial.left().polarization(), 0.8);
        QCOMPARE(scenario.initial.right().beta, 2.0);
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
        row("[left]\nfield = 900", "left.field would give the gas the density inf");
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
        QCOMPARE(scenario.initial.left().beta, 0.25);
        QCOMPARE(scenario.initial.left().populations, (Populations{0.5, 0.25, 0.25}));
        QCOMPARE(scenario.rule->name, "o3");
        QCOMPARE(scenario.title, "2024");
        QCOMPARE(scenario.times, (std::vector{10.0, 30.0}));
        QCOMPARE(scenario.samples, 1000U);
        QCOMPARE(scenario.seed, 9007199254740993U);
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("left.beta"); }), "section.key=value");
        VERIFY_MENTIONS(refusalOf([] { scenarioWith("left.beta=0,5"); }), "left.beta cannot be \"0,5\"");
    }

    void whatIsWrittenReadsBack() {
        std::vector<Key> all = keys();
        for (const Key& pattern : figureKeyPatterns())
            all.push_back(keyNamed(
                QString(pattern.name.c_str()).replace("PLOT", "a-1").replace("NAME", "2").toStdString()));
        const Scratch scratch;
        std::mt19937_64 random(1);
        for (int trial = 0; trial < 200; ++trial) {
            Settings settings;
            for (const Key& key : all)
                if (random() % 3 != 0)
                    settings.set(key.name, anyValueOf(key, random));
            const std::string text = settingsText(settings);
            QCOMPARE(refusalOf([&] { parseSettings(text, "saved"); }), "");
            QVERIFY2(parseSettings(text, "saved") == settings, text.c_str());
            if (trial % 20 == 0) {
                writeSettings(settings, scratch.path("s.toml"));
                QVERIFY2(readSettings(scratch.path("s.toml")) == settings, text.c_str());
            }
        }
    }

    void whatTheReleaseWroteAndCouldNotReadOpens() {
        const Settings settings = parseSettings(
            "title = \"Zar\xE1nd é 123456789012345667584\"\nleft.weight = 123456789012345667584\n"
            "right.momentum_table = [[0, 1], [1, 123456789012345667584]]\nrun.seed = 9223372036854775807",
            "old");
        QCOMPARE(settings.get<std::string>("title"), "Zaránd é 123456789012345667584");
        QVERIFY(settings.get<double>("left.weight") == 1.2345678901234567e20);
        QVERIFY(settings.get<ColumnTable>("right.momentum_table").rows[1][1] == 1.2345678901234567e20);
        QCOMPARE(settings.get<std::int64_t>("run.seed"), std::numeric_limits<std::int64_t>::max());
    }

    void aKeyOfThousandsOfPartsIsRefused() {
        const std::string key = QString("a.").repeated(40'000).toStdString() + "a";
        const std::string quotedParts = QString("\"a\" . ").repeated(40'000).toStdString() + "a";
        for (const std::string& text :
             {key + " = 1", "[" + key + "]", "x = {" + key + " = 1}", quotedParts + " = 1"})
            VERIFY_MENTIONS(refusalOf([&] { parseSettings("\n" + text, "s"); }),
                            "s:2: there are too many dots");
        Settings settings;
        VERIFY_MENTIONS(refusalOf([&] { assign(settings, "left.beta={" + key + "=1}"); }),
                        "left.beta cannot be");
        VERIFY_MENTIONS(refusalOf([&] { assign(settings, key + "=1"); }), "Unknown key");
    }

    void aTableWhoseFileHasChangedIsSavedAsItsRows() {
        const Scratch scratch;
        Settings settings;
        assign(settings, "left.momentum_table=" + scratch.write("f.csv", "-1,1\n1,1\n"));
        assign(settings, "right.momentum_table=" + scratch.write("caf\xE9.csv", "-1,1\n1,3\n"));
        scratch.write("f.csv", "-1,1\n1,2\n");
        writeSettings(settings, scratch.path("s.toml"));
        QVERIFY(readSettings(scratch.path("s.toml")) == settings);
    }

    void dataFilesAreFoundFromTheScenariosFolder() {
        const Scratch scratch;
        const Settings settings = readSettings(scratch.write(
            "s.toml", "[Data.dmrg]\nfile = 'runs\\m.dat'\ncolumns = [1, 'Sz']\n[figure]\nheight = 6"));
        QCOMPARE(settings.get<std::string>("data.dmrg.file"), scratch.path("runs/m.dat"));
        QCOMPARE(settingsText(settings, scratch.path("runs")),
                 "format = 1\n\n[figure]\nheight = 6\n\n[data.dmrg]\nfile = \"m.dat\"\ncolumns = [\"1\", "
                 "\"Sz\"]\n");
    }

    void aTableIsFoundFromTheScenariosFolder() {
        const Scratch scratch;
        std::filesystem::create_directories(scratch.path("tāble dir"));
        scratch.write("tāble dir/f.csv", "p,f\n-1,1\n1,1\n");
        const Settings settings =
            readSettings(scratch.write("tāble dir/s.toml", "[left]\nmomentum_table = 'f.csv'"));
        QCOMPARE(validate(settings).initial.left().density(), 1 / M_PI);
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

    void aScenarioPastedFromAPageReadsAlike() {
        const Settings pasted =
            parseSettings("```toml\nformat =\u00A0'1'\ntitle = 'a\u00A0b'\nobserve.bins = '4'\n"
                          "left.polarization\u00A0= \u22120.5\n```\n",
                          "pasted");
        QVERIFY(pasted ==
                parseSettings("title = 'a\u00A0b'\nobserve.bins = 4\nleft.polarization = -0.5", "typed"));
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
