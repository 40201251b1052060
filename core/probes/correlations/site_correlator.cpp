#include "core/probes/correlations/site_correlator.h"

#include "core/base/buffers.h"

namespace frontlab {

void SiteCorrelator::start(const Pairing& pairing) {
    const auto charges = pairing.initialCharges();
    chargeBefore_.resize(charges.size() + 1);
    spinBefore_.resize(charges.size() + 1);
    for (std::size_t line = 0; line < charges.size(); ++line) {
        std::ranges::transform(chargeBefore_[line], charges[line], chargeBefore_[line + 1].begin(),
                               std::plus());
        spinBefore_[line + 1] = spinBefore_[line] + pairing.initialSpin(line);
    }
}

double SiteCorrelator::measure(const Pairing& pairing) {
    const Interval region = sampling_.regionAt(pairing.time());
    double sum = 0;
    if (pairing.time() > 0)
        sum = ofOwnLines(pairing, region) + (sampling_.averagesSpins() ? 0 : ofAllPairs(pairing, region));
    else
        for (const std::uint64_t line : pairing.targets())
            sum += region.contains(pairing.positionOf(line)) ? pairing.initialSquare(line) : 0;
    return sum / (region.width() * site_.width());
}

double SiteCorrelator::ofOwnLines(const Pairing& pairing, Interval region) const {
    // As a number, since a branch would be taken at random.
    const auto stays = [reach = site_.high](double moved) {
        return static_cast<int>(std::abs(moved) <= reach);
    };
    const Lines& lines = pairing.lines();
    const UniformGas& gas = sampling_.gas();
    double carried = 0;
    if (gas.meanSpin() != 0)
        for (const std::uint64_t line : pairing.targets())
            if (region.contains(pairing.positionOf(line)))
                carried += stays(lines.v[line] * pairing.time()) * pairing.initialSpin(line);
    int stayed = 0;
    if (sampling_.averagesSpins())
        for (const std::uint64_t line : pairing.targets())
            if (const double x = pairing.positionOf(line); region.contains(x))
                stayed += stays(x - lines.x[pairing.sourceOf(line)]);
    return gas.meanSpin() * carried + gas.spinVariance() * stayed;
}

double SiteCorrelator::ofAllPairs(const Pairing& pairing, Interval region) {
    const Interval reach =
        overlap(site_, {sampling_.cone().low * pairing.time(), sampling_.cone().high * pairing.time()});
    if (reach.width() <= 0)
        return 0;
    const auto origins = roomIn(origins_, pairing.targets().size());
    std::size_t count = 0;
    double spinOfOrigins = 0;
    for (std::uint32_t target = 0; target < origins.size(); ++target) {
        if (const double x = pairing.positionOf(pairing.targets()[target]); region.contains(x)) {
            const auto [first, end] = pairing.originsIn({x - reach.high, x - reach.low});
            origins[count++] = {first, target, end};
            spinOfOrigins += spinBefore_[end] - spinBefore_[first];
        }
    }
    const auto [product, charge] = kernels::overlapWithOrigins(
        origins.first(count), pairing.targetCharges().data(), chargeBefore_.data());
    const UniformGas& gas = sampling_.gas();
    const double unit = sampling_.step() / laneCount;
    // The origins' mean spin adds nothing on average, and much noise.
    const double excess = unit * charge - gas.meanSpin() * static_cast<double>(count);
    return unit * sampling_.step() * product -
           gas.meanSpin() * (spinOfOrigins + excess * gas.density() * reach.width());
}

} // namespace frontlab
