#include "core/spins/quantum/leading_states.h"

#include <algorithm>
#include <stdexcept>

namespace frontlab {
namespace {

using algebra::Index;
using algebra::Matrix;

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
    PivotedCholesky(const Matrix& a, Index mostColumns)
        : a_(&a), residual_(a.colwise().squaredNorm()),
          mostColumns_(std::min({mostColumns, a.rows(), a.cols()})) {
        findPivot();
    }

    double residual() const { return residualSum_; }
    /// Zero if no column can be added.
    double nextPivot() const { return columns_ < mostColumns_ ? residual_[pivot_] : 0; }

    void addColumn() {
        const Index size = a_->cols();
        if (columns_ == 0) {
            gram_ = algebra::gram(*a_);
            factor_.resize(size, mostColumns_);
            row_.resize(mostColumns_);
        }
        auto column = factor_.col(columns_);
        column.head(pivot_) = gram_.row(pivot_).head(pivot_).adjoint();
        column.tail(size - pivot_) = gram_.col(pivot_).tail(size - pivot_);
        if (columns_ > 0) {
            row_.head(columns_) = factor_.row(pivot_).head(columns_).adjoint();
            algebra::subtractProduct(factor_.leftCols(columns_), row_.data(), column.data());
        }
        column *= 1 / std::sqrt(residual_[pivot_]);
        residual_ = (residual_ - column.cwiseAbs2()).cwiseMax(0);
        residual_[pivot_] = 0;
        ++columns_;
        findPivot();
    }

    /// Of L†L, whose eigenvalues are those of L·L†.
    algebra::Spectrum smallSpectrum() const {
        return columns_ == 0 ? algebra::Spectrum()
                             : algebra::eigenvectors(algebra::gram(factor_.leftCols(columns_)));
    }

    /// Turns eigenvectors of L†L into those of L·L†.
    void enlarge(algebra::Spectrum& spectrum) const {
        if (spectrum.weights.size() == 0)
            return;
        spectrum.vectors = algebra::product(factor_.leftCols(columns_), spectrum.vectors);
        for (Index state = 0; state < spectrum.vectors.cols(); ++state)
            spectrum.vectors.col(state) *= 1 / spectrum.vectors.col(state).norm();
    }

private:
    void findPivot() {
        residualSum_ = residual_.sum();
        if (residual_.size() > 0)
            residual_.maxCoeff(&pivot_);
    }

    const Matrix* a_;
    Matrix gram_;
    Matrix factor_;
    Eigen::VectorXcd row_;
    Eigen::VectorXd residual_;
    double residualSum_ = 0;
    Index mostColumns_;
    Index columns_ = 0;
    Index pivot_ = 0;
};

/// Drops the lightest states of all blocks, on top of what `states` has dropped already.
void dropLightest(LeadingStates& states, std::size_t mostStates, double tolerance, double noise) {
    std::vector<std::pair<double, std::size_t>> weights;
    std::vector<Index> kept;
    for (const algebra::Spectrum& block : states.blocks) {
        for (const double weight : block.weights)
            weights.emplace_back(std::max(weight, 0.0), kept.size());
        kept.push_back(block.weights.size());
    }
    std::ranges::sort(weights);
    std::size_t count = weights.size();
    for (const auto& [weight, block] : weights) {
        const bool negligible =
            weight < noise * states.total || states.dropped + weight <= tolerance * states.total;
        if (count == 1 || (count <= mostStates && !negligible))
            break;
        states.dropped += weight;
        --kept[block];
        --count;
    }
    for (std::size_t block = 0; block < kept.size(); ++block) {
        states.blocks[block].weights.conservativeResize(kept[block]);
        states.blocks[block].vectors.conservativeResize(Eigen::NoChange, kept[block]);
    }
}

LeadingStates byGramMatrix(std::span<const Matrix> blocks, std::size_t mostStates, double tolerance) {
    const auto mostSearched = static_cast<Index>(searchedPerKept * static_cast<double>(mostStates)) + 4;
    std::vector<PivotedCholesky> factors;
    factors.reserve(blocks.size());
    LeadingStates states;
    for (const Matrix& block : blocks)
        states.total += factors.emplace_back(block, mostSearched).residual();
    if (!(states.total > 0))
        throw std::runtime_error("Truncation has left nothing of the quantum spins. Raise model.max_bond.");

    const double noise = gramResolution / 100;
    double unexplored = states.total;
    for (Index searched = 0;
         searched < mostSearched && unexplored > unexploredShare * tolerance * states.total; ++searched) {
        PivotedCholesky& best = *std::ranges::max_element(factors, {}, &PivotedCholesky::nextPivot);
        if (best.nextPivot() <= noise * states.total)
            break;
        unexplored -= best.residual();
        best.addColumn();
        unexplored += best.residual();
    }
    states.blocks.reserve(blocks.size());
    for (const PivotedCholesky& factor : factors) {
        states.blocks.push_back(factor.smallSpectrum());
        states.dropped += factor.residual();
    }
    dropLightest(states, mostStates, tolerance, noise);
    for (std::size_t block = 0; block < blocks.size(); ++block)
        factors[block].enlarge(states.blocks[block]);
    return states;
}

LeadingStates bySingularValues(std::span<const Matrix> blocks, std::size_t mostStates, double tolerance) {
    LeadingStates states;
    for (const Matrix& block : blocks) {
        states.blocks.push_back(block.squaredNorm() > 0 ? algebra::singularVectors(block)
                                                        : algebra::Spectrum());
        states.total += states.blocks.back().weights.sum();
    }
    dropLightest(states, mostStates, tolerance, singularResolution);
    return states;
}

} // namespace

LeadingStates leadingStates(std::span<const Matrix> blocks, std::size_t mostStates, double tolerance) {
    LeadingStates states = byGramMatrix(blocks, mostStates, tolerance);
    if (tolerance < gramResolution && states.dropped < 10 * gramResolution * states.total)
        return bySingularValues(blocks, mostStates, tolerance);
    return states;
}

} // namespace frontlab
