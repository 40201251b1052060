#include "core/spins/quantum/spin_chain.h"

#include "core/spins/quantum/singular_values.h"

namespace frontlab {

using Eigen::Index;
using Eigen::MatrixXcd;

namespace {

template <class T>
using Triple = std::array<T, 3>;

int spinOf(std::size_t species) {
    return 1 - static_cast<int>(species);
}

constexpr std::size_t hopelessBond = 4;
/// Schmidt weights below this are rounding errors.
constexpr double noiseWeight = 1e-28;

} // namespace

/// A bond's states are sorted by their charge: the total spin to the left.
struct SpinChain::Bond {
    int firstCharge = 0;
    std::vector<Eigen::VectorXd> schmidt;

    int endCharge() const { return firstCharge + static_cast<int>(schmidt.size()); }
    Index size(int charge) const {
        return charge >= firstCharge && charge < endCharge() ? schmidt[charge - firstCharge].size() : 0;
    }
};

struct SpinChain::Site {
    /// By the left bond's charge, from its first. A block that is empty is zero.
    std::vector<Triple<MatrixXcd>> blocks;
    std::optional<std::size_t> onlySpecies;

    double bytes() const {
        double elements = 0;
        for (const auto& sector : blocks)
            for (const MatrixXcd& block : sector)
                elements += static_cast<double>(block.size());
        return elements * sizeof(std::complex<double>);
    }
};

/// Two sites multiplied together, for one charge of the bond on their left.
struct SpinChain::Pair {
    Triple<Triple<MatrixXcd>> blocks;
};

/// Two sites after a crossing, for one charge of the bond between them. Rows and columns go by species.
struct SpinChain::Sector {
    int charge = 0;
    std::array<Index, 4> rowStart{};
    std::array<Index, 4> columnStart{};
    MatrixXcd matrix;
    SingularValues schmidt;
    Index kept = 0;
};

SpinChain::SpinChain(std::span<const std::uint8_t> species, Truncation truncation) : truncation_(truncation) {
    bonds_.push_back({0, {Eigen::VectorXd::Ones(1)}});
    for (const std::size_t own : species) {
        Site& site = sites_.emplace_back(Site{std::vector<Triple<MatrixXcd>>(1), own});
        site.blocks[0][own] = MatrixXcd::Ones(1, 1);
        bonds_.push_back({bonds_.back().firstCharge + spinOf(own), {Eigen::VectorXd::Ones(1)}});
    }
}

SpinChain::~SpinChain() = default;

bool SpinChain::interact(std::size_t place) const {
    const auto species = sites_[place].onlySpecies;
    return !species || species == speciesZero || species != sites_[place + 1].onlySpecies;
}

SpinChain::Pair SpinChain::pairAt(std::size_t place, int leftCharge) const {
    Pair pair;
    for (std::size_t a = 0; a < 3; ++a) {
        const MatrixXcd& left = sites_[place].blocks[leftCharge - bonds_[place].firstCharge][a];
        const int middle = leftCharge + spinOf(a);
        if (left.size() == 0 || bonds_[place + 1].size(middle) == 0)
            continue;
        for (std::size_t b = 0; b < 3; ++b)
            if (const MatrixXcd& right = sites_[place + 1].blocks[middle - bonds_[place + 1].firstCharge][b];
                right.size() > 0)
                pair.blocks[a][b].noalias() = left * right;
    }
    return pair;
}

SpinChain::Sector SpinChain::crossedSector(std::size_t place, int charge, const std::vector<Pair>& pairs,
                                           const Amplitudes& amplitudes) const {
    const Bond& left = bonds_[place];
    const Bond& right = bonds_[place + 2];
    Sector sector;
    sector.charge = charge;
    for (std::size_t s = 0; s < 3; ++s) {
        sector.rowStart[s + 1] = sector.rowStart[s] + left.size(charge - spinOf(s));
        sector.columnStart[s + 1] = sector.columnStart[s] + right.size(charge + spinOf(s));
    }
    sector.matrix = MatrixXcd::Zero(sector.rowStart[3], sector.columnStart[3]);
    Eigen::VectorXd leftSchmidt(sector.rowStart[3]);
    // The line that came from the right now carries the first of the two spins.
    for (std::size_t first = 0; first < 3; ++first) {
        const Index rows = left.size(charge - spinOf(first));
        if (rows == 0)
            continue;
        const auto leftSector = static_cast<std::size_t>(charge - spinOf(first) - left.firstCharge);
        leftSchmidt.segment(sector.rowStart[first], rows) = left.schmidt[leftSector];
        for (std::size_t second = 0; second < 3; ++second) {
            for (std::size_t a = 0; a < 3; ++a) {
                const std::size_t b = first + second - a;
                if (b >= 3 || pairs[leftSector].blocks[a][b].size() == 0)
                    continue;
                const MatrixXcd& before = pairs[leftSector].blocks[a][b];
                sector.matrix.block(sector.rowStart[first], sector.columnStart[second], rows,
                                    before.cols()) += amplitudes(a, b, second, first) * before;
            }
        }
    }
    if (sector.matrix.squaredNorm() > 0)
        sector.schmidt = singularValuesOf(leftSchmidt.asDiagonal() * sector.matrix);
    return sector;
}

double SpinChain::truncate(std::vector<Sector>& sectors) {
    std::vector<std::pair<double, std::size_t>> weights;
    double total = 0;
    for (std::size_t s = 0; s < sectors.size(); ++s) {
        sectors[s].kept = sectors[s].schmidt.values.size();
        for (const double value : sectors[s].schmidt.values) {
            weights.emplace_back(value * value, s);
            total += value * value;
        }
    }
    if (!(total > 0))
        throw std::runtime_error("Truncation has left nothing of the coherent spins. Raise model.max_bond.");
    std::sort(weights.begin(), weights.end());
    const bool givenUp = discarded_ > hopelessWeight || bytes_ > memoryBudget;
    const std::size_t mostStates =
        givenUp ? std::min(hopelessBond, truncation_.maxBond) : truncation_.maxBond;
    std::size_t states = weights.size();
    double dropped = 0;
    for (const auto& [weight, sector] : weights) {
        const bool negligible =
            weight < noiseWeight * total || dropped + weight <= truncation_.weight * total;
        if (states == 1 || (states <= mostStates && !negligible))
            break;
        dropped += weight;
        --sectors[sector].kept;
        --states;
    }
    discarded_ += (1 - discarded_) * dropped / total;
    largestBond_ = std::max(largestBond_, states);
    return std::sqrt(total - dropped);
}

void SpinChain::store(std::size_t place, const std::vector<Sector>& sectors, double norm) {
    const Bond& outer = bonds_[place];
    Bond middle{sectors.front().charge, {}};
    Site left{std::vector<Triple<MatrixXcd>>(outer.schmidt.size()), {}};
    Site right{std::vector<Triple<MatrixXcd>>(sectors.size()), {}};
    for (const Sector& sector : sectors) {
        middle.schmidt.emplace_back(sector.schmidt.values.head(sector.kept) / norm);
        if (sector.kept == 0)
            continue;
        const MatrixXcd vDagger = sector.schmidt.vDagger.topRows(sector.kept);
        const MatrixXcd rest = sector.matrix * vDagger.adjoint() / norm;
        for (std::size_t s = 0; s < 3; ++s) {
            if (const Index rows = sector.rowStart[s + 1] - sector.rowStart[s]; rows > 0)
                left.blocks[sector.charge - spinOf(s) - outer.firstCharge][s] =
                    rest.middleRows(sector.rowStart[s], rows);
            right.blocks[sector.charge - middle.firstCharge][s] =
                vDagger.middleCols(sector.columnStart[s], sector.columnStart[s + 1] - sector.columnStart[s]);
        }
    }
    bytes_ += left.bytes() + right.bytes() - sites_[place].bytes() - sites_[place + 1].bytes();
    sites_[place] = std::move(left);
    sites_[place + 1] = std::move(right);
    bonds_[place + 1] = std::move(middle);
    for (const std::size_t site : {place, place + 1}) {
        const Populations weights = weightsAt(site);
        if (std::ranges::count(weights, 0.0) == mostSpecies - 1)
            sites_[site].onlySpecies = std::ranges::max_element(weights) - weights.begin();
    }
}

void SpinChain::cross(std::size_t place, const Amplitudes& amplitudes) {
    const Bond& left = bonds_[place];
    std::vector<Pair> pairs;
    for (int charge = left.firstCharge; charge < left.endCharge(); ++charge)
        pairs.push_back(pairAt(place, charge));
    std::vector<Sector> sectors;
    for (int charge = left.firstCharge - 1; charge <= left.endCharge(); ++charge)
        sectors.push_back(crossedSector(place, charge, pairs, amplitudes));
    const double norm = truncate(sectors);
    while (sectors.back().kept == 0)
        sectors.pop_back();
    sectors.erase(sectors.begin(),
                  std::ranges::find_if(sectors, [](const Sector& sector) { return sector.kept > 0; }));
    store(place, sectors, norm);
}

Populations SpinChain::weightsAt(std::size_t place) const {
    Populations weights{};
    const auto& blocks = sites_[place].blocks;
    for (std::size_t sector = 0; sector < blocks.size(); ++sector)
        for (std::size_t s = 0; s < 3; ++s)
            if (blocks[sector][s].size() > 0)
                weights[s] += (bonds_[place].schmidt[sector].asDiagonal() * blocks[sector][s]).squaredNorm();
    return weights;
}

Populations SpinChain::populationsAt(std::size_t place) const {
    const auto species = sites_[place].onlySpecies;
    return species ? purely(*species) : normalised(weightsAt(place));
}

Entanglement SpinChain::entanglementAt(std::size_t leftCount) const {
    double entropy = 0;
    for (const Eigen::VectorXd& sector : bonds_[leftCount].schmidt)
        for (const double value : sector)
            entropy -= 2 * value * value * std::log(value);
    return {entropy, discarded_, largestBond_};
}

} // namespace frontlab
