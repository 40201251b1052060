#include "core/spins/stepwise_histories.h"

namespace frontlab {

StepwiseHistories::StepwiseHistories(const Scenario& scenario, const Lines& lines)
    : lines_(&lines), dispersion_(scenario.dispersion), initial_(scenario), scatterer_(scenario) {
    restart();
}

void StepwiseHistories::cross(std::size_t lineFromLeft, std::size_t lineFromRight) {
    const auto wordOf = [&](std::size_t line) {
        return lines_->random.word(Purpose::Crossing, lines_->identity(line));
    };
    const double theta =
        rapidityOf(*lines_, lineFromLeft, dispersion_) - rapidityOf(*lines_, lineFromRight, dispersion_);
    scatterer_.prepare({&theta, 1});
    scatterer_.apply(0, crossingDice(wordOf(lineFromLeft), wordOf(lineFromRight)), spins_[lineFromLeft],
                     spins_[lineFromRight]);
}

} // namespace frontlab
