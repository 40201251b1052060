#include "tests/support/suite.h"
#include "tests/ui/desk.h"

#include <QProgressDialog>

namespace frontlab::test {

/// Restarts and quitting at awkward moments. scripts/sanitize runs this under the sanitizers.
class StressTest : public QObject {
    Q_OBJECT

private slots:
    void hundredQuickRestarts() {
        const Desk desk(smallRun(endless + R"( model.scattering=o3 view.compare=["right.beta=3"])"));
        for (int i = 0; i < 100; ++i) {
            if (i % 4 == 0)
                desk.click("restart");
            else
                desk.find<QSlider>("slider:left.beta").setValue(i % 40 - 20);
            if (i % 7 == 0)
                desk.click("pause");
            if (i % 13 == 0)
                desk.window->document().setView("view.name", ui::tabs()[i / 13].name.toStdString());
            if (i % 30 == 0)
                desk.click("pin");
            QTest::qWait(i % 5 * 3);
        }
        while (desk.window->document().settings().isSet("view.pins"))
            desk.click("unpin");
        desk.type("run.samples", "50");
        desk.click("restart");
        desk.waitForEnd();
        QCOMPARE(desk.run().samples(), 50U);
        QCOMPARE(desk.stage().shownScene()->main().result, desk.run().result);
        QCOMPARE(desk.run().result->scenario().initial.left().beta, desk.number("left.beta"));
    }

    void quitWhile_data() {
        QTest::addColumn<QString>("changes");
        QTest::newRow("starting") << "";
        QTest::newRow("running") << "model.scattering=o3";
        QTest::newRow("paused") << "";
        QTest::newRow("playing") << "view.name=map";
        QTest::newRow("exporting") << "";
        QTest::newRow("sweeping") << "view.name=sweep view.sweep=left.beta=1,2";
        QTest::newRow("inside a long configuration") << "model.scattering=o3 observe.times=3e5";
        QTest::newRow("entangling")
            << "model.scattering=o3 model.spins=coherent view.name=coherence observe.times=300";
    }
    void quitWhile() {
        QFETCH(QString, changes);
        const QString doing = QTest::currentDataTag();
        const QTemporaryDir folder;
        Desk desk(smallRun(endless + u' ' + changes));
        if (doing != "starting")
            QTest::qWait(150);
        if (doing == "paused")
            desk.click("pause");
        if (doing == "playing")
            desk.click("play");
        if (doing == "exporting") {
            ui::Publication small = desk.window->exports().publication("rays");
            small.format.dpi = 50;
            desk.window->exports().animate(ui::Film(small), folder.filePath("a.png"));
            waitUntil([&] { return desk.window->findChild<QProgressDialog*>()->value() > 0; });
        }
        QCOMPARE(desk.window->experiment().busy(), doing != "paused");
        const std::weak_ptr<const Plan> plan = desk.run().plan;
        QVERIFY(desk.window->close());
        desk.window.reset();
        // No thread is left that holds the run.
        QVERIFY(plan.expired());
        QVERIFY(QDir(folder.path()).isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot));
    }
};

FRONTLAB_SUITE(stress, StressTest)

} // namespace frontlab::test

#include "stress_test.moc"
