#include "core/base/gauss_nodes.h"
#include "core/particles/momenta.h"

#include <numbers>

namespace frontlab {
namespace {

std::vector<double> risingOnce(std::vector<double> values) {
    std::ranges::sort(values);
    values.erase(std::ranges::unique(values).begin(), values.end());
    return values;
}

} // namespace

void Momenta::forEachNode(std::span<const double> edges, Interval range, const Visit& visit) const {
    for (auto edge = std::upper_bound(edges.begin() + 1, edges.end(), range.low);
         edge != edges.end() && edge[-1] < range.high; ++edge)
        forEachGaussNode<7>(overlap(range, {edge[-1], edge[0]}), [&](double rapidity, double weight) {
            for (std::size_t branch = 0; branch < band_->branches(); ++branch) {
                const Mode mode = band_->modeAt(rapidity, branch);
                visit(mode, at(mode.p, mode.energy), weight * mode.slope / (2 * std::numbers::pi));
            }
        });
}

double Momenta::densityIn(std::span<const double> edges) const {
    double density = 0;
    forEachNode(edges, {-infinity, infinity},
                [&](const Mode&, double f, double weight) { density += f * weight; });
    return density;
}

void Momenta::integrateDensity() {
    density_ = densityIn(panelEdges(40));
}

double Momenta::highestIn(Interval panel) const {
    double highest = 0;
    // The ends of a table may round to just outside it, but the middle does not.
    for (const double rapidity : {panel.low, (panel.low + panel.high) / 2, panel.high}) {
        for (std::size_t branch = 0; branch < band_->branches(); ++branch) {
            const Mode mode = band_->modeAt(rapidity, branch);
            highest = std::max(highest, at(mode.p, mode.energy));
        }
    }
    return highest;
}

void Momenta::refine(Interval panel, double faintest, std::vector<Interval>& panels) const {
    if (highestIn(panel) <= faintest)
        return;
    const double middle = (panel.low + panel.high) / 2;
    const double coarse = densityIn(std::array{panel.low, panel.high});
    const double fine = densityIn(std::array{panel.low, middle, panel.high});
    // In a narrow panel, rounding the nodes is noise enough.
    if (std::abs(fine - coarse) <= (1e-12 + 1e-14 / panel.width()) * fine || fine < 1e-290) {
        panels.push_back(panel);
        return;
    }
    refine({panel.low, middle}, faintest, panels);
    refine({middle, panel.high}, faintest, panels);
}

std::vector<double> Momenta::refined(const std::vector<double>& edges, double depth) const {
    const double faintest = tableP_.empty() ? peak() * std::exp(-depth) : 0;
    std::vector<Interval> panels;
    for (std::size_t edge = 1; edge < edges.size(); ++edge)
        refine({edges[edge - 1], edges[edge]}, faintest, panels);
    std::vector<double> kept;
    for (const Interval panel : panels)
        kept.insert(kept.end(), {panel.low, panel.high});
    // A vacuum has no panels of its own.
    return kept.empty() ? edges : risingOnce(kept);
}

std::vector<double> Momenta::panelEdges(double depth) const {
    std::vector<double> edges;
    const auto addEdgesOf = [&](double beta, double drift, double fall) {
        std::ranges::copy(band_->thermalEdges(beta, drift, fall), std::back_inserter(edges));
    };
    for (const double p : tableP_) {
        const double next = band_->rapidity(p);
        while (!edges.empty() && edges.back() + band_->widestPanel() < next)
            edges.push_back(edges.back() + band_->widestPanel());
        edges.push_back(next);
    }
    for (const Thermal& part : parts_)
        addEdgesOf(part.beta, part.drift, depth + (fermi_ ? std::max(0.0, degeneracy()) : 0));
    if (!isThermal() && band_->isLattice())
        addEdgesOf(0, 0, depth);
    if (quenchedFrom_)
        for (const double side : {-1, 1})
            edges.push_back(band_->rapidity(side * band_->peakAfterQuench(*quenchedFrom_)));
    edges = risingOnce(edges);
    return fermi_ || band_->isLattice() ? refined(edges, depth) : edges;
}

std::vector<double> Momenta::momentumEdges(double depth) const {
    std::vector<double> momenta;
    for (const double edge : panelEdges(depth))
        for (std::size_t branch = 0; branch < band_->branches(); ++branch)
            momenta.push_back(band_->modeAt(edge, branch).p);
    if (band_->isLattice())
        momenta.insert(momenta.end(), {-std::numbers::pi, std::numbers::pi});
    for (double& p : momenta)
        p = tableP_.empty() ? p : std::clamp(p, tableP_.front(), tableP_.back());
    return risingOnce(momenta);
}

std::vector<double> Momenta::momentaToCompare() const {
    const std::vector<double> edges = momentumEdges(10);
    std::vector<double> momenta;
    for (std::size_t panel = 1; panel < edges.size(); ++panel)
        for (const double share : {0.3, 0.7})
            momenta.push_back(std::lerp(edges[panel - 1], edges[panel], share));
    return momenta;
}

Interval Momenta::velocities(double depth) const {
    const auto edges = panelEdges(depth);
    return {band_->velocityAt(edges.front()), band_->velocityAt(edges.back())};
}

} // namespace frontlab
