#include "core/base/bad_input.h"
#include "core/io/scenario_file.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/figure/figure_editor.h"
#include "ui/figure/figure_settings.h"

#include <QDialog>

namespace frontlab::test {

/// The last touches to a figure: the styles of series, and room for the plot that is being edited.
class FinishingTest : public QObject {
    Q_OBJECT

    static QRect inWindow(const QWidget& widget) {
        return {widget.mapTo(widget.window(), QPoint()), widget.size()};
    }

private slots:
    void stylesAreDrawnSavedAndUndone() {
        const Desk desk;
        desk.waitForEnd();
        ui::PlotWidget& plot = desk.plot("rays");
        const ui::Plot before = plot.plot();
        QTest::keyClick(&plot, Qt::Key_E);
        desk.choose("styledSeries", "t = 20");
        desk.choose("seriesColour", "blue");
        desk.choose("seriesMarker", "diamond");
        desk.choose("styledSeries", "exact");
        desk.choose("seriesLine", "dashed");
        desk.choose("styledSeries", "exact, t = 60");
        desk.choose("seriesWidth", "3");
        const Settings saved = parseSettings(settingsText(desk.window->document().settings()), "saved");
        QCOMPARE(saved.get<std::vector<std::string>>("figure.style"),
                 (std::vector<std::string>{"exact, t = 60 -> 3", "t = 20 -> blue diamond",
                                           "theory.exact -> dashed"}));

        const ui::Plot again = ui::adjustmentsOf(saved, "rays").appliedTo(before);
        const ui::Ink blue{ui::Ink::Species, 1};
        QVERIFY(seriesNamed(again, "t = 20").look == (ui::Look{blue, ui::Marker::Diamond}));
        QVERIFY(seriesNamed(again, "exact, t = 20").look ==
                (ui::Look{blue, ui::Marker::None, ui::Dash::Dashed, 1.2}));
        QCOMPARE(seriesNamed(again, "exact, t = 60").look.width, 5.0);
        QVERIFY(again.legend.front().look.ink == blue && again.legend.back().inks.front() == blue);
        QVERIFY(plot.plot().series == again.series);
        QVERIFY(desk.window->exports().publication("rays").figure().svg().contains("#0072b2"));

        desk.window->document().history().setIndex(0);
        QVERIFY(plot.plot().series == before.series);
    }

    void everyWordOfAStyleReadsBack() {
        for (const QString& word : ui::colourNames() + ui::markerNames() + ui::dashNames() + ui::fillNames +
                                       QStringList{"#00a1ff", "0.75", "size=2.5"})
            QCOMPARE(ui::SeriesStyle::fromWords(word).words(), word);
        QCOMPARE(ui::markerNames().size(), static_cast<int>(ui::Marker::Dot) + 1);
        QCOMPARE(ui::dashNames().size(), static_cast<int>(ui::Dash::LongDashDot) + 1);
        for (const char* wrong : {"a->bleu", "a->#12345", "a->0", "blue"})
            QVERIFY_THROWS_EXCEPTION(BadInput,
                                     ui::checkFigure(smallRun(QString("figure.rays.style=") + wrong)));
    }

    void editorCoversNoPlot() {
        const Desk desk(smallRun("view.name=gas"));
        desk.window->resize(1366, 768);
        QTRY_COMPARE(desk.window->width(), 1366);
        desk.waitForPlots();
        const QRect plot = inWindow(desk.plot("gas"));
        desk.stage().figure().editPlot("gas");
        auto& editor = desk.find<QDialog>("plotDialog");
        QTRY_VERIFY(editor.isVisible() && !editor.isWindow() && inWindow(editor).right() < plot.left());
        QTRY_COMPARE(inWindow(desk.plot("gas")), plot);
        editor.reject();
        QVERIFY(desk.find("sidebar").isVisible());
    }

    void ownDataDoNotShrinkTheAxes() {
        ui::Plot plot{.title = "A profile",
                      .remark = "mine: $χ^2/N$ = 2.5 ($N$ = 20) against the exact curve"};
        for (const char* entry : {"the first time", "the second time", "the third time", "exact", "mine"})
            plot.legend.push_back({entry, entry});
        plot.series.push_back(
            {.name = "mine", .id = {ui::SeriesId::Data}, .x = {0, 1, 2, 9}, .y = {1, 0.9, 0.1, 0}});
        ui::PlotWidget widget;
        widget.resize(400, 280);
        widget.setPlot(plot);
        widget.grab();
        QVERIFY(widget.headerHeight() < 50);
        const ui::Projection to = widget.projection();
        QVERIFY(to.area.contains(widget.legendBox(0)) && widget.legendBox(0).left() > to.across(2));
        widget.setAdjustments({.legend = ui::LegendPlace::Above});
        QVERIFY(widget.headerHeight() > 60);

        // Where data fill every corner, the remark gives way.
        plot.series.push_back({.name = "all over", .x = {0.5, 0.5, 8.5, 8.5}, .y = {0.1, 0.9, 0.1, 0.9}});
        plot.legend.resize(3);
        widget.setAdjustments({});
        widget.setPlot(plot);
        widget.grab();
        QVERIFY(widget.headerHeight() < 50 && widget.legendBox(0).bottom() < widget.projection().area.top());
    }
};

FRONTLAB_SUITE(finishing, FinishingTest)

} // namespace frontlab::test

#include "finishing_test.moc"
