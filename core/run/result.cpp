#include "core/run/result.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <utility>

namespace frontlab {

void merge(Result& total, const Result& part) {
    if (const auto differing = differingKeys(total.scenario(), part.scenario()); !differing.empty())
        throw BadInput("they differ in " + joined(differing) +
                       ". Only runs of the same scenario can be pooled.");
    if (!total.plan->layout().matches(part.plan->layout()))
        throw BadInput("they use different grids or estimators. Run both with the same version of Frontlab.");
    if (const auto sample = total.samples.sharedWith(part.samples))
        throw BadInput("their samples overlap: both hold sample " + std::to_string(*sample) +
                       " of one seed. Give each run its own --shard or run.seed.");
    Probes common = total.plan->probes();
    if (std::erase_if(common, [&](const Probe* probe) {
            return std::ranges::count(part.plan->probes(), probe) == 0;
        }) > 0) {
        total.plan = std::make_shared<const Plan>(total.scenario(), total.plan->layout(), std::move(common));
        const Sums all = std::exchange(total.sums, total.plan->emptySums());
        total.sums.add(all);
    }
    total.sums.add(part.sums);
    total.samples.add(part.samples);
}

Result resumed(Result stored, const Scenario& wanted) {
    Settings settings = wanted.settings;
    if (!settings.isSet("observe.frames") && stored.scenario().frames > 0)
        settings.set("observe.frames", static_cast<std::int64_t>(stored.scenario().frames));
    Scenario scenario = validate(settings);
    auto differing = differingKeys(stored.scenario(), scenario);
    if (scenario.seed != stored.scenario().seed)
        differing.emplace_back("run.seed");
    if (!differing.empty())
        throw BadInput("the stored run differs in " + joined(differing) +
                       ". Use the scenario that it was made with, or start a new file.");
    stored.plan = stored.plan->continuedAs(std::move(scenario));
    return stored;
}

} // namespace frontlab
