#include "ui/drawing/outcome_plot.h"

#include "core/scenario/crossing_angles.h"
#include "ui/drawing/sketching.h"

namespace frontlab::ui {

Plot outcomePlot(const Scenario& scenario) {
    const CrossingAngles angles = crossingAngles(scenario);
    const Grid& grid = angles.grid;
    Plot plot{.name = "odds",
              .x = {"rapidity difference $θ$", grid.span},
              .y = {"probability", Interval{-0.04, 1.08}}};
    Series met{.name = "crossings",
               .mark = Mark::Area,
               .look = {.ink = {Ink::Muted}, .width = 8, .opacity = 0.2},
               .keys = {"crossings"}};
    const double peak = std::ranges::max(angles.shares);
    met.add(grid.span.low, 0);
    for (std::size_t bin = 0; bin < grid.bins; ++bin)
        met.add(grid.centre(bin), 0.8 * angles.shares[bin] / peak);
    met.add(grid.span.high, 0);
    plot.series.push_back(met);

    const SMatrix& scattering = *scenario.scattering;
    const Grid fine{grid.span, 80};
    // OutcomeProbabilities describe + meeting −. A table that needs more numbers is shown by its mean over
    // unlike pairs.
    std::vector<OutcomeShares> shares;
    std::vector<double> creation;
    for (std::size_t edge = 0; edge <= fine.bins; ++edge) {
        const OutcomeProbabilities outcomes = scattering.outcomes(fine.edge(edge));
        shares.push_back(scattering.hasSimpleOutcomes()
                             ? OutcomeShares{1 - outcomes.transmit - outcomes.annihilate, outcomes.transmit,
                                             outcomes.annihilate}
                             : outcomeShares(scattering, scenario.species, fine.edge(edge)));
        creation.push_back(outcomes.create);
    }
    const auto addOutcome = [&](const QString& label, Ink ink, Dash dash, const auto& probability) {
        Series& line = addSeries(plot, Mark::Line, {.ink = ink, .dash = dash, .width = 1.5}, label);
        for (std::size_t edge = 0; edge <= fine.bins; ++edge)
            line.add(fine.edge(edge), probability(edge));
    };
    addOutcome("reflect", {Ink::Category, 0}, Dash::Solid, [&](std::size_t i) { return shares[i].reflect; });
    addOutcome("transmit", {Ink::Category, 1}, Dash::Dashed,
               [&](std::size_t i) { return shares[i].transmit; });
    if (scattering.transmutes())
        addOutcome(scattering.hasSimpleOutcomes() ? "+− → 00" : "change", {Ink::Spin, 0}, Dash::DashDot,
                   [&](std::size_t i) { return shares[i].change; });
    if (scattering.transmutes() && scattering.hasSimpleOutcomes())
        addOutcome("00 → +−", {Ink::Category, 2}, Dash::Dotted, [&](std::size_t i) { return creation[i]; });
    plot.explain({"crossings", "crossings", met.look});
    return plot;
}

} // namespace frontlab::ui
