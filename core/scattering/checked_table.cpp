#include "core/scattering/checked_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/settings.h"

#include <numeric>

namespace frontlab {
namespace {

/// Lets values rounded to four decimals through.
constexpr double tableSlack = 5e-4;
constexpr double largestTheta = 1e12;
constexpr std::size_t notListed = std::numeric_limits<std::size_t>::max();

std::string pairText(SpeciesPair pair) {
    return "(" + std::to_string(pair.left + 1) + ", " + std::to_string(pair.right + 1) + ")";
}

/// Sorts the rows into the blocks of an S-matrix, and remembers where each came from.
class RowChecker {
public:
    RowChecker(const ColumnTable& rows, const Species& species, const Settings& settings)
        : rows_(rows), species_(species), settings_(settings), firstRows_(pairCount(), notListed) {
        for (std::size_t row = 0; row < rows.rows.size(); ++row) {
            checkAlone(row);
            thetas_.push_back(rows.rows[row][0]);
            std::size_t& first = firstRows_[numberOf(incoming(row))];
            first = std::min(first, row);
        }
        std::ranges::sort(thetas_);
        thetas_.erase(std::ranges::unique(thetas_).begin(), thetas_.end());
        findBlocks();
        fill();
    }

    ProbabilityTable probabilities() const {
        std::vector<double> values(values_.size());
        forEachBlock([&](std::size_t node, const PairBlock& block) {
            for (std::size_t in = 0; in < block.size(); ++in) {
                const std::size_t first = node * width_ + block.placeOf(in, 0);
                const double sum =
                    std::accumulate(&values_[first], &values_[first] + block.size(), std::complex<double>())
                        .real();
                checkSum(sum, "The probabilities", node, block.pairs[in]);
                for (std::size_t i = first; i < first + block.size(); ++i)
                    values[i] = values_[i].real() / sum;
            }
        });
        return tableOf(std::move(values));
    }

    AmplitudeTable amplitudes() const {
        forEachBlock([&](std::size_t node, const PairBlock& block) { checkUnitary(node, block); });
        std::vector<std::complex<double>> values = values_;
        for (std::size_t node = 0; node < thetas_.size(); ++node)
            makeUnitary(blocks_, {&values[node * width_], width_});
        AmplitudeTable table = tableOf(std::move(values));
        // A mean of two unitary matrices comes closest to singular half-way.
        for (std::size_t node = 1; node < thetas_.size(); ++node)
            if (auto between = table.at(std::midpoint(thetas_[node - 1], thetas_[node]));
                !makeUnitary(blocks_, between))
                reject(
                    std::ranges::min(std::span(rowsAt_).subspan(node * pairCount(), pairCount())),
                    "Amplitudes at theta = " + exactText(thetas_[node]) + " cancel those at " +
                        exactText(thetas_[node - 1]) +
                        " half-way, where they cannot be made unitary. Add rows between the two, or take out "
                        "the jump in sign.");
        return table;
    }

private:
    std::size_t pairCount() const { return species_.count() * species_.count(); }
    std::size_t numberOf(SpeciesPair pair) const { return pair.left * species_.count() + pair.right; }
    std::uint8_t speciesIn(std::size_t row, std::size_t column) const {
        return static_cast<std::uint8_t>(rows_.rows[row][column] - 1);
    }
    SpeciesPair incoming(std::size_t row) const { return {speciesIn(row, 1), speciesIn(row, 2)}; }
    /// The lines have changed places.
    SpeciesPair outgoing(std::size_t row) const { return {speciesIn(row, 4), speciesIn(row, 3)}; }
    double chargeOf(SpeciesPair pair) const {
        return species_.charge(pair.left) + species_.charge(pair.right);
    }
    std::complex<double> valueIn(std::size_t row) const {
        return {rows_.rows[row][5], hasAmplitudes(rows_) ? rows_.rows[row][6] : 0};
    }

    bool hasLines() const { return !rows_.path.empty() && !rows_.lines.empty(); }
    std::string nameOf(std::size_t row) const {
        return hasLines() ? "line " + std::to_string(rows_.lines[row]) : "row " + std::to_string(row + 1);
    }
    [[noreturn]] void reject(std::size_t row, const std::string& message) const {
        if (hasLines())
            throw BadInput(rows_.path + ":" + std::to_string(rows_.lines[row]) + ": " + message);
        settings_.reject("model.scattering_table", "model.scattering_table, " + nameOf(row) + ": " + message);
    }

