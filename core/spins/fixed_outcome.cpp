#include "core/spins/lanes.h"
#include "core/spins/spins.h"

namespace frontlab {
namespace {

/// Rules with one outcome, which need no crossings: the spins keep their order, or keep their lines.
class FixedOutcomeSpins final : public Spins, public SingleHistories {
public:
    explicit FixedOutcomeSpins(const Scenario& scenario)
        : species_(scenario.species), initial_(scenario),
          reflects_(scenario.scattering->outcome() == Outcome::AlwaysReflects),
          estimator_(scenario.estimator), junction_(scenario.initial.isJunction()) {}

    void start(const Lines& lines, double /*horizon*/) override { lines_ = &lines; }

    bool advance(double /*t*/, const Arrangement& /*now*/, const std::stop_token& /*stop*/) override {
        return true;
    }

    void readMeans(const Arrangement& now, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override {
        const std::size_t count = species_.count();
        double* out = shares.data();
        if (!estimator_.hasExactMeans()) {
            std::fill_n(out, chosen.size() * count, 0);
            for (std::size_t i = 0; i < chosen.size(); ++i)
                out[i * count + initial_.speciesOf(*lines_, originOf(now, chosen[i]))] = 1;
            return;
        }
        if (!junction_) {
            for (const std::uint64_t line : chosen)
                out =
                    std::copy_n(initial_.populations(lines_->gasOf(originOf(now, line))).data(), count, out);
            return;
        }
        // The side of the interface is enough, and needs no sorting.
        const std::array sides{initial_.populations(1).data(), initial_.populations(0).data()};
        withSpeciesCount(count, [&](auto species) {
            for (const std::uint64_t line : chosen) {
                const bool left = reflects_ ? now.leftOfInterface(line) : line < lines_->leftCount;
                const double* side = sides[left ? 1 : 0];
                for (std::size_t s = 0; s < species; ++s)
                    *out++ = side[s];
            }
        });
    }

    Interval disturbed(const Arrangement& now) const override {
        if (!estimator_.hasExactMeans() || !reflects_ || !junction_)
            return Spins::disturbed(now);
        const double interface = now.positions()[now.nearInterface()[now.nearOnTheLeft() - 1]];
        return {interface, interface};
    }

    SingleHistories* histories() override { return this; }
    std::size_t count() const override { return estimator_.histories; }

    void readCharges(const Arrangement& now, std::span<const std::uint64_t> chosen,
                     std::span<HistoryCharges> charges) override {
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            charges[i] = initial_.chargesOf(*lines_, originOf(now, chosen[i]));
            if (estimator_.isPlain())
                charges[i].fill(charges[i][0]);
        }
    }

    std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const override {
        const std::size_t leftCount = lines_->leftCount;
        std::int64_t charge = 0;
        if (reflects_) {
            const std::size_t leftNow = now.countBelow(x);
            for (std::size_t place = std::min(leftNow, leftCount); place < std::max(leftNow, leftCount);
                 ++place)
                charge += initialCharge(place);
            return leftNow < leftCount ? charge : -charge;
        }
        for (std::size_t line = 0; line < lines_->size(); ++line)
            if (const bool fromLeft = line < leftCount; fromLeft != (now.positions()[line] < x))
                charge += fromLeft ? initialCharge(line) : -initialCharge(line);
        return charge;
    }

private:
    int initialCharge(std::size_t line) const {
        return species_.chargeInSteps(initial_.speciesOf(*lines_, line));
    }

    /// The line on which the spin that this one now carries has started.
    std::size_t originOf(const Arrangement& now, std::size_t line) const {
        return reflects_ ? now.placeOf(line) : line;
    }

    Species species_;
    InitialSpins initial_;
    bool reflects_;
    Estimator estimator_;
    bool junction_;
    const Lines* lines_ = nullptr;
};

} // namespace

std::unique_ptr<Spins> fixedOutcomeSpins(const Scenario& scenario) {
    return std::make_unique<FixedOutcomeSpins>(scenario);
}

} // namespace frontlab
