#pragma once

#include "core/gas/lines.h"
#include "core/initial/initial_state.h"

#include <stop_token>

namespace frontlab {

/// Draws the configurations of an initial state: the lines, and what is known of their first spins. Safe to
/// share between threads.
class LineSource {
public:
    virtual ~LineSource() = default;

    /// About how many lines `draw` makes for a stretch.
    virtual double expectedCount(Interval stretch) const = 0;
    /// Draws the lines of `stretch`, which must hold x = 0. At a junction it also draws the backward cone of
    /// the `interfaceReach` particles on each side of the interface at time `until`. Returns false if it was
    /// stopped.
    virtual bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
                      const std::stop_token& stop) const = 0;
};

/// One way in which lines are born. A theory names the sources whose gases it solves.
struct SourceKind {
    bool (*serves)(const InitialState& initial);
    std::shared_ptr<const LineSource> (*make)(const InitialState& initial);
};

/// Independent lines, uniform between the walls.
extern const SourceKind poissonSource;
/// Pairs (p, −p), each born at one point.
extern const SourceKind pairSource;
/// Independent lines, which thin out as a trap's potential rises.
extern const SourceKind trapSource;

const SourceKind& sourceKindOf(const InitialState& initial);
inline std::shared_ptr<const LineSource> sourceOf(const InitialState& initial) {
    return sourceKindOf(initial).make(initial);
}

template <class Own>
std::shared_ptr<const LineSource> makeSource(const InitialState& initial) {
    return std::make_shared<const Own>(initial);
}

} // namespace frontlab
