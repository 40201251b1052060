#include "core/spins/world_lines.h"

#include "core/base/bad_input.h"
#include "core/initial/line_source.h"
#include "core/spins/quantum/coherent_spins.h"
#include "core/spins/stepwise_histories.h"

#include <algorithm>

namespace frontlab {
namespace {

constexpr double mostWorldLines = 1e6;
constexpr std::size_t mostCrossingsFollowed = 20'000'000;

/// One classical history, a crossing at a time.
class DrawnHistory {
public:
    DrawnHistory(const Scenario& scenario, const Lines& lines, double horizon)
        : scenario_(scenario), crossings_(lines, horizon), spins_(scenario, lines) {}

    std::optional<Crossing> step(double until) {
        const auto crossing = crossings_.next(until);
        if (crossing)
            spins_.cross(crossing->left, crossing->right);
        return crossing;
    }

    CarriedSpin onLine(std::size_t line) const {
        const std::size_t species = spins_.speciesOn(line);
        return {static_cast<float>(scenario_.species.charge(species)), static_cast<std::int8_t>(species)};
    }

private:
    const Scenario& scenario_;
    Crossings crossings_;
    StepwiseHistories spins_;
};

class QuantumHistory {
public:
    QuantumHistory(const Scenario& scenario, const Lines& lines, double horizon)
        : species_(scenario.species), spins_(scenario) {
        spins_.start(lines, horizon);
    }

