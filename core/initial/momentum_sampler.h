#pragma once

#include "core/gas/random.h"
#include "core/particles/momenta.h"

namespace frontlab {

/// Momenta at which a thermal f(p) is below e⁻⁴⁰ of its peak are never drawn. This gives a Galilean gas a
/// light cone; the share of lines left out is below 1e-16.
inline constexpr double samplingDepth = 40;

/// Draws from f(p) with no discretisation error. The area under f is cut into rectangles, picked by Walker's
/// alias method, and thin caps above them, which about one draw in 100 hits and tests by rejection.
class MomentumSampler {
public:
    /// f must be monotonic between its panel edges, so not a mixture.
    explicit MomentumSampler(Momenta momenta);

    /// `bits` decide nearly every draw. The rest look up more random numbers for this line.
    double draw(std::uint64_t bits, RandomStream random, std::uint32_t line) const {
        const Piece& piece = pick(bits);
        return piece.isCap() ? drawFromCap(bits, random, line) : piece.place(bits);
    }

private:
    /// The top bits of a word pick a slot, the middle ones one of its two pieces, and these the place in it.
    static constexpr std::uint32_t places = 1U << 22;

    struct Piece {
        double start;
        float step;             ///< From one place to the next.
        std::int32_t capOfCell; ///< −1 for a rectangle.

        bool isCap() const { return capOfCell >= 0; }
        double place(std::uint64_t bits) const {
            return start + static_cast<double>(step) * static_cast<std::int32_t>(bits % places);
        }
    };

    struct Slot {
        std::uint64_t threshold;
        std::array<Piece, 2> pieces;
    };

    const Piece& pick(std::uint64_t bits) const {
        const Slot& slot = slots_[bits >> slotShift_];
        return slot.pieces[bits < slot.threshold ? 0 : 1];
    }
    double drawFromCap(std::uint64_t bits, RandomStream random, std::uint32_t line) const;
    void buildSlots(std::vector<Piece> pieces, std::vector<double> areas);

    Momenta momenta_;
    std::vector<double> heights_; ///< Of f at the edges of the cells.
    std::vector<Slot> slots_;
    int slotShift_ = 0;
};

} // namespace frontlab
