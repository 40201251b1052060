#pragma once

#include "core/gas/random.h"
#include "core/model/momenta.h"

namespace frontlab {

/// Momenta at which a thermal f(p) is below e⁻⁴⁰ of its peak are never drawn. This gives a Galilean gas a
/// light cone; the share of lines left out is below 1e-16.
inline constexpr double samplingDepth = 40;

/// Draws from f(p) with no discretisation error. The area under f is cut into rectangles, picked by Walker's
/// alias method, and thin caps above them, which about one draw in 300 hits and tests by rejection.
class MomentumSampler {
public:
    /// f must be monotonic between its panel edges, so not a mixture.
    explicit MomentumSampler(Momenta momenta);

    /// `bits` decide nearly every draw. The rest look up more random numbers for this line.
    double draw(std::uint64_t bits, Sample sample, std::uint32_t line) const {
        const std::size_t piece = pick(bits);
        return piece % 2 == 0 ? place(piece, bits) : drawFromCap(bits, sample, line);
    }

private:
    static constexpr int placeBits = 22;

    struct Slot {
        std::uint32_t threshold;
        std::uint32_t alias;
    };

    /// Piece 2c is the rectangle of cell c, and piece 2c + 1 its cap.
    std::size_t pick(std::uint64_t bits) const {
        const std::uint64_t slot = bits >> (64 - slotBits_);
        const auto chance = static_cast<std::uint32_t>((bits >> placeBits << placeBits << slotBits_) >> 32);
        const std::uint64_t own = chance < slots_[slot].threshold ? ~std::uint64_t{0} : 0;
        return (slot & own) | (slots_[slot].alias & ~own);
    }
    double place(std::size_t piece, std::uint64_t bits) const {
        const double fraction = (static_cast<int>(bits % (1U << placeBits)) + 0.5) / (1U << placeBits);
        return edges_[piece / 2] + fraction * (edges_[piece / 2 + 1] - edges_[piece / 2]);
    }
    double drawFromCap(std::uint64_t bits, Sample sample, std::uint32_t line) const;
    void buildSlots(std::vector<double> areas);

    Momenta momenta_;
    std::vector<double> edges_;
    std::vector<double> heights_;
    std::vector<Slot> slots_;
    int slotBits_ = 0;
};

} // namespace frontlab
