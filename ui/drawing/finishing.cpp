#include "ui/drawing/finishing.h"

#include "ui/drawing/own_series.h"
#include "ui/drawing/real_chain.h"
#include "ui/drawing/symbols.h"

#include <cmath>

namespace frontlab::ui {
namespace {

bool isSameCurve(const Series& a, const Series& b) {
    const auto same = [](double p, double q) { return p == q || (std::isnan(p) && std::isnan(q)); };
    return a.id.kind == SeriesId::Theory && b.id.kind == SeriesId::Theory && a.id.run != b.id.run &&
           a.id.curve == b.id.curve && a.look.dash == b.look.dash && std::ranges::equal(a.x, b.x, same) &&
           std::ranges::equal(a.y, b.y, same);
}

/// A curve that serves runs of several colours takes that of a run whose own theory it is, or else grey.
void shareCurve(Series& kept, const Series& twin, const Scene& scene) {
    const auto isOwn = [&](const Series& one) {
        return theoryHolds(scene.runs[one.id.run].scenario(), Observable::M);
    };
    kept.id.source.clear();
    kept.keys.removeIf([&](const QString& key) { return !twin.keys.contains(key); });
    if (kept.look.ink == twin.look.ink || (isOwn(kept) && !isOwn(twin)))
        return;
    kept.look.ink = isOwn(twin) && !isOwn(kept) ? twin.look.ink : Ink{Ink::Muted};
    kept.id.run = isOwn(twin) ? twin.id.run : kept.id.run;
}

void mergeEqualTheories(Plot& plot, const Scene& scene) {
    std::vector<Series> distinct;
    for (Series& series : plot.series) {
        const auto kept =
            std::ranges::find_if(distinct, [&](const Series& one) { return isSameCurve(one, series); });
        if (kept == distinct.end())
            distinct.push_back(std::move(series));
        else
            shareCurve(*kept, series, scene);
    }
    plot.series = std::move(distinct);
}

/// The theory gives nan where it has no answer, and the legend must not promise such a curve.
void dropUnknownTheories(Plot& plot) {
    QSet<QString> dropped;
    std::erase_if(plot.series, [&](const Series& series) {
        const bool unknown = series.id.kind == SeriesId::Theory && series.y.size() > 2 &&
                             std::ranges::all_of(series.y, [](double y) { return std::isnan(y); });
        if (unknown)
            dropped << series.keys.front();
        return unknown;
    });
    for (const Series& series : plot.series)
        dropped.remove(series.keys.value(0));
    std::erase_if(plot.legend, [&](const LegendEntry& entry) { return dropped.contains(entry.key); });
}

/// An entry for lines shows the colours that they have.
void colourLineEntries(Plot& plot) {
    constexpr std::size_t mostInks = 5;
    for (LegendEntry& entry : plot.legend) {
        for (const Series& series : plot.series)
            if (entry.line && series.mark == Mark::Line && series.keys.value(0) == entry.key &&
                std::ranges::find(entry.inks, series.look.ink) == entry.inks.end())
                entry.inks.push_back(series.look.ink);
        if (entry.inks.size() > mostInks)
            entry.inks = {{Ink::Muted}};
    }
}

} // namespace

void finish(Plot& plot, const Scene& scene) {
    dropUnknownTheories(plot);
    if (scene.comparing())
        mergeEqualTheories(plot, scene);
    addRealChain(plot, scene);
    addOwnData(plot, scene);
    colourLineEntries(plot);
    std::ranges::stable_sort(plot.legend, {},
                             [](const LegendEntry& entry) { return entry.t.value_or(infinity); });
    showUnits(plot, scene.units);
}

} // namespace frontlab::ui
