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

/// A†A ≈ L·L†, with one column of L at a time, each for the largest diagonal element that is left.
class PivotedCholesky {
public:
    /// If only few columns of A†A will be needed, they are made one by one.
    PivotedCholesky(const WeightedBlock& a, Index mostColumns, bool needsFew, algebra::Workspace& workspace)
        : a_(a), workspace_(&workspace), residual_(workspace.reals(a.matrix.columns)),
          mostColumns_(
              std::min({mostColumns, a.matrix.rows * (a.image == Image::Itself ? 2 : 1), a.matrix.columns})),
          byColumns_(a.matrix.rows * a.matrix.columns <= (needsFew ? 40'000 : 1000)) {
        for (Index column = 0; column < a.matrix.columns; ++column)
            residual_[column] = matrixOf(a.matrix).col(column).cwiseAbs2().dot(vectorOf(a.rowWeights));
        findPivot();
    }

    double residual() const { return residualSum_; }
    std::size_t copies() const { return copiesOf(a_.image); }
    /// Zero if no column can be added.
    double nextPivot() const { return nextPivot_; }

    void addColumn() {
        const Index size = a_.matrix.columns;
        if (factor_.columns == 0)
            prepare();
        Complex* const column = factor_.column(factor_.columns);
        readGramColumn(column);
        const Block row{spare_.column(0), factor_.columns, 1};
        for (Index earlier = 0; earlier < factor_.columns; ++earlier)
            row.data[earlier] = std::conj(factor_.column(earlier)[pivot_]);
        const Block explained{spare_.column(1), size, 1};
        kernels::multiply(factor_, row, explained);
        const double scale = 1 / std::sqrt(residual_[pivot_]);
        for (Index i = 0; i < size; ++i) {
            column[i] = (column[i] - explained.data[i]) * scale;
            residual_[i] = std::max(residual_[i] - Eigen::numext::abs2(column[i]), 0.0);
        }
        residual_[pivot_] = 0;
        ++factor_.columns;
        findPivot();
    }

    /// Of L†L, whose eigenvalues are those of L·L†.
    algebra::Spectrum smallSpectrum() const {
        return factor_.columns == 0 ? algebra::Spectrum()
                                    : algebra::eigenvectors(algebra::gram(factor_, *workspace_), *workspace_);
    }

    /// Turns eigenvectors of L†L into those of L·L†.
    void enlarge(algebra::Spectrum& spectrum) const {
        if (spectrum.weights.empty())
            return;
        spectrum.vectors = algebra::product(factor_, spectrum.vectors, *workspace_);
        auto vectors = matrixOf(spectrum.vectors);
        for (Index state = 0; state < vectors.cols(); ++state)
            vectors.col(state) *= 1 / vectors.col(state).norm();
    }

private:
    void prepare() {
        const auto [data, rows, columns] = a_.matrix;
        factor_ = workspace_->block(columns, mostColumns_).columnsFrom(0, 0);
        spare_ = workspace_->block(std::max(rows, columns), 2);
        if (byColumns_)
            return;
        const Block weighted = workspace_->block(rows, columns);
        const std::span roots = workspace_->reals(rows);
        vectorOf(roots) = vectorOf(a_.rowWeights).cwiseSqrt();
        matrixOf(weighted) = vectorOf(roots).asDiagonal() * matrixOf(a_.matrix);
        gram_ = algebra::gram(weighted, *workspace_);
    }

    void readGramColumn(Complex* column) const {
        const bool real = a_.image == Image::Itself;
        if (byColumns_) {
            for (Index row = 0; row < a_.matrix.rows; ++row) {
                const Complex weighted = spare_.column(0)[row] =
                    a_.matrix.column(pivot_)[row] * a_.rowWeights[row];
                spare_.column(1)[row] = {weighted.imag(), -weighted.real()};
            }
            kernels::project(a_.matrix, spare_.column(0), spare_.column(1), real, column);
            return;
        }
        for (Index i = 0; i < gram_.rows; ++i) {
            const Complex element = i < pivot_ ? std::conj(gram_.column(i)[pivot_]) : gram_.column(pivot_)[i];
            column[i] = real ? element.real() : element;
        }
    }

    void findPivot() {
        const auto residual = vectorOf(residual_);
        residualSum_ = residual.sum();
        nextPivot_ = 0;
        if (factor_.columns == mostColumns_)
            return;
        const double largest = residual.maxCoeff();
        pivot_ = std::ranges::find(residual_, largest) - residual_.begin();
        nextPivot_ = largest / static_cast<double>(copies());
    }

    WeightedBlock a_;
    algebra::Workspace* workspace_;
    std::span<double> residual_;
    Index mostColumns_;
    bool byColumns_;
    Block gram_;
    Block factor_;
    Block spare_; ///< Two columns.
    double residualSum_ = 0;
    double nextPivot_ = 0;
    Index pivot_ = 0;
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
    for (const auto& [matrix, rowWeights, image] : blocks) {
        algebra::Matrix weighted = vectorOf(rowWeights).cwiseSqrt().asDiagonal() * matrixOf(matrix);
        if (image == Image::Itself) // Its real and its imaginary parts are rows alike.
            weighted = Eigen::MatrixXd(Eigen::MatrixXd::Map(reinterpret_cast<double*>(weighted.data()),
                                                            2 * matrix.rows, matrix.columns));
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
