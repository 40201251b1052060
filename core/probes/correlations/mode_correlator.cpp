#include "core/probes/correlations/mode_correlator.h"

namespace frontlab {

ModeCorrelator::ModeCorrelator(const CorrelationSampling& sampling, double wavenumberStep,
                               std::size_t modeCount)
    : sampling_(sampling), wavenumberStep_(wavenumberStep), modes_(modeCount) {}

// Chebyshev's recurrence, which over a few dozen modes loses three digits at most.
template <class Visit>
void ModeCorrelator::forEachWave(double x, Visit visit) const {
    std::complex<double> previous = 1;
    std::complex<double> wave = std::polar(1.0, wavenumberStep_ * x);
    const double twiceCosine = 2 * wave.real();
    for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
        visit(mode, wave.real(), wave.imag());
        const std::complex<double> next = twiceCosine * wave - previous;
        previous = wave;
        wave = next;
    }
}

void ModeCorrelator::addWaves(double x, double weight) {
    forEachWave(x, [&](std::size_t mode, double cosine, double sine) {
        modes_[mode] += weight * std::complex(cosine, -sine);
    });
}

template <class Position>
void ModeCorrelator::transform(std::span<const HistoryCharges> charges, double mean, Position positionOf,
                               FourierSums& sums) {
    constexpr std::size_t batch = 64;
    sums.assign(2 * modes_.size(), {});
    waves_.resize(batch * sums.size());
    for (std::size_t first = 0; first < charges.size(); first += batch) {
        const std::size_t count = std::min(batch, charges.size() - first);
        for (std::size_t i = 0; i < count; ++i) {
            float* own = &waves_[i * sums.size()];
            forEachWave(positionOf(first + i), [own](std::size_t mode, double cosine, double sine) {
                own[2 * mode] = static_cast<float>(cosine);
                own[2 * mode + 1] = static_cast<float>(sine);
            });
        }
        kernels::addWeighted(charges.subspan(first, count), static_cast<float>(mean), waves_.data(), sums);
    }
}

void ModeCorrelator::start(const Pairing& pairing) {
    if (sampling_.averagesSpins())
        return;
    const Interval region = sampling_.regionAt(0);
    const auto [first, end] = pairing.originsIn(region);
    const double* starts = pairing.lines().x.data() + first;
    transform(
        pairing.initialCharges().subspan(first, end - first), 0, [&](std::size_t i) { return starts[i]; },
        origins_);
    // The origins' mean spin adds nothing on average, and much noise.
    for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
        const double q = wavenumberStep_ * static_cast<double>(mode + 1);
        const double mean = sampling_.gas().density() * sampling_.meanInSteps() / q;
        for (float& sum : origins_[2 * mode])
            sum -= static_cast<float>(mean * (std::sin(q * region.high) - std::sin(q * region.low)));
        for (float& sum : origins_[2 * mode + 1])
            sum -= static_cast<float>(mean * (std::cos(q * region.low) - std::cos(q * region.high)));
    }
}

std::span<const std::complex<double>> ModeCorrelator::measure(const Pairing& pairing, double length) {
    const UniformGas& gas = sampling_.gas();
    const Lines& lines = pairing.lines();
    std::ranges::fill(modes_, 0);
    for (const std::uint64_t line : pairing.targets()) {
        if (gas.meanSpin() != 0)
            addWaves(lines.v[line] * pairing.time(), gas.meanSpin() * pairing.initialSpin(line) / length);
        if (sampling_.averagesSpins())
            addWaves(pairing.positionOf(line) - lines.x[pairing.sourceOf(line)], gas.spinVariance() / length);
    }
    if (sampling_.averagesSpins())
        return modes_;

    transform(
        pairing.targetCharges(), sampling_.meanInSteps(),
        [&](std::size_t i) { return pairing.positionOf(pairing.targets()[i]); }, targets_);
    const double scale = sampling_.step() * sampling_.step() / (laneCount * length);
    for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
        const std::size_t cosine = 2 * mode;
        const std::size_t sine = cosine + 1;
        const auto product = [&](std::size_t target, std::size_t origin) {
            return kernels::dot(targets_[target], origins_[origin]);
        };
        modes_[mode] += scale * std::complex(product(cosine, cosine) + product(sine, sine),
                                             product(cosine, sine) - product(sine, cosine));
    }
    return modes_;
}

} // namespace frontlab