    void checkAlone(std::size_t row) const {
        const std::vector<double>& cells = rows_.rows[row];
        if (!Interval{0, largestTheta}.contains(cells[0]))
            reject(row, "theta cannot be " + exactText(cells[0]) +
                            ". Line a comes from the left, so give a number from 0 to 1e12.");
        constexpr std::array columns{"in_a", "in_b", "out_a", "out_b"};
        for (std::size_t column = 0; column < columns.size(); ++column)
            if (const double cell = cells[column + 1];
                cell != std::round(cell) || cell < 1 || cell > static_cast<double>(species_.count()))
                reject(row, std::string(columns[column]) + " cannot be " + exactText(cell) +
                                ". Give the number of a species, from 1 to " +
                                std::to_string(species_.count()) + ", in the order of model.charges = " +
                                valueText(species_.charges()) + ", or change model.charges.");
        if (!hasAmplitudes(rows_) && cells[5] < -tableSlack)
            reject(row, "A probability cannot be " + exactText(cells[5]) + ". Give a number from 0 to 1.");
        // A formula's rounding may leave a trace where the value should be zero.
        const double change = chargeOf(outgoing(row)) - chargeOf(incoming(row));
        if (change != 0 && std::abs(valueIn(row)) > 1e-12)
            reject(row, pairText(incoming(row)) + " → " + pairText({speciesIn(row, 3), speciesIn(row, 4)}) +
                            " does not conserve the charge: it changes by " + exactText(change) + ", from " +
                            exactText(chargeOf(incoming(row))) + " to " + exactText(chargeOf(outgoing(row))) +
                            ", with model.charges = " + valueText(species_.charges()) +
                            ". Remove the row, or change model.charges.");
    }

    bool counts(std::size_t row) const {
        return chargeOf(outgoing(row)) == chargeOf(incoming(row)) &&
               (hasAmplitudes(rows_) ? std::abs(valueIn(row)) : valueIn(row).real()) > 1e-15;
    }

    void findBlocks() {
        std::vector<std::size_t> labels(pairCount());
        std::iota(labels.begin(), labels.end(), 0);
        for (std::size_t row = 0; row < rows_.rows.size(); ++row) {
            const std::size_t from = labels[numberOf(incoming(row))];
            const std::size_t to = labels[numberOf(outgoing(row))];
            if (from != to && counts(row))
                std::ranges::replace(labels, from, to);
        }
        // In the order of the charges, so that the dice fall the same way however the species are numbered.
        std::vector<std::uint8_t> order(species_.count());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), [&](std::size_t s) { return species_.charge(s); });
        blocks_.resize(pairCount());
        for (const std::uint8_t left : order)
            for (const std::uint8_t right : order)
                blocks_[labels[numberOf({left, right})]].pairs.push_back({left, right});
        std::erase_if(blocks_, [](const PairBlock& block) { return block.pairs.empty(); });
        homes_.resize(pairCount());
        for (PairBlock& block : blocks_) {
            block.start = width_;
            width_ += block.size() * block.size();
            for (std::size_t member = 0; member < block.size(); ++member)
                homes_[numberOf(block.pairs[member])] = {&block, member};
        }
    }

    void fill() {
        if (2 * thetas_.size() * width_ > mostTableValues)
            reject(0, "The table has " + std::to_string(thetas_.size()) +
                          " values of theta. With these outcomes "
                          "the limit is " +
                          std::to_string(mostTableValues / 2 / width_) + ". Use fewer.");
        values_.resize(thetas_.size() * width_);
        rowsAt_.assign(thetas_.size() * pairCount(), notListed);
        std::vector<std::size_t> sources(values_.size(), notListed);
        for (std::size_t row = 0; row < rows_.rows.size(); ++row) {
            const std::size_t node = std::ranges::lower_bound(thetas_, rows_.rows[row][0]) - thetas_.begin();
            std::size_t& first = rowsAt_[node * pairCount() + numberOf(incoming(row))];
            first = std::min(first, row);
            const Home from = homes_[numberOf(incoming(row))];
            const Home to = homes_[numberOf(outgoing(row))];
            if (from.block != to.block)
                continue;
            const std::size_t place = node * width_ + from.block->placeOf(from.member, to.member);
            if (sources[place] != notListed)
                reject(row, "This outcome at this theta is repeated from " + nameOf(sources[place]) +
                                ". Remove one of the two rows.");
            sources[place] = row;
            values_[place] = counts(row) ? valueIn(row) : 0;
        }
        forEachBlock([&](std::size_t node, const PairBlock& block) {
            for (std::size_t in = 0; in < block.size(); ++in)
                if (firstRows_[numberOf(block.pairs[in])] == notListed)
                    values_[node * width_ + block.placeOf(in, in)] = 1;
        });
    }

