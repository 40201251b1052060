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
    DrawnHistory(const Scenario& scenario, const Lines& lines)
        : scenario_(scenario), crossings_(scenario.motion->crossings(lines)), spins_(scenario, lines) {}

    std::optional<Crossing> step(double until) {
        const auto crossing = crossings_->next(until);
        if (crossing)
            spins_.cross(*crossing);
        return crossing;
    }

    CarriedSpin onLine(std::size_t line) const {
        const std::size_t species = spins_.speciesOn(line);
        return {static_cast<float>(scenario_.species.charge(species)), static_cast<std::int8_t>(species)};
    }

private:
    const Scenario& scenario_;
    std::unique_ptr<Crossings> crossings_;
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

} // namespace

Trajectory::Trajectory(const Scenario& scenario, std::uint64_t sample, Interval window, double duration,
                       const std::stop_token& stop)
    : duration_(duration), rodLength_(scenario.motion->particleLength()),
      outcome_(scenario.scattering->outcome()),
      keepsOrder_(!scenario.quantum() && scenario.scattering->outcome() == Outcome::AlwaysReflects) {
    const auto source = sourceOf(scenario.initial);
    Interval stretch = scenario.motion->backwardCone(window, 0);
    for (const double t : {duration / 2, duration})
        stretch = hull(stretch, scenario.motion->backwardCone(window, t));
    if (source->expectedCount(stretch) > mostWorldLines)
        throw BadInput("There are too many particles to draw. Choose a shorter time or a narrower window.");
    scenario.motion->draw(*source, {scenario.seed, sample}, stretch, duration, lines_, {});
    paths_ = scenario.motion->paths(lines_, duration, stop);
    duration_ = std::min(duration, paths_->duration());
    if (scenario.quantum()) {
        QuantumHistory history(scenario, lines_, duration);
        record(history, stop);
        discarded_ = history.discarded();
    } else {
        DrawnHistory history(scenario, lines_);
        record(history, stop);
    }
}

template <class History>
void Trajectory::record(History& history, const std::stop_token& stop) {
    for (std::size_t line = 0; line < lines_.size(); ++line)
        changes_.push_back({{0, history.onLine(line), line}});
    for (std::size_t followed = 0; !keepsOrder_; ++followed) {
        const auto crossing = history.step(duration_);
        if (!crossing)
            return;
        const std::pair before(changes_[crossing->left].back().spin, changes_[crossing->right].back().spin);
        const std::pair after(history.onLine(crossing->left), history.onLine(crossing->right));
        const bool classical = after.first.species >= 0;
        const bool swapped = after == std::pair(before.second, before.first);
        // Quantum spins both pass and reflect, so their partners are told by their lines.
        const bool reflected =
            outcome_ == Outcome::Drawn ? classical && swapped : outcome_ == Outcome::AlwaysReflects;
        if (after != before || (reflected && lines_.pairs != Pairs::None)) {
            const std::pair born(changes_[crossing->left].back().bornOn,
                                 changes_[crossing->right].back().bornOn);
            changes_[crossing->left].push_back(
                {crossing->t, after.first, reflected ? born.second : born.first});
            changes_[crossing->right].push_back(
                {crossing->t, after.second, reflected ? born.first : born.second});
        }
        if (classical && !swapped)
            events_.push_back({crossing->t, paths_->whereIs(*crossing), paths_->numberOf(crossing->place),
                               after != before});
        if (stop.stop_requested() || followed > mostCrossingsFollowed) {
            duration_ = crossing->t;
            return;
        }
    }
}

const Trajectory::Change& Trajectory::stateOn(std::size_t line, std::size_t place, double t) const {
    if (keepsOrder_)
        return changes_[place].front();
    const std::vector<Change>& changes = changes_[line];
    return t > 0 ? std::ranges::upper_bound(changes, t, {}, &Change::t)[-1] : changes.front();
}

std::int32_t Trajectory::identityOf(const Change& state, std::size_t place) const {
    return paths_->numberOf(lines_.pairs == Pairs::None ? place : state.bornOn);
}

std::vector<PlacedParticle> Trajectory::at(double t) const {
    std::vector<PlacedParticle> particles;
    particles.reserve(lines_.size());
    for (std::size_t place = 0; const auto& [line, x] : paths_->at(t)) {
        const Change& state = stateOn(line, place, t);
        particles.push_back(
            {paths_->numberOf(line), paths_->numberOf(place), x, state.spin, identityOf(state, place)});
        ++place;
    }
    return particles;
}

double Trajectory::interfaceAt(double t) const {
    return lines_.leftCount == 0 || lines_.leftCount == lines_.size() ? 0 : paths_->interfaceAt(t);
}

std::span<const SpinEvent> Trajectory::eventsIn(Interval times) const {
    return {std::ranges::lower_bound(events_, times.low, {}, &SpinEvent::t),
            std::ranges::upper_bound(events_, times.high, {}, &SpinEvent::t)};
}

std::vector<Segment> Trajectory::segmentsIn(Interval window, Interval times) const {
    std::vector<Segment> segments;
    const auto indexOf = [&](std::int32_t number) { return lines_.leftCount + number; };
    for (const PathPiece& piece : paths_->piecesIn(window, times)) {
        const Change& state =
            stateOn(indexOf(piece.line), indexOf(piece.particle), (piece.t0 + piece.t1) / 2);
        segments.push_back({piece, state.spin, identityOf(state, indexOf(piece.particle))});
    }
    return segments;
}

double timeToHold(const Scenario& scenario, double particles) {
    return particles / (2 * scenario.initial.typicalDensity() * scenario.motion->coneSpeed());
}

} // namespace frontlab
