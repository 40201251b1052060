#pragma once

#include "core/model/grid.h"

#include <QSet>
#include <QString>
#include <QStringList>

#include <optional>
#include <vector>

namespace frontlab::ui {

/// What a colour means. The style decides what it looks like, so one plot serves both themes and print.
struct Ink {
    enum Role { Text, Muted, Spin, MeanSpin, Time, Category };
    Role role = Text;
    double level = 0; ///< The spin, a time from 0 to 1, or the category's index.

    bool operator==(const Ink&) const = default;
};

enum class Mark {
    Line,
    Points,   ///< With error bars. Where they crowd, an error band with every few points marked.
    Events,   ///< Markers in no order. Of more than some thousands, a sample is drawn.
    Segments, ///< Each two points are one stroke.
    Area,     ///< A closed, filled outline.
    Bars,     ///< A histogram with error bars.
};
enum class Dash { Solid, Dashed, Dotted, DashDot, LongDash, DashDotDot, ShortDash, SparseDots };
enum class Marker { None, Circle, Square, Triangle, Diamond, DownTriangle, Cross, Plus };

struct Look {
    Ink ink{};
    Marker marker = Marker::None;
    Dash dash = Dash::Solid;
    double width = 1.3; ///< In pixels of a screen at 100%.
    double opacity = 1;

    bool operator==(const Look&) const = default;
};

/// Markers and dashes that differ from one index to the next.
Marker nthMarker(std::size_t index);
Dash nthDash(std::size_t index);

struct Series {
    QString name; ///< Plain text, for the data export.
    Mark mark = Mark::Line;
    Look look{};
    QStringList keys{}; ///< Hiding any of these legend entries hides the series.
    std::vector<double> x{};
    std::vector<double> y{};
    std::vector<double> error{}; ///< Empty, or one standard error for each y.
    bool guide = false;          ///< Does not count when the axes are fitted to the data.
    bool joined = false;         ///< A faint line leads the eye from point to point.

    void add(double atX, double atY);
    void add(double atX, double atY, double standardError);
    double errorAt(std::size_t index) const;
    bool operator==(const Series&) const = default;
};

struct LegendEntry {
    QString text; ///< Markup, as are all labels: see math_text.h.
    QString key;
    Look look{};
    bool line = true;

    bool operator==(const LegendEntry&) const = default;
};

struct Axis {
    QString label{};
    std::optional<Interval> range{}; ///< Unset, it fits the data.
    bool log = false;
    bool includesZero = false;

    bool operator==(const Axis&) const = default;
};

/// Values on equal cells, row by row from the lowest y.
struct Heatmap {
    Grid x;
    Grid y;
    std::vector<double> values{};
    QString label{};
    bool diverging = true;
    std::optional<Interval> fixedScale{}; ///< Unset, it fits the values.

    Interval scale() const;
    bool operator==(const Heatmap&) const = default;
};

/// All that a plot shows. The screen, the figure export and the data export draw from this alone.
struct Plot {
    QString name{};
    QString title{};
    QString remark{}; ///< Stands beside the title, and stays in an exported figure.
    Axis x{};
    Axis y{};
    std::vector<Series> series{};
    std::vector<LegendEntry> legend{};
    std::optional<Heatmap> heatmap{};
    std::vector<Series> residuals{}; ///< Drawn in a strip below, if `residualLabel` is set.
    QString residualLabel{};
    QString message{};   ///< Plain text across the plot: why there is nothing to see.
    bool settled = true; ///< Until it is, crowds of noisy points do not stretch the axes.
    QSet<QString> hidden{};

    bool shows(const Series& one) const;
    /// Adds the entry unless its key is there already.
    void explain(const LegendEntry& entry);
    /// Finite, not empty, and positive on a log axis, whatever the data.
    Interval xRange() const;
    Interval yRange() const;
    bool operator==(const Plot&) const = default;
};

/// What the user did to a plot. It outlives the data.
struct Adjustments {
    std::optional<Interval> x;
    std::optional<Interval> y;
    std::optional<bool> logX;
    std::optional<bool> logY;
    QSet<QString> hidden;

    Plot appliedTo(Plot plot) const;
};

} // namespace frontlab::ui
