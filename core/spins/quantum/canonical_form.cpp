#include "core/spins/quantum/canonical_form.h"

#include "core/spins/quantum/leading_states.h"

#include <limits>

namespace frontlab {
namespace {

using algebra::Matrix;

constexpr std::size_t anyNumberOfStates = std::numeric_limits<int>::max();

/// One bond with the sites on either side, as a product `before·after` in each of its sectors.
class BondNeighbourhood {
public:
    BondNeighbourhood(const SiteType& type, std::span<SiteTensor> sites, std::span<Bond> bonds,
                      std::size_t place)
        : states_(type.size()), first_(sites[place - 1]), second_(sites[place]), left_(bonds[place - 1]),
          bond_(bonds[place]), rows_(left_, FusedIndex::BondIs::Left, type),
          columns_(bonds[place + 1], FusedIndex::BondIs::Right, type) {
        for (std::size_t sector = 0; sector < bond_.size(); ++sector) {
            const auto* rows = rows_.groupWith(bond_[sector].charge);
            const auto* columns = columns_.groupWith(bond_[sector].charge);
            const algebra::Index size = bond_[sector].schmidt.size();
            if (rows != nullptr && columns != nullptr)
                factors_.push_back({rows,
                                    columns,
                                    first_.stacked(*rows, size),
                                    second_.sideBySide(sector, size, *columns).adjoint(),
                                    {}});
        }
    }

    /// Makes the second site right-canonical. The Schmidt values are then only placeholders.
    void orthonormalise() {
        constexpr double dependent = 1e-12;
        std::vector<Matrix> adjoints;
        adjoints.reserve(factors_.size());
        for (const Factors& factors : factors_)
            adjoints.push_back(factors.afterAdjoint);
        const LeadingStates states = leadingStates(adjoints, anyNumberOfStates, dependent);
        for (std::size_t i = 0; i < factors_.size(); ++i) {
            Factors& factors = factors_[i];
            if (!turn(factors, states.blocks[i]))
                continue;
            factors.schmidt = factors.afterAdjoint.colwise().norm();
            factors.afterAdjoint *= factors.schmidt.cwiseInverse().asDiagonal();
            factors.before *= factors.schmidt.asDiagonal();
        }
        store();
    }

    /// Turns the bond to its Schmidt basis, given that the bond on its left is in its own.
    void diagonalise(double tolerance) {
        std::vector<Matrix> weighted;
        weighted.reserve(factors_.size());
        for (const Factors& factors : factors_)
            weighted.emplace_back(schmidtOfRows(left_, *factors.rows).asDiagonal() * factors.before);
        const LeadingStates states = leadingStates(weighted, anyNumberOfStates, tolerance);
        const double scale = 1 / std::sqrt(states.total);
        for (std::size_t i = 0; i < factors_.size(); ++i) {
            if (!turn(factors_[i], states.blocks[i]))
                continue;
            factors_[i].before *= scale;
            factors_[i].schmidt = scale * states.blocks[i].weights.cwiseSqrt();
        }
        store();
    }

private:
    struct Factors {
        const FusedIndex::Group* rows;
        const FusedIndex::Group* columns;
        Matrix before;
        Matrix afterAdjoint;
        Eigen::VectorXd schmidt; ///< Empty for a sector that is dropped.
    };

    static bool turn(Factors& factors, const algebra::Spectrum& basis) {
        if (basis.weights.size() == 0)
            return false;
        factors.before = algebra::product(factors.before, basis.vectors);
        factors.afterAdjoint = algebra::product(factors.afterAdjoint, basis.vectors);
        return true;
    }

    void store() {
        std::erase_if(factors_, [](const Factors& factors) { return factors.schmidt.size() == 0; });
        first_ = SiteTensor(left_.size(), states_);
        second_ = SiteTensor(factors_.size(), states_);
        bond_.clear();
        for (const Factors& factors : factors_) {
            first_.setStacked(*factors.rows, factors.before);
            second_.setFromAdjoint(bond_.size(), *factors.columns, factors.afterAdjoint);
            bond_.push_back({factors.rows->charge, factors.schmidt});
        }
    }

    std::size_t states_;
    SiteTensor& first_;
    SiteTensor& second_;
    const Bond& left_;
    Bond& bond_;
    FusedIndex rows_;
    FusedIndex columns_;
    std::vector<Factors> factors_;
};

} // namespace

void restoreCanonicalForm(const SiteType& type, std::span<SiteTensor> sites, std::span<Bond> bonds,
                          double tolerance) {
    for (std::size_t place = sites.size(); place-- > 1;)
        BondNeighbourhood(type, sites, bonds, place).orthonormalise();
    for (std::size_t place = 1; place < sites.size(); ++place)
        BondNeighbourhood(type, sites, bonds, place).diagonalise(tolerance);
}

} // namespace frontlab
