#include "ui/plots/plot.h"

#include "ui/plots/math_text.h"

#include <cmath>

namespace frontlab::ui {
namespace {

constexpr double largestCoordinate = 1e200;
constexpr std::size_t crowd = 40;
constexpr Interval nothingYet{infinity, -infinity};

void stretch(Interval& range, double value, bool log) {
    if (fitsAxis(value, log))
        range = hull(range, {value, value});
}

Interval padded(Interval range, const Axis& axis, double share) {
    if (range.low > range.high)
        return axis.log ? Interval{0.1, 10} : Interval{0, 1};
    if (axis.log) {
        range.low = std::max(range.low, range.high * 1e-12);
        const double factor = std::max(std::pow(range.high / range.low, share), 1.15);
        return {range.low / factor, range.high * factor};
    }
    if (axis.includesZero)
        range = hull(range, {0, 0});
    if (!isRange(range, false)) {
        const double half = std::abs(range.high) > 1e-150 ? std::abs(range.high) / 2 : 1;
        return {range.low - half, range.high + half};
    }
    return {range.low - share * range.width(), range.high + share * range.width()};
}

void stretchToBar(Interval& range, double value, double error, bool log) {
    stretch(range, value + error, log);
    stretch(range, log ? value : value - error, log);
}

/// A line counts where it enters and leaves the axes too, as none of its points may lie between.
void stretchToEnds(Interval& range, const Series& line, Interval across, bool log) {
    for (std::size_t i = 1; i < line.x.size(); ++i)
        for (const double end : {across.low, across.high})
            if (line.x[i - 1] < end && end < line.x[i])
                stretch(
                    range,
                    std::lerp(line.y[i - 1], line.y[i], (end - line.x[i - 1]) / (line.x[i] - line.x[i - 1])),
                    log);
}

QString withUnit(const QString& label, const AxisUnit& unit) {
    return unit.markup.isEmpty() || unit.inLabel ? label : label + "  (" + unit.markup + u')';
}

} // namespace

bool fitsAxis(double value, bool log) {
    return std::abs(value) < largestCoordinate && (!log || value > 1 / largestCoordinate);
}

bool isRange(const std::optional<Interval>& range, bool log) {
    return range && fitsAxis(range->low, log) && fitsAxis(range->high, log) &&
           range->width() > std::max(1e-12 * std::abs(range->high), 1 / largestCoordinate);
}

Marker nthMarker(std::size_t index) {
    return static_cast<Marker>(1 + index % 10);
}

Dash nthDash(std::size_t index) {
    return static_cast<Dash>(index % 10);
}

void Series::add(double atX, double atY) {
    x.push_back(atX);
    y.push_back(atY);
}

void Series::add(double atX, double atY, double standardError) {
    add(atX, atY);
    error.push_back(standardError);
}

double Series::errorAt(std::size_t index) const {
    return index < error.size() && std::isfinite(error[index]) ? error[index] : 0;
}

QString Axis::caption() const {
    return withUnit(label, unit);
}

QString Heatmap::caption() const {
    return withUnit(label, unit);
}

Interval Heatmap::scale() const {
    if (isRange(fixedScale, false))
        return *fixedScale;
    Interval range{0, 0};
    for (const double value : values)
        stretch(range, value, false);
    const double largest = std::max(-range.low, range.high);
    if (largest < 1 / largestCoordinate)
        return {diverging ? -1.0 : 0.0, 1};
    return {diverging ? -largest : range.low, largest};
}

std::span<const Landmark> Plot::shownLandmarks() const {
    return hidden.contains(landmarksKey) ? std::span<const Landmark>() : landmarks;
}

QString Plot::captionOf(const Series& one) const {
    QString caption = literal(one.name);
    // The name of a curve that runs share holds that of the first of them.
    if (one.id.kind == SeriesId::Theory && one.id.source.isEmpty())
        caption = literal(plainText(one.keys.join(", ")));
    for (const QString& key : one.keys)
        if (const auto entry = std::ranges::find(legend, key, &LegendEntry::key); entry != legend.end())
            caption.replace(literal(plainText(key)), entry->text);
    return caption;
}

void Plot::addRemark(const QString& words) {
    remark += (remark.isEmpty() ? "" : ";  ") + words;
}

void Plot::explain(const LegendEntry& entry) {
    if (std::ranges::none_of(legend, [&](const LegendEntry& other) { return other.key == entry.key; }))
        legend.push_back(entry);
}

QStringList Plot::labels() const {
    QStringList all{title, remark, x.label, y.label, heatmap ? heatmap->label : QString()};
    for (const LegendEntry& entry : legend)
        all << entry.text;
    return all;
}

QString Plot::labelFault() const {
    for (const QString& label : labels())
        if (const QString fault = markupFault(label); !fault.isEmpty())
            return "A label " + fault;
    return {};
}

Interval Plot::xRange() const {
    if (isRange(x.range, x.log))
        return *x.range;
    Interval range = nothingYet;
    Interval measured = nothingYet;
    for (const Series& one : series)
        for (std::size_t i = 0; !one.guide && !one.hidden && i < one.x.size(); ++i)
            if (fitsAxis(one.y[i], y.log))
                stretch(one.mark == Mark::Points ? measured : range, one.x[i], x.log);
    // A curve through zero has points arbitrarily close to it.
    range = x.log && measured.width() > 0 ? measured : hull(range, measured);
    return padded(range, x, 0.04);
}

Interval Plot::yRange() const {
    if (isRange(y.range, y.log))
        return *y.range;
    const Interval across = xRange();
    Interval range = nothingYet;
    Interval significant = nothingYet;
    Interval noisy = nothingYet;
    for (const Series& one : series) {
        if (one.guide || one.hidden)
            continue;
        if (one.mark == Mark::Line)
            stretchToEnds(range, one, across, y.log);
        for (std::size_t i = 0; i < one.x.size(); ++i) {
            if (!across.contains(one.x[i]) || !fitsAxis(one.y[i], y.log))
                continue;
            if (settled || one.error.empty()) {
                stretchToBar(range, one.y[i], one.errorAt(i), y.log);
            } else if (one.x.size() < crowd) {
                stretch(range, one.y[i], y.log);
            } else if (i < one.error.size() && std::isfinite(one.error[i])) {
                stretch(noisy, one.y[i], y.log);
                significant.low = std::min(significant.low, one.y[i] + 3 * one.error[i]);
                significant.high = std::max(significant.high, one.y[i] - 3 * one.error[i]);
            }
        }
    }
    // With no curve to give a scale, the points must.
    if (!isRange(range, y.log))
        range = hull(range, noisy);
    if (significant.low < range.low)
        stretch(range, significant.low, y.log);
    if (significant.high > range.high)
        stretch(range, significant.high, y.log);
    return padded(range, y, 0.07);
}

} // namespace frontlab::ui
