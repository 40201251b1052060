#include "core/theory/time_transform.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace frontlab {
namespace {

using Cubic = std::array<double, 4>; ///< From the constant term up.
using WaveMoments = std::array<std::complex<double>, 4>;

/// ∫₀¹ uᵖ exp(iθu) du for p from 0 to 3.
WaveMoments waveMoments(double theta) {
    const std::complex<double> exponent(0, theta);
    WaveMoments moments{};
    if (std::abs(theta) < 1) {
        std::complex<double> term = 1;
        for (int order = 0; order < 20; ++order) {
            for (int power = 0; power < 4; ++power)
                moments[power] += term / (power + order + 1.0);
            term *= exponent / (order + 1.0);
        }
        return moments;
    }
    const std::complex<double> end = std::polar(1.0, theta);
    moments[0] = (end - 1.0) / exponent;
    for (int power = 1; power < 4; ++power)
        moments[power] = (end - static_cast<double>(power) * moments[power - 1]) / exponent;
    return moments;
}

/// The same for the windowed wave over one step, in which u runs from 0 to 1. The window is three waves.
WaveMoments windowedMoments(double start, double step, double frequency, double lastTime) {
    WaveMoments sum{};
    for (const double side : {-1, 0, 1}) {
        const double shifted = frequency + side * std::numbers::pi / lastTime;
        const WaveMoments moments = waveMoments(shifted * step);
        for (std::size_t power = 0; power < sum.size(); ++power)
            sum[power] += std::polar(side == 0 ? 0.5 : 0.25, shifted * start) * moments[power];
    }
    return sum;
}

/// The cubic that is 1 at one of four places and 0 at the others.
Cubic lagrangeCubic(const std::array<double, 4>& places, std::size_t own) {
    Cubic cubic{1};
    for (std::size_t other = 0; other < places.size(); ++other) {
        if (other == own)
            continue;
        for (std::size_t power = cubic.size(); power-- > 0;)
            cubic[power] = ((power > 0 ? cubic[power - 1] : 0) - places[other] * cubic[power]) /
                           (places[own] - places[other]);
    }
    return cubic;
}

} // namespace

TimeTransform::TimeTransform(std::span<const double> times, std::span<const double> frequencies, Given given)
    : timeCount_(times.size()), weights_(frequencies.size() * timeCount_) {
    for (std::size_t from = 0; from + 1 < timeCount_; ++from) {
        const double step = times[from + 1] - times[from];
        const std::size_t first = std::clamp<std::size_t>(from, 1, timeCount_ - 3) - 1;
        std::array<double, 4> places{};
        for (std::size_t node = 0; node < places.size(); ++node)
            places[node] = (times[first + node] - times[from]) / step;
        std::array<Cubic, 4> integrands{};
        for (std::size_t node = 0; node < places.size(); ++node) {
            const auto [a, b, c, d] = lagrangeCubic(places, node);
            integrands[node] = given == Given::Function ? Cubic{a * step, b * step, c * step, d * step}
                                                        : Cubic{b, 2 * c, 3 * d, 0};
        }
        for (std::size_t frequency = 0; frequency < frequencies.size(); ++frequency) {
            const WaveMoments moments =
                windowedMoments(times[from], step, frequencies[frequency], times.back());
            for (std::size_t node = 0; node < places.size(); ++node)
                for (std::size_t power = 0; power < moments.size(); ++power)
                    weights_[frequency * timeCount_ + first + node] +=
                        integrands[node][power] * moments[power];
        }
    }
}

double TimeTransform::of(std::span<const double> values, std::size_t frequency) const {
    double sum = 0;
    for (std::size_t time = 0; time < timeCount_; ++time)
        sum += weights_[frequency * timeCount_ + time].real() * values[time];
    return sum;
}

double TimeTransform::of(std::span<const std::complex<double>> values, std::size_t frequency) const {
    double sum = 0;
    for (std::size_t time = 0; time < timeCount_; ++time) {
        const std::complex<double> weight = weights_[frequency * timeCount_ + time];
        sum += weight.real() * values[time].real() - weight.imag() * values[time].imag();
    }
    return sum;
}

} // namespace frontlab
