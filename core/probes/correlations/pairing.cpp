#include "core/probes/correlations/pairing.h"

#include "core/base/text.h"
#include "core/gas/kernels.h"

#include <numeric>

namespace frontlab {
namespace {

/// So that at early times, too, a configuration is worth the cost of starting it.
constexpr double fewestTargets = 100;
/// In mean spacings. The rounding of positions would hide a shorter flight.
constexpr double shortestFlight = 1e-9;

std::optional<std::string> flightIsResolved(const Scenario& scenario) {
    const auto first = std::ranges::upper_bound(scenario.times, 0.0);
    if (first == scenario.times.end() ||
        *first * scenario.initial.velocities(1).width() * scenario.initial.typicalDensity() >= shortestFlight)
        return std::nullopt;
    return "cannot be measured at t = " + roundedText(*first) + ": a particle has then flown less than " +
           roundedText(shortestFlight) +
           " of the way to the next. Raise observe.times, or the density of the gas.";
}

std::optional<std::string> someTimePasses(const Scenario& scenario) {
    if (scenario.times.back() > 0)
        return std::nullopt;
    return "is a Fourier integral over time. Add a time after 0 to observe.times.";
}

} // namespace

std::vector<Condition> conditionsOfUniformTable() {
    return {conditions::classicalSpins, conditions::points, conditions::uniformGas, flightIsResolved};
}

std::vector<Condition> conditionsOfFourierTable() {
    std::vector<Condition> all = conditionsOfUniformTable();
    all.insert(all.begin(), someTimePasses);
    return all;
}

CorrelationSampling::CorrelationSampling(const Scenario& scenario, double cones)
    : gas_(scenario), cone_(gas_.velocities()), lastTime_(scenario.times.back()),
      halfLength_(std::max(cones * cone_.width() * lastTime_, fewestTargets / gas_.density()) / 2),
      outcome_(scenario.scattering->outcome()),
      averagesSpins_(scenario.estimator.means == Estimator::Means::FixedOutcome),
      histories_(averagesSpins_ ? 1 : scenario.estimator.histories), step_(scenario.species.step()) {}

Interval CorrelationSampling::regionAt(double t) const {
    const double centre = gas_.meanVelocity() * lastTime_;
    return {centre - halfLength_ - cone_.high * (lastTime_ - t),
            centre + halfLength_ - cone_.low * (lastTime_ - t)};
}

Needs CorrelationSampling::needs(std::vector<SumShape> sums, std::vector<double> ownTimes,
                                 double secondsPerLine) const {
    return {.sums = std::move(sums),
            .regions = {{regionAt(lastTime_), lastTime_}},
            .ownTimes = std::move(ownTimes),
            .histories = !averagesSpins_,
            .secondsPerSample = secondsPerLine * gas_.density() * regionAt(lastTime_ / 2).width()};
}

void Pairing::start(const Configuration& gas) {
    const Lines& lines = gas.lines();
    lines_ = &lines;
    everyLine_.resize(lines.size());
    std::iota(everyLine_.begin(), everyLine_.end(), 0);
    if (sampling_.averagesSpins())
        return;
    indexOrigins();
    initial_.resize(lines.size());
    gas.histories().readCharges(gas.now(), everyLine_, initial_);
    initialSpins_.resize(lines.size());
    std::ranges::transform(initial_, initialSpins_.begin(), [&](const HistoryCharges& charges) {
        return std::accumulate(charges.begin(), charges.end(), 0) * sampling_.step() / laneCount;
    });
}

void Pairing::moveTo(const Configuration& gas, Interval region) {
    time_ = gas.t();
    positions_ = gas.now().positions();
    targets_.resize(positions_.size() + kernels::padding);
    targets_.resize(kernels::indicesIn(positions_, 0, region, targets_.data()));
    if (!sampling_.averagesSpins()) {
        present_.resize(targets_.size());
        gas.histories().readCharges(gas.now(), targets_, present_);
    } else if (sampling_.outcome() == Outcome::AlwaysReflects) {
        // Particles keep their order, and the lines are numbered in theirs at t = 0.
        const bool all = 3 * targets_.size() > 2 * positions_.size();
        if (all)
            sort_.byPositionAgain(everyLine_, positions_);
        else
            sort_.byPosition(order_ = targets_, positions_);
        sources_.resize(positions_.size());
        std::size_t place = all ? 0 : kernels::countBelow(positions_, region.low);
        for (const std::uint64_t line : all ? everyLine_ : order_)
            sources_[line] = place++;
    }
}

double Pairing::initialSquare(std::size_t line) const {
    if (initial_.empty())
        return sampling_.gas().susceptibility() / sampling_.gas().density();
    const HistoryCharges& charges = initial_[line];
    return std::inner_product(charges.begin(), charges.end(), charges.begin(), 0) * sampling_.step() *
           sampling_.step() / laneCount;
}

std::pair<std::size_t, std::size_t> Pairing::originsIn(Interval interval) const {
    const std::vector<double>& x = lines_->x;
    std::size_t first = firstOfCell_[cellOf(interval.low)];
    while (first < x.size() && x[first] < interval.low)
        ++first;
    std::size_t end = std::max(first, firstOfCell_[cellOf(interval.high)]);
    while (end < x.size() && x[end] <= interval.high)
        ++end;
    return {first, end};
}

std::size_t Pairing::cellOf(double start) const {
    const double cell = (start - lines_->x.front()) * cellsPerLength_;
    return static_cast<std::size_t>(std::clamp(cell, 0.0, static_cast<double>(firstOfCell_.size() - 1)));
}

void Pairing::indexOrigins() {
    // Most cells are empty, so that a search seldom takes a step.
    constexpr std::size_t cellsPerLine = 2;
    const std::vector<double>& x = lines_->x;
    firstOfCell_.resize(cellsPerLine * x.size());
    cellsPerLength_ = static_cast<double>(firstOfCell_.size()) / (x.back() - x.front());
    std::size_t cell = 0;
    for (std::size_t line = 0; line < x.size(); ++line)
        for (const std::size_t own = cellOf(x[line]); cell <= own; ++cell)
            firstOfCell_[cell] = line;
    std::fill(firstOfCell_.begin() + static_cast<std::ptrdiff_t>(cell), firstOfCell_.end(), x.size());
}

} // namespace frontlab
