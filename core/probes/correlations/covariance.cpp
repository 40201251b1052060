#include "core/theory/covariance.h"
#include "core/measure/data_table.h"
#include "core/measure/event_size.h"
#include "core/measure/histogram.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {
namespace {

constexpr std::size_t mostCovarianceBins = 100;
/// Frames only feed the time bar.
constexpr std::size_t mostCovarianceBinsOfFrame = 50;
constexpr std::size_t mostPairsOfBins = 600'000;

/// One configuration gives each bin a total A, and each two bins a sum Y over their pairs of different
/// particles. The covariance is ⟨Y⟩ − ⟨A⟩⟨B⟩, and its error needs the products of all three.
enum PairColumn : std::uint8_t {
    PairSum,
    PairSumTimesFirst,
    PairSumTimesSecond,
    FirstTimesSecond,
    PairColumns
};
constexpr std::size_t ofSpin = 0;
constexpr std::size_t ofNumber = 1;

/// The sums have a row for each bin, or for each two bins in rising order, of one snapshot after the other.
class CovarianceRows {
public:
    explicit CovarianceRows(const Scenario& scenario)
        : times_(scenario.times.size()), bins_(std::min(scenario.bins, mostCovarianceBins)),
          binsOfFrame_(std::min(scenario.bins, mostCovarianceBinsOfFrame)) {}

    std::size_t binsAt(std::size_t snapshot) const { return snapshot < times_ ? bins_ : binsOfFrame_; }
    std::size_t binsBefore(std::size_t snapshot) const { return before(snapshot, bins_, binsOfFrame_); }
    std::size_t pairsBefore(std::size_t snapshot) const {
        return before(snapshot, pairsOf(bins_), pairsOf(binsOfFrame_));
    }
    static std::size_t pairsOf(std::size_t bins) { return bins * (bins + 1) / 2; }

private:
    std::size_t before(std::size_t snapshot, std::size_t ofTime, std::size_t ofFrame) const {
        const std::size_t times = std::min(snapshot, times_);
        return times * ofTime + (snapshot - times) * ofFrame;
    }

    std::size_t times_;
    std::size_t bins_;
    std::size_t binsOfFrame_;
};

Grid covarianceGrid(const Plan& plan, std::size_t snapshot) {
    return {plan.snapshots()[snapshot].window.span, CovarianceRows(plan.scenario()).binsAt(snapshot)};
}

/// Spins with one outcome are independent once the lines are known, unless partners are opposite. Quantum
/// spins give their own covariance.
bool needsHistoriesForPairs(const Scenario& scenario) {
    return !scenario.quantum() && (scenario.estimator.means != Estimator::Means::FixedOutcome ||
                                   haveOppositeSpins(scenario.initial.pairs()));
}

Needs covarianceNeeds(const Scenario& scenario, const Layout& layout) {
    const CovarianceRows rows(scenario);
    const std::size_t pairs = rows.pairsBefore(layout.snapshots.size());
    const bool histories = needsHistoriesForPairs(scenario);
    Needs needs{
        .sums = {{"covariance_bins", Pooling::SumAndSquare, rows.binsBefore(layout.snapshots.size()), 2},
                 {"covariance_pairs", Pooling::SumAndSquare, pairs, std::size_t{2} * PairColumns}},
        .histories = histories,
        .secondsPerSample = static_cast<double>(pairs) * (histories ? 40e-9 : 15e-9)};
    for (const Snapshot& when : layout.snapshots)
        needs.regions.push_back({when.window.span, when.t});
    return needs;
}

class CovarianceRecorder final : public Recorder {
public:
    explicit CovarianceRecorder(const Plan& plan) : plan_(plan), rows_(plan.scenario()) {}

    void begin(Sums& sums, std::size_t /*block*/) override {
        binSums_ = &sums.accumulators.at("covariance_bins");
        pairSums_ = &sums.accumulators.at("covariance_pairs");
    }

    void record(std::size_t snapshot, Configuration& gas) override {
        const Grid grid = covarianceGrid(plan_, snapshot);
        const auto lines = gas.linesIn(grid.span);
        lines_.assign(lines.begin(), lines.end());
        binOf_.resize(lines_.size());
        const auto centres = gas.now().centres();
        std::ranges::transform(lines_, binOf_.begin(), [&, find = BinFinder(grid)](std::uint64_t line) {
            return find(centres[line]);
        });

        countPairs(grid.bins, 1, [](std::size_t, std::size_t) { return 1.0; });
        addToSums(snapshot, ofNumber);
        if (needsHistoriesForPairs(plan_.scenario()))
            pairHistories(gas, grid.bins);
        else
            pairMeans(gas, grid.bins);
        addToSums(snapshot, ofSpin);
    }

private:
    void pairHistories(Configuration& gas, std::size_t bins) {
        charges_.resize(lines_.size());
        gas.histories().readCharges(gas.now(), lines_, charges_);
        const double step = plan_.scenario().species.step();
        countPairs(bins, gas.histories().count(), [&](std::size_t particle, std::size_t history) {
            return step * charges_[particle][history];
        });
    }