    template <class Visit>
    void forEachBlock(Visit visit) const {
        for (std::size_t node = 0; node < thetas_.size(); ++node)
            for (const PairBlock& block : blocks_)
                visit(node, block);
    }

    std::size_t rowOf(std::size_t node, SpeciesPair pair) const {
        return rowsAt_[node * pairCount() + numberOf(pair)];
    }

    void checkSum(double sum, const std::string& what, std::size_t node, SpeciesPair pair) const {
        if (std::abs(sum - 1) <= tableSlack)
            return;
        const std::string where = pairText(pair) + " at theta = " + exactText(thetas_[node]);
        if (rowOf(node, pair) == notListed)
            reject(firstRows_[numberOf(pair)], "There is no row for " + where +
                                                   ", so its outcomes add up to 0, not 1. "
                                                   "List a pair at every theta of the table, or at none.");
        reject(rowOf(node, pair), what + " of " + where + " add up to " + roundedText(sum, 6) +
                                      ", which misses 1 by " + roundedText(std::abs(sum - 1)) +
                                      ". Make them add up to 1, within 0.0005.");
    }

    void checkUnitary(std::size_t node, const PairBlock& block) const {
        const auto overlap = [&](std::size_t one, std::size_t other) {
            std::complex<double> sum;
            for (std::size_t out = 0; out < block.size(); ++out)
                sum += values_[node * width_ + block.placeOf(one, out)] *
                       std::conj(values_[node * width_ + block.placeOf(other, out)]);
            return std::abs(sum);
        };
        for (std::size_t in = 0; in < block.size(); ++in)
            checkSum(overlap(in, in), "The table is not unitary: the squared amplitudes", node,
                     block.pairs[in]);
        for (std::size_t in = 0; in < block.size(); ++in)
            for (std::size_t other = 0; other < in; ++other)
                if (const double miss = overlap(in, other); !(miss <= tableSlack))
                    rejectOverlap(miss, node, block.pairs[other], block.pairs[in]);
    }

    [[noreturn]] void rejectOverlap(double miss, std::size_t node, SpeciesPair one, SpeciesPair other) const {
        if (rowOf(node, other) < rowOf(node, one))
            std::swap(one, other);
        const std::string second = rowOf(node, other) == notListed ? "which is not listed and so reflects"
                                                                   : "on " + nameOf(rowOf(node, other));
        reject(rowOf(node, one), "The table is not unitary: at theta = " + exactText(thetas_[node]) +
                                     " the outcomes of " + pairText(one) + " and of " + pairText(other) +
                                     ", " + second + ", overlap by " + roundedText(miss) +
                                     ". Make them orthogonal, within 0.0005: check their phases.");
    }

    template <class T>
    BlockTable<T> tableOf(std::vector<T> values) const {
        BlockTable<T> table{species_.count(), blocks_, ThetaGrid(thetas_), std::move(values)};
        if (thetas_.size() == 1) {
            table.values.resize(2 * width_);
            std::copy_n(table.values.data(), width_, &table.values[width_]);
        }
        return table;
    }

    struct Home {
        const PairBlock* block = nullptr;
        std::size_t member = 0;
    };

    const ColumnTable& rows_;
    const Species& species_;
    const Settings& settings_;
    std::vector<std::size_t> firstRows_; ///< By incoming pair.
    std::vector<std::size_t> rowsAt_;    ///< The same for each θ.
    std::vector<double> thetas_;
    std::vector<PairBlock> blocks_;
    std::vector<Home> homes_; ///< By pair.
    std::size_t width_ = 0;
    std::vector<std::complex<double>> values_;
};

} // namespace

ProbabilityTable checkedProbabilities(const ColumnTable& rows, const Species& species,
                                      const Settings& settings) {
    return RowChecker(rows, species, settings).probabilities();
}

AmplitudeTable checkedAmplitudes(const ColumnTable& rows, const Species& species, const Settings& settings) {
    return RowChecker(rows, species, settings).amplitudes();
}

} // namespace frontlab
