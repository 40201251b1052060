#include "core/run/single_gases.h"

#include "core/base/bad_input.h"
#include "core/measure/observer.h"

#include <algorithm>

namespace frontlab {
namespace {

Scenario oneHistoryAt(const Scenario& scenario, double t) {
    if (scenario.quantum())
        throw BadInput(
            "Quantum spins have no definite values in a configuration. Set model.spins to classical.");
    Settings settings = scenario.settings;
    settings.set("observe.times", std::vector{t}, "t");
    const Interval window = scenario.gridAt(t).span;
    settings.set("observe.window", std::vector{window.low, window.high});
    settings.set("observe.bins", std::int64_t{1});
    settings.unset("observe.frames");
    settings.set("run.estimator", std::string("plain"));
    return validate(settings);
}

} // namespace

SingleGases::SingleGases(const Scenario& scenario, double t)
    : unused_(Plan::make(oneHistoryAt(scenario, t), Request::only("profile"))),
      observer_(std::make_unique<Observer>(*unused_.plan)) {}

SingleGases::~SingleGases() = default;

DataTable SingleGases::particles(std::uint64_t sample) {
    observer_->observe(sample, unused_.sums);
    Configuration& gas = observer_->lastObserved();
    const Scenario& scenario = unused_.plan->scenario();
    const auto inWindow = gas.linesIn(*scenario.window);
    std::vector lines(inWindow.begin(), inWindow.end());
    std::ranges::sort(lines, {}, [&](std::uint64_t line) { return gas.now().positions()[line]; });

    const std::size_t kinds = scenario.species.count();
    const auto shares = gas.meansOn(lines).shares;
    const auto leftCount = static_cast<double>(gas.lines().leftCount);
    DataTable table{{"x", "p", "v", "spin", "species", "rank", "line"}, {}};
    for (std::size_t place = 0; place < lines.size(); ++place) {
        const auto own = shares.subspan(place * kinds, kinds);
        const auto species = static_cast<std::size_t>(std::ranges::max_element(own) - own.begin());
        const std::uint64_t line = lines[place];
        table.cells.insert(table.cells.end(),
                           {gas.now().centres()[line], gas.lines().p[line], gas.lines().v[line],
                            scenario.species.charge(species), species + 1.0,
                            static_cast<double>(gas.now().placeOf(line)) - leftCount,
                            static_cast<double>(line) - leftCount});
    }
    return table;
}

} // namespace frontlab
