#include "core/model/bad_input.h"
#include "core/spins/histories.h"
#include "core/spins/spins.h"

namespace frontlab {
namespace {

/// Each crossing's outcome is drawn from |S|², in 64 histories at once.
class DrawnOutcomeSpins final : public Spins, public SingleHistories {
public:
    explicit DrawnOutcomeSpins(const Scenario& scenario)
        : histories_(scenario), oneHistory_(scenario.estimator == Estimator::Plain) {
        if (!scenario.species.isSpinOne())
            throw BadInput("Drawn outcomes need the charges [1, 0, -1].");
    }

    void start(const Lines& lines, double /*horizon*/) override {
        histories_.start(lines);
        rightSpin_ = 0;
        for (const Lanes& spin : histories_.spins().subspan(lines.leftCount))
            rightSpin_ += spin.spinIn(0);
    }

    bool advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) override {
        return histories_.advance(t, stop);
    }

    void readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                   std::span<double> shares) override {
        double* out = shares.data();
        for (const std::uint64_t line : chosen) {
            const auto [plus, minus] = histories_.spins()[line];
            const bool alike = ~plus == 0 || ~minus == 0;
            const double up = alike ? static_cast<double>(plus & 1) : std::popcount(plus) / double{laneCount};
            const double down =
                alike ? static_cast<double>(minus & 1) : std::popcount(minus) / double{laneCount};
            *out++ = up;
            *out++ = 1 - up - down;
            *out++ = down;
        }
    }

    SingleHistories* histories() override { return this; }
    std::size_t count() const override { return oneHistory_ ? 1 : laneCount; }

    void readCharges(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                     std::span<HistoryCharges> charges) override {
        for (std::size_t i = 0; i < chosen.size(); ++i)
            for (int lane = 0; lane < laneCount; ++lane)
                charges[i][lane] = static_cast<std::int8_t>(histories_.spins()[chosen[i]].spinIn(lane));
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
    bool oneHistory_;
    std::int64_t rightSpin_ = 0;
};

} // namespace

std::unique_ptr<Spins> drawnOutcomeSpins(const Scenario& scenario) {
    return std::make_unique<DrawnOutcomeSpins>(scenario);
}

} // namespace frontlab
