#pragma once

#include "core/initial/line_source.h"
#include "core/initial/momentum_sampler.h"

namespace frontlab {

/// Independent lines, drawn outwards from x = 0.
///
/// Each half-line is first drawn at one density, along a *tape*. Every gas then has a piece of the tape,
/// which is stretched to its own density. A *distance* is along x, from x = 0.
class PoissonSource final : public LineSource {
public:
    /// It draws only the share `dilution` of the lines, for a source that makes several of each.
    explicit PoissonSource(const InitialState& initial, double dilution = 1);

    double expectedCount(Interval stretch) const override {
        return dilution_ * initial_.countIn(stretch) + 2 * interfaceReach;
    }
    bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop) const override;

private:
    struct Piece {
        std::size_t gas;
        Interval onTape;
        double distance; ///< Of its near end.
        double stretch;
    };
    struct Half {
        int direction;
        double density;
        std::vector<Piece> pieces; ///< Without the vacua.

        double onTape(double distance) const;
    };

    Half halfTowards(int direction) const;
    /// Appends lines out to a distance, or to `margin` past the particles around the interface. Returns which
    /// distance that was.
    double drawHalf(const Half& half, double distance, double margin, Lines& lines,
                    const std::stop_token& stop) const;
    /// Appends the momenta of consecutive lines of one gas, whose identities step in the direction.
    void drawMomenta(std::size_t gas, std::span<const std::uint64_t> words, std::uint32_t identity,
                     int direction, Lines& lines) const;

    InitialState initial_;
    double dilution_;
    /// By gas: none, one, or one for each species.
    std::vector<std::vector<std::shared_ptr<const MomentumSampler>>> samplers_;
    Half left_;
    Half right_;
    Interval velocityLimits_;
};

} // namespace frontlab
