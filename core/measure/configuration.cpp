#include "core/measure/configuration.h"

#include "core/base/buffers.h"
#include "core/measure/plan.h"

namespace frontlab {

Configuration::Configuration(const Plan& plan, const Lines& lines, Arrangement& now, Spins& spins,
                             Companions companions)
    : lines_(now.turnedLines() != nullptr ? *now.turnedLines() : lines), now_(now),
      species_(plan.scenario().species), keepsOrder_(plan.scenario().motion->keepsOrder()), spins_(spins),
      companions_(companions) {}

std::optional<std::int64_t> Configuration::chargePast(double x) const {
    if (keepsOrder_)
        return spins_.transferredPast(now_, now_.pointAt(x));
    std::int64_t charge = 0;
    int sign = 1;
    for (const double point : now_.pointsAt(x)) {
        charge += sign * companions_.withHistories->transferredPast(now_, point).value();
        sign = -sign;
    }
    return charge;
}

std::span<const std::uint64_t> Configuration::linesIn(Interval interval) {
    lastInterval_.reset();
    return now_.linesIn(interval);
}

MeanSpins Configuration::meansIn(Interval interval) {
    if (lastInterval_ != interval)
        last_ = meansOn(linesIn(interval));
    lastInterval_ = interval;
    return last_;
}

MeanSpins Configuration::meansOn(std::span<const std::uint64_t> chosen) {
    lastInterval_.reset();
    const std::span shares = roomIn(shares_, chosen.size() * species_.count());
    spins_.readMeans(now_, chosen, shares);
    return {chosen, shares};
}

} // namespace frontlab
