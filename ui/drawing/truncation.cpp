#include "ui/drawing/truncation.h"

#include "core/measure/deviation.h"
#include "core/probes/truncation.h"
#include "ui/drawing/symbols.h"

#include <cmath>

namespace frontlab::ui {
namespace {

const QString truncationEntry = "truncation error";

/// Null if there is none. It is made once for each batch of samples, so that views can keep what they derive.
std::shared_ptr<const Result> resultAtHalfBond(const std::shared_ptr<const Result>& whole) {
    thread_local std::vector<std::pair<std::weak_ptr<const Result>, std::shared_ptr<const Result>>> made;
    std::erase_if(made, [](const auto& pair) { return pair.first.expired(); });
    if (!whole || !whole->plan->needs().halfBond)
        return nullptr;
    for (const auto& [source, half] : made)
        if (source.lock() == whole)
            return half;
    auto measurement = whole->atHalfBond();
    if (!measurement)
        return nullptr;
    auto half = std::make_shared<Result>(*whole);
    half->sums = std::move(measurement->sums);
    return made.emplace_back(whole, half).second;
}

bool isMeasured(const Series& series) {
    return series.mark == Mark::Points || series.mark == Mark::Bars;
}

std::optional<Series> truncationBand(const Series& whole, const Series& half) {
    if (!isMeasured(whole) || !std::ranges::is_sorted(half.x))
        return std::nullopt;
    Series band{.name = truncationEntry + ", " + whole.name,
                .mark = Mark::Band,
                .look = {.ink = whole.look.ink, .dash = Dash::Dotted, .width = 0.7},
                .keys = QStringList{truncationEntry} + whole.keys,
                .id = whole.id,
                .guide = true};
    for (std::size_t i = 0; i < whole.x.size(); ++i)
        band.add(whole.x[i], whole.y[i],
                 std::abs(whole.y[i] - interpolatedAt(whole.x[i], half.x, half.y, {}).value));
    return std::ranges::any_of(band.error, [](double error) { return error > 0; }) ? std::optional(band)
                                                                                   : std::nullopt;
}

void addTruncationOfMap(Plot& plot, const Heatmap& half, const Scene& scene) {
    const Heatmap& whole = *plot.heatmap;
    double largest = 0;
    for (std::size_t cell = 0; cell < std::min(whole.values.size(), half.values.size()); ++cell)
        largest = std::fmax(largest, std::abs(whole.values[cell] - half.values[cell]));
    const double rounded = QString::number(largest, 'g', 2).toDouble();
    plot.addRemark(truncationEntry + " ≤ " + quantityMarkup(rounded, whole.dimension, scene));
}

void addTruncation(Plot& plot, const Plot& half, const Scene& scene) {
    if (plot.heatmap && half.heatmap)
        addTruncationOfMap(plot, *half.heatmap, scene);
    std::vector<Series> bands;
    for (std::size_t i = 0; i < std::min(plot.series.size(), half.series.size()); ++i)
        if (auto band = truncationBand(plot.series[i], half.series[i]);
            band && plot.series[i].name == half.series[i].name)
            bands.push_back(std::move(*band));
    if (bands.empty())
        return;
    plot.series.insert(plot.series.begin(), bands.begin(), bands.end());
    plot.explain(
        {truncationEntry, truncationEntry, {.ink = bands.back().look.ink, .width = 8, .opacity = 0.25}});
}

/// Shades the times from which truncation spoils a run. A plot of one time says so once that is reached.
void markUntrustedTimes(View& view, const Scene& scene) {
    double from = infinity;
    for (const Run& run : scene.runs)
        if (const auto warning = run.result ? truncationWarningOf(*run.result) : std::nullopt)
            from = std::min(from, warning->from);
    if (std::isinf(from))
        return;
    for (Plot& plot : view.plots) {
        // World lines show one configuration, not the ensemble that the warning is about.
        if (!plot.heatmap && std::ranges::none_of(plot.series, isMeasured))
            continue;
        bool spansTime = false;
        for (Axis* axis : {&plot.x, &plot.y}) {
            if (axis->label == timeAxis().label) {
                axis->doubtfulFrom = from;
                spansTime = true;
            }
        }
        if (spansTime || scene.time >= from)
            plot.addRemark("not to be trusted from " + timeIs(from, scene));
    }
}

} // namespace

View drawnWithTruncation(View (*draw)(const Scene&), const Scene& scene) {
    View view = draw(scene);
    markUntrustedTimes(view, scene);
    if (std::ranges::none_of(scene.runs,
                             [](const Run& run) { return resultAtHalfBond(run.result) != nullptr; }))
        return view;
    Scene halved = scene;
    for (Run& run : halved.runs)
        if (const auto half = resultAtHalfBond(run.result))
            run.result = half;
    const View other = draw(halved);
    for (Plot& plot : view.plots)
        if (const auto half = std::ranges::find(other.plots, plot.name, &Plot::name);
            half != other.plots.end())
            addTruncation(plot, *half, scene);
    return view;
}

} // namespace frontlab::ui
