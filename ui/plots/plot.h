#pragma once

#include "core/base/grid.h"
#include "ui/plots/axis_units.h"

#include <QSet>
#include <QString>
#include <QStringList>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

class QPainter;
class QRectF;

namespace frontlab::ui {

struct PlotStyle;

/// What a colour means. The style decides what it looks like, so one plot serves both themes and print.
struct Ink {
    enum Role { Text, Muted, Spin, MeanSpin, Time, Category, Species, Rgb };
    Role role = Text;
    double level = 0; ///< The spin, a time from 0 to 1, the index of the category or species, or 0xrrggbb.

    bool operator==(const Ink&) const = default;
};

enum class Mark {
    Line,
    Points,   ///< With error bars. Where they crowd, an error band with every few points marked.
    Events,   ///< Markers in no order. Of more than some thousands, a sample is drawn.
    Segments, ///< Each two points are one stroke.
    Area,     ///< A closed, filled outline.
    Bars,     ///< A histogram with error bars.
    Band,     ///< From y − error to y + error, with an outline, for an error that is not statistical.
};
enum class Dash {
    Solid,
    Dashed,
    Dotted,
    DashDot,
    LongDash,
    DashDotDot,
    ShortDash,
    SparseDots,
    SparseDash,
    LongDashDot
};
enum class Marker {
    None,
    Circle,
    Square,
    Triangle,
    Diamond,
    DownTriangle,
    Cross,
    Plus,
    LeftTriangle,
    RightTriangle,
    Hourglass,
    Dot, ///< Small, and always filled.
};

struct Look {
    Ink ink{};
    Marker marker = Marker::None;
    Dash dash = Dash::Solid;
    double width = 1.3; ///< In pixels of a screen at 100%.
    double opacity = 1;
    bool filled = false; ///< The marker of data, as against the open one of the simulation.
    double size = 0;     ///< Across the marker, in the same pixels. Zero: what suits the room.

    bool operator==(const Look&) const = default;
};

/// Markers and dashes that differ from one index to the next.
Marker nthMarker(std::size_t index);
Dash nthDash(std::size_t index);

/// The function of which a line shows some points. The points alone say whether two lines are equal.
struct Formula {
    std::function<double(double)> at{};
    std::function<double(double, double)> inTime{}; ///< Of a profile: at a place and any time.

    bool operator==(const Formula& /*other*/) const { return true; }
};

/// What a series is, whichever plot shows it and whatever its legend calls it. The user's styles, names and
/// hiding hang on this.
struct SeriesId {
    enum Kind : std::uint8_t {
        Other,
        Measured,
        Theory,
        Data,         ///< Points that no run has sampled, such as the user's. Each gets its marker.
        CurveForData, ///< A curve at the time or the resolution of such points.
    };

    Kind kind = Other;
    QString source{};          ///< "run.main", "run.pin2" or "data.dmrg". None for a curve that runs share.
    QString curve{};           ///< Of a line, as "theory.exact", whichever runs stand beside it.
    std::size_t run = 0;       ///< The place in the scene of the run that it measures or describes.
    std::optional<double> t{}; ///< The time of a profile, in natural units.

    bool isOwn() const { return kind == Data || kind == CurveForData; }
    bool operator==(const SeriesId&) const = default;
};

struct Series {
    QString name; ///< Plain text, for the data export.
    Mark mark = Mark::Line;
    Look look{};
    QStringList keys{}; ///< Of the legend entries that stand for it.
    SeriesId id{};
    std::vector<double> x{};
    std::vector<double> y{};
    std::vector<double> error{}; ///< Empty, or one standard error for each y.
    bool guide = false;          ///< Does not count when the axes are fitted to the data.
    bool joined = false;         ///< A faint line leads the eye from point to point.
    Formula formula{};           ///< Gives the user's data exact residuals. May be empty.
    bool lined = false;          ///< The user has asked for a line through the points.
    bool discrete = false;       ///< Neighbours need not be alike, so no point may stand in for the next.
    bool hidden = false;         ///< By the user.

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
    std::vector<Ink> inks{};   ///< The colours of its lines, if they have several.
    QString id{};              ///< The source or the curve that it stands for, as `SeriesId` names them.
    std::optional<double> t{}; ///< Or the time.

