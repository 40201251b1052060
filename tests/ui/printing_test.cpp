#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/window/launch.h"

#include <QFontDatabase>
#include <QStandardPaths>

#include <algorithm>
#include <cmath>

namespace frontlab::test {

/// An exported figure is fit to print, and those that a release saved look as they did.
class PrintingTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static QString released(const QString& name) {
        return FRONTLAB_SOURCE_DIR "/tests/data/figures-d925760/" + name;
    }

    static Settings oneTime(const QString& changes = {}) {
        return smallRun(
            "observe.frames=0 observe.bins=20 observe.times=50 run.samples=20 view.name=profile " + changes);
    }

    static Settings withPoints(Settings settings, const std::string& name, const std::string& label) {
        for (const char* key : {"plot=profile", "x=-30,-10,10", "y=0.01,0.02,0.03", "error=0.01,0.01,0.01"})
            assign(settings, "data." + name + '.' + key);
        settings.set("data." + name + ".label", label);
        return settings;
    }

    /// The PDF's text, as XML with each font's size in thirds of a point.
    QString textsOf(const ui::Publication& shown) const {
        shown.save(folder_.filePath("a.pdf"));
        QProcess process;
        process.start("pdftohtml", {"-xml", "-stdout", "-i", "-zoom", "3", folder_.filePath("a.pdf")});
        process.waitForFinished();
        return QString::fromUtf8(process.readAllStandardOutput());
    }

private slots:
    void releasedFiguresHaveTheirSeries() {
        for (const QString name : {"pins", "times", "path"}) {
            QStringList arguments{"frontlab", released(name + ".toml"), "--export",
                                  folder_.filePath("a.csv")};
            if (name == "path")
                arguments << "--set" << "run.samples=10" << "--set" << "observe.bins=12";
            ui::exportHeadless(ui::Launch(arguments));
            // Errors are left out, as their estimates improve.
            const QRegularExpression between(",[^,]*,nan\n|,");
            const QStringList now = QString(contentsOf(folder_.filePath("a.csv"))).split(between);
            const QStringList then = QString(contentsOf(released(name + ".csv"))).split(between);
            QVERIFY(then.size() > 500);
            QCOMPARE(now.size(), then.size());
            for (qsizetype i = 0; i < then.size(); ++i)
                QVERIFY2(now[i] == then[i] || (now[i].contains(QRegularExpression("^-?\\d")) &&
                                               std::abs(now[i].toDouble() - then[i].toDouble()) < 1e-8),
                         qPrintable(now[i] + " was " + then[i]));
        }
    }

    void releasedFiguresHaveTheirStyles() {
        const ui::Publication pins = published(ui::openNamed(released("pins.toml")).state.settings);
        const std::vector<ui::Plot> plots = pins.plots();
        QCOMPARE(pins.figure().notes(), QStringList());
        QVERIFY(seriesNamed(plots[0], "warm").look ==
                (ui::Look{{ui::Ink::Rgb, 0xe03434}, ui::Marker::Diamond, ui::Dash::Solid, 2.5}));
        QVERIFY(seriesNamed(plots[0], "reflective theory, warm").look.dash == ui::Dash::Dashed);
        QCOMPARE(plots[0].legend.back().text, "Kormos et al.");
        QVERIFY(seriesNamed(plots[1], "warm").hidden && !seriesNamed(plots[0], "warm").hidden);
        QCOMPARE(plots[1].xRange(), (Interval{-2, 2}));
        const ui::Plot rays = published(ui::openNamed(released("times.toml")).state.settings).plots().front();
        QVERIFY(seriesNamed(rays, "t = 60").look.marker == ui::Marker::Square);
        QCOMPARE(seriesNamed(rays, "exact, t = 60").look.width, 5.0);
    }

    void releasedPathHasAllItsSteps() {
        const auto guide = ui::openNamed(released("path.toml")).state.guide;
        QCOMPARE(guide->size(), 8U);
        QCOMPARE(guide->back().get<std::string>("model.scattering"), "o3");
        QCOMPARE(guide->back().get<double>("right.beta"), 2.0);
    }

