#include "core/run/ensemble.h"

#include "core/run/sampling_pool.h"

namespace frontlab {
namespace {

void publishUntilDone(const SamplingPool& pool, std::uint64_t published, const RunOptions& options,
                      const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    while (pool.awaitMoreThan(published)) {
        const auto began = Clock::now();
        auto soFar = std::make_shared<const Result>(pool.soFar());
        // The threads stand still during the copy.
        const auto pause = std::max<Clock::duration>(options.publishInterval, 10 * (Clock::now() - began));
        if (stop.stop_requested() || missingFrom(*soFar, options.shard).size() == 0)
            return;
        published = soFar->sums.count;
        options.publish(std::move(soFar));
        pool.finished(pause);
    }
}

} // namespace

Result simulate(Result start, const RunOptions& options, const std::stop_token& stop) {
    const Turn missing = missingFrom(start, options.shard);
    if (missing.size() == 0)
        return start;
    // The first few batches are smaller than the others.
    const std::uint64_t mostBatches = std::min(missing.size(), missing.size() / samplesPerBatch(start) + 4);
    const unsigned wanted = options.threads > 0 ? options.threads : availableCores();
    const std::uint64_t fitting = std::min(wanted, threadsThatFit(start));
    const std::uint64_t threads = std::min(fitting, mostBatches);
    const std::uint64_t held = start.sums.count;

    SamplingPool pool(std::move(start), options.shard, static_cast<unsigned>(threads), options.watched);
    const std::stop_callback forward(stop, [&] { pool.stop(); });
    pool.give(missing);
    pool.give({});
    if (options.publish)
        publishUntilDone(pool, held, options, stop);
    return pool.finish();
}

Result simulate(const Scenario& scenario, const RunOptions& options, const std::stop_token& stop) {
    return simulate(Result(Plan::make(scenario)), options, stop);
}

Result withDefaultTables(Result part, const std::stop_token& stop) {
    const Plan& plan = *part.plan;
    Request whole;
    for (const Probe* probe : plan.probes())
        whole.tables.emplace_back(probe->tables.front().name);
    const Probes all = probesFor(plan.scenario(), whole);
    Probes missing = all;
    std::erase_if(missing, [&](const Probe* probe) { return std::ranges::count(plan.probes(), probe) > 0; });

    Settings settings = plan.scenario().settings;
    settings.set("run.samples", static_cast<std::int64_t>(part.sums.count));
    settings.set("run.frame_stride", static_cast<std::int64_t>(plan.frameStride()));
    const auto others = std::make_shared<const Plan>(validate(settings), plan.layout(), missing);
    Sums rest = simulate(Result(others), {}, stop).sums;
    if (rest.count < part.sums.count)
        return part;
    part.sums.accumulators.merge(rest.accumulators);
    part.sums.blockSums.merge(rest.blockSums);
    part.sums.counts.merge(rest.counts);
    part.sums.maxima.merge(rest.maxima);
    part.plan = std::make_shared<const Plan>(plan.scenario(), plan.layout(), all);
    return part;
}

} // namespace frontlab