    void pairMeans(Configuration& gas, std::size_t bins) {
        const auto& charges = plan_.scenario().species.charges();
        const auto shares = gas.meansOn(lines_).shares;
        countPairs(bins, 1, [&](std::size_t particle, std::size_t) {
            return std::inner_product(charges.begin(), charges.end(), &shares[particle * charges.size()],
                                      0.0);
        });
        for (const auto& [first, second, covariance] : gas.spins().covariances(lines_, binOf_))
            pairs_[CovarianceRows::pairsOf(std::max(first, second)) + std::min(first, second)] +=
                (first == second ? 2 : 1) * covariance;
    }

    /// Sets `totals_` and `pairs_` to their means over the histories.
    template <class Charge>
    void countPairs(std::size_t bins, std::size_t histories, Charge chargeOf) {
        const double weight = 1 / static_cast<double>(histories);
        byHistory_.assign(histories * bins, 0);
        totals_.assign(bins, 0);
        pairs_.assign(CovarianceRows::pairsOf(bins), 0);
        for (std::size_t particle = 0; particle < binOf_.size(); ++particle) {
            const std::size_t bin = binOf_[particle];
            double squares = 0;
            for (std::size_t history = 0; history < histories; ++history) {
                const double charge = chargeOf(particle, history);
                byHistory_[history * bins + bin] += charge;
                squares += charge * charge;
            }
            // No particle is paired with itself.
            pairs_[CovarianceRows::pairsOf(bin) + bin] -= weight * squares;
        }
        for (std::size_t second = 0; second < bins; ++second) {
            double* row = &pairs_[CovarianceRows::pairsOf(second)];
            for (std::size_t history = 0; history < histories; ++history) {
                const double* totals = &byHistory_[history * bins];
                const double own = weight * totals[second];
                if (own == 0)
                    continue;
                totals_[second] += own;
                for (std::size_t first = 0; first <= second; ++first)
                    row[first] += own * totals[first];
            }
        }
    }

    void addToSums(std::size_t snapshot, std::size_t quantity) {
        const std::size_t start = rows_.pairsBefore(snapshot);
        const std::size_t column = quantity * PairColumns;
        for (std::size_t second = 0; second < totals_.size(); ++second) {
            binSums_->add(rows_.binsBefore(snapshot) + second, quantity, totals_[second]);
            for (std::size_t first = 0; first <= second; ++first) {
                const std::size_t pair = CovarianceRows::pairsOf(second) + first;
                const double sum = pairs_[pair];
                const double product = totals_[first] * totals_[second];
                if (sum == 0 && product == 0)
                    continue;
                pairSums_->add(start + pair, column + PairSum, sum);
                pairSums_->add(start + pair, column + PairSumTimesFirst, sum * totals_[first]);
                pairSums_->add(start + pair, column + PairSumTimesSecond, sum * totals_[second]);
                pairSums_->add(start + pair, column + FirstTimesSecond, product);
            }
        }
    }

    const Plan& plan_;
    CovarianceRows rows_;
    std::vector<std::uint64_t> lines_;
    std::vector<std::size_t> binOf_;
    std::vector<HistoryCharges> charges_;
    std::vector<double> byHistory_;
    std::vector<double> totals_;
    std::vector<double> pairs_;
    Accumulator* binSums_ = nullptr;
    Accumulator* pairSums_ = nullptr;
};

/// What one more pair of particles adds to a configuration's sum over pairs of spins.
double spinOfOnePair(const Scenario& scenario) {
    double size = 0;
    for (const Gas& gas : scenario.initial.gases())
        size = std::max(size, gas.isVacuum() ? 0 : gas.polarization() * gas.polarization());
    if (!needsHistoriesForPairs(scenario) && !scenario.quantum())
        return size;
    const auto histories = static_cast<double>(scenario.quantum() ? laneCount : scenario.estimator.histories);
    for (const double charge : scenario.species.charges())
        size = std::max(size, charge * charge / histories);
    return size;
}

/// The covariances of one snapshot.
class CovarianceReader {
public:
    CovarianceReader(const Measurement& measurement, std::size_t snapshot)
        : bins_(measurement.sums.accumulators.at("covariance_bins")),
          pairs_(measurement.sums.accumulators.at("covariance_pairs")),
          firstBin_(CovarianceRows(measurement.plan->scenario()).binsBefore(snapshot)),
          firstPair_(CovarianceRows(measurement.plan->scenario()).pairsBefore(snapshot)),
          count_(measurement.sums.countAt(snapshot)),
          onePair_{spinOfOnePair(measurement.plan->scenario()), 1} {
        const Plan& plan = *measurement.plan;
        const Grid grid = covarianceGrid(plan, snapshot);
        area_ = grid.binWidth() * grid.binWidth();
        for (std::size_t bin = 0; bin < grid.bins; ++bin)
            reached_.push_back(
                EventSize(plan, grid.bin(bin), plan.snapshots()[snapshot].t).ofTotal(Observable::N));
    }

