#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"
#include "ui/export/plot_data.h"
#include "ui/figure/figure_editor.h"
#include "ui/window/export_dialog.h"
#include "ui/window/launch.h"

#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QProgressDialog>
#include <QPushButton>
#include <QStandardPaths>
#include <QToolButton>
#include <QXmlStreamReader>

namespace frontlab::test {

/// Figures, data and animations, from the window.
class ExportTest : public QObject {
    Q_OBJECT

    static QString outputOf(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        process.waitForFinished();
        return QString::fromUtf8(process.readAllStandardOutput());
    }

    static QStringList filesIn(const QTemporaryDir& folder) {
        return QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    }

    static void animate(const Desk& desk, const QString& plot, const QString& path) {
        ui::Publication shown = desk.window->exports().publication(plot);
        shown.format.dpi = 50;
        desk.window->exports().animate(ui::Film(shown), path);
    }

    static auto choosing(const QString& kind) {
        return [kind](QDialog& dialog) {
            auto* kinds = dialog.findChild<QComboBox*>("kind");
            kinds->setCurrentIndex(kinds->findData(kind));
        };
    }

private slots:
    void cleanup() { QLocale::setDefault(QLocale::c()); }

    void menuWritesAFigureAndItsData() {
        const QTemporaryDir folder;
        const Desk desk;
        for (const auto& [kind, name] :
             {std::pair("pdf", "Zaránd's β figure"), std::pair("csv", "données")}) {
            QTimer user;
            useExportDialog(user, choosing(kind), "export", folder.filePath(name));
            desk.find<QAction>("exportFigure").trigger();
        }

        QVERIFY(contentsOf(folder.filePath("Zaránd's β figure.pdf")).startsWith("%PDF"));
        QVERIFY(contentsOf(folder.filePath("données.csv")).contains("\nscaling,"));
    }

    void pdfIsVectorAtColumnWidthWithItsFonts() {
        if (QStandardPaths::findExecutable("pdffonts").isEmpty())
            QSKIP("poppler-utils is not installed");
        const QTemporaryDir folder;
        const QString path = folder.filePath("a.pdf");
        Settings settings = smallRun();
        settings.set("title", "<b>R&D</b> $x$");
        const Desk desk(settings);
        desk.waitForEnd();
        for (const auto& [plot, points] : {std::pair("rays", 244), std::pair("", 505)}) {
            QVERIFY(desk.window->exports().save(desk.window->exports().publication(plot), path));
            QVERIFY(outputOf("pdfinfo", {path})
                        .contains(QRegularExpression(QString("Page size: +%1 x").arg(points))));
            const QStringList fonts = outputOf("pdffonts", {path}).split(u'\n', Qt::SkipEmptyParts).mid(2);
            QVERIFY(!fonts.empty());
            QCOMPARE(fonts.filter(QRegularExpression(" yes +(yes|no) +(yes|no) ")), fonts);
            QCOMPARE(outputOf("pdftoppm", {"-r", "20", path, folder.filePath("page")}), "");
            QCOMPARE(outputOf("pdfimages", {"-list", path}).count(u'\n'), 2);
            QVERIFY(outputOf("pdftotext", {path, "-"}).simplified().contains("<b>R&D</b> $x$"));
            QVERIFY(outputOf("pdftohtml", {"-xml", "-stdout", "-zoom", "1", path}).contains("size=\"9\""));
        }
    }

    void svgNeedsNoFont() {
        const Desk desk(smallRun("title=<b>&"));
        QXmlStreamReader svg(desk.window->exports().publication("rays").figure().svg());
        QSet<QString> elements;
        while (svg.readNext() != QXmlStreamReader::EndDocument && !svg.hasError()) {
            if (svg.isStartElement())
                elements << svg.name().toString();
            if (svg.isStartElement() && svg.name() == u"svg")
                QVERIFY(std::abs(svg.attributes().value("width").chopped(2).toDouble() - 86) < 0.1);
        }
        QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
        QVERIFY(elements.contains("path") && !elements.contains("text") && !elements.contains("image"));
    }

