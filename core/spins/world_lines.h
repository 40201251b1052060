#pragma once

#include "core/model/scenario.h"

#include <stop_token>

namespace frontlab {

/// A straight piece from one crossing to the next. Both a line and a particle are chains of these.
struct Segment {
    std::int32_t line = 0; ///< By the order at t = 0: −1 is the last on the left, 0 the first on the right.
    std::int32_t particle = 0; ///< The same numbers for the places in the spatial order, which zig-zag.
    double t0 = 0;
    double x0 = 0;
    double t1 = 0;
    double x1 = 0;
    double spin = 0; ///< +1, 0 or −1; for coherent spins, ⟨μ⟩.
};

/// A crossing of classical spins at which something other than a reflection happened.
struct SpinEvent {
    enum class Kind { Transmission, Annihilation, Creation };

    Kind kind = Kind::Transmission;
    double t = 0;
    double x = 0;
};

struct WorldLines {
    Interval window;
    double duration = 0;           ///< Shorter than was asked for if there would have been over 10⁶ segments.
    std::vector<Segment> segments; ///< Those that touch the window.
    std::vector<SpinEvent> events;
    double discarded = 0; ///< By coherent spins.
};

/// Configuration number `sample` of the scenario's ensemble, with the history that the plain estimator
/// counts. About 0.2 µs a crossing for classical spins. If stopped, it ends at the time reached. Throws
/// BadInput if that takes over 10⁶ lines; `timeToHold` gives a duration that does not.
WorldLines worldLines(const Scenario& scenario, std::uint64_t sample, Interval window, double duration,
                      const std::stop_token& stop = {});

/// The time at which the light cone spans this many particles, on average.
double timeToHold(const Scenario& scenario, double particles);

} // namespace frontlab
