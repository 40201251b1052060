#pragma once

#include "core/base/integer_law.h"
#include "core/particles/tails.h"

#include <complex>

namespace frontlab {

/// Some of the particles at one place, per unit length.
struct Carried {
    double n = 0;
    double j = 0;
};

/// The law of s, the net number of lines that have crossed the segment from a wall at t = 0 to (x, t), from
/// the left. While spins keep their order, the profile of any spin follows from it.
class CrossingLaw {
public:
    /// ln χ = ln⟨exp(iλs)⟩, and how that changes.
    struct Exponent {
        std::complex<double> value;
        std::complex<double> leftwards; ///< −∂/∂x
        std::complex<double> onwards;   ///< ∂/∂t
    };

    virtual ~CrossingLaw() = default;

    /// The particles at (x, t) that started left of the wall: the derivatives of ⟨max(s, 0)⟩. As it stands it
    /// integrates χ over λ, to 1e-10 of all the particles there, with at most a few hundred nodes.
    virtual Carried fromLeft() const;
    virtual Exponent exponentAt(double angle) const = 0;

protected:
    struct Moments {
        double mean;
        double variance;
        double damping; ///< |χ| ≤ exp(−damping·(1 − cos λ))
        Carried all;    ///< The derivatives of the mean.
    };
    virtual Moments moments() const = 0;
};

/// Independent lines: s = Poisson(Q_L) − Poisson(Q_R).
class PoissonCrossings final : public CrossingLaw {
public:
    /// The lines at (x, t), with Q_L and Q_R in place of their rates.
    explicit PoissonCrossings(const Ray& lines) : lines_(lines) {}

    /// In closed form.
    Carried fromLeft() const override;
    Exponent exponentAt(double angle) const override;
    Moments moments() const override;
    IntegerLaw probabilities() const;

private:
    Ray lines_;
};

/// Pairs, of which one partner crosses or both do.
class PairCrossings final : public CrossingLaw {
public:
    /// All lines, as for `PoissonCrossings`, and likewise the pairs that have crossed whole.
    PairCrossings(const Ray& lines, const Ray& wholePairs);

    Exponent exponentAt(double angle) const override;
    IntegerLaw probabilities() const;

private:
    Moments moments() const override;

    PoissonCrossings singles_;
    PoissonCrossings pairs_;
};

/// Fermions, each of whose modes is held once or not at all: ln χ sums ln(1 + f(z − 1)) over the modes that
/// cross, with z = exp(iλ), and with 1/z for those from the right.
class PauliCrossings final : public CrossingLaw {
public:
    PauliCrossings(double x, double t) : x_(x), t_(t) {}

    /// `weight` is the dp/2π of these modes. They are of the left gas if they are faster than the ray.
    void add(bool ofLeftGas, double velocity, double f, double weight);
    Exponent exponentAt(double angle) const override;

private:
    static constexpr std::size_t powers = 40;

    struct Modes {
        double f;
        std::array<double, 3> weights; ///< For the three parts of the exponent.
    };
    struct Side {
        std::vector<Modes> modes;
        double fullest = 0;
        /// The sums of the weights times f, f², …, which give the logarithm's series.
        std::array<std::array<double, 3>, powers> sums{};

        std::array<std::complex<double>, 3> exponentFor(std::complex<double> step) const;
    };

    Moments moments() const override;

    double x_;
    double t_;
    Side left_;
    Side right_;
};

} // namespace frontlab