    void figureIsTheSameInAnyThemeAndLocale() {
        const Desk desk;
        desk.waitForEnd();
        const auto exported = [&] {
            ui::Publication now = desk.window->exports().publication();
            now.format.dpi = 100;
            // Qt's outlines of letters move by 0.01 pt with the text that was drawn before them.
            const QString svg =
                QString::fromUtf8(now.figure().svg()).remove(QRegularExpression("nonzero. d=.[^\"]*"));
            return std::tuple(now.figure().image(), svg, ui::plottedCsv(now.plots()));
        };
        const auto light = exported();
        desk.window->setDark(true);
        QLocale::setDefault(QLocale::German);
        desk.waitForPlots();
        QVERIFY(desk.plot("rays").grab().toImage().pixelColor(60, 100).lightness() < 128);
        QVERIFY(exported() == light);
        desk.window->setDark(false);
        const auto& image = std::get<QImage>(light);
        QCOMPARE(image.width(), 701);
        QCOMPARE(image.dotsPerMeterX(), 3937);
        for (int x = 0; x < image.width(); ++x)
            QVERIFY(image.pixel(x, 0) == 0xffffffff && image.pixel(x, image.height() - 1) == 0xffffffff);
    }

    void dataAreExactlyThePlottedSeries() {
        const Desk desk;
        desk.waitForEnd();
        desk.plot("rays").toggleSeries("$t$ = 20");
        const QByteArray csv = ui::plottedCsv(desk.window->exports().publication("rays").plots());
        QCOMPARE(csv, ui::plottedCsv({desk.plot("rays").plot()}));
        QVERIFY(!csv.contains("t = 20"));
        const QStringList rows = QString::fromUtf8(csv).split(u'\n').filter("rays,t = 60,");
        const ui::Series& shown = seriesNamed(desk.plot("rays").plot(), "t = 60");
        QCOMPARE(rows.size(), 40);
        for (int i = 0; i < rows.size(); ++i) {
            const QStringList cells = rows[i].split(u',');
            QVERIFY(cells[2].toDouble() == shown.x[i] && cells[3].toDouble() == shown.y[i] &&
                    cells[4].toDouble() == shown.error[i]);
        }
    }

    void exportedScenarioReproducesTheData_data() {
        QTest::addColumn<QString>("view");
        QTest::addColumn<QString>("times");
        QTest::newRow("at one time") << "rays" << "20, 60";
        QTest::newRow("over the frames") << "map" << "20, 60";
        QTest::newRow("beside a longer run") << "rays" << "20, 45";
    }
    void exportedScenarioReproducesTheData() {
        QFETCH(QString, view);
        QFETCH(QString, times);
        const QTemporaryDir folder;
        const Desk desk(smallRun("view.name=" + view));
        desk.click("pin");
        desk.choose("box:model.scattering", "o3");
        desk.type("left.beta", "0.7654321");
        desk.type("observe.times", times);
        desk.waitForEnd();
        const ui::Publication shown = desk.window->exports().publication(view);
        shown.save(folder.filePath("shown.csv"));
        shown.save(folder.filePath("shown.toml"));
        ui::exportHeadless(ui::Launch(
            {"frontlab", folder.filePath("shown.toml"), "--export", folder.filePath("again.csv")}));
        const QStringList first =
            QString(contentsOf(folder.filePath("shown.csv"))).split(QRegularExpression("[,\n]"));
        const QStringList again =
            QString(contentsOf(folder.filePath("again.csv"))).split(QRegularExpression("[,\n]"));
        QVERIFY(first.size() > 1000);
        QCOMPARE(again.size(), first.size());
        for (qsizetype i = 0; i < first.size(); ++i)
            QVERIFY(again[i] == first[i] || (first[i].toDouble() != 0 &&
                                             std::abs(again[i].toDouble() - first[i].toDouble()) < 1e-12));
    }

    void copiesToTheClipboard() {
        const Desk desk;
        QTimer user;
        useExportDialog(user, choosing("pdf"), "copy");
        desk.find<QAction>("exportFigure").trigger();
        QCOMPARE(QApplication::clipboard()->image().width(), 2102);
    }

    void noDialogReplacesTheUsersData() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.csv");
        ui::writeFile(path, "x,m\n1,2\n");
        const Desk desk;
        desk.stage().figure().addData(path);
        desk.waitForEnd();
        QVERIFY(!desk.window->exports().save(desk.window->exports().publication(), path));
        QVERIFY(!desk.window->files().saveAs(path) && !desk.window->files().saveResultAs(path));
        QVERIFY2(desk.alert().contains("would replace"), qPrintable(desk.alert()));
        QCOMPARE(contentsOf(path), "x,m\n1,2\n");
    }

