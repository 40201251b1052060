#include "core/base/text.h"
#include "core/scattering/checked_table.h"
#include "core/scattering/yang_baxter.h"
#include "core/settings/settings.h"

#include <mutex>
#include <numbers>

namespace frontlab {
namespace {

/// Above what straight lines between close rows miss by.
constexpr double yangBaxterSlack = 3e-4;

OutcomeProbabilities outcomesOfExtremes(const Probabilities& p, const Species& species) {
    const auto [lowest, highest] = std::ranges::minmax_element(species.charges());
    const std::size_t a = highest - species.charges().begin();
    const std::size_t b = lowest - species.charges().begin();
    return {.transmit = p(a, b, a, b),
            .annihilate = species.isSpinOne() ? p(a, b, speciesZero, speciesZero)
                                              : std::max(0.0, 1 - p(a, b, a, b) - p(a, b, b, a)),
            .create = species.isSpinOne() ? std::min(0.5, p(speciesZero, speciesZero, a, b)) : 0};
}

/// The most by which any outcome differs from what the probabilities alone would make of it.
double misfitOfSimpleOutcomes(const Probabilities& p, const Species& species) {
    const Probabilities fitted = probabilitiesFrom(outcomesOfExtremes(p, species), species);
    double misfit = 0;
    for (std::size_t i = 0; i < p.elements().size(); ++i)
        misfit = std::max(misfit, std::abs(p.elements()[i] - fitted.elements()[i]));
    return misfit;
}

class ProbabilityTableSMatrix : public SMatrix {
public:
    /// Some of the table's θ are `given`. At the others it is only as good as an interpolation.
    ProbabilityTableSMatrix(ProbabilityTable table, const ThetaGrid& given, const Species& species)
        : table_(std::move(table)) {
        std::vector<double> largest(table_.width());
        for (std::size_t node = 0; node < table_.grid.size(); ++node) {
            const Probabilities p = table_.spread(table_.atNode(node));
            outcomes_.push_back(outcomesOfExtremes(p, species));
            const double slack = std::ranges::binary_search(given.thetas(), table_.grid[node]) ? 1e-12 : 2e-5;
            simpleOutcomes_ = simpleOutcomes_ && misfitOfSimpleOutcomes(p, species) <= slack;
            for (std::size_t i = 0; i < largest.size(); ++i)
                largest[i] = std::max(largest[i], table_.atNode(node)[i]);
        }
        for (const PairBlock& block : table_.blocks)
            for (std::size_t in = 0; in < block.size(); ++in)
                for (std::size_t out = 0; out < block.size(); ++out)
                    if (largest[block.placeOf(in, out)] > 0)
                        noteOutcome(block.pairs[in], block.pairs[out]);
        // What the rounding of 1 − T − R has left.
        for (OutcomeProbabilities& outcomes : outcomes_)
            outcomes.annihilate = changes_.empty() ? 0 : outcomes.annihilate;
    }

    bool transmutes() const override { return !changes_.empty(); }
    bool hasLinearMean() const override { return simpleOutcomes_ && changes_.empty(); }
    const ProbabilityTable* outcomeTable() const override { return simpleOutcomes_ ? nullptr : &table_; }

    PerSpecies<bool> reachableFrom(PerSpecies<bool> present) const override {
        for (std::size_t round = 0; round < table_.species; ++round)
            for (const auto& [in, out] : changes_)
                if (present[in.left] && present[in.right])
                    present[out.left] = present[out.right] = true;
        return present;
    }

    void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const override {
        for (const double theta : thetas) {
            const auto [node, fraction] = table_.grid.locate(theta);
            const OutcomeProbabilities& low = outcomes_[node];
            const OutcomeProbabilities& high = outcomes_[node + 1];
            *outcomes++ = {.transmit = low.transmit + fraction * (high.transmit - low.transmit),
                           .annihilate = low.annihilate + fraction * (high.annihilate - low.annihilate),
                           .create = low.create + fraction * (high.create - low.create)};
        }
    }

private:
    void noteOutcome(SpeciesPair in, SpeciesPair out) {
        if (std::minmax(in.left, in.right) != std::minmax(out.left, out.right))
            changes_.emplace_back(in, out);
    }

