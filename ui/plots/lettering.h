#pragma once

#include "ui/plots/math_text.h"
#include "ui/plots/plot_style.h"
#include "ui/plots/projection.h"

#include <QMargins>

#include <map>

namespace frontlab::ui {

/// One pair of axes as it is laid out.
struct Pane {
    Projection to;
    QList<double> xTicks{};
    QList<double> yTicks{};
};

/// Sets all the text of a plot: title, legend, tick labels, axis labels and colour bar.
class Lettering {
public:
    void setStyle(const PlotStyle& style);
    /// Arranges the title and legend, and gives the room that the text needs around the axes.
    QMargins arrange(const Plot& plot, const std::vector<Pane>& panes, double width);
    /// The main pane comes first, then that of the residuals.
    void draw(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size);

    /// Where each legend entry stands, in the plot's order.
    const std::vector<QRectF>& legendBoxes() const { return legendBoxes_; }
    /// The box of each piece of text that `draw` last set.
    const std::vector<QRectF>& textBoxes() const { return textBoxes_; }

private:
    enum class Face { Label, Small, Title };

    const MathText& text(const QString& markup, Face face);
    double widest(const QStringList& labels);
    /// `share` is the part of the text that comes before `at`: 0, ½ or 1.
    void write(QPainter& painter, const MathText& words, QPointF at, double share,
               Ink::Role role = Ink::Text);
    void writeUpwards(QPainter& painter, const QString& markup, double x, double middle, double height);
    double arrangeHeader(const Plot& plot, double left, double right);
    double entryWidth(const LegendEntry& entry);
    /// Sets the legend in a corner of the axes, in as few columns as fit.
    void arrangeInside(const Plot& plot, const QRectF& area);
    void drawHeader(QPainter& painter, const Plot& plot);
    void drawLegend(QPainter& painter, const Plot& plot, const QRectF& area);
    void drawSwatch(QPainter& painter, const LegendEntry& entry, const QRectF& box) const;
    void drawAxisLabels(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size);
    void drawColourBar(QPainter& painter, const Heatmap& map, const QRectF& area, double width);
    void drawMessage(QPainter& painter, const QString& message, const QRectF& area);

    PlotStyle style_;
    std::map<std::pair<QString, Face>, MathText> cache_;
    QPointF titleAt_;
    QPointF remarkAt_;
    double remarkScale_ = 1;
    double rise_ = 0; ///< What tall formulas add above each row of the heading and the legend.
    double drop_ = 0; ///< And below it.
    std::vector<QRectF> legendBoxes_;
    std::vector<QRectF> textBoxes_;
};

} // namespace frontlab::ui
