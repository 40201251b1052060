#pragma once

#include "core/chains/hubbard.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <complex>
#include <map>
#include <vector>

/// Short chains in their whole Hilbert space, with no use of free fermions.
namespace frontlab::test::hilbert {

/// For each site, 0 if it is empty, and otherwise its spin, ±1.
using Occupants = std::vector<int>;

/// All states, by their numbers of up and down spins.
inline std::map<std::pair<int, int>, std::vector<Occupants>> hubbardSectors(int sites) {
    std::map<std::pair<int, int>, std::vector<Occupants>> sectors;
    for (int code = 0; code < std::pow(3, sites); ++code) {
        Occupants state;
        for (int rest = code; std::ssize(state) < sites; rest /= 3)
            state.push_back(rest % 3 - 1);
        sectors[{std::ranges::count(state, 1), std::ranges::count(state, -1)}].push_back(state);
    }
    return sectors;
}

/// Σ energy(site, spin) − Σ hopping(bond) (c†c + h.c.), where no site is held twice.
template <class Energy, class Hopping>
Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> diagonalised(const std::vector<Occupants>& states,
                                                            Energy energy, Hopping hopping) {
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(std::ssize(states), std::ssize(states));
    for (Eigen::Index from = 0; from < std::ssize(states); ++from)
        for (int site = 0; site < std::ssize(states[from]); ++site) {
            Occupants moved = states[from];
            matrix(from, from) += moved[site] != 0 ? energy(site, moved[site]) : 0;
            if (site + 1 == std::ssize(moved) || (moved[site] == 0) == (moved[site + 1] == 0))
                continue;
            std::swap(moved[site], moved[site + 1]);
            matrix(std::ranges::find(states, moved) - states.begin(), from) = -hopping(site);
        }
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix);
}

/// The grand canonical state of each side, evolved.
inline std::vector<ChainSite> hubbard(const HubbardChain& chain, double t) {
    const auto onLeft = static_cast<int>(-chain.box->low);
    const auto seaAt = [&](int site) { return site < onLeft ? chain.left : chain.right; };
    std::vector<ChainSite> sites(static_cast<std::size_t>(chain.box->width()));
    double partition = 0;
    for (const auto& sector : hubbardSectors(static_cast<int>(sites.size()))) {
        const std::vector<Occupants>& states = sector.second;
        const auto start = diagonalised(
            states,
            [&](int site, int spin) {
                const FermiSea sea = seaAt(site);
                return 2 * sea.beta - sea.logWeight - std::log((1 + spin * sea.meanSpin) / 2);
            },
            [&](int site) { return site + 1 == onLeft ? 0 : seaAt(site).beta; });
        const auto joined = diagonalised(states, [](int, int) { return 2.0; }, [](int) { return 1.0; });
        const Eigen::MatrixXd root = joined.eigenvectors().transpose() * start.eigenvectors() *
                                     (-start.eigenvalues() / 2).array().exp().matrix().asDiagonal();
        const Eigen::ArrayXd phases = joined.eigenvalues() * t;
        const Eigen::MatrixXd real = joined.eigenvectors() * phases.cos().matrix().asDiagonal() * root;
        const Eigen::MatrixXd imaginary = joined.eigenvectors() * phases.sin().matrix().asDiagonal() * root;
        for (Eigen::Index state = 0; state < std::ssize(states); ++state) {
            const double weight = real.row(state).squaredNorm() + imaginary.row(state).squaredNorm();
            partition += weight;
            for (std::size_t site = 0; site < sites.size(); ++site) {
                sites[site].n += weight * std::abs(states[state][site]);
                sites[site].m += weight * states[state][site];
            }
        }
    }
    for (std::size_t site = 0; site < sites.size(); ++site)
        sites[site] = {chain.box->low + 0.5 + site, sites[site].n / partition, sites[site].m / partition};
    return sites;
}

/// In the basis of σᶻ, with a bit set for each spin that points down.
using SpinState = std::vector<std::complex<double>>;

/// exp(step·H) for the Ising ring, by its Taylor series, and then normalised.
inline void advance(SpinState& state, unsigned sites, double field, std::complex<double> step) {
    SpinState term = state;
    for (int order = 1; order <= 25; ++order) {
        SpinState next(state.size());
        for (unsigned bits = 0; bits < state.size(); ++bits)
            for (unsigned site = 0; site < sites; ++site)
                next[bits] -= term[bits ^ (1U << site) ^ (1U << (site + 1) % sites)] +
                              (((bits >> site) & 1U) != 0 ? -field : field) * term[bits];
        for (unsigned bits = 0; bits < state.size(); ++bits)
            state[bits] += term[bits] = next[bits] * step / static_cast<double>(order);
    }
    double norm = 0;
    for (const auto amplitude : state)
        norm += std::norm(amplitude);
    for (auto& amplitude : state)
        amplitude /= std::sqrt(norm);
}

/// ⟨σˣ₀σˣ_ℓ⟩ for ℓ = 1, 2, … round a ring, at t = steps/5.
inline std::vector<double> isingRing(unsigned sites, double from, double to, int steps) {
    SpinState state(std::size_t{1} << sites);
    state[0] = 1;
    for (int step = 0; step < 70; ++step)
        advance(state, sites, from, -0.2);
    for (int step = 0; step < steps; ++step)
        advance(state, sites, to, {0, -0.2});
    std::vector<double> correlator(sites - 1);
    for (unsigned apart = 1; apart < sites; ++apart)
        for (unsigned bits = 0; bits < state.size(); ++bits)
            correlator[apart - 1] += (std::conj(state[bits ^ 1U ^ (1U << apart)]) * state[bits]).real();
    return correlator;
}

} // namespace frontlab::test::hilbert