    ProbabilityTable table_;
    std::vector<OutcomeProbabilities> outcomes_; ///< By node.
    /// Such a table takes the kernel of the built-in rules, and their exact mean if it has one.
    bool simpleOutcomes_ = true;
    /// The outcomes that do more than keep or swap the species.
    std::vector<std::pair<SpeciesPair, SpeciesPair>> changes_;
};

class AmplitudeTableSMatrix final : public ProbabilityTableSMatrix {
public:
    AmplitudeTableSMatrix(AmplitudeTable table, const Species& species)
        : ProbabilityTableSMatrix(probabilitiesOf(table), table.grid, species),
          amplitudes_(std::move(table)) {}

    bool hasAmplitudes() const override { return true; }
    Amplitudes amplitudes(double theta) const override {
        return amplitudes_.spread(unitaryAt(amplitudes_, theta));
    }

    double yangBaxterReach() const override {
        if (misses().inside > yangBaxterSlack)
            return 0;
        return misses().beyond > yangBaxterSlack ? lastTheta() : infinity;
    }

    std::string remark() const override {
        const auto [inside, beyond] = misses();
        if (inside > yangBaxterSlack)
            return "The table's amplitudes do not obey the Yang–Baxter equation: they miss it by " +
                   roundedText(inside, 2) + ", so no shortcut that needs it is used." +
                   (inside < 0.03 ? " If your formula obeys it, give closer rows and more digits." : "");
        const std::string obey = "The table's amplitudes obey the Yang–Baxter equation, within ";
        if (beyond <= yangBaxterSlack)
            return obey + roundedText(std::max(inside, beyond), 1) + ".";
        return obey + roundedText(inside, 1) + ", up to the last row at θ = " + roundedText(lastTheta(), 6) +
               ". Faster crossings miss it by " + roundedText(beyond, 2) +
               ", and a configuration that may have any takes no shortcut.";
    }

private:
    struct Misses {
        double inside = 0;
        double beyond = 0; ///< Where the widest of the three crossings is past the last row.
    };

    double lastTheta() const { return amplitudes_.grid.thetas().back(); }

    const Misses& misses() const {
        std::call_once(missesFound_, [&] {
            // Each row, and each middle between rows, is the widest crossing once. The golden ratio spreads
            // the other two evenly.
            double share = 0;
            const auto missAt = [&](double widest) {
                share = std::fmod(share + std::numbers::phi, 1.0);
                return yangBaxterMiss(*this, share * widest, (1 - share) * widest);
            };
            double previous = 0;
            for (const double theta : amplitudes_.grid.thetas()) {
                misses_.inside = std::max({misses_.inside, missAt((previous + theta) / 2), missAt(theta)});
                previous = theta;
            }
            for (int step = 1; step <= 32; ++step)
                misses_.beyond = std::max(misses_.beyond, missAt(lastTheta() * (1 + step / 8.0)));
        });
        return misses_;
    }

    AmplitudeTable amplitudes_;
    mutable std::once_flag missesFound_;
    mutable Misses misses_;
};

std::shared_ptr<const SMatrix> makeFromTable(const Settings& settings, const Species& species) {
    const auto rows = settings.find<ColumnTable>("model.scattering_table");
    if (!rows)
        settings.reject("model.scattering",
                        "model.scattering = \"table\" needs a file in model.scattering_table. "
                        "frontlab-cli smatrix writes one to start from.");
    if (hasAmplitudes(*rows))
        return std::make_shared<AmplitudeTableSMatrix>(checkedAmplitudes(*rows, species, settings), species);
    const ProbabilityTable table = checkedProbabilities(*rows, species, settings);
    return std::make_shared<ProbabilityTableSMatrix>(table, table.grid, species);
}

} // namespace

extern constinit const Rule tableRule{
    .name = "table",
    .label = "Tabulated",
    .summary = "Probabilities or amplitudes against the rapidity difference, from a file.",
    .make = makeFromTable,
    .parameterKey = "model.scattering_table",
};

} // namespace frontlab
