#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/drawing/symbols.h"
#include "ui/export/figure.h"
#include "ui/plots/tick_labels.h"

#include <QLabel>
#include <QVector3D>

namespace frontlab::test {

/// One plot on screen: its lettering, its axes and the mouse.
class PlotsTest : public QObject {
    Q_OBJECT

    using Mixture = std::array<QVector3D, 3>;

    static QVector3D mixed(const Mixture& rows, QVector3D parts) {
        return {QVector3D::dotProduct(rows[0], parts), QVector3D::dotProduct(rows[1], parts),
                QVector3D::dotProduct(rows[2], parts)};
    }

    /// The least distance in the OKLab colour space, for normal eyes and for those with no L, M or S cones.
    /// The missing response is a mixture of the other two that keeps white white. About 0.02 can just be
    /// seen.
    static double leastDifference(const QColor& first, const QColor& second) {
        const auto seen = [](const QColor& colour, int missing) {
            const auto linear = [](float part) { return std::pow(part, 2.2F); };
            const QVector3D rgb(linear(colour.redF()), linear(colour.greenF()), linear(colour.blueF()));
            QVector3D cones =
                mixed({{{0.314F, 0.640F, 0.046F}, {0.155F, 0.758F, 0.087F}, {0.018F, 0.109F, 0.873F}}}, rgb);
            const Mixture guess{{{0, 1.051F, -0.051F}, {0.951F, 0, 0.049F}, {-0.867F, 1.867F, 0}}};
            if (missing < 3)
                cones[missing] = QVector3D::dotProduct(guess[missing], cones);
            const QVector3D shown = mixed(
                {{{5.472F, -4.642F, 0.170F}, {-1.125F, 2.293F, -0.168F}, {0.030F, -0.193F, 1.163F}}}, cones);
            const QVector3D lms = mixed(
                {{{0.412F, 0.536F, 0.051F}, {0.212F, 0.681F, 0.107F}, {0.088F, 0.282F, 0.630F}}}, shown);
            return mixed({{{0.210F, 0.794F, -0.004F}, {1.978F, -2.429F, 0.451F}, {0.026F, 0.783F, -0.809F}}},
                         {std::cbrt(lms.x()), std::cbrt(lms.y()), std::cbrt(lms.z())});
        };
        double least = infinity;
        for (int missing = 0; missing <= 3; ++missing)
            least = std::min<double>(least, seen(first, missing).distanceToPoint(seen(second, missing)));
        return least;
    }

private slots:
    void speciesDifferForColourBlindEyes() {
        for (const bool dark : {false, true}) {
            const ui::PlotStyle style{.dark = dark};
            for (std::size_t count = 2; count <= mostSpecies; ++count) {
                const Species all(std::vector<double>(count, 0));
                for (std::size_t a = 0; a < count; ++a) {
                    for (std::size_t b = 0; b < a; ++b) {
                        const ui::Look first = ui::lookOfSpecies(a, all);
                        const ui::Look second = ui::lookOfSpecies(b, all);
                        QVERIFY(first.marker != second.marker);
                        QVERIFY(leastDifference(style.colour(first), style.colour(second)) > 0.07);
                    }
                }
            }
        }
    }

    void coloursKeepTheirHueInBothThemes() {
        for (const auto& [role, level] :
             {std::pair(ui::Ink::Time, 0.0), std::pair(ui::Ink::Time, 0.5), std::pair(ui::Ink::Time, 1.0),
              std::pair(ui::Ink::Category, 0.0), std::pair(ui::Ink::Category, 1.0),
              std::pair(ui::Ink::Species, 1.0)}) {
            const ui::Ink ink{role, level};
            QVERIFY(std::abs(ui::PlotStyle{.dark = true}.colour(ink).hue() -
                             ui::PlotStyle{}.colour(ink).hue()) < 15);
        }
    }

