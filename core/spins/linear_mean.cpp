#include "core/spins/histories.h"
#include "core/spins/spins.h"

namespace frontlab {
namespace {

/// The same gas with a label for a spin: +1 for all that start on the left, and −1 for the others.
Scenario labelledBySide(Scenario scenario) {
    scenario.species = Species();
    Gas left = scenario.initial.left();
    Gas right = scenario.initial.right();
    left.populations = purely(speciesPlus);
    right.populations = purely(speciesMinus);
    scenario.initial = {left, right};
    return scenario;
}

class LinearMeanSpins final : public Spins {
public:
    explicit LinearMeanSpins(const Scenario& scenario)
        : species_(scenario.species), initial_(scenario), labels_(labelledBySide(scenario)) {}

    void start(const Lines& lines, double /*horizon*/) override {
        lines_ = &lines;
        labels_.start(lines);
    }

    void follow(std::span<const Crossing> crossings) override { labels_.follow(crossings); }

    bool advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) override {
        return labels_.advance(t, stop);
    }

    void readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override {
        const Populations left = initial_.populations(0);
        const Populations right = initial_.populations(1);
        double* out = shares.data();
        withSpeciesCount(species_.count(), [&](auto species) {
            for (const std::uint64_t line : chosen) {
                const double fromLeft = shareOfLanes(labels_.spins()[line].plus);
                for (std::size_t s = 0; s < species; ++s)
                    *out++ = fromLeft * left[s] + (1 - fromLeft) * right[s];
            }
        });
    }

    Interval disturbed(const Arrangement& /*now*/) const override { return labels_.mixed(); }

    /// Which spins have changed sides does not depend on their values, so any as many of a gas's will do.
    std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const override {
        std::size_t wentRight = 0;
        std::size_t wentLeft = 0;
        const auto [first, end] = labels_.touched().joined(now.linesThatCanBeOver({x, x}));
        for (std::size_t line = first; line < end; ++line) {
            const std::size_t fromLeft = labels_.spins()[line].plus & 1;
            const std::size_t isLeft = now.positions()[line] < x ? 1 : 0;
            wentRight += fromLeft & ~isLeft;
            wentLeft += isLeft & ~fromLeft;
        }
        return chargeOn(lines_->leftCount - wentRight, wentRight) - chargeOn(lines_->leftCount, wentLeft);
    }

private:
    std::int64_t chargeOn(std::size_t firstLine, std::size_t count) const {
        std::int64_t charge = 0;
        for (std::size_t line = firstLine; line < firstLine + count; ++line)
            charge += species_.chargeInSteps(initial_.speciesOf(*lines_, line));
        return charge;
    }

    Species species_;
    InitialSpins initial_;
    Histories labels_;
    const Lines* lines_ = nullptr;
};

} // namespace

std::unique_ptr<Spins> linearMeanSpins(const Scenario& scenario) {
    return std::make_unique<LinearMeanSpins>(scenario);
}

} // namespace frontlab
