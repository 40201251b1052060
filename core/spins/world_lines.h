#pragma once

#include "core/gas/lines.h"
#include "core/scenario/scenario.h"

#include <span>
#include <stop_token>

namespace frontlab {

struct CarriedSpin {
    float charge = 0;         ///< For quantum spins, ⟨μ⟩.
    std::int8_t species = -1; ///< Negative for quantum spins.

    bool operator==(const CarriedSpin&) const = default;
};

/// A particle at one time, numbered as in `PathPiece`.
struct PlacedParticle {
    std::int32_t line = 0;
    std::int32_t particle = 0;
    double x = 0;
    CarriedSpin spin;
    std::int32_t identity = 0; ///< See `Trajectory::partnerOf`.
};

/// Both a line and a particle are chains of these.
struct Segment : PathPiece {
    CarriedSpin spin;
    std::int32_t identity = 0;
};

/// A crossing of classical spins at which something other than a reflection happened.
struct SpinEvent {
    double t = 0;
    double x = 0;
    std::int32_t particle = 0; ///< The left one of the two.
    bool transmutes = false;   ///< Or else the two spins passed through each other.
};

/// One configuration's whole history, from which any instant can be read. It keeps the lines and each change
/// of their spins, at about 0.2 µs a crossing for classical spins, and no time for spins that always reflect.
class Trajectory {
public:
    /// Configuration number `sample` of the scenario's ensemble, with the history that the plain estimator
    /// counts. Pure quantum spins start from the drawn product state, and mixed ones from the density
    /// operator. Throws BadInput past 10⁶ lines.
    Trajectory(const Scenario& scenario, std::uint64_t sample, Interval window, double duration,
               const std::stop_token& stop = {});
    Trajectory(const Trajectory&) = delete;
    Trajectory& operator=(const Trajectory&) = delete;

    /// Shorter than was asked for if it was stopped, or met too many crossings.
    double duration() const { return duration_; }
    /// The weight that quantum spins have lost to truncation.
    double discarded() const { return discarded_; }
    double rodLength() const { return rodLength_; }
    /// The line that was born with this one, if the gas is one of pairs. A spin's `identity` is the line on
    /// which it was born, so this also gives its partner. Without pairs the identity is the particle.
    std::optional<std::int32_t> partnerOf(std::int32_t line) const {
        return lines_.pairs == Pairs::None ? std::nullopt : std::optional(line ^ 1);
    }

    /// All particles, in their order.
    std::vector<PlacedParticle> at(double t) const;
    /// Midway between the last particle of the left gas and the first of the right.
    double interfaceAt(double t) const;
    /// The pieces that lie in this part of space and time, line by line and then by time.
    std::vector<Segment> segmentsIn(Interval window, Interval times) const;
    std::span<const SpinEvent> eventsIn(Interval times) const;

private:
    struct Change {
        double t;
        CarriedSpin spin;
        std::size_t bornOn;
    };

    template <class History>
    void record(History& history, const std::stop_token& stop);
    const Change& stateOn(std::size_t line, std::size_t place, double t) const;
    std::int32_t identityOf(const Change& state, std::size_t place) const;

    Lines lines_;
    std::unique_ptr<const Paths> paths_;
    double duration_;
    double rodLength_;
    Outcome outcome_;
    bool keepsOrder_;
    double discarded_ = 0;
    std::vector<std::vector<Change>> changes_; ///< By line. The first is its spin at t = 0.
    std::vector<SpinEvent> events_;
};

/// The time at which the light cone spans this many particles, on average.
double timeToHold(const Scenario& scenario, double particles);

} // namespace frontlab
