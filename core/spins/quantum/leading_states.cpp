#include "core/spins/quantum/leading_states.h"

#include <algorithm>
#include <stdexcept>

namespace frontlab {
namespace {

using algebra::Block;
using algebra::Complex;
using algebra::Index;
using algebra::matrixOf;
using algebra::vectorOf;

/// Weights below these shares are rounding errors: of a Gram matrix, and of singular values.
constexpr double gramResolution = 1e-13;
constexpr double singularResolution = 1e-28;
/// The search stops at this many states for each that may be kept, or when only this part of the tolerance is
/// left unexplored.
constexpr double searchedPerKept = 1.4;
constexpr double unexploredShare = 0.3;

/// The rows times the roots of their weights.
Block withWeights(const WeightedBlock& a, algebra::Workspace& workspace) {
    const Block weighted = workspace.block(a.matrix.rows, a.matrix.columns);
    const std::span roots = workspace.reals(a.matrix.rows);
    for (Index row = 0; row < weighted.rows; ++row)
        roots[row] = std::sqrt(a.rowWeights[2 * row]);
    matrixOf(weighted) = vectorOf(roots).asDiagonal() * matrixOf(a.matrix);
    return weighted;
}

/// A†A ≈ L·L†, with one column of L at a time, each for the largest diagonal element that is left.
class PivotedCholesky {
public:
    /// If only few columns of A†A will be needed, they are made when they are.
    PivotedCholesky(const WeightedBlock& a, Index mostColumns, bool needsFew, algebra::Workspace& workspace)
        : a_(a), workspace_(&workspace), diagonal_(workspace.reals(a.matrix.columns)),
          mostColumns_(
              std::min({mostColumns, a.matrix.rows * (a.image == Image::Itself ? 2 : 1), a.matrix.columns})),
          byColumns_(a.matrix.size() <= (needsFew ? 100'000 : 20'000)) {
        kernels::squaredNorms(a.matrix, a.rowWeights.data(), diagonal_.data());
        take(kernels::residualOf(diagonal_));
    }

    double residual() const { return residual_.sum; }
    std::size_t copies() const { return copiesOf(a_.image); }
    /// Zero if no column can be added.
    double nextPivot() const { return nextPivot_; }

    void addColumn() {
        if (factor_.columns == 0)
            prepare();
        const Index pivot = residual_.pivot;
        if (gramColumns_[pivot] == nullptr)
            makeGramColumns();
        const Block row{scratch_, factor_.columns, 1};
        for (Index earlier = 0; earlier < factor_.columns; ++earlier)
            row.data[earlier] = std::conj(factor_.column(earlier)[pivot]);
        const Block column = factor_.columnsFrom(factor_.columns, 1);
        kernels::multiply(factor_, row, a_.stateNumbers(), column);
        ++factor_.columns;
        take(kernels::eliminate(gramColumns_[pivot], column.data, diagonal_, pivot));
    }

    /// Of L†L, whose eigenvalues are those of L·L†.
    algebra::Spectrum smallSpectrum() const {
        if (factor_.columns == 0)
            return {};
        return algebra::eigenvectors(algebra::gram(factor_, a_.stateNumbers(), *workspace_),
                                     a_.stateNumbers(), *workspace_);
    }

    /// Turns eigenvectors of L†L into those of L·L†.
    void enlarge(algebra::Spectrum& spectrum) const {
        if (spectrum.weights.empty())
            return;
        const Block vectors = spectrum.vectors =
            algebra::product(factor_, spectrum.vectors, *workspace_, a_.stateNumbers());
        const std::span squares = workspace_->reals(vectors.columns);
        kernels::squaredNorms(vectors, algebra::equalWeights(vectors.rows, 1, *workspace_).data(),
                              squares.data());
        for (Index state = 0; state < vectors.columns; ++state)
            matrixOf(vectors).col(state) *= 1 / std::sqrt(squares[state]);
    }

private:
    void prepare() {
        const auto [data, rows, columns] = a_.matrix;
        factor_ = workspace_->block(columns, mostColumns_).columnsFrom(0, 0);
        scratch_ = workspace_->block(rows, 4).data;
        gramColumns_ = workspace_->values<Complex*>(columns);
        std::ranges::fill(gramColumns_, nullptr);
        if (byColumns_)
            return;
        const Block gram = algebra::gram(withWeights(a_, *workspace_), algebra::Numbers::Any, *workspace_);
        for (Index column = 0; column < columns; ++column) {
            gramColumns_[column] = gram.column(column);
            for (Index row = column; row < columns; ++row) {
                if (a_.image == Image::Itself)
                    gram.column(column)[row].imag(0);
                gram.column(row)[column] = std::conj(gram.column(column)[row]);
            }
        }
    }

    /// A pass over A is bound by the cache, so it also makes the columns that are likeliest to be asked for
    /// next.
    void makeGramColumns() {
        std::array<kernels::GramColumn, 4> wanted{};
        const std::span unmade = workspace_->reals(std::ssize(diagonal_));
        for (std::size_t i = 0; i < unmade.size(); ++i)
            unmade[i] = gramColumns_[i] == nullptr ? diagonal_[i] : 0;
        std::size_t count = 0;
        for (kernels::Residual next = residual_; next.largest > 0; next = kernels::residualOf(unmade)) {
            unmade[next.pivot] = 0;
            gramColumns_[next.pivot] = workspace_->block(a_.matrix.columns, 1).data;
            wanted[count++] = {next.pivot, gramColumns_[next.pivot]};
            if (count == kernels::gramColumnsAtOnce(a_.stateNumbers()))
                break;
        }
        kernels::gramColumns(a_.matrix, a_.rowWeights.data(), a_.stateNumbers(),
                             std::span(wanted).first(count), scratch_);
    }

