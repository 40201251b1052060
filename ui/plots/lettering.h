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
    QMargins arrange(const Plot& plot, const std::vector<Pane>& panes, QSizeF size);
    /// The main pane comes first, then that of the residuals.
    void draw(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size);

    /// For a legend that plots share: arranges it alone within this width, and gives its height.
    double arrangeLegend(const Plot& plot, double width);
    void drawLegend(QPainter& painter, const Plot& plot, const QRectF& area);

    /// Where each legend entry stands, in the plot's order.
    const std::vector<QRectF>& legendBoxes() const { return legendBoxes_; }
    QRectF titleBox() const { return titleBox_; }
    /// The name of each landmark whose label found room, and where that stands.
    const std::vector<std::pair<QString, QRectF>>& landmarkBoxes() const { return landmarkBoxes_; }
    /// The box of each piece of text that `draw` last set.
    const std::vector<QRectF>& textBoxes() const { return textBoxes_; }

private:
    enum class Face { Label, Small, Title };

    /// Markup on as many lines as it needs.
    struct Block {
        QStringList lines{};
        double width = 0;
    };

    QFont fontOf(Face face) const;
    const MathText& text(const QString& markup, Face face);
    Block wrapped(const QString& markup, Face face, double width);
    void writeBlock(QPainter& painter, const Block& block, Face face, QPointF corner,
                    Ink::Role role = Ink::Text);
    double rowHeight(double ems) const { return ems * style_.textSize + rise_ + drop_; }
    /// What the lines of an axis's label take beyond one line of usual text.
    double extraRoom(const QString& markup, double length);
    double widest(const QStringList& labels);
    /// `share` is the part of the text that comes before `at`: 0, ½ or 1.
    void write(QPainter& painter, const MathText& words, QPointF at, double share,
               Ink::Role role = Ink::Text);
    void writeUpwards(QPainter& painter, const QString& markup, double x, double middle, double height);
    /// How far a fraction or a sum reaches out of a line of usual text: above it, and below.
    double riseOf(const MathText& words) const;
    double dropOf(const MathText& words) const;
    /// `room` is what the heading shares with the axes. Returns the heading's height.
    double arrangeHeading(const Plot& plot, Projection room);
    double arrangeRows(const Plot& plot, double left, double right);
    /// Above, if the legend would cover data in every corner.
    LegendPlace freeCorner(const Plot& plot, const Projection& to, LegendPlace before);
    QSizeF entrySize(const Plot& plot, std::size_t index, double rowEms) const;
    /// The entries in a corner of the axes, in as few columns as fit.
    std::vector<QRectF> legendInside(const Plot& plot, const QRectF& area, LegendPlace corner);
    void drawHeading(QPainter& painter);
    void drawSwatch(QPainter& painter, const LegendEntry& entry, const QRectF& box) const;
    /// Beside the landmark, at the top or the bottom of the axes, where it covers nothing.
    std::optional<QRectF> placeLabel(const Plot& plot, const Projection& to, const Landmark& mark,
                                     double width);
    void drawLandmarks(QPainter& painter, const Plot& plot, const Projection& to);
    void drawAxisLabels(QPainter& painter, const Plot& plot, const std::vector<Pane>& panes, QSizeF size);
    void drawColourBar(QPainter& painter, const Heatmap& map, const QRectF& area, QSizeF size);
    void drawMessage(QPainter& painter, const QString& message, const QRectF& area);

    PlotStyle style_;
    std::map<std::pair<QString, Face>, MathText> cache_;
    LegendPlace legendPlace_ = LegendPlace::Above; ///< Never Automatic.
    QRectF titleBox_;
    Block title_;
    Block remark_; ///< As much of it as is shown.
    QPointF remarkAt_;
    std::vector<Block> entries_;

    double rise_ = 0; ///< What tall formulas add above each row of the heading and the legend.
    double drop_ = 0; ///< And below it.
    std::vector<QRectF> legendBoxes_;
    std::vector<std::pair<QString, QRectF>> landmarkBoxes_;
    std::map<QString, std::size_t> labelPlaces_;
    std::vector<QRectF> textBoxes_;
};

} // namespace frontlab::ui
