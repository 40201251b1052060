#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>
#include <vector>

namespace frontlab {

/// The endless chain H = −Σ(σˣσˣ + hσᶻ), which starts in the ground state of another field. Both are below 1.
struct IsingQuench {
    double from = 0;
    double to = 0.5;
    std::optional<std::size_t>
        ring{}; ///< The sites of a ring in its place, whose state is even under σˣ → −σˣ.
};

inline constexpr std::size_t mostIsingDistances = 2000;

/// ⟨σˣ₀σˣ_ℓ⟩/(1 − h²)^¼ for ℓ = 1, 2, …, good to 1e-10; none after a stop. Throws BadInput beyond
/// `mostIsingDistances`, and for a time or a first field that needs more than 2²¹ momenta.
///
/// It is the Pfaffian of the covariance of 2ℓ Majorana operators, so one elimination gives every ℓ.
std::vector<double> isingCorrelator(const IsingQuench& quench, double t, std::size_t distances,
                                    const std::stop_token& stop = {});

} // namespace frontlab
