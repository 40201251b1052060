#include "core/spins/quantum/canonical_form.h"

#include <limits>

namespace frontlab {
namespace {

constexpr std::size_t anyNumberOfStates = std::numeric_limits<int>::max();

/// Turns each sector of the bond to the leading states of its block, lets `finish` rescale them, and stores
/// all.
template <class BlockOf, class Finish>
void turnBond(const ChainPart& chain, std::size_t place, double tolerance, BlockOf blockOf, Finish finish) {
    algebra::Workspace& workspace = chain.workspace;
    workspace.clear();
    BondNeighbourhood sites(chain, place);
    auto sectors = sites.read();
    auto blocks = workspace.list<WeightedBlock>(sectors.size());
    for (const auto& factors : sectors)
        blocks.push_back(blockOf(sites, factors));
    const LeadingStates states = leadingStates(blocks, anyNumberOfStates, tolerance, workspace);
    for (std::size_t i = 0; i < sectors.size(); ++i) {
        const auto [weights, vectors] = states.blocks[i];
        if (weights.empty())
            continue;
        sectors[i].before = algebra::product(sectors[i].before, vectors, workspace, blocks[i].stateNumbers());
        sectors[i].after =
            algebra::product(algebra::adjointOf(vectors, workspace), sectors[i].after, workspace);
        sectors[i].schmidt = weights;
        finish(sectors[i], states.total);
    }
    std::erase_if(sectors, [](const auto& factors) { return factors.schmidt.empty(); });
    sites.store(sectors);
}

/// Makes site `place` right-canonical. The Schmidt values on its left are then only placeholders.
void orthonormalise(const ChainPart& chain, std::size_t place) {
    constexpr double dependent = 1e-12;
    const auto blockOf = [&](const BondNeighbourhood& /*sites*/, const BondNeighbourhood::Factors& factors) {
        const Image image = chain.type.imageAt(factors.rows->charge);
        return WeightedBlock{algebra::adjointOf(factors.after, chain.workspace),
                             algebra::equalWeights(factors.after.columns,
                                                   static_cast<double>(copiesOf(image)), chain.workspace),
                             image};
    };
    turnBond(chain, place, dependent, blockOf,
             [](const BondNeighbourhood::Factors& factors, double /*total*/) {
                 for (algebra::Index state = 0; state < factors.after.rows; ++state) {
                     const double norm = factors.schmidt[state] =
                         algebra::matrixOf(factors.after).row(state).norm();
                     algebra::matrixOf(factors.after).row(state) *= 1 / norm;
                     algebra::matrixOf(factors.before).col(state) *= norm;
                 }
             });
}

/// Turns a bond to its Schmidt basis, given that the bond on its left is in its own.
void diagonalise(const ChainPart& chain, std::size_t place, double tolerance) {
    const auto blockOf = [](const BondNeighbourhood& sites, const BondNeighbourhood::Factors& factors) {
        return sites.weighted(*factors.rows, factors.before);
    };
    turnBond(chain, place, tolerance, blockOf, [&](const BondNeighbourhood::Factors& factors, double total) {
        algebra::matrixOf(factors.before) *= 1 / std::sqrt(total);
        const auto copies = static_cast<double>(copiesOf(chain.type.imageAt(factors.rows->charge)));
        for (double& value : factors.schmidt)
            value = std::sqrt(value / (copies * total));
    });
}

} // namespace

void restoreCanonicalForm(const ChainPart& chain, double tolerance) {
    for (std::size_t place = chain.sites.size(); place-- > 1;)
        orthonormalise(chain, place);
    for (std::size_t place = 1; place < chain.sites.size(); ++place)
        diagonalise(chain, place, tolerance);
}

} // namespace frontlab
