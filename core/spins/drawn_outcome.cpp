#include "core/spins/histories.h"
#include "core/spins/spins.h"

namespace frontlab {
namespace {

double* writeShares(const Lanes& spin, std::size_t /*species*/, double* out) {
    const double up = shareOfLanes(spin.plus);
    const double down = shareOfLanes(spin.minus);
    *out++ = up;
    *out++ = 1 - up - down;
    *out++ = down;
    return out;
}

double* writeShares(const LanesWithMean& spin, std::size_t /*species*/, double* out) {
    const double charged = shareOfLanes(spin.lanes.plus | spin.lanes.minus);
    const double mean = static_cast<double>(spin.mean) / LanesWithMean::stepsInOne;
    *out++ = (charged + mean) / 2;
    *out++ = 1 - charged;
    *out++ = (charged - mean) / 2;
    return out;
}

double* writeShares(const SpeciesLanes& spin, std::size_t species, double* out) {
    return std::transform(spin.masks.data(), spin.masks.data() + species, out, shareOfLanes);
}

/// Each crossing's outcome is drawn from |S|², in 64 histories at once.
template <class Scatterer>
class DrawnOutcomeSpins final : public Spins, public SingleHistories {
public:
    explicit DrawnOutcomeSpins(const Scenario& scenario)
        : species_(scenario.species), histories_(scenario), count_(scenario.estimator.histories) {
        for (std::size_t s = 0; s < species_.count(); ++s)
            charges_[s] = species_.chargeInSteps(s);
    }

    void start(const Lines& lines, double /*horizon*/) override {
        histories_.start(lines);
        startedRightBefore_.resize(lines.size() + 1);
        std::fill_n(startedRightBefore_.begin(), lines.leftCount + 1, 0);
        std::int64_t charge = 0;
        for (std::size_t line = lines.leftCount; line < lines.size(); ++line)
            startedRightBefore_[line + 1] = charge += firstChargeOn(line);
    }

    void follow(std::span<const Crossing> crossings) override { histories_.follow(crossings); }

    bool advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) override {
        return histories_.advance(t, stop);
    }

    void readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override {
        double* out = shares.data();
        for (const std::uint64_t line : chosen)
            out = writeShares(histories_.spins()[line], species_.count(), out);
    }

    Interval disturbed(const Arrangement& /*now*/) const override { return histories_.mixed(); }

    SingleHistories* histories() override { return this; }
    std::size_t count() const override { return count_; }

    void readCharges(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                     std::span<HistoryCharges> charges) override {
        for (std::size_t i = 0; i < chosen.size(); ++i)
            charges[i] = chargesIn(histories_.spins()[chosen[i]], species_);
    }

    std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const override {
        // Lines outside the exact region have wrong spins, but the right sum on each side.
        const auto [first, end] = histories_.touched().joined(now.linesThatCanBeOver({x, x}));
        std::int64_t spin = -startedRightBefore_[end];
        for (std::size_t line = first; line < end; ++line)
            spin += static_cast<std::int64_t>(now.positions()[line] >= x) * firstChargeOn(line);
        return spin;
    }

private:
    int firstChargeOn(std::size_t line) const { return charges_[histories_.spins()[line].speciesIn(0)]; }

    Species species_;
    PerSpecies<int> charges_{};
    HistoriesBy<Scatterer> histories_;
    std::size_t count_;
    /// The charge that the right gas had at t = 0 on the lines before each one.
    std::vector<std::int64_t> startedRightBefore_;
};

} // namespace

std::unique_ptr<Spins> drawnOutcomeSpins(const Scenario& scenario) {
    if (SpinOneScatterer::handles(scenario))
        return std::make_unique<DrawnOutcomeSpins<SpinOneScatterer>>(scenario);
    return std::make_unique<DrawnOutcomeSpins<AnyScatterer>>(scenario);
}

std::unique_ptr<Spins> linearControlSpins(const Scenario& scenario) {
    return std::make_unique<DrawnOutcomeSpins<LinearControlScatterer>>(scenario);
}

} // namespace frontlab
