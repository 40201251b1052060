#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/beads/beads.h"

#include <QPainter>
#include <QPicture>
#include <QSettings>

namespace frontlab::test {

/// The one configuration on screen: beads, world lines and the averaging running mean.
class BeadsTest : public QObject {
    Q_OBJECT

    static const ui::Beads& beadsOver(const ui::Plot& plot) {
        return dynamic_cast<const ui::Beads&>(*plot.strip);
    }

    static QImage pictureOf(const ui::Strip& strip, Interval x) {
        QImage image(900, 105, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter painter(&image);
        strip.paint(painter, image.rect(), x, {});
        return image;
    }

    /// The runs of one spin's colour along a row of pixels.
    static int beadsAlong(const QImage& image, int row) {
        const ui::PlotStyle style;
        int runs = 0;
        bool inside = false;
        for (int column = 0; column < image.width(); ++column) {
            const QColor colour = image.pixelColor(column, row);
            const bool bead = colour == style.colour(ui::Ink{ui::Ink::Spin, 1}) ||
                              colour == style.colour(ui::Ink{ui::Ink::Spin, -1});
            runs += bead && !std::exchange(inside, bead) ? 1 : 0;
            inside = bead;
        }
        return runs;
    }

private slots:
    void pairsAreSeenToBeBorn() {
        const Desk desk(smallRun("view.name=worldlines initial.pairs=independent observe.times=20"));
        desk.waitForEnd();
        const ui::Plot& plot = desk.plot("worldlines").plot();
        const ui::Series& births = seriesNamed(plot, "pair born");
        QVERIFY(!births.x.empty());
        const double start = seriesNamed(plot, "followed").x.front();
        QVERIFY(std::abs(seriesNamed(plot, "its partner").x.front() - start) < 1e-9);
        QVERIFY(std::ranges::any_of(births.x, [&](double x) { return std::abs(x - start) < 1e-9; }));
    }

    void aBoxShowsItsWallsAndNoLightCone() {
        const Desk desk(smallRun("view.name=worldlines model.box=-30,20"));
        desk.waitForEnd();
        const ui::Plot& plot = desk.plot("worldlines").plot();
        QCOMPARE(seriesNamed(plot, "wall").x, (std::vector{-30.0, -30.0, 20.0, 20.0}));
        QCOMPARE(std::ranges::count(plot.series, QString("light cone"), &ui::Series::name), 0);
    }

    void beadsStandOnTheProfilesAxis() {
        const Desk desk(smallRun("view.name=gas both.density=0.1"));
        desk.waitForEnd();
        ui::PlotWidget& plot = desk.plot("gas");
        const ui::Projection to = plot.projection();
        const QImage screen = plot.surface()->grab().toImage();
        int seen = 0;
        for (const PlacedParticle& particle : beadsOver(plot.plot()).shownGas()->trajectory->at(60)) {
            if (std::abs(particle.x) > 58)
                continue;
            bool coloured = false;
            for (int row = qRound(to.area.top()) - 75; row < to.area.top() - 30; ++row)
                coloured =
                    coloured || screen.pixelColor(qRound(to.across(particle.x)), row).saturation() > 200;
            QVERIFY(coloured);
            ++seen;
        }
        QVERIFY(seen > 4);
    }

    void beadsCanBeToldApartAtAnyDensity() {
        for (const char* density : {"0.5", "5", "100", "3000"}) {
            const Settings settings = smallRun(QString("model.scattering=constant both.density=") + density);
            ui::Scene scene(settings, {{Plan::make(validate(settings))}});
            ui::Plot plot;
            addBeads(plot, scene);
            const bool slowed = beadsOver(plot).shownGas()->slowed();
            const int beads = beadsAlong(pictureOf(*plot.strip, {-60, 60}), slowed ? 45 : 25);
            QVERIFY2(beads > 10 && beads < 40, density);
        }
    }

    void closeUpKeepsItsLabelInAnyRoom() {
        for (const char* density : {"5", "3000"}) {
            const Settings settings = smallRun(QString("model.scattering=constant both.density=") + density);
            ui::Plot plot;
            addBeads(plot, ui::Scene(settings, {{Plan::make(validate(settings))}}));
            for (const double plotHeight : {20, 30}) {
                QPicture recording;
                QPainter painter(&recording);
                plot.strip->paint(painter, {0, 0, 200, 15 * plot.strip->height(plotHeight)}, {-60, 60},
                                  {.glyphs = ui::Glyphs::Embedded});
                painter.end();
                // A recording holds its texts as UTF-16.
                QVERIFY2(
                    QByteArray(recording.data(), recording.size()).replace('\0', "").contains("close-up"),
                    density);
            }
        }
    }

    void beadsMoveBetweenFrames() {
        const Desk desk(smallRun("view.name=gas observe.frames=2"));
        desk.waitForEnd();
        ui::TimeBar& bar = desk.stage().timeBar();
        bar.showTime(41);
        desk.waitForPlots();
        const QImage before = desk.plot("gas").grab().toImage();
        const std::vector<ui::Series> profile = desk.plot("gas").plot().series;
        bar.showTime(42);
        QCOMPARE(beadsOver(desk.plot("gas").plot()).time(), 42.0);
        desk.waitForPlots();
        QVERIFY(desk.plot("gas").grab().toImage() != before);
        QCOMPARE(desk.plot("gas").plot().series.back().name, profile.back().name);
    }

    void worldLinesMoveToTheEnd() {
        for (const char* changes : {"observe.times=700", "model.scattering=o3 observe.times=1e5"}) {
            const Settings settings = smallRun(changes);
            ui::Scene scene(settings, {{Plan::make(validate(settings))}});
            double reached = 0;
            for (const double share : {0.1, 0.5, 0.9, 0.95, 1.0}) {
                scene.time = share * scene.lastTime();
                const ui::Plot plot = viewOf(ui::selectionNamed("worldlines"), scene).plots.front();
                const std::vector<double>& times = seriesNamed(plot, "spin +1").y;
                QVERIFY(times.size() > 20 && times.size() < 4000);
                QVERIFY(std::ranges::max(times) > std::exchange(reached, std::ranges::max(times)));
                QVERIFY(reached <= plot.y.range->high * (1 + 1e-12));
                QCOMPARE(plot.remark == "slow motion", scene.lastTime() > 700);
            }
        }
    }

    void runningMeanAveragesTheConfigurationsThatItShows() {
        const Desk desk(smallRun("view.name=averaging model.scattering=o3 observe.times=200"));
        const ui::Plot& plot = desk.plot("average").plot();
        const Grid grid{{-200, 200}, 40};
        const Interval axis = plot.yRange();
        std::vector<double> total(grid.bins);
        for (int count = 1; count <= 3; ++count) {
            std::vector<double> beads(grid.bins);
            for (const PlacedParticle& particle : beadsOver(plot).shownGas()->trajectory->at(200))
                if (grid.span.contains(particle.x))
                    beads[static_cast<std::size_t>((particle.x + 200) / 10)] += particle.spin.charge / 10.0;
            for (std::size_t bin = 0; bin < grid.bins; ++bin) {
                total[bin] += beads[bin];
                QVERIFY(std::abs(seriesNamed(plot, "this one").y[2 * bin] - beads[bin]) < 1e-12);
                QVERIFY(std::abs(seriesNamed(plot, QString("mean of %1").arg(count)).y[bin] -
                                 total[bin] / count) < 1e-12);
            }
            desk.click("lesson:+1");
            desk.waitForPlots();
        }
        desk.click("lesson:+10");
        desk.click("lesson:+100");
        desk.waitForPlots();
        QCOMPARE(seriesNamed(plot, "mean of 114").y.size(), grid.bins);
        QVERIFY(plot.yRange() == axis);
    }

    void firstStartPlaysUntilAClick() {
        Desk desk;
        desk.window.reset();
        QSettings().clear();
        QVERIFY(ui::isFirstStart());
        desk.window = std::make_unique<ui::MainWindow>();
        desk.window->show();
        desk.stage().introduce("Two gases are joined.");
        const ui::TimeBar& bar = desk.stage().timeBar();
        QCOMPARE(bar.time(), 0.0);
        waitUntil([&] { return bar.time() > 0; });
        QCOMPARE(desk.stage().selection().plots, QStringList{"gas"});
        QCOMPARE(desk.find<ui::NoticeBar>("note").text(), "Two gases are joined.");
        desk.click("statusStrip");
        QVERIFY(!bar.playing() && bar.time() < 700);
        QVERIFY(desk.window->close() && !ui::isFirstStart());
    }
};

FRONTLAB_SUITE(beads, BeadsTest)

} // namespace frontlab::test

#include "beads_test.moc"
