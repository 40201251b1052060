#include "core/run/sweep.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/probes/coherence.h"
#include "core/settings/quantity.h"

namespace frontlab {
namespace {

constexpr double mostSweepValues = 1000;

double sweepNumber(const std::string& key, const std::string& text, const Settings& settings) {
    const Key& meant = *keysMeantBy(key).front();
    const auto quantity = quantityFor(meant, text);
    if (quantity && quantity->hasUnit) {
        Settings varied = settings;
        varied.set(key, text, "sweep");
        return meant.kind == Kind::Number ? varied.get<double>(meant.name)
                                          : varied.get<std::vector<double>>(meant.name).front();
    }
    if (!quantity || !std::isfinite(quantity->value))
        throw BadInput("The sweep of " + key + " has \"" + text + "\" where a number belongs. Write " + key +
                       "=v1,v2,… or " + key + "=first:last:count.");
    return quantity->value;
}

std::vector<double> rangeValues(const std::string& key, const std::vector<std::string>& parts,
                                const Settings& settings) {
    const bool logarithmic = parts.size() == 4 && lowerCase(parts[3]) == "log";
    if (parts.size() != 3 && !logarithmic)
        throw BadInput("Write a range as " + key + "=first:last:count, with :log after it for equal ratios.");
    const double first = sweepNumber(key, parts[0], settings);
    const double last = sweepNumber(key, parts[1], settings);
    const double count = numberIn(parts[2]).value_or(0);
    if (count < 2 || count > mostSweepValues || count != std::round(count))
        throw BadInput("The range of " + key + " cannot have " + parts[2] + " values. Give 2 to 1000.");
    // In 20:60 K:5 the unit is surely meant for both ends.
    const auto hasUnit = [&](const std::string& end) {
        return quantityFor(*keysMeantBy(key).front(), end)->hasUnit;
    };
    if (hasUnit(parts[0]) != hasUnit(parts[1]) && first * last != 0)
        throw BadInput("Only one end of the range of " + key + " has a unit. Give it to both.");
    if (logarithmic && first * last <= 0)
        throw BadInput("A logarithmic range of " + key +
                       " cannot reach zero. Give two ends of the same sign.");
    std::vector<double> values;
    for (int i = 0; i < count; ++i) {
        const double along = i / (count - 1);
        const double value =
            logarithmic ? first * std::pow(last / first, along) : std::lerp(first, last, along);
        // So that 0:1:11 passes through 0.3, and −1:1:7 through 0.
        const bool zero = !logarithmic && std::abs(value) < 1e-14 * std::abs(last - first);
        values.push_back(zero ? 0 : numberIn(roundedText(value, 14)).value());
    }
    return values;
}

} // namespace

Sweep parseSweep(std::string_view text, const Settings& settings) {
    const auto equals = text.find('=');
    if (equals == std::string_view::npos)
        throw BadInput("The sweep \"" + std::string(text) + "\" has no values. Write section.key=v1,v2,…");
    Sweep sweep{lowerCase(trimmed(text.substr(0, equals))), {}};
    const Key& key = *keysMeantBy(sweep.key).front();
    if (key.kind != Kind::Number && key.kind != Kind::Integer && key.name != "observe.times")
        throw BadInput(sweep.key +
                       " is not a number, so it cannot be swept. Choose a key such as left.beta.");
    const std::string_view list = text.substr(equals + 1);
    if (list.find(':') != std::string_view::npos)
        sweep.values = rangeValues(sweep.key, split(list, ':'), settings);
    else
        for (const std::string& item : split(list, ','))
            sweep.values.push_back(sweepNumber(sweep.key, item, settings));
    return sweep;
}

std::vector<std::shared_ptr<const Plan>> sweepPlans(const Settings& settings, const Sweep& sweep) {
    std::vector<std::shared_ptr<const Plan>> plans;
    for (const double value : sweep.values) {
        Settings varied = settings;
        varied.set(sweep.key, value, "sweep");
        varied.unset("observe.frames");
        Scenario scenario = validate(varied);
        if (const auto reason = whyIdle(scenario, sweep.key))
            throw BadInput(*reason);
        if (const auto reason = whyNoTable(scenario, "diffusion"))
            throw BadInput("There is nothing to sweep at " + sweep.key + " = " + exactText(value) + ". " +
                           *reason);
        // The exponent needs an earlier time, which changes nothing at the last.
        if (const double t = scenario.times.back(); scenario.times.size() == 1 && t > 0) {
            varied.set("observe.times", std::vector{t / 2, t}, "sweep");
            scenario = validate(varied);
        }
        plans.push_back(Plan::make(std::move(scenario), Request::only("diffusion")));
    }
    return plans;
}

SweepPoint sweepPoint(double value, const Measurement& measurement) {
    const Plan& plan = *measurement.plan;
    const auto fits = fitFronts(measurement, plan.ownSnapshots());
    const auto warning = truncationWarningOf(measurement);
    return {value,
            plan.theory().front(),
            fits.back(),
            verdictOn(plan, fits),
            measurement.sums.count,
            warning ? std::optional(warning->explanation) : std::nullopt};
}

std::vector<SweepPoint> runSweep(const Settings& settings, const Sweep& sweep, unsigned threads,
                                 const std::function<void(std::size_t, const SweepPoint&)>& report,
                                 const std::stop_token& stop) {
    std::vector<SweepPoint> points;
    for (const auto& plan : sweepPlans(settings, sweep)) {
        const std::size_t number = points.size();
        const double value = sweep.values[number];
        const RunOptions options{
            .threads = threads,
            .publish =
                [&](const std::shared_ptr<const Result>& so) { report(number, sweepPoint(value, *so)); },
            .publishInterval = std::chrono::milliseconds(150)};
        const Result result = simulate(Result(plan), options, stop);
        if (result.sums.count < plan->scenario().samples)
            break;
        report(number, points.emplace_back(sweepPoint(value, result)));
    }
    return points;
}

} // namespace frontlab
