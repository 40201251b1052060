#include "core/base/bad_input.h"
#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/window_plan.h"
#include "ui/document/write_file.h"
#include "ui/figure/figure_editor.h"
#include "ui/figure/figure_settings.h"
#include "ui/window/launch.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QTableWidget>

namespace frontlab::test {

/// The user makes a figure their own: all of it is saved, can be undone, and is reproduced.
class FigureTest : public QObject {
    Q_OBJECT

    static void fill(const Desk& desk, const QString& name, const QString& text) {
        auto& box = desk.find<QLineEdit>(name);
        box.selectAll();
        box.insert(text);
        QTest::keyClick(&box, Qt::Key_Return);
    }

    static const Settings& settingsOf(const Desk& desk) { return desk.window->document().settings(); }

    /// Points that lie 2 and 1 standard errors above the exact profile, times ten.
    static QString writeTable(const QTemporaryDir& folder, const Theory& theory) {
        QString table = "site,Sz,dSz\n";
        for (const auto& [x, pull] : {std::pair(-10.0, 2.0), std::pair(25.0, 1.0)})
            table += QString("%1,%2,0.1\n")
                         .arg(x)
                         .arg(10 * theory.at(x, 60)[Observable::M] + 0.1 * pull, 0, 'g', 17);
        ui::writeFile(folder.filePath("My DMRG.csv"), table.toUtf8());
        return folder.filePath("My DMRG.csv");
    }

private slots:
    void editsAreDrawnAndUndoneOneByOne() {
        const Desk desk;
        desk.waitForEnd();
        const Settings before = settingsOf(desk);
        const auto result = desk.run().result;
        ui::PlotWidget& plot = desk.plot("rays");
        const ui::Plot given = plot.plot();
        QTest::keyClick(&plot, Qt::Key_E);
        fill(desk, "xFrom", "-1/4");
        fill(desk, "xTo", "0.75");
        fill(desk, "yLabel", "$\\langle S^z \\rangle$ in {unit}");
        fill(desk, "title", "Mine");
        fill(desk, "entry:exact", "theory");
        desk.choose("legendPlace", "Bottom left");
        QTest::keyClick(&desk.find("show:t = 20"), Qt::Key_Return);
        desk.waitForPlots();
        QCOMPARE(plot.projection().x, (Interval{-0.25, 0.75}));
        QCOMPARE(ui::plainText(plot.plot().y.caption()), "⟨S^z⟩ in Δ/ħc");
        QCOMPARE(plot.plot().legend.back().text, "theory");
        QCOMPARE(plot.plot().legend.back().inks.size(), 1U);
        plot.grab();
        QVERIFY(plot.projection().area.contains(plot.legendBox(0)));
        QVERIFY(seriesNamed(plot.plot(), "t = 20").hidden);
        QVERIFY(desk.window->document().modified());
        QCOMPARE(desk.run().result, result);

        QUndoStack& history = desk.window->document().history();
        QCOMPARE(history.count(), 7);
        history.setIndex(0);
        desk.waitForPlots();
        QVERIFY(settingsOf(desk) == before);
        QCOMPARE(plot.projection().x, given.xRange());
        QCOMPARE(desk.find<QLineEdit>("title").text(), given.title);
    }

    void impossibleRangeIsRefusedInItsBox() {
        const Desk desk;
        QTest::keyClick(&desk.plot("rays"), Qt::Key_E);
        for (const auto& [text, reason] : {std::pair("5", "less than"), std::pair("five", "five")}) {
            fill(desk, "xFrom", text);
            QVERIFY(desk.find("xFrom").property("refused").toBool());
            QVERIFY(desk.find("plotDialog").findChild<QLabel*>("refusal")->text().contains(reason));
        }
        QCOMPARE(desk.window->document().history().count(), 0);
    }

    void wheelOverAnAxisZoomsItAloneInOneStep() {
        const Desk desk;
        desk.waitForEnd();
        ui::PlotWidget& plot = desk.plot("rays");
        const ui::Projection before = plot.projection();
        const QPointF at(before.area.left() - 8, before.area.center().y());
        for (int turn = 0; turn < 3; ++turn) {
            QWheelEvent wheel(at, plot.surface()->mapToGlobal(at), {}, {0, 120}, {}, {}, Qt::NoScrollPhase,
                              false);
            QApplication::sendEvent(plot.surface(), &wheel);
        }
        QTRY_VERIFY(settingsOf(desk).isSet("figure.rays.y_range"));
        QCOMPARE(plot.projection().x, before.x);
        QVERIFY(plot.projection().y.width() < 0.7 * before.y.width());
        QCOMPARE(desk.window->document().history().count(), 1);

        // A range of m says nothing about the density.
        desk.window->document().setView("view.observable", "n");
        desk.waitForPlots();
        QVERIFY(!plot.plot().y.range);
    }

    void exportReproducesTheFigureToThePixel() {
        const QTemporaryDir folder;
        const Desk desk(
            smallRun("view.name=rays,scaling figure.height=7 figure.time=40 figure.residuals=shown "
                     "figure.scaling.legend=top-right figure.scaling.title=$\\beta$ "
                     "units.gap=8.6meV units.velocity=1.1e4m/s"));
        desk.waitForEnd();
        desk.stage().figure().addData(writeTable(folder, desk.run().theory()), "scaling");
        QTest::keyClick(&desk.plot("rays"), Qt::Key_Y);
        QTest::keyClick(&desk.plot("rays"), Qt::Key_Plus);
        desk.plot("rays").toggleSeries("$t$ = 20");
        desk.waitForPlots();
        ui::Publication shown = desk.window->exports().publication();
        QCOMPARE(shown.scene.time, 40.0);
        shown.format.dpi = 100;
        shown.save(folder.filePath("shown.toml"));
        QVERIFY(QFile::remove(folder.filePath("My DMRG.csv")));
        ui::exportHeadless(ui::Launch({"frontlab", folder.filePath("shown.toml"), "--dpi", "100", "--export",
                                       folder.filePath("again.png")}));
        const QImage again(folder.filePath("again.png"));
        QCOMPARE(again.height(), 276);
        QVERIFY(again.convertToFormat(QImage::Format_RGB32) == shown.figure().image());
    }