    void diagnosticsArePrintedOnlyOnRequest() {
        ui::Publication shown = published(withPoints(oneTime(), "a", "mine"));
        QVERIFY(shown.plots()[0].remark.isEmpty() && shown.plots()[0].residualLabel.isEmpty());
        QVERIFY(shown.textOf("csv").contains("residual, mine"));
        shown.scene.residuals = true;
        QVERIFY(shown.plots()[0].remark.contains("mine: $χ") && !shown.plots()[0].residualLabel.isEmpty());
    }

    void longTextsWrapAndNoneIsSmall() {
        const std::string words =
            "tDMRG of the spin-1 Heisenberg chain, L = 400, bond dimension 1024, time step 0.05 (run B)";
        Settings settings =
            withPoints(withPoints(oneTime("figure.residuals=shown"), "a", words), "b", "$χ_{a_b}$ = 64");
        for (const char* leaf : {"title", "x_label", "y_label"})
            settings.set(std::string("figure.profile.") + leaf, words);
        for (const char* place : {"top-left", "above"}) {
            settings.set("figure.profile.legend", place);
            QCOMPARE(published(settings).figure().clippedLabels(), 0);
        }
        if (QStandardPaths::findExecutable("pdftohtml").isEmpty())
            QSKIP("poppler-utils is not installed");
        int fonts = 0;
        for (const auto& font : QRegularExpression(R"re(<fontspec [^>]*size="(\d+)")re")
                                    .globalMatch(textsOf(published(settings)))) {
            QVERIFY2(font.captured(1).toInt() >= 3 * 6, qPrintable(font.captured()));
            ++fonts;
        }
        QVERIFY(fonts > 1);
    }

    void lettersThatNoFontHasAreNoted() {
        // Cuneiform and Linear B, as many systems have fonts for the living scripts.
        const QString rare = QString::fromUcs4(U"\U00012000\U00010000");
        const QStringList notes = published(oneTime("figure.title=m" + rare)).figure().notes();
        if (notes.empty() && !QFontDatabase::families().filter("Cuneiform").empty())
            QSKIP("A font here has them");
        QVERIFY(notes.value(0).contains("lacks the characters " + rare.left(2)));
    }

    void narrowRangeStillFitsItsCurve() {
        const ui::Publication shown = published(oneTime("observe.times=700 figure.profile.x_range=301,303"));
        const Interval y = shown.plots()[0].yRange();
        const double exact = shown.scene.main().theory().at(302, 700)[Observable::M];
        QVERIFY2(y.contains(exact) && y.width() < 0.01,
                 qPrintable(QString("%1 in %2, %3").arg(exact).arg(y.low).arg(y.high)));
    }

    void curveOutlastsTheOnlyPoints() {
        for (const char* name : {"t = 50", "simulation", "run.main"}) {
            Settings settings = oneTime();
            settings.set("figure.hide", std::vector<std::string>{name});
            const ui::Plot plot = published(settings).plots()[0];
            QVERIFY2(seriesNamed(plot, "t = 50").hidden && !seriesNamed(plot, "exact, t = 50").hidden, name);
        }
    }

    void nameOfNoEntryIsNoted() {
        for (const QString key : {"figure.profile.style", "figure.style", "figure.rename"}) {
            QVERIFY(published(oneTime(key + "=exat->red")).figure().notes().value(0).contains("\"exat\""));
            QCOMPARE(published(oneTime(key + "=exact->red")).figure().notes(), QStringList());
        }
    }

    void labelIsNoFormulaInCsv() {
        for (const std::string label : {"=1+1", "@SUM(A1)"})
            QVERIFY(published(withPoints(oneTime(), "a", label))
                        .textOf("csv")
                        .contains(("\nprofile,'" + label + ',').c_str()));
    }
};

FRONTLAB_SUITE(printing, PrintingTest)

} // namespace frontlab::test

#include "printing_test.moc"
