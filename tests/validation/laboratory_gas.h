#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>
#include <vector>

/// An experiment on atoms of unit mass, which shares no code with Frontlab.
namespace frontlab::test::laboratory {

struct Cloud {
    double beta;
    double density;
    double polarization;
    double length; ///< From x = 0.
};

struct Atom {
    double x;
    double v;
    double spin;
};

using Dice = std::mt19937_64;

/// In their order.
inline std::vector<Atom> prepared(const Cloud& left, const Cloud& right, Dice& dice) {
    std::vector<Atom> atoms;
    for (const auto& [cloud, side] : {std::pair{left, -1}, {right, 1}})
        for (int count = std::poisson_distribution(cloud.density * cloud.length)(dice); count > 0; --count)
            atoms.push_back({side * std::uniform_real_distribution(0.0, cloud.length)(dice),
                             std::normal_distribution(0.0, 1 / std::sqrt(cloud.beta))(dice),
                             std::bernoulli_distribution((1 + cloud.polarization) / 2)(dice) ? 1.0 : -1.0});
    std::ranges::sort(atoms, {}, &Atom::x);
    return atoms;
}

/// Atoms that always reflect take the places of free ones, in their own order.
inline void flyReflecting(std::vector<Atom>& atoms, double t) {
    std::vector<double> places(atoms.size());
    std::ranges::transform(atoms, places.begin(), [&](const Atom& atom) { return atom.x + atom.v * t; });
    std::ranges::sort(places);
    for (std::size_t atom = 0; atom < atoms.size(); ++atom)
        atoms[atom].x = places[atom];
}

/// Until the atoms `gap − 1` and `gap` meet. The first and the last gap are to the walls.
inline double waitAt(const std::vector<Atom>& atoms, std::size_t gap, double from, double to) {
    const Atom behind = gap == 0 ? Atom{from, 0, 0} : atoms[gap - 1];
    const Atom ahead = gap == atoms.size() ? Atom{to, 0, 0} : atoms[gap];
    return behind.v > ahead.v ? (ahead.x - behind.x) / (behind.v - ahead.v)
                              : std::numeric_limits<double>::infinity();
}

/// From event to event. Two atoms pass each other with Yang's probability.
inline void flyInBox(std::vector<Atom>& atoms, double from, double to, double interaction, double t,
                     Dice& dice) {
    while (t > 0) {
        std::size_t next = 0;
        double wait = t;
        for (std::size_t gap = 0; gap <= atoms.size(); ++gap)
            if (const double own = waitAt(atoms, gap, from, to); own < wait) {
                wait = own;
                next = gap;
            }
        for (Atom& atom : atoms)
            atom.x += atom.v * wait;
        t -= wait;
        if (t == 0)
            return;
        if (next == 0 || next == atoms.size()) {
            (next == 0 ? atoms.front() : atoms.back()).v *= -1;
            continue;
        }
        const double squared = std::pow(atoms[next - 1].v - atoms[next].v, 2);
        std::swap(atoms[next - 1].v, atoms[next].v);
        if (std::bernoulli_distribution(squared / (squared + interaction * interaction))(dice))
            std::swap(atoms[next - 1].spin, atoms[next].spin);
    }
}

struct Microscope {
    double from;
    double pixel;
    int pixels;
    double resolution;

    std::vector<double> centres() const {
        std::vector<double> all(pixels);
        for (int number = 0; number < pixels; ++number)
            all[number] = from + (number + 0.5) * pixel;
        return all;
    }

    /// The spin per length, averaged over shots of what `make` gives.
    template <class Make>
    std::vector<double> picture(int shots, Make make) const {
        std::vector<double> mean(pixels);
        const double width = std::numbers::sqrt2 * resolution;
        for (int shot = 0; shot < shots; ++shot)
            for (const Atom& atom : make())
                for (int number = 0; number < pixels; ++number)
                    if (const double low = from + number * pixel - atom.x;
                        std::abs(low) < 6 * resolution + pixel)
                        mean[number] += atom.spin *
                                        (std::erf((low + pixel) / width) - std::erf(low / width)) /
                                        (2 * pixel * shots);
        return mean;
    }
};

} // namespace frontlab::test::laboratory