    void ticksTellThemselvesApart() {
        QCOMPARE(ui::tickLabels({-0.05, 1e-18, 0.05, 0.1}, false),
                 QStringList({"−0.05", "0", "0.05", "0.10"}));
        QCOMPARE(ui::tickLabels({1e-4, 1e-3}, true), QStringList({"$10^{-4}$", "$10^{-3}$"}));
        QCOMPARE(ui::tickLabels({1e8, 1e8 + 2, 1e8 + 4}, false).removeDuplicates(), 0);
    }

    void anyDataCanBeDrawn_data() {
        QTest::addColumn<std::vector<double>>("values");
        QTest::newRow("empty") << std::vector<double>{};
        QTest::newRow("one point") << std::vector{1.0};
        QTest::newRow("zeros") << std::vector{0.0, 0.0};
        QTest::newRow("negative") << std::vector{-3.0, -2.0, -1.0};
        QTest::newRow("nan") << std::vector{notANumber, notANumber};
        QTest::newRow("gaps") << std::vector{-1.0, notANumber, 0.0, infinity, 2.0, -infinity};
        QTest::newRow("extreme") << std::vector{1e-310, 1e-150, 1.0, 1e150, 1e308, -1e308};
        std::vector<double> many(20'000);
        std::iota(many.begin(), many.end(), 0);
        QTest::newRow("very many") << many;
        QTest::newRow("a hair apart") << std::vector{1.0, 1.0 + 3e-16};
    }
    void anyDataCanBeDrawn() {
        QFETCH(std::vector<double>, values);
        ui::Plot plot;
        for (const auto mark : {ui::Mark::Line, ui::Mark::Points, ui::Mark::Events, ui::Mark::Segments,
                                ui::Mark::Area, ui::Mark::Bars})
            plot.series.push_back({.name = "s",
                                   .mark = mark,
                                   .look = {.marker = ui::Marker::Circle, .dash = ui::Dash::Dotted},
                                   .x = values,
                                   .y = values,
                                   .error = values});
        ui::PlotWidget widget;
        widget.resize(400, 300);
        widget.show();
        widget.setPlot(plot);
        for (const bool log : {false, true}) {
            widget.setLog(Qt::Horizontal, log);
            widget.setLog(Qt::Vertical, log);
            for (int zoom = 0; zoom < 200; ++zoom) {
                const ui::Projection axes = widget.projection();
                for (const Interval range : {axes.x, axes.y})
                    QVERIFY(std::isfinite(range.width()) && range.width() > 0 && (!log || range.low > 0));
                if (zoom % 50 == 0) {
                    QTest::qWait(1);
                    QCOMPARE(ui::Figure({widget.plot()}, {}).clippedLabels(), 0);
                }
                QTest::keyClick(&widget, Qt::Key_Plus);
            }
        }
    }

    void adjustmentsSurviveLiveUpdates() {
        const Desk desk(smallRun(endless));
        ui::PlotWidget& plot = desk.plot("profile");
        QWidget* surface = plot.surface();
        const QPoint middle = plot.projection().area.center().toPoint();
        QTest::keyClick(&plot, Qt::Key_Y);
        QWheelEvent wheel(middle, surface->mapToGlobal(middle), {}, {0, 360}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(surface, &wheel);
        QVERIFY(plot.projection().x.width() < 100);
        QTest::mousePress(surface, Qt::LeftButton, {}, middle);
        QTest::mouseMove(surface, middle + QPoint(-60, 0));
        QTest::mouseRelease(surface, Qt::LeftButton, {}, middle + QPoint(-60, 0));
        const ui::Projection chosen = plot.projection();
        QVERIFY(chosen.x.low + chosen.x.high > 10);
        QTest::mouseClick(surface, Qt::LeftButton, {}, plot.legendBox(0).center().toPoint());

        desk.waitForSamples();
        desk.drag("slider:right.beta", -10);
        desk.waitForSamples();
        QCOMPARE(plot.projection().x, chosen.x);
        QCOMPARE(plot.projection().y, chosen.y);
        QVERIFY(plot.projection().logY);
        QVERIFY(seriesNamed(plot.plot(), "t = 20").hidden);
        QVERIFY(seriesNamed(plot.plot(), "exact, t = 20").hidden);
        QVERIFY(!seriesNamed(plot.plot(), "t = 60").hidden);

        QTest::mouseDClick(surface, Qt::LeftButton, {}, middle);
        QCOMPARE(plot.projection().x, (Interval{-60, 60}));
    }

    void onePlotCanFillTheWindow() {
        const Desk desk(smallRun(endless));
        const int width = desk.plot("rays").width();
        QTest::keyClick(&desk.plot("rays"), Qt::Key_M);
        desk.waitForSamples();
        desk.waitForSamples();
        QVERIFY(desk.plot("rays").width() > 1.9 * width);
        QVERIFY(desk.plot("profile").isHidden());
        QTest::keyClick(&desk.plot("rays"), Qt::Key_M);
        QTRY_VERIFY(desk.plot("profile").isVisible());
    }

    void rightClickOpensThePlotsMenu() {
        const Desk desk;
        const QWidget& surface = *desk.plot("rays").surface();
        QTest::mousePress(desk.window->windowHandle(), Qt::RightButton, {},
                          surface.mapTo(desk.window.get(), surface.rect().center()));
        QWidget* menu = QApplication::activePopupWidget();
        QVERIFY(menu);
        QVERIFY(menu->findChild<QAction*>("exportFigure"));
        QTest::keyClick(menu, Qt::Key_Y);
        QVERIFY(desk.plot("rays").projection().logY);
        QTest::mouseRelease(desk.window->windowHandle(), Qt::RightButton);
    }

    void cursorReadsTheAxes() {
        const Desk desk;
        const ui::PlotWidget& plot = desk.plot("profile");
        const QPointF at = plot.projection()(30, 0);
        QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, {}, {});
        QApplication::sendEvent(plot.surface(), &move);
        const QString text = plot.findChild<QLabel*>("readout")->text();
        QVERIFY2(text.startsWith("<span>30,"), qPrintable(text));
    }

    void clickFollowsAParticle() {
        const Desk desk;
        const ui::PlotWidget& plot = desk.plot("worldlines");
        const ui::Series first = seriesNamed(plot.plot(), "followed");
        const ui::Series others = seriesNamed(plot.plot(), "spin +1");
        std::size_t piece = 0;
        while (others.x.at(piece) > -20 || others.x[piece] < -50 || others.y[piece + 1] - others.y[piece] < 3)
            piece += 2;
        const QPointF at = plot.projection()((others.x[piece] + others.x[piece + 1]) / 2,
                                             (others.y[piece] + others.y[piece + 1]) / 2);
        QTest::mouseClick(plot.surface(), Qt::LeftButton, {}, at.toPoint());
        desk.waitForPlots();
        const ui::Series followed = seriesNamed(plot.plot(), "followed");
        QVERIFY(followed.x != first.x);
        QVERIFY(std::ranges::find(followed.x, others.x[piece]) != followed.x.end());

        desk.click("straight");
        desk.waitForPlots();
        const ui::Series line = seriesNamed(plot.plot(), "followed");
        const double speed = (line.x.back() - line.x.front()) / (line.y.back() - line.y.front());
        for (std::size_t i = 0; i < line.x.size(); ++i)
            QVERIFY(std::abs(line.x[i] - line.x.front() - speed * (line.y[i] - line.y.front())) < 1e-9);
        desk.click("another");
        desk.waitForPlots();
        QVERIFY(seriesNamed(plot.plot(), "followed").x != line.x);
    }
};

FRONTLAB_SUITE(plots, PlotsTest)

} // namespace frontlab::test

#include "plots_test.moc"