    bool operator==(const LegendEntry&) const = default;
};

/// Views give numbers in natural units, and a label with no unit. `showUnits` converts the one and completes
/// the other.
struct Axis {
    QString label{};
    std::optional<Interval> range{}; ///< Unset, it fits the data.
    bool log = false;
    bool includesZero = false;
    Dimension dimension{};
    AxisUnit unit{};                      ///< That of the numbers.
    std::optional<double> doubtfulFrom{}; ///< What lies beyond is shaded, as not to be trusted.

    /// The label with the unit.
    QString caption() const;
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
    Dimension dimension{};                ///< Of the values.
    AxisUnit unit{};

    QString caption() const;
    Interval scale() const;
    bool operator==(const Heatmap&) const = default;
};

/// A picture between a plot's heading and its axes, on the same x axis.
class Strip {
public:
    virtual ~Strip() = default;
    /// In units of the text size, given the height of the whole plot in the same units.
    virtual double height(double plotHeight) const = 0;
    /// `x` is in natural units.
    virtual void paint(QPainter& painter, const QRectF& area, Interval x, const PlotStyle& style) const = 0;
};

/// A place on the x axis, with a faint line and a label that keeps out of the data's way. It is no series.
struct Landmark {
    QString name;
    QString label;    ///< One that ends in → stands to the left of the line.
    double x = 0;     ///< In natural units. An infinite one labels that end of the axis, and has no line.
    double reach = 0; ///< Of a pale band to each side.

    bool operator==(const Landmark&) const = default;
};

/// Hides all landmarks, as the key of a legend entry hides its series.
inline const QString landmarksKey = "marks";

/// Automatic is above the axes, or in a free corner where the user's data would make the heading three rows
/// high.
enum class LegendPlace { Above, TopLeft, TopRight, BottomLeft, BottomRight, Hidden, Automatic };

/// Of a plot that shows a quantity against x, or against x scaled with the time: where any m(x, t) belongs.
struct ProfileAxes {
    std::string quantity;                            ///< As tables name it.
    std::string table;                               ///< Holds the simulated points,
    std::string column;                              ///< and this column of it their places.
    std::function<double(double x, double t)> along; ///< Linear in x, in natural units.
    bool byTime = false;                             ///< It shows several times, each in its colour.

    bool operator==(const ProfileAxes& other) const { return quantity == other.quantity; }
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
    std::vector<Series> residuals{}; ///< Always exported, and drawn below if `residualLabel` is set.
    QString residualLabel{};
    QString message{};      ///< Plain text across the plot: why there is nothing to see.
    bool settled = true;    ///< Until it is, crowds of noisy points do not stretch the axes.
    QSet<QString> hidden{}; ///< The keys of the entries whose series the user has hidden.
    LegendPlace legendPlace = LegendPlace::Automatic;
    bool titleIsOwn = false;              ///< The user's title stays in an exported figure.
    QString reference{};                  ///< The name of the series with which the user's data are compared.
    std::shared_ptr<const Strip> strip{}; ///< Not drawn over a logarithmic x axis.
    bool residualsInErrors = true;        ///< Or else they are plain differences.
    bool scrolls = false;                 ///< Its axes move in an animation.
    std::vector<Landmark> landmarks{};
    std::optional<ProfileAxes> profile{};
    QStringList notes{}; ///< Plain text for the author, which has no place on the page.

    std::span<const Landmark> shownLandmarks() const;

    /// Markup for a series in a heading, where its plain name would show as "β_L".
    QString captionOf(const Series& one) const;
    /// After the remark that is there.
    void addRemark(const QString& words);
    /// Adds the entry unless its key is there already.
    void explain(const LegendEntry& entry);
    QStringList labels() const;
    /// Why one of its labels cannot be typeset. Empty if all can.
    QString labelFault() const;
    /// Finite, not empty, and positive on a log axis, whatever the data.
    Interval xRange() const;
    Interval yRange() const;
    bool operator==(const Plot&) const = default;
};

/// Whether an axis has a place for the value.
bool fitsAxis(double value, bool log);
/// Whether an axis can run from the one end to the other.
bool isRange(const std::optional<Interval>& range, bool log);

} // namespace frontlab::ui
