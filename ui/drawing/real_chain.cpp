#include "ui/drawing/real_chain.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

const QString chainLabel = "real chain";

const RealChain::AtTime* knownChain(const Scene& scene, double t) {
    return scene.chain && scene.chain->times.contains(t) ? scene.chain->times.at(t).get() : nullptr;
}

/// The Ising chain's G is the parity of the particles in a stretch. So is exp(iφM), if each of them adds a
/// half turn.
bool showsParity(const Scenario& scenario) {
    const auto angle = scenario.settings.get<double>("observe.angle");
    for (std::size_t species = 0; species < scenario.species.count(); ++species)
        if (scenario.initial.holds(species) && std::cos(angle * scenario.species.charge(species)) > -1 + 1e-4)
            return false;
    return true;
}

/// Those at which the plot shows the main run, each with the colour that it has there.
std::map<double, Ink> timesShownIn(const Plot& plot, const Scene& scene) {
    std::map<double, Ink> times;
    for (const Series& series : plot.series)
        if (series.id.kind == SeriesId::Measured && series.id.run == 0)
            times.try_emplace(series.id.t.value_or(scene.timeDrawn()),
                              series.look.ink.role == Ink::Time ? series.look.ink : Ink{});
    return times;
}

void addChainSites(Plot& plot, const Scene& scene, const DataTable& sites, const std::string& column,
                   double t, Ink ink) {
    const Look look{.marker = Marker::Dot, .filled = true};
    Series points{.name = chainLabel + ", " + plainText(timeIs(t, scene)),
                  .mark = Mark::Points,
                  .look = look,
                  .keys = {chainLabel},
                  .id = {.kind = SeriesId::Data, .source = "chain", .curve = "chain", .t = t},
                  .x = sites.values("x"),
                  .y = sites.values(column)};
    if (plot.profile)
        for (double& x : points.x)
            x = plot.profile->along(x, t);
    // A scaled coordinate has no place for t = 0.
    if (points.x.empty() || !std::isfinite(points.x.front()))
        return;
    points.look.ink = ink;
    if (ink.role == Ink::Time)
        points.keys << timeIs(t);
    plot.explain({.text = chainLabel, .key = chainLabel, .look = look, .line = false, .id = "chain"});
    plot.series.push_back(std::move(points));
}

} // namespace

std::shared_ptr<const RealChain::AtTime> realChainAt(const Scenario& scenario, double t,
                                                     const std::stop_token& stop) {
    auto found = std::make_shared<RealChain::AtTime>();
    try {
        found->sites = chainAt(scenario, t, scenario.gridAt(scenario.times.back()).span, 0, stop);
        found->miss = chainMiss(scenario, found->sites);
    } catch (const BadInput& refusal) {
        found->refusal = refusal.what();
    }
    return found;
}

void completeChain(Scene& scene, const std::vector<double>& times) {
    RealChain chain = scene.chain ? *scene.chain : RealChain();
    for (const double t : times)
        if (!chain.times.contains(t))
            chain.times[t] = realChainAt(scene.main().scenario(), t);
    scene.chain = std::make_shared<const RealChain>(std::move(chain));
}

void addRealChain(Plot& plot, const Scene& scene) {
    if (!scene.overlaid("chain") || plot.heatmap || !(plot.profile || plot.name == "interval"))
        return;
    const std::string column = plot.profile ? plot.profile->quantity : "G";
    QString lack;
    for (const auto& [t, ink] : timesShownIn(plot, scene)) {
        const RealChain::AtTime* chain = knownChain(scene, t);
        if (chain == nullptr)
            continue;
        if (!chain->refusal.isEmpty())
            lack = "no real chain";
        else if (!chain->sites.has(column))
            lack = "the real chain gives only " + QString(chain->sites.has("G") ? "$G$" : "$m$ and $n$");
        else if (!plot.profile && !showsParity(scene.main().scenario()))
            lack = "the real chain needs $φμ = ±π$";
        else
            addChainSites(plot, scene, chain->sites, column, t, ink);
        if (!chain->refusal.isEmpty() && !plot.notes.contains(chain->refusal))
            plot.notes << chain->refusal;
    }
    if (!lack.isEmpty() && !scene.forPrint)
        plot.addRemark(lack);
}

Advice adviceOnChain(const Scene& scene) {
    const RealChain::AtTime* chain = scene.overlaid("chain") ? knownChain(scene, scene.timeDrawn()) : nullptr;
    if (chain == nullptr || chain->refusal.isEmpty())
        return {};
    std::vector<std::string> others = scene.overlays;
    std::erase(others, "chain");
    return {chain->refusal, "Leave the chain out", {{"view.overlays", others}}};
}

QString wordsOfChainMiss(const Scene& scene) {
    const RealChain::AtTime* chain = scene.overlaid("chain") ? knownChain(scene, scene.timeDrawn()) : nullptr;
    if (chain == nullptr)
        return scene.chain ? "Solving the chain…" : "";
    if (!chain->miss)
        return {};
    const double size = chain->miss->size;
    const bool ofProfile = chain->sites.has("m");
    return QString::fromStdString(
        "Misses the chain by " +
        (ofProfile ? roundedText(100 * size, size < 1 ? 2 : 4) + "%" : roundedText(size, 2)));
}

} // namespace frontlab::ui
