#include "core/spins/quantum/site_pair.h"

#include "core/spins/quantum/leading_states.h"

#include <algorithm>

namespace frontlab {
namespace {

using algebra::Index;
using algebra::Matrix;

/// The blocks of a `PairBlock`'s pairs between two outer sectors, each flattened into a column.
class PairColumns {
public:
    void reset(Index length, std::size_t pairs) {
        length_ = length;
        if (values_.size() < length * pairs)
            values_.resize(length * pairs);
        filled_.assign(pairs, 0);
    }
    /// A column that is not filled counts as zero.
    bool filled(std::size_t pair) const { return filled_[pair] != 0; }
    const std::complex<double>* read(std::size_t pair) const { return &values_[pair * length_]; }
    std::complex<double>* fill(std::size_t pair) {
        filled_[pair] = 1;
        return &values_[pair * length_];
    }

    template <class AmplitudeOf>
    void setToImageOf(const PairColumns& before, std::span<const SiteType::Term> terms,
                      AmplitudeOf amplitudeOf) {
        reset(before.length_, before.filled_.size());
        for (const SiteType::Term& term : terms) {
            const std::complex<double> amplitude = amplitudeOf(term);
            if (!before.filled(term.from) || amplitude == 0.0)
                continue;
            if (!filled(term.to))
                std::fill_n(fill(term.to), length_, 0);
            algebra::addScaled(length_, amplitude, before.read(term.from), fill(term.to));
        }
    }

private:
    Index length_ = 0;
    std::vector<std::complex<double>> values_;
    std::vector<std::uint8_t> filled_;
};

} // namespace

SitePair::SitePair(const SiteType& type, const Bond& left, const SiteTensor& first, const Bond& middle,
                   const SiteTensor& second, const Bond& right)
    : type_(type), left_(left), right_(right), rows_(left, FusedIndex::BondIs::Left, type),
      columns_(right, FusedIndex::BondIs::Right, type), matrices_(rows_.groups().size()) {
    for (std::size_t sector = 0; sector < middle.size(); ++sector) {
        const auto* rows = rows_.groupWith(middle[sector].charge);
        const auto* columns = columns_.groupWith(middle[sector].charge);
        const Index size = middle[sector].schmidt.size();
        if (rows != nullptr && columns != nullptr)
            matrices_[rows - rows_.groups().data()] =
                algebra::product(first.stacked(*rows, size), second.sideBySide(sector, size, *columns));
    }
}

void SitePair::cross(const Amplitudes& amplitudes) {
    for (std::size_t leftSector = 0; leftSector < left_.size(); ++leftSector)
        for (std::size_t rightSector = 0; rightSector < right_.size(); ++rightSector)
            if (const auto* block = type_.pairsWith(right_[rightSector].charge - left_[leftSector].charge))
                crossBetween(leftSector, rightSector, *block, amplitudes);
}

void SitePair::crossBetween(std::size_t leftSector, std::size_t rightSector, const SiteType::PairBlock& block,
                            const Amplitudes& amplitudes) {
    thread_local PairColumns before;
    thread_local PairColumns after;
    const Index height = left_[leftSector].schmidt.size();
    const Index width = right_[rightSector].schmidt.size();
    before.reset(height * width, block.pairs.size());
    for (std::size_t pair = 0; pair < block.pairs.size(); ++pair) {
        const auto [group, row] = rows_.placeOf(leftSector, block.pairs[pair].first);
        const Index column = columns_.placeOf(rightSector, block.pairs[pair].second).second;
        if (matrices_[group].size() > 0)
            Matrix::Map(before.fill(pair), height, width) =
                matrices_[group].block(row, column, height, width);
    }

    const auto onKets = [&](const SiteType::Term& term) {
        return amplitudes(term.inA, term.inB, term.outA, term.outB);
    };
    after.setToImageOf(before, block.onKets, onKets);
    if (!block.onBras.empty()) {
        std::swap(before, after);
        after.setToImageOf(before, block.onBras,
                           [&](const SiteType::Term& term) { return std::conj(onKets(term)); });
    }

    for (std::size_t pair = 0; pair < block.pairs.size(); ++pair) {
        const auto [group, row] = rows_.placeOf(leftSector, block.pairs[pair].first);
        const auto [columnGroup, column] = columns_.placeOf(rightSector, block.pairs[pair].second);
        Matrix& matrix = matrices_[group];
        if (after.filled(pair) && matrix.size() == 0)
            matrix.setZero(rows_.groups()[group].size, columns_.groups()[columnGroup].size);
        if (after.filled(pair))
            matrix.block(row, column, height, width) = Matrix::Map(after.read(pair), height, width);
        else if (matrix.size() > 0)
            matrix.block(row, column, height, width).setZero();
    }
}

SplitPair SitePair::split(Truncation limits) const {
    std::vector<std::size_t> groups;
    std::vector<Eigen::VectorXd> rowValues;
    std::vector<Matrix> weighted;
    for (std::size_t group = 0; group < matrices_.size(); ++group) {
        if (matrices_[group].size() == 0)
            continue;
        groups.push_back(group);
        rowValues.push_back(schmidtOfRows(left_, rows_.groups()[group]));
        weighted.emplace_back(rowValues.back().asDiagonal() * matrices_[group]);
    }
    const LeadingStates states = leadingStates(weighted, limits.maxBond, limits.weight);

    // The first site takes what is left of the pair, so nothing is divided by a Schmidt value.
    SplitPair result;
    std::vector<std::pair<std::size_t, Matrix>> rests;
    double kept = 0;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (states.blocks[i].weights.size() == 0)
            continue;
        rests.emplace_back(i, algebra::product(matrices_[groups[i]], states.blocks[i].vectors));
        result.middle.push_back({rows_.groups()[groups[i]].charge,
                                 (rowValues[i].asDiagonal() * rests.back().second).colwise().norm()});
        kept += result.middle.back().schmidt.squaredNorm();
    }
    result.discarded = std::clamp(states.total - kept, 0.0, states.dropped) / states.total;
    result.first = SiteTensor(left_.size(), type_.size());
    result.second = SiteTensor(rests.size(), type_.size());
    const double scale = 1 / std::sqrt(kept);
    for (std::size_t sector = 0; sector < rests.size(); ++sector) {
        auto& [i, rest] = rests[sector];
        result.middle[sector].schmidt *= scale;
        rest *= scale;
        result.first.setStacked(rows_.groups()[groups[i]], rest);
        result.second.setFromAdjoint(sector, *columns_.groupWith(result.middle[sector].charge),
                                     states.blocks[i].vectors);
    }
    return result;
}

} // namespace frontlab
