#include "ui/views/odds_plot.h"

#include "core/model/crossing_angles.h"
#include "ui/views/sketching.h"

namespace frontlab::ui {

Plot oddsPlot(const Scenario& scenario) {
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

    const auto addOutcome = [&](const QString& label, Ink ink, Dash dash,
                                double (*probability)(const Odds&)) {
        Series& line = addSeries(plot, Mark::Line, {.ink = ink, .dash = dash, .width = 1.5}, label);
        const Grid fine{grid.span, 80};
        for (std::size_t edge = 0; edge <= fine.bins; ++edge)
            line.add(fine.edge(edge), probability(scenario.scattering->odds(fine.edge(edge))));
    };
    addOutcome("reflect", {Ink::Category, 0}, Dash::Solid,
               [](const Odds& odds) { return 1 - odds.transmit - odds.annihilate; });
    addOutcome("transmit", {Ink::Category, 1}, Dash::Dashed, [](const Odds& odds) { return odds.transmit; });
    if (scenario.scattering->transmutes()) {
        addOutcome("+− → 00", {Ink::Spin, 0}, Dash::DashDot,
                   [](const Odds& odds) { return odds.annihilate; });
        addOutcome("00 → +−", {Ink::Category, 2}, Dash::Dotted, [](const Odds& odds) { return odds.create; });
    }
    plot.explain({"crossings", "crossings", met.look});
    return plot;
}

} // namespace frontlab::ui
