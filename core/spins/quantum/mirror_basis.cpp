#include "core/spins/quantum/mirror_basis.h"

#include <numbers>

namespace frontlab {
namespace {

constexpr double rootOfHalf = 1 / std::numbers::sqrt2;

} // namespace

template <class Turn>
void MirrorBasis::turnColumns(const FusedIndex::Group& group, algebra::Block matrix, Turn turn) const {
    if (type_.imageAt(group.charge) != Image::Itself)
        return;
    for (const FusedIndex::Part& part : group.parts) {
        const std::size_t state = type_.imageOf(part.state);
        if (state <= part.state)
            continue;
        algebra::Complex* image = matrix.column(columns_.placeOf(columns_.imageOf(part.sector), state).start);
        for (algebra::Complex& own :
             std::span(matrix.column(part.start), matrix.column(part.start + part.size)))
            turn(own, *image++);
    }
}

void MirrorBasis::enter(std::span<const BondNeighbourhood::Factors> sectors,
                        std::span<const WeightedBlock> blocks) const {
    for (std::size_t i = 0; i < sectors.size(); ++i)
        turnColumns(*sectors[i].columns, blocks[i].matrix,
                    [](algebra::Complex& own, algebra::Complex& image) {
                        const algebra::Complex difference = rootOfHalf * (own - image);
                        own = rootOfHalf * (own + image);
                        image = {-difference.imag(), difference.real()};
                    });
}

void MirrorBasis::leave(std::span<const BondNeighbourhood::Factors> sectors) const {
    for (const BondNeighbourhood::Factors& factors : sectors)
        turnColumns(*factors.columns, factors.after, [](algebra::Complex& own, algebra::Complex& image) {
            own = rootOfHalf * algebra::Complex(own.real(), -image.real());
            image = std::conj(own);
        });
}

} // namespace frontlab
