#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"

#include <QLabel>
#include <QWindow>

namespace frontlab::test {

/// The presentation mode, guided paths, and axes that hold still.
class PresentingTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static void press(const Desk& desk, Qt::Key key) {
        QTest::keyClick(desk.window->windowHandle(), key);
        desk.waitForPlots();
    }
    static QStringList slidersIn(const Desk& desk) {
        QStringList names;
        for (const QSlider* slider : desk.find("sliderStrip").findChildren<QSlider*>())
            names << slider->objectName().section(u':', 1);
        return names;
    }
    static double topOf(const Desk& desk, const char* plot) { return desk.plot(plot).projection().y.high; }

private slots:
    void presentationShowsTwoLargePlotsAtATime() {
        const Desk desk(smallRun("model.scattering=constant view.note=Look"));
        const Settings before = desk.window->document().settings();
        press(desk, Qt::Key_F11);
        QVERIFY(desk.window->isFullScreen() && !desk.find("sidebar").isVisible());
        QCOMPARE(desk.stage().grid().names(), QStringList({"worldlines", "profile"}));
        QCOMPARE(slidersIn(desk), QStringList({"left.beta", "left.polarization", "right.beta",
                                               "right.polarization", "model.transmission"}));
        QVERIFY(desk.find("sliderStrip").height() < 768 / 9);
        for (const char* name : {"clock", "guide:note"})
            QVERIFY2(desk.find(name).isVisible() && desk.find(name).font().pixelSize() >= 18, name);
        press(desk, Qt::Key_PageDown);
        QCOMPARE(desk.stage().grid().names(), QStringList({"rays", "scaling"}));
        QTRY_VERIFY(desk.plot("rays").projection().area.height() > 768 / 2.0);
        QCOMPARE(cutOffTexts(*desk.window), QStringList());
        press(desk, Qt::Key_Escape);
        QVERIFY(!desk.window->isFullScreen() && desk.find("sidebar").isVisible());
        QCOMPARE(desk.stage().grid().names().size(), 4);
        QVERIFY(desk.window->document().settings() == before);
    }

    void axesHoldStillWhileTimePlays() {
        const Desk desk(smallRun("view.name=cumulant2"));
        desk.waitForEnd();
        std::vector<double> tops{topOf(desk, "cumulant2")};
        const QObject listener;
        connect(&desk.stage(), &ui::Stage::shown, &listener,
                [&] { tops.push_back(topOf(desk, "cumulant2")); });
        desk.choose("speed", "2×");
        desk.click("play");
        waitUntil([&] { return tops.size() > 3 || !desk.stage().timeBar().playing(); });
        QVERIFY(tops.size() > 1);
        QCOMPARE(std::ranges::min(tops), tops.front());
        QCOMPARE(std::ranges::max(tops), tops.front());
    }

    void pathThroughThePaperHasPlotsAndWordsAtEveryStep() {
        const Desk desk;
        desk.openPreset("guided path");
        const ui::Document& document = desk.window->document();
        const std::size_t steps = document.state().guide->size();
        QVERIFY(steps >= 6 && steps <= 9);
        for (std::size_t step = 0; step < steps; ++step) {
            QCOMPARE(document.state().step, step);
            desk.click("pause");
            desk.waitForPlots();
            QCOMPARE(desk.stage().grid().names(), desk.stage().selection().plots);
            QVERIFY(desk.stage().grid().names().size() <= 2);
            for (const char* key : {"view.task", "view.note"})
                QVERIFY(document.settings().get<std::string>(key).ends_with('.'));
            QVERIFY(desk.find("guide:task").isVisible() && desk.find("guide:note").isVisible());
            QCOMPARE(cutOffTexts(*desk.window), QStringList());
            press(desk, Qt::Key_PageDown);
        }
        QCOMPARE(document.state().step, steps - 1);
        desk.click("guide:leave");
        QVERIFY(!desk.find("guide").isVisible());
    }

    void firstStartOffersThePathEvenAfterAClick() {
        const Desk desk;
        desk.stage().introduce("Two gases.");
        desk.click("restart");
        QTRY_VERIFY(desk.find("note:remedy").isVisible());
        waitUntil([&] { return desk.stage().timeBar().playing(); });
        desk.click("note:remedy");
        QVERIFY(desk.window->document().state().guide);
    }

    void teacherCanWriteAnotherPath() {
        const QString file = folder_.filePath("lecture.toml");
        const QByteArray text =
            "run.samples = 5\nobserve.times = 20\n[[step]]\nview.sliders = ['both.beta']\n"
            "[[ Step ]] # as the window saves it\nformat = 1\n[left]\ntemperature = 4\n";
        ui::writeFile(file, text);
        const Desk desk;
        QVERIFY(desk.window->files().open(file));
        press(desk, Qt::Key_F11);
        QCOMPARE(slidersIn(desk), QStringList({"left.beta", "right.beta"}));
        press(desk, Qt::Key_PageDown);
        press(desk, Qt::Key_PageDown);
        QCOMPARE(desk.number("left.temperature"), 4.0);
        QCOMPARE(desk.run().scenario().samples, 5U);
        press(desk, Qt::Key_PageUp);
        QCOMPARE(desk.window->document().state().step, 0U);

        ui::writeFile(file, text + "polarisation = 1\n");
        QVERIFY(!desk.window->files().open(file));
        QVERIFY2(desk.alert().contains("lecture.toml:9"), qPrintable(desk.alert()));
        ui::writeFile(file, text + "[[step]]\nview.sliders = ['run.seed']\n");
        QVERIFY(!desk.window->files().open(file));
        QVERIFY2(desk.alert().contains("step 3") && desk.alert().contains("no slider"),
                 qPrintable(desk.alert()));
    }
};

FRONTLAB_SUITE(presenting, PresentingTest)

} // namespace frontlab::test

#include "presenting_test.moc"
