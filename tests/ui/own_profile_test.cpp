#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"
#include "ui/figure/figure_editor.h"
#include "ui/plots/math_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frontlab::test {

/// The user's own profile m(x, t), and the figure that an author makes of it.
class OwnProfileTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    /// The exact profile on sites 1 to 60, with the junction in their middle, one error too high.
    QString writeChain(const Theory& theory) const {
        QString table = "t,site,Sz,err\n";
        for (const double t : {8.0, 16.0, 32.0})
            for (int site = 1; site <= 60; ++site)
                table += QString("%1,%2,%3,0.002\n")
                             .arg(t)
                             .arg(site)
                             .arg(theory.at(site - 30.5, t)[Observable::M] + 0.002, 0, 'g', 17);
        ui::writeFile(folder_.filePath("chain.csv"), table.toUtf8());
        return folder_.filePath("chain.csv");
    }

    static double largestMiss(const ui::Plot& plot, const QString& series, double pull) {
        const auto found = std::ranges::find(plot.residuals, "residual, " + series, &ui::Series::name);
        double miss = found == plot.residuals.end() ? infinity : -infinity;
        for (const double one : found == plot.residuals.end() ? std::vector<double>{} : found->y)
            miss = std::fmax(miss, std::abs(one - pull));
        return std::abs(miss);
    }

    static QByteArray pictureOf(const ui::Publication& shown) { return ui::pngOf(shown.figure().image(60)); }

private slots:
    void authorMakesTheFigureByMouseAlone() {
        const Desk desk(smallRun("run.samples=60 observe.frames=2"));
        const std::shared_ptr<const Plan> plan = desk.run().plan;
        desk.drop(writeChain(plan->theory()), desk.plot("scaling"));
        desk.click("centreData");
        desk.click("takeTimes");
        QVERIFY(desk.find("centreData").isHidden() && desk.find("takeTimes").isHidden());
        desk.find<QDialog>("dataDialog").accept();
        desk.waitForEnd();
        desk.chooseInMenuOf("profile", "panel:worldlines");
        desk.click("pin");
        desk.choose("box:model.scattering", "o3");
        desk.waitForEnd();
        desk.chooseInMenuOf("rays", "editPlot");
        desk.choose("styledSeries", "O(3)");
        desk.choose("seriesMarker", "triangle");
        desk.choose("seriesSize", "size=3");
        QTimer user;
        useExportDialog(
            user, [](QDialog& dialog) { dialog.findChild<QCheckBox*>("sharedLegend")->click(); }, "export",
            folder_.filePath("figure.pdf"));
        desk.find<QAction>("exportFigure").trigger();
        user.stop();
        QVERIFY(contentsOf(folder_.filePath("figure.pdf")).startsWith("%PDF"));

        const ui::Publication shown = desk.window->exports().publication();
        const ui::Figure figure = shown.figure();
        QVERIFY(std::ranges::equal(figure.plots(), QStringList{"profile", "rays", "scaling"}, {},
                                   &ui::Plot::name));
        QCOMPARE(figure.notes(), QStringList());
        QStringList legend;
        for (const ui::LegendEntry& entry : figure.sharedLegend())
            legend << ui::plainText(entry.text);
        QCOMPARE(legend, QStringList({"t = 8", "t = 16", "t = 32", "O(3)", "reflective", "reflective theory",
                                      "chain"}));
        const double speed = plan->theory().front().speed;
        const std::array places{9.5, 9.5 / 16, (9.5 - speed * 16) / 4};
        for (std::size_t i = 0; i < places.size(); ++i) {
            const ui::Plot& plot = figure.plots()[i];
            const ui::Series& data = seriesNamed(plot, "chain (t = 16)");
            QVERIFY(std::abs(data.x[39] - places[i]) < 1e-12);
            QVERIFY(data.look.filled && data.look.ink == seriesNamed(plot, "O(3), t = 16").look.ink);
            QVERIFY(data.look.ink != seriesNamed(plot, "chain (t = 8)").look.ink);
            QVERIFY(seriesNamed(plot, "O(3), t = 8").look.marker == ui::Marker::Triangle);
            QCOMPARE(seriesNamed(plot, "O(3), t = 32").look.size, 5.0);
            QVERIFY(largestMiss(plot, "chain (t = 8)", 1) < 1e-6);
            QVERIFY(plot.legend.empty() && plot.remark.isEmpty() && plot.residualLabel.isEmpty());
        }

        // It is saved from another view.
        desk.window->document().setView("view.name", "gas");
        QVERIFY(desk.window->files().saveAs(folder_.filePath("figure.toml")));
        QVERIFY(QFile::remove(folder_.filePath("chain.csv")));
        const Desk later;
        QVERIFY(later.window->files().open(folder_.filePath("figure.toml")));
        later.window->document().setView("view.name", "front");
        later.waitForEnd();
        QVERIFY(pictureOf(later.window->exports().publication()) == pictureOf(shown));
    }

    void dataAtOtherTimesGetTheirOwnCurves() {
        Settings settings =
            smallRun("run.samples=5 observe.frames=0 view.name=scaling data.a.x_offset=-30.5");
        settings.set("data.a.file", writeChain(Plan::make(validate(smallRun()))->theory()).toStdString());
        const ui::Plot plot = published(settings).plots().front();
        for (const QString time : {"t = 8", "t = 16", "t = 32"}) {
            QVERIFY(largestMiss(plot, "a (" + time + ")", 1) < 1e-6);
            QVERIFY(seriesNamed(plot, "exact, " + time).look.ink ==
                    seriesNamed(plot, "a (" + time + ")").look.ink);
        }
        settings.set("view.observable", "n");
        QVERIFY(std::ranges::none_of(published(settings).plots().front().series, &ui::SeriesId::isOwn,
                                     &ui::Series::id));
    }

    void curvesAreBlurredAsTheDataWere() {
        Settings settings =
            smallRun("run.samples=5 observe.frames=0 view.name=profile,rays,scaling data.a.resolution=4");
        const auto plan = Plan::make(validate(smallRun()));
        std::vector<double> places;
        std::vector<double> values;
        for (int site = -10; site <= 40; site += 5) {
            double sum = 0;
            for (int step = -300; step <= 300; ++step)
                sum += std::exp(-std::pow(step / 50.0, 2) / 2) *
                       plan->theory().at(site + 4 * step / 50.0, 60)[Observable::M];
            places.push_back(site);
            values.push_back(sum / 50 / std::sqrt(2 * std::numbers::pi));
        }
        settings.set("data.a.x", places);
        settings.set("data.a.y", values);
        for (const ui::Plot& plot : published(settings).plots())
            QVERIFY2(largestMiss(plot, "a", 0) < 1e-5,
                     qPrintable(QString::number(largestMiss(plot, "a", 0))));
        settings.unset("data.a.resolution");
        QVERIFY(largestMiss(published(settings).plots().front(), "a", 0) > 1e-3);
    }

    void anotherProgramsHdf5OffersItsDatasets() {
        const Desk desk;
        desk.drop(FRONTLAB_SOURCE_DIR "/tests/data/foreign/h5py.h5", desk.plot("rays"));
        QVERIFY2(desk.find<QComboBox>("data:dataset").count() > 1, qPrintable(desk.alert()));
    }
};

FRONTLAB_SUITE(own_profile, OwnProfileTest)

} // namespace frontlab::test

#include "own_profile_test.moc"
