#include "ui/export/python_figure.h"

#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "ui/plots/math_text.h"
#include "ui/plots/series_style.h"

#include <QPen>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace frontlab::ui {
namespace {

QString pythonText(const QString& text) {
    return QString::fromStdString(valueText(text.toStdString()));
}

QString pythonNumber(double number) {
    return QString::fromStdString(exactText(number));
}

QString pythonList(const std::vector<double>& numbers) {
    QStringList words;
    for (const double number : numbers)
        words << pythonNumber(number);
    return u'[' + words.join(", ") + u']';
}

QString colourInPython(const Look& look) {
    return "color=" + pythonText(PlotStyle{.forPrint = true}.colour(look.ink).name()) +
           (look.opacity < 1 ? ", alpha=" + pythonNumber(look.opacity) : QString());
}

QString lookInPython(const Look& look, bool line) {
    static const QString markers = " os^Dvx+<>Xo";
    QString words = colourInPython(look) + ", lw=" + QString::number(pointsPerPixel * look.width);
    if (const QList<qreal> dashes = PlotStyle{}.pen(look).dashPattern(); !line)
        words += ", ls=\"\"";
    else if (!dashes.empty())
        words += ", dashes=" + pythonList({dashes.begin(), dashes.end()});
    if (look.marker == Marker::None)
        return words;
    const bool filled = look.filled || look.marker == Marker::Dot;
    const double usual = filled ? 3.7 : 5.5;
    return words + ", marker=" + pythonText(markers[static_cast<qsizetype>(look.marker)]) +
           ", ms=" + QString::number(pointsPerPixel * (look.size > 0 ? look.size : usual)) +
           (filled ? "" : ", mfc=\"white\"");
}

QString legendInPython(const std::vector<LegendEntry>& legend) {
    QString handles = "handles=[\n";
    for (const LegendEntry& entry : legend) {
        Look look = entry.look;
        look.ink = entry.inks.empty() ? look.ink : entry.inks.back();
        handles += "        Line2D([], [], label=" + pythonText(entry.text) + ", " +
                   lookInPython(look, entry.line) + "),\n";
    }
    return handles + "    ]";
}

class FigureWriter {
public:
    explicit FigureWriter(const Publication& shown) : shown_(shown) {}

    QString script() {
        const Figure figure = shown_.figure();
        const std::vector<Plot>& plots = figure.plots();
        const auto columns = static_cast<std::size_t>(figure.columns());
        const double points = shown_.fullFormat().points > 0 ? shown_.fullFormat().points : usualPoints;
        add(QString(R"(pyplot.rcParams.update({
        "font.family": "STIXGeneral", "mathtext.fontset": "stix", "font.size": %1, "axes.titlesize": %1,
        "legend.fontsize": %2, "legend.frameon": False, "legend.columnspacing": 1, "legend.handletextpad": 0.5,
        "lines.markeredgewidth": 0.6, "axes.linewidth": 0.5, "xtick.labelsize": %2, "ytick.labelsize": %2,
        "xtick.direction": "in", "ytick.direction": "in", "xtick.top": True, "ytick.right": True,
    }))")
                .arg(points)
                .arg(std::round(0.89 * points)));
        const QSizeF inches = figure.sizeCm() / 2.54;
        add(QString("figure = pyplot.figure(figsize=(%1, %2), constrained_layout=True)")
                .arg(inches.width())
                .arg(inches.height()));
        if (!shown_.title().isEmpty())
            add("figure.suptitle(" + pythonText(shown_.title()) + ")");
        add(QString("page = figure.add_gridspec(2, 1, height_ratios=[%1, 1])")
                .arg(figure.sharedLegend().empty() ? 0.001 : 0.08));
        add(QString("grid = page[1].subgridspec(%1, %2)")
                .arg((plots.size() + columns - 1) / columns)
                .arg(columns));
        if (!figure.sharedLegend().empty()) {
            add("ax = figure.add_subplot(page[0])");
            add("ax.axis(\"off\")");
            add("ax.legend(loc=\"center\", ncol=8, " + legendInPython(figure.sharedLegend()) + ")");
        }
        for (std::size_t i = 0; i < plots.size(); ++i)
            addPanel(plots[i], QString("grid[%1, %2]").arg(i / columns).arg(i % columns));
        return "\n\ndef draw(points):\n" + code_ +
               "    return figure\n\n\n# x, y and the errors of the curves and data.\npoints = [\n" +
               points_ +
               "]\n\nfigure = draw([[numpy.array(numbers) for numbers in series] for series in points])\n";
    }