    std::optional<Crossing> step(double until) { return spins_.step(until); }
    CarriedSpin onLine(std::size_t line) const {
        return {static_cast<float>(species_.meanCharge(spins_.onLine(line)))};
    }
    double discarded() const { return spins_.entanglement().discarded; }

private:
    Species species_;
    CoherentSpins spins_;
};

/// The part of `times` for which the line is within `points`. Its width is not positive if there is none.
Interval stayOf(const Lines& lines, std::size_t line, Interval points, Interval times) {
    const double v = lines.v[line];
    if (v == 0)
        return points.contains(lines.x[line]) ? times : Interval{0, 0};
    const double first = (points.low - lines.x[line]) / v;
    const double second = (points.high - lines.x[line]) / v;
    return {std::max(times.low, std::min(first, second)), std::min(times.high, std::max(first, second))};
}

} // namespace

Trajectory::Trajectory(const Scenario& scenario, std::uint64_t sample, Interval window, double duration,
                       const std::stop_token& stop)
    : duration_(duration), rodLength_(scenario.motion->particleLength()),
      keepsOrder_(!scenario.quantum() && scenario.scattering->outcome() == Outcome::AlwaysReflects) {
    const LineSource source(scenario.initial);
    Interval stretch = scenario.motion->backwardCone(window, 0);
    for (const double t : {duration / 2, duration})
        stretch = hull(stretch, scenario.motion->backwardCone(window, t));
    if (source.expectedCount(stretch) > mostWorldLines)
        throw BadInput("There are too many particles to draw. Choose a shorter time or a narrower window.");
    source.draw({scenario.seed, sample}, stretch, duration, lines_);
    if (scenario.quantum()) {
        QuantumHistory history(scenario, lines_, duration);
        record(history, stop);
        discarded_ = history.discarded();
    } else {
        DrawnHistory history(scenario, lines_, duration);
        record(history, stop);
    }
}

template <class History>
void Trajectory::record(History& history, const std::stop_token& stop) {
    for (std::size_t line = 0; line < lines_.size(); ++line)
        changes_.push_back({{0, history.onLine(line)}});
    for (std::size_t followed = 0; !keepsOrder_; ++followed) {
        const auto crossing = history.step(duration_);
        if (!crossing)
            return;
        const std::pair before(changes_[crossing->left].back().spin, changes_[crossing->right].back().spin);
        const std::pair after(history.onLine(crossing->left), history.onLine(crossing->right));
        if (after != before) {
            changes_[crossing->left].push_back({crossing->t, after.first});
            changes_[crossing->right].push_back({crossing->t, after.second});
        }
        if (after.first.species >= 0 && after != std::pair(before.second, before.first))
            noteEvent(crossing->t, crossing->left, crossing->place, after != before);
        if (stop.stop_requested() || followed > mostCrossingsFollowed) {
            duration_ = crossing->t;
            return;
        }
    }
}

void Trajectory::noteEvent(double t, std::size_t line, std::size_t place, bool transmutes) {
    events_.push_back(
        {t, lines_.positionAt(line, t) + shiftOf(place) + rodLength_ / 2, numberOf(place), transmutes});
}

CarriedSpin Trajectory::spinOn(std::size_t line, std::size_t place, double t) const {
    if (keepsOrder_)
        return changes_[place].front().spin;
    return std::prev(std::ranges::upper_bound(changes_[line], std::max(t, 0.0), {}, &Change::t))->spin;
}

std::vector<PlacedParticle> Trajectory::at(double t) const {
    std::vector<std::pair<double, std::size_t>> order(lines_.size());
    for (std::size_t line = 0; line < lines_.size(); ++line)
        order[line] = {lines_.positionAt(line, t), line};
    std::ranges::sort(order);
    std::vector<PlacedParticle> particles;
    particles.reserve(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        const auto [point, line] = order[place];
        particles.push_back(
            {numberOf(line), numberOf(place), point + shiftOf(place), spinOn(line, place, t)});
    }
    return particles;
}

double Trajectory::interfaceAt(double t) const {
    if (lines_.leftCount == 0 || lines_.leftCount == lines_.size())
        return 0;
    std::vector<double> points(lines_.size());
    for (std::size_t line = 0; line < lines_.size(); ++line)
        points[line] = lines_.positionAt(line, t);
    const auto firstRight = points.begin() + static_cast<std::ptrdiff_t>(lines_.leftCount);
    std::ranges::nth_element(points, firstRight);
    return (*std::max_element(points.begin(), firstRight) + *firstRight) / 2;
}

std::span<const SpinEvent> Trajectory::eventsIn(Interval times) const {
    return {std::ranges::lower_bound(events_, times.low, {}, &SpinEvent::t),
            std::ranges::upper_bound(events_, times.high, {}, &SpinEvent::t)};
}

Interval Trajectory::pointsBehind(Interval window, Interval times) const {
    if (rodLength_ == 0)
        return window;
    Interval points{infinity, -infinity};
    for (const double t : {times.low, (times.low + times.high) / 2, times.high})
        for (const PlacedParticle& particle : at(t))
            if (const double point = particle.x - rodLength_ * (particle.particle + 0.5);
                window.contains(particle.x))
                points = hull(points, {point, point});
    // Shifts change between those three times.
    const double slack = 0.25 * points.width() + 4 * std::abs(rodLength_);
    return points.width() > 0 ? Interval{points.low - slack, points.high + slack} : window;
}

std::vector<Segment> Trajectory::segmentsIn(Interval window, Interval times) const {
    const Interval points = pointsBehind(window, times);
    std::vector<std::size_t> near;
    std::size_t placesBefore = 0;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        if (stayOf(lines_, line, points, times).width() > 0)
            near.push_back(line);
        else if (lines_.positionAt(line, times.low) <= points.low)
            ++placesBefore;
    }
    std::vector<Segment> segments;
    for (const std::size_t line : near)
        cutLine(line, stayOf(lines_, line, points, times), placesBefore, near, segments);
    return segments;
}

void Trajectory::cutLine(std::size_t line, Interval times, std::size_t placesBefore,
                         std::span<const std::size_t> near, std::vector<Segment>& segments) const {
    std::size_t place = placesBefore;
    std::vector<std::pair<double, bool>> crossings; // When, and whether the line overtakes the other.
    for (const std::size_t other : near) {
        const double closing = lines_.v[line] - lines_.v[other];
        const double t = closing != 0 ? (lines_.x[other] - lines_.x[line]) / closing : -infinity;
        const bool crossed = t > 0 && t <= times.low;
        place += (other < line) != crossed ? 1 : 0;
        if (t > times.low && t < times.high)
            crossings.emplace_back(t, closing > 0);
    }
    std::ranges::sort(crossings);
    crossings.emplace_back(times.high, true);
    double from = times.low;
    for (const auto& [until, overtakes] : crossings) {
        segments.push_back(
            {numberOf(line), numberOf(place), from, lines_.positionAt(line, from) + shiftOf(place), until,
             lines_.positionAt(line, until) + shiftOf(place), spinOn(line, place, (from + until) / 2)});
        place = overtakes ? place + 1 : place - 1;
        from = until;
    }
}

double timeToHold(const Scenario& scenario, double particles) {
    return particles / (2 * scenario.initial.typicalDensity() * scenario.motion->coneSpeed());
}

} // namespace frontlab
