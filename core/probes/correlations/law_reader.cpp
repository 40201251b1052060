#include "core/probes/correlations/law_reader.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// Σ weight·(value − centre)^order
double totalPowerAbout(const IntegerLaw& law, double centre, int order) {
    double sum = 0;
    for (std::int64_t value = law.first; value < law.end(); ++value)
        sum += law.at(value) * std::pow(static_cast<double>(value) - centre, order);
    return sum;
}

} // namespace

LawReader::LawReader(const Measurement& measurement, LawPlaces places)
    : sums_(measurement.sums), scenario_(measurement.plan->scenario()),
      theory_(scenario_, measurement.plan->theory()), places_(std::move(places)),
      turn_(phaseOf(theory_.angle() * scenario_.species.step())), event_(eventSize()) {}

MeanPhase LawReader::phaseAt(std::size_t place, bool certain) const {
    const Moments moments = momentsAt(place);
    // One more particle turns a configuration's value, and so changes it in proportion to its size. Where the
    // spins are averaged exactly, the rare configurations that few particles pass can outweigh all that were
    // seen.
    const double size =
        places_.sample == TransferSample::ParticleCount
            ? 1
            : std::sqrt(std::max(0.0, moments.squaredModulus) / static_cast<double>(sums_.count));
    const auto along = [&](std::complex<double> direction) {
        const std::complex<double> back = std::conj(direction);
        const double event =
            std::abs(direction.real()) * event_.real() + std::abs(direction.imag()) * event_.imag();
        return meanOf((moments.sum * back).real(),
                      (moments.squaredModulus + (moments.square * back * back).real()) / 2, sums_.count,
                      certain ? 0 : size * event);
    };
    return {along(1), along({0, 1}),
            along(std::abs(moments.sum) > 0 ? moments.sum / std::abs(moments.sum) : 1)};
}

Estimate LawReader::varianceAt(std::size_t place, bool certain) const {
    const IntegerLaw& law = lawIn(places_.sums, place);
    const auto samples = static_cast<double>(sums_.count);
    const double mean = totalPowerAbout(law, 0, 1) / samples;
    const double seconds = totalPowerAbout(law, mean, 2);
    // The sums of the squares of each configuration's own first and second moment about the mean.
    double squaredFirsts = seconds;
    double squaredSeconds = totalPowerAbout(law, mean, 4);
    if (isALaw(places_.sample)) {
        const IntegerLaw& sums = lawIn(places_.pairSums(), place);
        const IntegerLaw& differences = lawIn(places_.differences(), place);
        squaredFirsts = (totalPowerAbout(sums, 2 * mean, 2) - totalPowerAbout(differences, 0, 2)) / 4;
        squaredSeconds =
            (totalPowerAbout(sums, 2 * mean, 4) + totalPowerAbout(differences, 0, 4) - 4 * squaredSeconds) /
            12;
    }
    const double unit = std::pow(scenario_.species.step(), 2);
    const double event = largestMeanOf([&](double charge) { return charge * charge / unit; });
    const auto [value, error] = meanOf(seconds, squaredSeconds, sums_.count, certain ? 0 : event);
    // The scatter about the measured mean lacks the variance of that mean.
    return {unit * (value + (samples > 1 ? squaredFirsts / (samples * (samples - 1)) : 0)), unit * error};
}

std::complex<double> LawReader::transformOf(const IntegerLaw& law, int multiple) const {
    const std::complex<double> turn = multiple == 1 ? turn_ : turn_ * turn_;
    std::complex<double> sum;
    for (std::size_t i = law.probabilities.size(); i-- > 0;)
        sum = sum * turn + law.probabilities[i];
    return sum *
           phaseOf(theory_.angle() * scenario_.species.step() * static_cast<double>(multiple * law.first));
}

auto LawReader::momentsAt(std::size_t place) const -> Moments {
    const IntegerLaw& law = lawIn(places_.sums, place);
    if (isALaw(places_.sample))
        return {transformOf(law), transformOf(lawIn(places_.differences(), place)).real(),
                transformOf(lawIn(places_.pairSums(), place))};
    if (places_.sample == TransferSample::OneHistory)
        return {transformOf(law), static_cast<double>(sums_.count), transformOf(law, 2)};
    Moments moments;
    for (std::int64_t passed = law.first; passed < law.end(); ++passed) {
        const std::complex<double> value = theory_.afterPassing(passed);
        moments.sum += law.at(passed) * value;
        moments.squaredModulus += law.at(passed) * std::norm(value);
        moments.square += law.at(passed) * value * value;
    }
    return moments;
}

double LawReader::largestOf(const std::function<double(double)>& effect) const {
    double largest = 0;
    for (std::size_t species = 0; species < scenario_.species.count(); ++species)
        if (scenario_.initial.holds(species) || scenario_.scattering->transmutes())
            largest = std::max(largest, std::abs(effect(scenario_.species.charge(species))));
    return largest;
}

double LawReader::largestMeanOf(const std::function<double(double)>& effect) const {
    if (places_.sample != TransferSample::Histories || !scenario_.initial.factorizes())
        return largestOf(effect);
    double largest = largestOf(effect) / laneCount;
    for (const Gas& gas : scenario_.initial.gases()) {
        double mean = 0;
        for (std::size_t species = 0; species < scenario_.species.count(); ++species)
            mean += gas.populations[species] * effect(scenario_.species.charge(species));
        largest = std::max(largest, gas.isVacuum() ? 0 : std::abs(mean));
    }
    return largest;
}

std::complex<double> LawReader::eventSize() const {
    if (places_.sample == TransferSample::ParticleCount) {
        const std::complex<double> left = theory_.afterPassing(1);
        const std::complex<double> right = theory_.afterPassing(-1);
        return {1 - std::min(left.real(), right.real()),
                std::max(std::abs(left.imag()), std::abs(right.imag()))};
    }
    // Opposite spins turn the phase opposite ways, so histories can cancel in the imaginary part.
    return {largestOf([&](double charge) { return 1 - phaseOf(theory_.angle() * charge).real(); }),
            largestMeanOf([&](double charge) { return phaseOf(theory_.angle() * charge).imag(); })};
}

} // namespace frontlab
