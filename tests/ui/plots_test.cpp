#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/export/figure.h"
#include "ui/plots/math_text.h"
#include "ui/plots/tick_labels.h"

#include <QLabel>

namespace frontlab::test {

/// One plot on screen: its lettering, its axes and the mouse.
class PlotsTest : public QObject {
    Q_OBJECT

private slots:
    void markup() {
        QCOMPARE(ui::plainText("$(x - v^{∗}t) / \\sqrt{t}$"), "(x − v^∗t) / √t");
        QCOMPARE(ui::richText("$β_{\\rm{L}}$ < 1"), "<span><i>β</i><sub>L</sub> &lt; 1</span>");
        const QString typed = R"(<b>$5 & \$x_{1}$ \)";
        QCOMPARE(ui::plainText(ui::literal(typed)), typed);
        QCOMPARE(ui::numberMarkup(-2.5e-7), "$-2.5×10^{-7}$");
        QCOMPARE(ui::numberMarkup(1234.4), "1234");
        QCOMPARE(ui::plainText(ui::numberMarkup(692e3) + ", " + ui::numberMarkup(1e-12)), "6.92×10⁵, 10⁻¹²");
        QCOMPARE(ui::richText(R"($\langle S^z_{\mathrm{L}}\rangle/\hbar c \oops$)"),
                 "<span>⟨<i>S</i><sup><i>z</i></sup><sub>L</sub>⟩/<i>ħc</i> \\<i>oops</i></span>");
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
            plot.series.push_back({"s",
                                   mark,
                                   {.marker = ui::Marker::Circle, .dash = ui::Dash::Dotted},
                                   {},
                                   values,
                                   values,
                                   values});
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
        QVERIFY(!plot.plot().shows(seriesNamed(plot.plot(), "t = 20")));
        QVERIFY(!plot.plot().shows(seriesNamed(plot.plot(), "exact, t = 20")));
        QVERIFY(plot.plot().shows(seriesNamed(plot.plot(), "t = 60")));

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
