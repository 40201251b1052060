#include "core/fit/fit.h"
#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/controls/key_words.h"

#include <QCheckBox>
#include <QClipboard>
#include <QLabel>
#include <QPushButton>

#include <set>

namespace frontlab::test {

/// The fit in the window.
class FittingTest : public QObject {
    Q_OBJECT

    /// The left gas of the data is twice as hot as the scenario's, and they zig-zag by their error.
    static Settings withWarmerData(const QString& changes = {}) {
        const auto truth = Plan::make(validate(smallRun("left.beta=0.5 left.polarization=0.6")));
        std::vector<double> places;
        std::vector<double> values;
        for (int site = -24; site <= 24; ++site) {
            places.push_back(2.5 * site);
            values.push_back(truth->theory().at(2.5 * site, 60)[Observable::M] +
                             (site % 2 == 0 ? 1e-3 : -1e-3));
        }
        Settings settings = smallRun("view.name=profile observe.frames=0 run.samples=20 " + changes);
        settings.set("data.a.x", places);
        settings.set("data.a.y", values);
        settings.set("data.a.error", std::vector(places.size(), 1e-3));
        return settings;
    }

    static void startFit(const Desk& desk, const QStringList& keys) {
        desk.click("openFit");
        QVERIFY(!desk.find("runFit").isEnabled());
        for (const QString& key : keys)
            desk.find<QCheckBox>("vary:" + key).click();
        desk.click("runFit");
    }

    static void waitForFit(const Desk& desk) {
        waitUntil([&] { return desk.find<QPushButton>("runFit").text() == "Fit"; });
        desk.waitForPlots();
    }

private slots:
    void onlyDataCallForIt() {
        const Desk desk;
        QVERIFY(desk.find("openFit").isHidden());
    }

    void slidersGlideToTheBestValuesInOneStep() {
        const Settings start = withWarmerData();
        const Desk desk(start);
        ui::Document& document = desk.window->document();
        std::set<double> passed;
        const QObject watcher;
        connect(&document, &ui::Document::changed, &watcher,
                [&] { passed.insert(desk.number("left.beta")); });
        startFit(desk, {"left.beta", "left.polarization"});
        waitForFit(desk);
        const Fit fit = fitData(validate(start), {"left.beta", "left.polarization"});
        QVERIFY(std::abs(fit.values[0] - 0.5) < fit.errors[0]);
        QCOMPARE(desk.number("left.beta"), fit.values[0]);
        QCOMPARE(desk.number("left.polarization"), fit.values[1]);
        QVERIFY(passed.size() > 2);
        QCOMPARE(desk.find<QLabel>("error:left.beta").text().mid(2).toDouble(),
                 QString::number(fit.errors[0], 'g', 2).toDouble());
        QVERIFY(desk.find<QLabel>("error:right.beta").text().isEmpty());
        QCOMPARE(cutOffTexts(*desk.window), QStringList());
        desk.click("copyFit");
        QVERIFY(QApplication::clipboard()->text().contains("Correlation of left.beta and left.polarization"));

        QCOMPARE(document.history().count(), 1);
        document.history().undo();
        QVERIFY(document.settings() == start);
        QVERIFY(desk.find<QLabel>("error:left.beta").text().isEmpty() && !desk.find("copyFit").isEnabled());
    }

    void aFalseAnswerIsCalledSo() {
        const Desk desk(withWarmerData());
        startFit(desk, {"right.beta"});
        waitForFit(desk);
        QVERIFY(desk.find<QLabel>("fitWarnings").text().contains("χ²"));
    }

    void dataAreNamedAsInTheirDialog() {
        const Desk desk(withWarmerData());
        startFit(desk, {"left.beta"});
        waitForFit(desk);
        const QString summary = desk.find<QLabel>("fitSummary").text();
        QVERIFY2(summary.contains("errors of “a”") && summary.contains("give “Shots” of “a”"),
                 qPrintable(summary));
        const QString files = "Neither data.csv nor data.a.csv can be read.";
        QCOMPARE(ui::inWordsOfThePanel(files, {"a"}), files);
    }

    void itCanBeStopped() {
        const Desk desk(withWarmerData("model.scattering=o3 run.samples=1e7"));
        startFit(desk, {"left.beta"});
        desk.click("runFit");
        QVERIFY(desk.find<QLabel>("fitWarnings").text().contains("stopped"));
        QVERIFY(!desk.window->document().inGesture() && !desk.find("copyFit").isEnabled());
    }

    void anotherScenarioEndsIt() {
        const Desk desk(withWarmerData("model.scattering=o3 run.samples=1e7"));
        startFit(desk, {"left.beta"});
        desk.window->document().set("right.beta", 3.0);
        QVERIFY(desk.find<QLabel>("fitWarnings").text().contains("changed"));
        QCOMPARE(desk.number("right.beta"), 3.0);
    }
};

FRONTLAB_SUITE(fitting, FittingTest)

} // namespace frontlab::test

#include "fitting_test.moc"
