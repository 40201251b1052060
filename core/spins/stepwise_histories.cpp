#include "core/spins/stepwise_histories.h"

namespace frontlab {

StepwiseHistories::StepwiseHistories(const Scenario& scenario, const Lines& lines)
    : lines_(&lines), initial_(scenario), scatterer_(scenario) {
    restart();
}

void StepwiseHistories::cross(const Crossing& crossing) {
    const auto wordOf = [&](std::size_t line) {
        return lines_->random.word(Purpose::Crossing, lines_->identity(line));
    };
    scatterer_.prepare({&crossing.theta, 1});
    scatterer_.apply(0, crossingDice(wordOf(crossing.left), wordOf(crossing.right), crossing.meeting),
                     spins_[crossing.left], spins_[crossing.right]);
}

} // namespace frontlab
