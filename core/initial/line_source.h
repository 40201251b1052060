#pragma once

#include "core/gas/lines.h"
#include "core/initial/initial_state.h"
#include "core/initial/momentum_sampler.h"

#include <stop_token>

namespace frontlab {

/// Draws configurations of an initial state, outwards from x = 0. Safe to share between threads.
class LineSource {
public:
    explicit LineSource(const InitialState& initial);

    double expectedCount(Interval stretch) const { return initial_.countIn(stretch) + 2 * interfaceReach; }

    /// Draws the lines of `stretch`, which must hold x = 0. At a junction it also draws the backward cone of
    /// the `interfaceReach` particles on each side of the interface at time `until`. Returns false if it was
    /// stopped.
    bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop = {}) const;

private:
    /// One gas on the way outwards. The half-line is first drawn at one density, and then stretched.
    struct Piece {
        std::size_t gas;
        double drawnEnd; ///< Its far end before that, as a distance from x = 0.
        double drawnStart;
        double start;
        double stretch;
    };
    struct Half {
        int direction;
        double density;
        std::vector<Piece> pieces; ///< Without the vacua.

        /// The distance before stretching at which a place lies.
        double drawnDistanceOf(double distance) const;
    };

    Half halfTowards(int direction) const;
    /// Appends lines outwards from x = 0, and returns how far they reach.
    double drawHalf(const Half& half, double reach, double margin, Lines& lines,
                    const std::stop_token& stop) const;
    /// Appends the momenta of consecutive lines of one gas, whose identities step in the direction.
    void drawMomenta(std::size_t gas, std::span<const std::uint64_t> words, std::uint32_t identity,
                     int direction, Lines& lines) const;

    InitialState initial_;
    /// By gas: none, one, or one for each species.
    std::vector<std::vector<std::shared_ptr<const MomentumSampler>>> samplers_;
    Half left_;
    Half right_;
    Interval velocityLimits_;
};

} // namespace frontlab
