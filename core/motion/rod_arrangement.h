#pragma once

#include "core/motion/arrangement.h"

namespace frontlab {

/// Rods are placed where the gas is exact and their points are observed. The others are at ±∞.
class RodArrangement final : public Arrangement {
public:
    explicit RodArrangement(double length) : length_(length) {}

    std::span<const double> centres() const override { return centres_; }
    Interval centresOver(Interval points) const override;
    double pointAt(double x) const override;
    std::vector<double> pointsAt(double x) const override;

private:
    void placeParticles(const Lines& lines, double t, Interval observed) override;
    std::span<std::uint64_t> findParticles(const Lines& lines, double t, std::size_t begin,
                                           std::size_t end) override;

    double length_;
    std::vector<double> centres_;
    std::vector<std::uint64_t> placed_; ///< The lines of the rods that were placed, in order.
    std::vector<double> highestUpTo_;   ///< The highest centre of each placed rod and those before it.
    std::vector<double> lowestFrom_;    ///< The lowest of it and those after it. Both always rise.
    std::size_t firstPlaced_ = 0;       ///< In the order of all particles.
    double endOfPlaced_ = 0;
};

} // namespace frontlab
