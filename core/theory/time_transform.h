#pragma once

#include <complex>
#include <span>
#include <vector>

namespace frontlab {

/// The Fourier integral of a function that is known at some times from 0 to T, under the Hann window
/// W(t) = cos²(πt/2T). It is a weighted sum of the values, so it serves simulation and theory alike.
///
/// Between its times the function is the cubic through the four nearest, and the product with the window and
/// the wave is integrated exactly (Filon's method). So the times need resolve only the function, not the
/// wave.
class TimeTransform {
public:
    /// What the values are of.
    enum class Given : std::uint8_t { Function, ItsIntegral };

    /// At least four rising times, the first of them 0.
    TimeTransform(std::span<const double> times, std::span<const double> frequencies, Given given);

    /// Re ∫₀ᵀ f(t) W(t) exp(iωt) dt at the frequency of this number.
    double of(std::span<const double> values, std::size_t frequency) const;
    double of(std::span<const std::complex<double>> values, std::size_t frequency) const;

private:
    std::size_t timeCount_;
    std::vector<std::complex<double>> weights_; ///< [frequency][time]
};

} // namespace frontlab
