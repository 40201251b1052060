#pragma once

#include "ui/initial/tracks.h"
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

/// Where the parts of the strip are: the regions' names, the tracks under them, and then the ticks.
class StripLayout {
public:
    StripLayout(const StripAxis& axis, const Scenario& scenario, double textSize);

    static double heightFor(double textSize);
    const StripAxis& axis() const { return axis_; }
    const TrackScale& scaleOf(Track track) const { return scales_.at(static_cast<std::size_t>(track)); }
    QRectF boxOf(Track track) const;
    /// None among the names or the ticks.
    std::optional<Track> trackAt(double y) const;
    double shareAt(Track track, double y) const;
    double heightOf(Track track, double value) const;

private:
    StripAxis axis_;
    std::vector<TrackScale> scales_;
    double em_;
};

/// What the hand and the keys add to the picture.
struct StripMarks {
    std::string selected{};
    std::optional<Track> track{};   ///< That which the keys change.
    std::optional<double> cursor{}; ///< The x at which they do.
    QPolygonF stroke{};
    QString readout{}; ///< Markup.
    QPointF readoutAt{};
};

void paintInitialState(QPainter& painter, const StripLayout& layout, const Scenario& scenario,
                       const StripMarks& marks, const PlotStyle& style);

/// Markup such as "T = 1.5", in the units that the plots have.
QString readoutOf(Track track, double value, const Settings& settings);
QString readoutOf(Interval span, const Settings& settings);

} // namespace frontlab::ui