    Estimate at(std::size_t one, std::size_t other, std::size_t quantity) const {
        const auto [first, second] = std::minmax(one, other);
        const auto samples = static_cast<double>(count_);
        const std::size_t cell =
            (firstPair_ + CovarianceRows::pairsOf(second) + first) * pairs_.columns + quantity * PairColumns;
        const double* sum = &pairs_.sum[cell];
        const double a = meanIn(first, quantity);
        const double b = meanIn(second, quantity);
        // To first order, the error is that of the mean of Y − bA − aB.
        const double squares =
            pairs_.square[cell + PairSum] + b * b * bins_.square[cellOf(first, quantity)] +
            a * a * bins_.square[cellOf(second, quantity)] +
            2 * (a * b * sum[FirstTimesSecond] - b * sum[PairSumTimesFirst] - a * sum[PairSumTimesSecond]);
        const double error = meanOf(sum[PairSum] - 2 * samples * a * b, squares, count_,
                                    floorOf(first, second) * onePair_[quantity])
                                 .error;
        // A and B of the same configuration are correlated, and would bias the product of the means.
        const double product =
            (samples * samples * a * b - sum[FirstTimesSecond]) / (samples * (samples - 1));
        return {count_ > 1 ? (sum[PairSum] / samples - product) / area_ : notANumber, error / area_};
    }

private:
    std::size_t cellOf(std::size_t bin, std::size_t quantity) const {
        return (firstBin_ + bin) * bins_.columns + quantity;
    }
    double meanIn(std::size_t bin, std::size_t quantity) const {
        return bins_.sum[cellOf(bin, quantity)] / static_cast<double>(count_);
    }

    /// As in a profile, up to nine of the pairs that should have been seen count towards the scatter. A pair
    /// within one bin is in the sum twice.
    double floorOf(std::size_t first, std::size_t second) const {
        const double times = first == second ? 2 : 1;
        const double expected =
            static_cast<double>(count_) * meanIn(first, ofNumber) * meanIn(second, ofNumber) / times;
        return reached_[first] * reached_[second] * times * std::sqrt(std::clamp(expected, 1.0, 9.0));
    }

    const Accumulator& bins_;
    const Accumulator& pairs_;
    std::size_t firstBin_;
    std::size_t firstPair_;
    std::uint64_t count_;
    std::array<double, 2> onePair_;
    double area_ = 0;
    std::vector<double> reached_; ///< 1 for the bins that any gas can reach, and otherwise 0.
};

/// For `Plan::derived`.
struct ExactCovariances {
    explicit ExactCovariances(const Plan& plan) : bySnapshot(plan.snapshots().size()) {}

    std::vector<OnFirstUse<std::vector<double>>> bySnapshot;
};

void fillCovariance(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    constexpr Dimension ofTwoDensities{.length = -2};
    // Independent points stay a Poisson gas.
    const double exactOfNumber =
        plan.scenario().motion->isOfPoints() && plan.scenario().initial.pairs() == Pairs::None ? 0
                                                                                               : notANumber;
    for (const std::size_t snapshot : rows.snapshots()) {
        const Grid grid = covarianceGrid(plan, snapshot);
        const double t = plan.snapshots()[snapshot].t;
        const CovarianceReader measured(measurement, snapshot);
        const std::vector<double>& exact = plan.derived<ExactCovariances>().bySnapshot[snapshot].get(
            [&] { return reflectiveCovariance(plan.theory(), grid, t); });
        for (std::size_t first = 0; first < grid.bins; ++first) {
            for (std::size_t second = 0; second < grid.bins; ++second) {
                rows.time(t)
                    .add("x1", grid.centre(first), dimensions::length)
                    .add("x2", grid.centre(second), dimensions::length);
                rows.add("C_m", measured.at(first, second, ofSpin), exact[first * grid.bins + second],
                         ofTwoDensities);
                rows.add("C_n", measured.at(first, second, ofNumber), exactOfNumber, ofTwoDensities);
                if (rows.withDetails())
                    rows.add("front", plan.theory().front().speed * t, dimensions::length);
                rows.endRow(measurement, snapshot);
            }
        }
    }
}

std::optional<std::string> pairsOfBinsFit(const Scenario& scenario) {
    const std::size_t pairs =
        CovarianceRows(scenario).pairsBefore(scenario.times.size() + scenario.frames + 1);
    if (pairs <= mostPairsOfBins)
        return std::nullopt;
    return "would keep about " + std::to_string(pairs) + " pairs of bins, and the limit is " +
           std::to_string(mostPairsOfBins) +
           ". Lower observe.bins or observe.frames, or give fewer observe.times.";
}

} // namespace

extern const Probe covarianceProbe{.name = "covariance",
                                   .tables = {{"covariance", fillCovariance}},
                                   .needs = covarianceNeeds,
                                   .recorder = makeRecorder<CovarianceRecorder>,
                                   .conditions = {pairsOfBinsFit},
                                   .measured = [](const Scenario&) { return Measured::OnRequest; }};

} // namespace frontlab
