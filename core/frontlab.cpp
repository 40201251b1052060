#include "core/frontlab.h"

#include "core/base/text.h"
#include "core/chains/real_chain.h"
#include "core/probes/coherence.h"
#include "core/run/sampling_pool.h"
#include "core/settings/region_keys.h"
#include "core/tables/own_data.h"
#include "core/theory/validity.h"

#include <set>

namespace frontlab {
namespace {

Result startOfJob(const Scenario& scenario, const JobOptions& options) {
    if (options.resume && !options.out)
        throw BadInput("--resume needs the file to continue. Name it with --out.");
    if (options.resume && isStream(*options.out))
        throw BadInput("--resume cannot continue " + *options.out +
                       ", which is a pipe or a device. Name a file.");
    if (options.out)
        checkWritable(*options.out);
    if (!options.resume || !std::filesystem::exists(*options.out))
        return Result{Plan::make(scenario, options.request)};
    Result stored = loadResult(*options.out);
    try {
        return resumed(std::move(stored), scenario);
    } catch (const BadInput& fault) {
        throw BadInput("Cannot resume " + *options.out + ": " + fault.what());
    }
}

} // namespace

Job::Job(const Scenario& scenario, JobOptions options, Listener listener)
    : options_(std::move(options)), listener_(std::move(listener)), start_(startOfJob(scenario, options_)),
      nextCheckpoint_(options_.checkpointSeconds.value_or(1)) {
    for (const std::string& table : options_.request.tables)
        if (const auto reason = whyNotMeasured(*start_.plan, table))
            throw BadInput((whyNoTable(scenario, table)
                                ? "--table " + table + ": "
                                : "The run that is resumed was begun without " + table + ". ") +
                           *reason);
    if (!(nextCheckpoint_ >= 0))
        throw BadInput("--checkpoint cannot be nan. Give a number of seconds.");
    const auto& out = options_.out;
    if (out && isStream(*out)) {
        nextCheckpoint_ = infinity;
        listener_.note(*out + " is a pipe or a device, so it gets the finished run and no checkpoints.");
    } else if (out && !options_.resume && std::filesystem::is_regular_file(*out))
        listener_.note("Replacing " + *out + ", as there is no --resume.");
    noteScattering(scenario, listener_);
    noteOccupation(scenario, listener_);
    noteMissingTheory(scenario, listener_);
    showProgress(start_.sums.count);
}

Result Job::run(unsigned threads, const std::stop_token& stop) {
    const auto onTheWay = [&](const std::shared_ptr<const Result>& soFar) {
        showProgress(soFar->sums.count);
        warnEarly(*soFar);
        if (checkpointDue())
            checkpoint(*soFar);
    };
    return simulate(start_,
                    {.threads = threadsWithinMemory(threads > 0 ? threads : availableCores()),
                     .shard = shard(),
                     .publish = onTheWay,
                     .publishInterval = std::chrono::milliseconds(100)},
                    stop);
}

unsigned Job::threadsWithinMemory(unsigned wanted, unsigned processes) const {
    const unsigned fit = threadsThatFit(start_, processes);
    if (fit < wanted)
        listener_.note("Using " + std::to_string(fit) + " of " + std::to_string(wanted) +
                       " threads, as no more fit in the memory that this process may take.");
    return std::min(fit, wanted);
}

void Job::showProgress(std::uint64_t samples) const {
    listener_.progress(samples, shard().sizeBelow(start_.scenario().samples));
}

void Job::warnEarly(const Result& soFar) {
    if (const auto warning = warned_ ? std::nullopt : truncationWarningOf(soFar)) {
        warned_ = true;
        listener_.note("So far: " + warning->explanation);
    }
}

void Job::checkpoint(const Result& soFar) {
    const double began = elapsed();
    try {
        saveResult(soFar, *options_.out);
    } catch (const std::runtime_error& failure) {
        listener_.note(std::string("No checkpoint. ") + failure.what() + " The run goes on.");
    }
    // Often at first and rarely later, and never for more than a twentieth of the time.
    const double now = elapsed();
    nextCheckpoint_ = now + options_.checkpointSeconds.value_or(
                                std::max(std::clamp(now / 4, 1.0, 120.0), 20 * (now - began)));
}

double Job::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

Result mergeResults(const std::vector<std::string>& names, const std::function<Result(std::size_t)>& fetch) {
    if (names.empty())
        throw BadInput("There is nothing to merge. Give at least one result.");
    Result total = fetch(0);
    for (std::size_t place = 1; place < names.size(); ++place) {
        const Result part = fetch(place);
        try {
            merge(total, part);
        } catch (const BadInput& fault) {
            throw BadInput("Cannot merge " + names[place] + " with " + names.front() +
                           (place > 1 ? " and those after it: " : ": ") + fault.what());
        }
    }
    return total;
}

DataTable tableOf(const Result& result, std::string_view table, const Listener& listener) {
    const std::string_view name = tableNamed(table).name;
    DataTable filled = tableOf(result, name);
    if (name == "diffusion")
        listener.note(verdictOn(*result.plan, fitFronts(result, result.plan->ownSnapshots())).explanation);
    return filled;
}

DataTable sweepTable(const Settings& settings, const Sweep& sweep, unsigned threads, const Listener& listener,
                     const std::stop_token& stop) {
    const auto plans = sweepPlans(settings, sweep);
    std::vector<std::uint64_t> samplesBefore{0};
    for (const auto& plan : plans)
        samplesBefore.push_back(samplesBefore.back() + plan->scenario().samples);
    std::set<std::string> remarks;
    const Listener once{[&](const std::string& remark) {
        if (remarks.insert(remark).second)
            listener.note(remark);
    }};
    for (const auto& plan : {plans.front(), plans.back()}) {
        noteScattering(plan->scenario(), once);
        noteOccupation(plan->scenario(), once);
    }
    listener.progress(0, samplesBefore.back());
    const auto showProgress = [&](std::size_t number, const SweepPoint& point) {
        listener.progress(samplesBefore[number] + point.samples, samplesBefore.back());
    };
    const auto points = runSweep(settings, sweep, threads, showProgress, stop);
    for (const SweepPoint& point : points) {
        const std::string where = sweep.key + " = " + exactText(point.value) + ": ";
        if (point.verdict.broadening != Broadening::Diffusive)
            listener.note(where + point.verdict.explanation);
        if (point.warning)
            listener.note(where + *point.warning);
    }
    DataTable table = sweepTable(sweep, points);
    table.dimensions.front() = dimensionOf(*keysMeantBy(sweep.key).front(), settings);
    return table;
}

DataTable chainTable(const Scenario& scenario, unsigned threads, const Listener& listener,
                     const std::stop_token& stop) {
    DataTable table = chainTable(scenario, threads, stop);
    if (const auto miss = stop.stop_requested() ? std::nullopt : chainMiss(scenario, table))
        listener.note(miss->sentence);
    return table;
}

Fit fitData(const Scenario& scenario, const std::vector<std::string>& keys, unsigned threads,
            const Listener& listener, const std::stop_token& stop) {
    for (const std::string& name : profileNames(scenario.settings))
        if (!scenario.settings.isSet(dataKey(name, "x")))
            for (const auto reading = readOwnData(scenario.settings, name); const Note& note : reading->notes)
                listener.note(note.message());
    Fit fit = fitData(scenario, keys, {.threads = threads}, stop);
    const Scenario best = validate(fit.settings);
    noteScattering(best, listener);
    noteOccupation(best, listener);
    for (const std::string& note : fit.notes)
        listener.note(note);
    for (const std::string& warning : fit.warnings)
        listener.note("Warning: " + warning);
    return fit;
}

DataTable exactTable(const Scenario& scenario, std::span<const double> x, std::span<const double> t,
                     const std::stop_token& stop) {
    const auto theory = theoryOf(scenario);
    const Interval times = keyNamed("observe.times").range;
    DataTable table;
    for (const Observable q : observablesOf(scenario.species)) {
        table.columns.push_back(observableName(q, scenario.species));
        table.dimensions.push_back(dimensionOf(q));
    }
    for (std::size_t point = 0; point < x.size() && !stop.stop_requested(); ++point) {
        if (!std::isfinite(x[point]))
            throw BadInput("x cannot be " + exactText(x[point]) + ". Give a finite number.");
        if (!times.contains(t[point]))
            throw BadInput("t cannot be " + exactText(t[point]) + ". Give a time from 0 to " +
                           exactText(times.high) + ".");
        const Densities values = theory->at(x[point], t[point]);
        for (const Observable q : observablesOf(scenario.species))
            table.cells.push_back(values[q]);
    }
    return table;
}

void noteIdleKeys(const Scenario& scenario, std::span<const std::string> assignments,
                  const Listener& listener) {
    for (const std::string& assignment : assignments)
        if (const std::string key = assignment.substr(0, assignment.find('='));
            key.find('.') != std::string::npos)
            if (const auto reason = whyIdle(scenario, key))
                listener.note(*reason);
    const Settings& settings = scenario.settings;
    for (const std::string& region : regionNames(settings))
        if (const auto ends = settings.get<std::vector<double>>(regionKey(region, "span"));
            overlap({ends.front(), ends.back()}, scenario.initial.preparation().room).width() <= 0)
            listener.note("The region " + region + " lies outside the box or the cloud, and has no effect.");
    // Their defaults are bare numbers, which say nothing to someone who gives a mass.
    for (const char* name : {"left.beta", "right.beta", "model.interaction"})
        if (const Key& key = keyNamed(name); settings.isSet("units.mass") &&
                                             !whyIdle(scenario, "units.mass") && !settings.isSet(name) &&
                                             settings.typed(name) && !whyIdle(scenario, name))
            listener.note("Neither " + key.name + " nor " + alternativesOf(key).front()->name +
                          " is set. The default is a bare number, whose meaning depends on units.length.");
}

void noteScattering(const Scenario& scenario, const Listener& listener) {
    if (const std::string remark = scenario.scattering->remark(); !remark.empty())
        listener.note(remark);
}

void noteOccupation(const Scenario& scenario, const Listener& listener) {
    if (const auto warning = occupationWarning(scenario))
        listener.note(*warning);
}

void noteExactIsReflective(const Scenario& scenario, const Listener& listener) {
    if (scenario.scattering->outcome() != Outcome::AlwaysReflects)
        listener.note(
            "The exact values are those of the reflective gas, but this scenario's rule is " +
            std::string(scenario.rule->name) +
            ". Only n, jn, e and je hold for every rule; for the spins, run the scenario, or use fit.");
}

void noteMissingTheory(const Scenario& scenario, const Listener& listener) {
    if (!scenario.initial.factorizes())
        listener.note("species_beta ties spins to momenta, so the spin observables have no theory: those "
                      "columns are nan.");
    if (scenario.initial.isConfined() && !theoryOf(scenario)->isExact())
        listener.note("After so many round trips this box has no exact curves, so their columns are nan.");
}

void noteTruncation(const Result& result, const Listener& listener) {
    if (!result.scenario().quantum() || result.sums.count == 0)
        return;
    const Coherence last = coherenceOf(result, result.plan->firstFrame() - 1);
    listener.note("Discarded weight by the last time: " + roundedText(last.discarded.value, 2) +
                  " on average, " + roundedText(last.worstDiscarded, 2) + " at most.");
    if (const auto warning = truncationWarningOf(result))
        listener.note("Warning: " + warning->explanation);
}

} // namespace frontlab