    void exportDialogKeepsItsSizesInTheScenario() {
        const QTemporaryDir folder;
        const Desk desk;
        QTimer user;
        connect(&user, &QTimer::timeout, [&] {
            if (auto* box = desk.window->findChild<QLineEdit*>("figureHeight"))
                box->setText("11.5");
        });
        acceptDialogs(user, folder.filePath("a.pdf"));
        desk.find<QAction>("exportFigure").trigger();
        QCOMPARE(desk.number("figure.height"), 11.5);
        desk.window->document().history().undo();
        QVERIFY(!settingsOf(desk).isSet("figure.height"));
    }

    void droppedTableIsScaledAndComparedWithTheTheory() {
        const QTemporaryDir folder;
        const Desk desk;
        const ui::PlotWidget& plot = desk.plot("profile");
        desk.drop(writeTable(folder, desk.run().theory()), plot);
        QTRY_VERIFY(settingsOf(desk).isSet("data.my_dmrg.x"));
        fill(desk, "y_factor", "1/10");
        desk.waitForEnd();
        QCOMPARE(seriesNamed(plot.plot(), "My DMRG").error[1], 0.01);
        QVERIFY(std::abs(plot.plot().residuals.back().y[0] - 2) < 1e-9);
        QCOMPARE(ui::plainText(plot.plot().remark), "My DMRG: χ^2/N = 2.5 (N = 2, t = 60) against exact");

        desk.choose("column2", "None");
        desk.waitForPlots();
        QVERIFY(plot.plot().remark.contains("rms $δ$ = 0.0158"));
        desk.click("removeData");
        desk.waitForPlots();
        QVERIFY(plot.plot().residuals.empty());
        desk.window->document().history().undo();
        desk.waitForPlots();
        QCOMPARE(seriesNamed(plot.plot(), "My DMRG").x[1], 25.0);
    }

    void eachTimeOfTheDataMeetsItsOwnCurve() {
        const QTemporaryDir folder;
        const Desk desk;
        // The run observes at 20 and 60, and never at 43.21. Each profile lies so many errors above its
        // theory.
        QString table;
        for (const auto& [t, pull] : {std::pair(20.0, 1), std::pair(43.21, 3), std::pair(60.0, 2)}) {
            for (const int site : {1, 11, 21})
                table +=
                    QString("%1 %2 0.01\n")
                        .arg(site)
                        .arg(desk.run().theory().at(site - 10.5, t)[Observable::M] + 0.01 * pull, 0, 'g', 17);
            table += "\n";
        }
        ui::writeFile(folder.filePath("d.dat"), table.toUtf8());
        desk.stage().figure().addData(folder.filePath("d.dat"), "profile");
        QVERIFY(desk.find<QLabel>("dataSource").text().contains("d.dat:1: empty lines part 3 blocks"));
        fill(desk, "times", "20; 43.21; 60");
        fill(desk, "x_offset", "-10.5");
        QCOMPARE(desk.find<QLabel>("dataSource").text(),
                 "9 points at 3 times from d.dat, kept in the scenario.");
        QVERIFY(desk.find<QLabel>("dataNotes").text().contains("d.dat:1: taking column 1 for x"));
        QCOMPARE(desk.find<QTableWidget>("tablePreview").item(0, 2)->text(), "error");
        desk.waitForEnd();
        QCOMPARE(ui::plainText(desk.plot("profile").plot().remark),
                 "d: χ^2/N = 1, 9, 4 (t = 20, 43.21, 60) against exact");
        ui::Publication earlier = desk.window->exports().publication();
        earlier.scene.time = 41;
        earlier.scene.residuals = true;
        const std::vector<ui::Plot> plots = earlier.plots();
        const ui::Plot& profile = *std::ranges::find(plots, "profile", &ui::Plot::name);
        QVERIFY(ui::plainText(profile.remark).endsWith("d: χ^2/N = 1, 9 (t = 20, 43.21) against exact"));
        QCOMPARE(seriesNamed(profile, "d (t = 43.21)").x, (std::vector{-9.5, 0.5, 10.5}));
    }

    void unreadableTableChangesNothing() {
        const QTemporaryDir folder;
        const Desk desk;
        ui::writeFile(folder.filePath("bad.dat"), "1 2\n3 4..5\n");
        desk.stage().figure().addData(folder.filePath("bad.dat"));
        QVERIFY2(desk.alert().contains("bad.dat:2"), qPrintable(desk.alert()));
        QVERIFY(!desk.window->document().modified());
    }

    void figureKeysThatCannotHoldAreRefused() {
        for (const auto& [changes, reason] :
             {std::pair("figure.profle.title=a", "profile"),
              std::pair("figure.rays.x_range=2,1", "must rise"),
              std::pair("figure.rays.y_range=0,1 figure.rays.y_scale=log", "above zero"),
              std::pair("figure.units=laboratory", "units.gap"),
              std::pair("data.a.plot=rays", "no points")}) {
            QString message;
            try {
                ui::showableRuns(smallRun(changes));
            } catch (const BadInput& fault) {
                message = fault.what();
            }
            QVERIFY2(message.contains(reason), changes);
        }
    }
};

FRONTLAB_SUITE(figure, FigureTest)

} // namespace frontlab::test

#include "figure_test.moc"