private:
    void add(const QString& line) { code_ += "    " + line + u'\n'; }

    void addPanel(const Plot& plot, const QString& cell) {
        code_ += u'\n';
        const bool strip = !plot.residualLabel.isEmpty();
        if (strip)
            add("panes = " + cell + ".subgridspec(2, 1, height_ratios=[0.72, 0.28])");
        add("ax = figure.add_subplot(" + (strip ? QString("panes[0]") : cell) +
            ", label=" + pythonText(plot.name) + ")");
        add("ax.set_title(" + pythonText((plot.title + "  " + plot.remark).trimmed()) + ", loc=\"left\")");
        if (plot.heatmap)
            addMap(*plot.heatmap);
        for (const Landmark& mark : plot.shownLandmarks())
            addLandmark(mark, plot.x.unit.perNatural);
        for (const Series& series : plot.series)
            addSeries(plot, series);
        for (const auto& [name, axis, range] :
             {std::tuple("x", &plot.x, plot.xRange()), std::tuple("y", &plot.y, plot.yRange())})
            add(QString("ax.set(%1scale=%2, %1lim=%3, %1label=")
                    .arg(name, pythonText(axis->log ? "log" : "linear"),
                         pythonList({range.low, range.high})) +
                pythonText(axis->caption()) + ")");
        constexpr std::array corners{"best",        "upper left", "upper right", "lower left",
                                     "lower right", "",           "best"};
        if (!plot.legend.empty() && plot.legendPlace != LegendPlace::Hidden)
            add("ax.legend(loc=" + pythonText(corners.at(static_cast<std::size_t>(plot.legendPlace))) + ", " +
                legendInPython(plot.legend) + ")");
        if (!strip)
            return;
        add("ax.label_outer()");
        add("ax = figure.add_subplot(panes[1], sharex=ax, xlabel=" + pythonText(plot.x.caption()) +
            ", ylabel=" + pythonText(plot.residualLabel) + ")");
        for (const Series& series : plot.residuals)
            addSeries(plot, series);
    }

    void addMap(const Heatmap& map) {
        const Interval scale = map.scale();
        add(QString("cells = ax.imshow(%1[0].reshape(%2, %3), origin=\"lower\", aspect=\"auto\", cmap=%4, "
                    "vmin=%5, vmax=%6,")
                .arg(stored({.name = plainText(map.label), .x = map.values}))
                .arg(map.y.bins)
                .arg(map.x.bins)
                .arg(pythonText(map.diverging ? "RdBu_r" : "magma_r"), pythonNumber(scale.low),
                     pythonNumber(scale.high)));
        add("                  extent=" +
            pythonList({map.x.span.low, map.x.span.high, map.y.span.low, map.y.span.high}) + ")");
        add("figure.colorbar(cells, ax=ax, label=" + pythonText(map.caption()) + ")");
    }

    void addLandmark(const Landmark& mark, double unit) {
        if (mark.reach > 0)
            add(QString("ax.axvspan(%1, %2, color=\"0.94\", zorder=0)")
                    .arg((mark.x - mark.reach) * unit)
                    .arg((mark.x + mark.reach) * unit));
        if (std::isfinite(mark.x))
            add(QString(R"py(ax.axvline(%1, color="0.5", lw=0.5, ls="%2"))py")
                    .arg(mark.x * unit)
                    .arg(mark.reach > 0 ? "--" : ":"));
    }

    QString stored(const Series& series) {
        points_ += "    # " + literal(series.name) + "\n    (" + pythonList(series.x) + ",\n     " +
                   pythonList(series.y) + ",\n     " + pythonList(series.error) + "),\n";
        return QString("points[%1]").arg(count_++);
    }

    /// An expression for x, y and the errors.
    QString numbersOf(const Plot& plot, const Series& series) {
        const std::vector<Comparison::Member>& members = shown_.scene.comparison.members;
        const auto place = static_cast<std::size_t>(
            std::ranges::find(members, series.id.source, &Comparison::Member::id) - members.begin());
        if (!plot.profile || series.id.kind != SeriesId::Measured || series.mark != Mark::Points ||
            place == members.size())
            return stored(series);
        // A result file may be pooled from several seeds, and a frame has samples of its own.
        if (const Run& run = shown_.scene.runs[place];
            !run.file.isEmpty() || std::ranges::count(run.scenario().times, series.id.t) == 0)
            return stored(series);
        const QString table =
            resultInPython(place) + u'[' + pythonText(QString::fromStdString(plot.profile->table)) + u']';
        add("rows = " + table);
        add("rows = rows[rows[\"t\"] == " + pythonNumber(series.id.t.value_or(0)) + "]");
        const auto column = [](const std::string& name, double unit) {
            return "rows[" + pythonText(QString::fromStdString(name)) + u']' +
                   (unit == 1 ? QString() : " * " + pythonNumber(unit));
        };
        return column(plot.profile->column, plot.x.unit.perNatural) + ", " +
               column(plot.profile->quantity, plot.y.unit.perNatural) + ", " +
               column(plot.profile->quantity + "_err", plot.y.unit.perNatural);
    }

    void addSeries(const Plot& plot, const Series& series) {
        if (series.hidden || series.x.empty())
            return;
        add("x, y, error = " + numbersOf(plot, series));
        const QString label = ", label=" + pythonText(series.name) + ")";
        const QString pale = colourInPython({series.look.ink}) + ", alpha=0.3, lw=0";
        const bool errors = !series.error.empty();
        switch (series.mark) {
        case Mark::Line:
            return add("ax.plot(x, y, zorder=3, " + lookInPython(series.look, true) + label);
        case Mark::Segments:
            add("x, y = (numpy.insert(ends, slice(2, None, 2), nan) for ends in (x, y))");
            return add("ax.plot(x, y, " + lookInPython(series.look, true) + label);
        case Mark::Area:
            return add("ax.fill(x, y, lw=0, " + colourInPython(series.look) + label);
        case Mark::Band:
            return add("ax.fill_between(x, y - error, y + error, " + pale + label);
        case Mark::Bars:
            return add("ax.bar(x, y, 0.88 * numpy.diff(x).min(initial=x[-1] - x[0] or 1), " +
                       QString(errors ? "yerr=error, " : "") + pale + label);
        case Mark::Points:
        case Mark::Events:
            break;
        }
        constexpr std::size_t mostMarkers = 60;
        const bool rope = series.id.kind == SeriesId::Data && series.x.size() > 2 * mostMarkers;
        const bool thinned = rope || (series.id.kind == SeriesId::Measured && !series.discrete);
        const std::size_t stride = thinned ? 1 + series.x.size() / mostMarkers : 1;
        Look look = series.look;
        if (rope)
            add("ax.plot(x, y, \".\", ms=1.5, " + pale + ")");
        if (look.size == 0 && series.x.size() > mostMarkers / 2)
            look.size = look.filled ? 2.6 : 4.2;
        if (stride > 1 && errors)
            add("ax.fill_between(x, y - error, y + error, " + pale + ")");
        add(QString("ax.errorbar(x, y, %1markevery=%2, errorevery=%2, elinewidth=0.5, ")
                .arg(errors ? "error, " : "")
                .arg(stride) +
            lookInPython(look, series.lined) + label);
    }

    const Publication& shown_;
    QString code_;
    QString points_;
    int count_ = 0;
};

} // namespace

QString resultInPython(std::size_t run) {
    return run == 0 ? QString("result") : QString("compared_%1").arg(run);
}

QString figureInPython(const Publication& shown) {
    return FigureWriter(shown).script();
}

} // namespace frontlab::ui