    void take(kernels::Residual residual) {
        residual_ = residual;
        nextPivot_ = factor_.columns == mostColumns_ ? 0 : residual.largest / static_cast<double>(copies());
    }

    WeightedBlock a_;
    algebra::Workspace* workspace_;
    std::span<double> diagonal_; ///< Of A†A − L·L†.
    Index mostColumns_;
    bool byColumns_;
    std::span<Complex*> gramColumns_; ///< Null until they are made.
    Block factor_;
    Complex* scratch_ = nullptr;
    kernels::Residual residual_;
    double nextPivot_ = 0;
};

/// Drops the lightest states of all blocks, on top of what `states` has dropped already.
void dropLightest(LeadingStates& states, std::span<const WeightedBlock> blocks, Truncation limits,
                  double noise, algebra::Workspace& workspace) {
    auto weights = workspace.list<std::pair<double, std::size_t>>(64);
    std::size_t count = 0;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        const std::size_t copies = copiesOf(blocks[block].image);
        for (const double weight : states.blocks[block].weights)
            weights.emplace_back(std::max(weight, 0.0) / static_cast<double>(copies), block);
        count += copies * states.blocks[block].weights.size();
    }
    std::ranges::sort(weights);
    for (const auto& [weight, block] : weights) {
        const std::size_t copies = copiesOf(blocks[block].image);
        const double dropped = states.dropped + weight * static_cast<double>(copies);
        const bool negligible = weight < noise * states.total || dropped <= limits.weight * states.total;
        if (count == copies || (count <= limits.maxBond && !negligible))
            break;
        states.dropped = dropped;
        count -= copies;
        algebra::Spectrum& own = states.blocks[block];
        own.weights = own.weights.first(--own.vectors.columns);
    }
}

LeadingStates byGramMatrix(std::span<const WeightedBlock> blocks, Truncation limits,
                           algebra::Workspace& workspace) {
    const auto mostSearched = static_cast<Index>(searchedPerKept * static_cast<double>(limits.maxBond)) + 4;
    Index allColumns = 0;
    for (const WeightedBlock& block : blocks)
        allColumns += block.matrix.columns * static_cast<Index>(copiesOf(block.image));
    auto factors = workspace.list<PivotedCholesky>(blocks.size());
    LeadingStates states{workspace.list<algebra::Spectrum>(blocks.size())};
    for (const WeightedBlock& block : blocks)
        states.total +=
            factors.emplace_back(block, mostSearched, 3 * mostSearched < allColumns, workspace).residual();
    if (!(states.total > 0))
        throw std::runtime_error("Truncation has left nothing of the quantum spins. Raise model.max_bond.");

    const double noise = gramResolution / 100;
    double unexplored = states.total;
    for (Index searched = 0;
         searched < mostSearched && unexplored > unexploredShare * limits.weight * states.total;) {
        PivotedCholesky& best = *std::ranges::max_element(factors, {}, &PivotedCholesky::nextPivot);
        if (best.nextPivot() <= noise * states.total)
            break;
        unexplored -= best.residual();
        best.addColumn();
        unexplored += best.residual();
        searched += static_cast<Index>(best.copies());
    }
    for (const PivotedCholesky& factor : factors) {
        states.blocks.push_back(factor.smallSpectrum());
        states.dropped += factor.residual();
    }
    dropLightest(states, blocks, limits, noise, workspace);
    for (std::size_t block = 0; block < blocks.size(); ++block)
        factors[block].enlarge(states.blocks[block]);
    return states;
}

LeadingStates bySingularValues(std::span<const WeightedBlock> blocks, Truncation limits,
                               algebra::Workspace& workspace) {
    LeadingStates states{workspace.list<algebra::Spectrum>(blocks.size())};
    for (const WeightedBlock& block : blocks) {
        algebra::Matrix weighted = matrixOf(withWeights(block, workspace));
        if (block.image == Image::Itself) // Its real and its imaginary parts are rows alike.
            weighted = Eigen::MatrixXd(Eigen::MatrixXd::Map(reinterpret_cast<double*>(weighted.data()),
                                                            2 * block.matrix.rows, block.matrix.columns));
        states.blocks.push_back(weighted.squaredNorm() > 0 ? algebra::singularVectors(weighted, workspace)
                                                           : algebra::Spectrum());
        states.total += vectorOf(states.blocks.back().weights).sum();
    }
    dropLightest(states, blocks, limits, singularResolution, workspace);
    return states;
}

} // namespace

LeadingStates leadingStates(std::span<const WeightedBlock> blocks, std::size_t mostStates, double tolerance,
                            algebra::Workspace& workspace) {
    LeadingStates states = byGramMatrix(blocks, {mostStates, tolerance}, workspace);
    if (tolerance < gramResolution && states.dropped < 10 * gramResolution * states.total)
        return bySingularValues(blocks, {mostStates, tolerance}, workspace);
    return states;
}

} // namespace frontlab
