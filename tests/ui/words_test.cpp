#include "core/io/presets.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/controls/small_widgets.h"
#include "ui/document/write_file.h"
#include "ui/window/manual.h"

#include <QListWidget>
#include <QScrollBar>
#include <QTabBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QWindow>

namespace frontlab::test {

/// What the window says, and its manual.
class WordsTest : public QObject {
    Q_OBJECT

    static QStringList faultsInTheWords(const Desk& desk) {
        static const QRegularExpression coded("o3|drawn outcomes|\\b(model|observe|view|left|right)\\.[a-z]",
                                              QRegularExpression::CaseInsensitiveOption);
        QStringList faults = cutOffTexts(*desk.window);
        for (const QLabel* label : desk.window->findChildren<QLabel*>())
            if (label->isVisible() && label->text().contains(coded))
                faults << label->text();
        return faults;
    }
    static bool isDimmed(const QTabBar& bar, int index) {
        return bar.tabTextColor(index) == QApplication::palette().color(QPalette::Disabled, QPalette::Text);
    }

private slots:
    void noMenuOfPresetsIsLongerThanTen() {
        const Desk desk;
        for (const QMenu* menu : desk.find("presets").findChildren<QMenu*>()) {
            const auto entries = std::ranges::count(menu->actions(), false, &QAction::isSeparator);
            QVERIFY2(entries >= 3 && entries <= 10, qPrintable(menu->title()));
        }
    }

    void noTextIsCutOffOrInTheWordsOfFiles_data() {
        QTest::addColumn<QString>("preset");
        for (const Preset& preset : presets())
            QTest::newRow(std::string(preset.name).c_str())
                << QString::fromStdString(std::string(preset.name));
    }
    void noTextIsCutOffOrInTheWordsOfFiles() {
        QFETCH(QString, preset);
        const Desk desk;
        ui::Document& document = desk.window->document();
        desk.openPreset(preset);
        desk.click("pause");
        desk.waitForPlots();
        QVERIFY(desk.find("note").isVisible());
        QCOMPARE(desk.find("note").height(), desk.find("caption").height());
        QStringList faults = faultsInTheWords(desk);
        QVERIFY(document.edit({}, [&](Settings& settings) {
            const double last = document.scenario().quantum() ? 20 : 40;
            settings.set("observe.times", std::vector{last / 2, last});
            settings.set("observe.frames", std::int64_t{2});
            settings.set("observe.bins", std::int64_t{8});
            settings.set("run.samples", std::int64_t{8});
            settings.unset("view.compare");
            settings.unset("view.sweep");
        }));
        for (const ui::Tab& tab : ui::tabs()) {
            // One plot is enough for the words around it.
            document.setView("view.name", tab.plots.front().toStdString());
            desk.waitForEnd();
            faults << faultsInTheWords(desk);
        }
        faults.removeDuplicates();
        QVERIFY2(faults.empty(), qPrintable(faults.join(" | ")));
    }

    void viewsThatDoNotApplyAreDimmed() {
        const Desk desk(smallRun("view.name=transfer"));
        const auto& views = desk.find<QTabBar>("tabs");
        QTRY_VERIFY(!isDimmed(views, 0) && !isDimmed(views, 1) && isDimmed(views, 2));
        QVERIFY(views.tabToolTip(2).contains("uniform gas"));
        QVERIFY(isDimmed(desk.find<QTabBar>("topics"), static_cast<int>(ui::Topic::Quantum)));
        desk.type("right.beta", "1");
        desk.type("right.polarization", "0.8");
        QTRY_VERIFY(!isDimmed(views, 2));
    }

    void everyViewHasAPresetThatSuitsIt() {
        for (const ui::Tab& tab : ui::tabs()) {
            const Settings settings =
                ui::openPreset(QString::fromStdString(ui::presetForView(tab)), tab.name).state.settings;
            QCOMPARE(ui::selectionOf(settings).tab, &tab);
            QCOMPARE(tab.whyNot(validate(settings), settings), "");
        }
    }

    void emptyPageMeasuresNothing() {
        const Desk desk;
        desk.waitForEnd();
        const auto result = desk.run().result;
        desk.window->document().setView("view.name", "mixing");
        QCOMPARE(desk.run().result, result);
    }

    void equalGasesSayThatTheyHaveNoFront() {
        const Desk desk(smallRun("both.beta=1 both.polarization=0.5"));
        QVERIFY(desk.find<ui::NoticeBar>("advice").text().contains("no front"));
        QVERIFY(desk.find<QLabel>("frontSpeed").text().contains("no front"));
    }

    void manualOpensOnThePresentViewsSection() {
        const Desk desk(smallRun("run.samples=1 observe.frames=2"));
        for (const ui::Tab& tab : ui::tabs()) {
            desk.window->document().setView("view.name", tab.name.toStdString());
            QTest::keyClick(desk.window->windowHandle(), Qt::Key_F1);
            const auto& page = desk.find<QTextBrowser>("manual:page");
            QVERIFY(page.isVisible());
            QCOMPARE(ui::anchorOf(page.textCursor().block().text()), tab.manual.section(u'#', 1));
            QTRY_VERIFY2(page.viewport()->rect().contains(page.cursorRect()), qPrintable(tab.name));
            QTest::keyClick(desk.window->windowHandle(), Qt::Key_Escape);
            QVERIFY(desk.stage().isVisible());
        }
    }

    void manualHasPicturesLinksAndASearch() {
        const Desk desk;
        desk.window->toggleManual();
        auto& page = desk.find<QTextBrowser>("manual:page");
        QTest::keyClicks(&desk.find("manual:search"), "yang baxter");
        QTRY_VERIFY(page.textCursor().block().text().contains("Baxter") && !page.extraSelections().empty());
        emit page.anchorClicked(QUrl("gallery.md"));
        QVERIFY(page.toHtml().contains("images/fig2.png"));
        const QVariant picture =
            page.document()->resource(QTextDocument::ImageResource, QUrl("images/fig2.png"));
        QVERIFY(picture.value<QImage>().width() > 300 || picture.value<QPixmap>().width() > 300);
    }

    void manualIsFoundInEveryKindOfPackage() {
        for (const auto& [program, docs] : {std::pair("bin", "share/doc/frontlab/docs"), {".", "docs"}}) {
            const QTemporaryDir package;
            QVERIFY(QDir(package.path()).mkpath(program) && QDir(package.path()).mkpath(docs));
            ui::writeFile(package.filePath(docs) + "/window.md",
                          "# One\n```\n# no heading\n```\n## `Two`, too\n");
            const ui::Manual manual(package.filePath(program));
            QCOMPARE(manual.sections().size(), 2U);
            QCOMPARE(manual.sections().back().place(), "window.md#two-too");
        }
    }

    void macOSHasItsCommandKey() {
        QCOMPARE(ui::withNativeKeys("Ctrl+Z, Ctrl+Shift+Z; Ctrl-C", QOperatingSystemVersion::MacOS),
                 "⌘Z, ⇧⌘Z; Ctrl-C");
        QCOMPARE(ui::withNativeKeys("Ctrl+Z", QOperatingSystemVersion::Windows), "Ctrl+Z");
    }
};

FRONTLAB_SUITE(words, WordsTest)

} // namespace frontlab::test

#include "words_test.moc"
