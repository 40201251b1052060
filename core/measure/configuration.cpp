#include "core/measure/configuration.h"

namespace frontlab {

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
    shares_.resize(std::max(shares_.size(), chosen.size() * species_));
    const std::span shares(shares_.data(), chosen.size() * species_);
    spins_.readMeans(now_, chosen, shares);
    return {chosen, shares};
}

} // namespace frontlab
