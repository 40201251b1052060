#include "core/spins/spins.h"

#include "core/gas/kernels.h"
#include "core/spins/histories.h"

#include <numeric>

namespace frontlab {
namespace {

/// Rules with one outcome, which need no crossings: the spins keep their order, or keep their lines.
class FixedOutcomeSpins final : public Spins {
public:
    explicit FixedOutcomeSpins(const Scenario& scenario)
        : initial_(scenario), reflects_(scenario.scattering.rule->outcome == Outcome::AlwaysReflects),
          averaged_(scenario.estimator == Estimator::Reduced && scenario.factorizes()) {}

    void start(const Lines& lines, double /*horizon*/) override { lines_ = &lines; }

    bool advance(double /*t*/, const Arrangement& now, const std::stop_token& /*stop*/) override {
        if (reflects_ && !averaged_) {
            order_.resize(lines_->size());
            places_.resize(lines_->size());
            std::iota(order_.begin(), order_.end(), 0);
            sort_.byPosition(order_, now.positions());
            for (std::uint32_t place = 0; place < order_.size(); ++place)
                places_[order_[place]] = place;
        }
        return true;
    }

    void read(const Arrangement& now, std::span<const std::uint64_t> chosen,
              std::span<Populations> spins) override {
        const std::array sides{initial_.populations(false), initial_.populations(true)};
        for (const std::uint64_t line : chosen) {
            if (averaged_)
                spins[line] =
                    sides[(reflects_ ? now.leftOfInterface(line) : line < lines_->leftCount) ? 1 : 0];
            else
                spins[line] = purely(speciesOf(initial_.spinOf(*lines_, reflects_ ? places_[line] : line)));
        }
    }

    std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const override {
        const std::size_t leftCount = lines_->leftCount;
        std::int64_t spin = 0;
        if (reflects_) {
            const std::size_t leftNow = kernels::countBelow(now.positions(), x);
            for (std::size_t place = std::min(leftNow, leftCount); place < std::max(leftNow, leftCount);
                 ++place)
                spin += initial_.spinOf(*lines_, place);
            return leftNow < leftCount ? spin : -spin;
        }
        for (std::size_t line = 0; line < lines_->size(); ++line)
            if (const bool fromLeft = line < leftCount; fromLeft != (now.positions()[line] < x))
                spin += fromLeft ? initial_.spinOf(*lines_, line) : -initial_.spinOf(*lines_, line);
        return spin;
    }

private:
    InitialSpins initial_;
    bool reflects_;
    bool averaged_;
    const Lines* lines_ = nullptr;
    UniformSort sort_;
    std::vector<std::uint64_t> order_;
    std::vector<std::uint32_t> places_;
};

class DrawnOutcomeSpins final : public Spins {
public:
    explicit DrawnOutcomeSpins(const Scenario& scenario) : histories_(scenario) {}

    void start(const Lines& lines, double /*horizon*/) override {
        histories_.start(lines);
        rightSpin_ = 0;
        for (const Lanes& spin : histories_.spins().subspan(lines.leftCount))
            rightSpin_ += spin.spinIn(0);
    }

    bool advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) override {
        return histories_.advance(t, stop);
    }

    void read(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
              std::span<Populations> spins) override {
        for (const std::uint64_t line : chosen) {
            const Lanes& lanes = histories_.spins()[line];
            const bool alike = lanes.plus == ~std::uint64_t{0} || lanes.minus == ~std::uint64_t{0};
            spins[line] = alike ? purely(speciesOf(lanes.spinIn(0))) : lanes.shares();
        }
    }

    std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const override {
        // Lines outside the exact region have wrong spins, but the right sum on each side.
        std::int64_t spin = -rightSpin_;
        for (std::size_t line = 0; line < now.positions().size(); ++line)
            spin += now.positions()[line] < x ? 0 : histories_.spins()[line].spinIn(0);
        return spin;
    }

private:
    Histories histories_;
    std::int64_t rightSpin_ = 0;
};

} // namespace

std::unique_ptr<Spins> classicalSpins(const Scenario& scenario) {
    if (scenario.scattering.rule->outcome == Outcome::Drawn)
        return std::make_unique<DrawnOutcomeSpins>(scenario);
    return std::make_unique<FixedOutcomeSpins>(scenario);
}

} // namespace frontlab
