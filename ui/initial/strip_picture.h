#pragma once

#include "ui/initial/bands.h"
#include "ui/plots/plot_style.h"

#include <QPolygonF>

namespace frontlab::ui {

/// A range of x in natural units, between two pixels.
struct StripAxis {
    Interval pixels;
    Interval x;

    double across(double place) const { return pixels.low + (place - x.low) / x.width() * pixels.width(); }
    double placeAt(double pixel) const { return x.low + (pixel - pixels.low) / pixels.width() * x.width(); }
    /// The width of a sketch's rows, and of the steps that the keys make.
    double cell() const;
    /// Walls are dragged to multiples of this.
    double wallStep() const;
    bool operator==(const StripAxis&) const = default;
};

/// Where the parts of the strip are: the regions' names, the bands under them, and then the ticks.
class StripLayout {
public:
    StripLayout(const StripAxis& axis, const Scenario& scenario, double textSize);

    static double heightFor(double textSize);
    const StripAxis& axis() const { return axis_; }
    const BandScale& scaleOf(Band band) const { return scales_.at(static_cast<std::size_t>(band)); }
    QRectF boxOf(Band band) const;
    /// None among the names or the ticks.
    std::optional<Band> bandAt(double y) const;
    double shareAt(Band band, double y) const;
    double heightOf(Band band, double value) const;

private:
    StripAxis axis_;
    std::vector<BandScale> scales_;
    double em_;
};

/// What the hand and the keys add to the picture.
struct StripMarks {
    std::string selected{};
    std::optional<Band> band{};     ///< That which the keys change.
    std::optional<double> cursor{}; ///< The x at which they do.
    QPolygonF stroke{};
    QString readout{}; ///< Markup.
    QPointF readoutAt{};
};

void paintInitialState(QPainter& painter, const StripLayout& layout, const Scenario& scenario,
                       const StripMarks& marks, const PlotStyle& style);

/// Markup such as "T = 1.5", in the units that the plots have.
QString readoutOf(Band band, double value, const Settings& settings);
QString readoutOf(Interval span, const Settings& settings);

} // namespace frontlab::ui