    void unwritablePathIsReported() {
        const QTemporaryDir folder;
        ui::writeFile(folder.filePath("file"), "not a folder");
        const Desk desk;
        for (const char* name : {"file/a.pdf", "missing/a.csv", "a.bmp"}) {
            QVERIFY(
                !desk.window->exports().save(desk.window->exports().publication(), folder.filePath(name)));
            QVERIFY2(desk.alert().contains(name), qPrintable(desk.alert()));
        }
        ui::NoticeBar& alerts = desk.stage().alerts();
        alerts.findChildren<QToolButton*>().back()->click();
        QVERIFY(!alerts.speaks());
        QVERIFY(!desk.window->exports().save(desk.window->exports().publication(), folder.filePath("a.bmp")));
        QVERIFY(alerts.speaks());
        animate(desk, {}, folder.filePath("file/b.png"));
        QVERIFY(desk.alert().contains("file/b.png"));
        QCOMPARE(filesIn(folder), QStringList{"file"});
    }

    void animationGivesFramesOfOneSize() {
        const QTemporaryDir folder;
        const Desk desk(smallRun("observe.frames=3"));
        animate(desk, "profile", folder.filePath("100% é.png"));
        waitUntil([&] { return !desk.window->exports().animating(); });
        QTRY_COMPARE(filesIn(folder).size(), 4);
        const QImage first(folder.filePath("100% é-0000.png"));
        const QImage last(folder.filePath("100% é-0003.png"));
        QVERIFY(!first.isNull() && first != last);
        QCOMPARE(first.size(), last.size());
    }

    void animationGivesAVideo() {
        if (!ui::AnimationExport::canMakeVideo())
            QSKIP("ffmpeg is not installed");
        const QTemporaryDir folder;
        const Desk desk(smallRun("observe.frames=3"));
        animate(desk, "profile", folder.filePath("a film.mp4"));
        waitUntil([&] { return !desk.window->exports().animating(); });
        // The beads get three more pictures between each two of the four frames.
        QCOMPARE(
            outputOf("ffprobe",
                     {"-v", "error", "-show_entries",
                      "stream=codec_name,color_range,color_space,color_transfer,color_primaries,nb_frames",
                      "-of", "csv=p=0", folder.filePath("a film.mp4")})
                .trimmed(),
            "h264,tv,bt709,iec61966-2-1,bt709,13");
    }

    void animationIsASlideOfTheSizeAndLengthThatItsDialogStates() {
        const Desk desk(smallRun("observe.frames=3 figure.width=8.6"));
        ui::ExportDialog dialog(desk.window->exports().publication(), "profile", nullptr);
        choosing(ui::AnimationExport::canMakeVideo() ? "mp4" : "frames")(dialog);
        QCOMPARE(ui::Film(dialog.film().value()).figureAt(0).image().size(), QSize(1920, 1080));
        QCOMPARE(dialog.findChild<QLabel*>("exportFacts")->text(),

                 dialog.suffix() == "png" ? "1920 × 1080 pixels, 4 files"
                                          : "1920 × 1080 pixels, 0.5 seconds: 13 pictures at 25 a second");
    }

    void eachPictureOfAVideoStatesOneTime() {
        const Desk desk(smallRun("observe.frames=3"));
        ui::Film film(desk.window->exports().publication("profile"));
        for (const double t : film.times(true)) {
            const std::vector<ui::Plot> plots = film.plotsAt(t);
            const auto latest = std::ranges::find(plots[0].legend, "exact", &ui::LegendEntry::key) - 1;
            QVERIFY2(film.titleOf(plots).endsWith(latest->text), qPrintable(film.titleOf(plots)));
        }
    }

    void cancelledAnimationLeavesNothing() {
        const QTemporaryDir folder;
        const Desk desk;
        animate(desk, "profile", folder.filePath("a.png"));
        const auto* progress = desk.window->findChild<QProgressDialog*>();
        QTRY_VERIFY(progress->value() > 1);
        progress->findChild<QPushButton*>()->click();
        QVERIFY(!desk.window->exports().animating());
        QCOMPARE(filesIn(folder), QStringList());
    }
};

FRONTLAB_SUITE(export, ExportTest)

} // namespace frontlab::test

#include "export_test.moc"
