#pragma once

#include "core/base/grid.h"
#include "core/particles/species.h"

#include <complex>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace frontlab {

class Settings;
template <class T>
struct BlockTable;

/// The probabilities at one crossing. Like species pass unchanged, and what is left over reflects.
/// Where a rule needs more numbers than these, they describe the highest charge meeting the lowest.
struct OutcomeProbabilities {
    double transmit = 0;   ///< Unlike species stay on their lines.
    double annihilate = 0; ///< (+,−) becomes (0,0).
    double create = 0;     ///< (0,0) becomes (+,−); it becomes (−,+) as often.
};

/// A number for each way from the species that two lines carry before their crossing to those that the same
/// lines carry after it. Line a comes from the left.
template <class T>
class PairMatrix {
public:
    explicit PairMatrix(std::size_t species)
        : species_(species), elements_(species * species * species * species) {}

    std::size_t speciesCount() const { return species_; }
    T& operator()(std::size_t inA, std::size_t inB, std::size_t outA, std::size_t outB) {
        return elements_[placeOf(inA, inB, outA, outB)];
    }
    T operator()(std::size_t inA, std::size_t inB, std::size_t outA, std::size_t outB) const {
        return elements_[placeOf(inA, inB, outA, outB)];
    }
    /// With `outB` running fastest.
    std::span<const T> elements() const { return elements_; }

private:
    std::size_t placeOf(std::size_t inA, std::size_t inB, std::size_t outA, std::size_t outB) const {
        return ((inA * species_ + inB) * species_ + outA) * species_ + outB;
    }

    std::size_t species_;
    std::vector<T> elements_;
};

using Amplitudes = PairMatrix<std::complex<double>>;
using Probabilities = PairMatrix<double>;

enum class Outcome : std::uint8_t { AlwaysReflects, AlwaysTransmits, Drawn };

/// What happens at a crossing, as a function of the rapidity difference θ. It owns its parameters, which were
/// checked when it was made. Safe to share between threads.
class SMatrix {
public:
    virtual ~SMatrix() = default;

    virtual Outcome outcome() const { return Outcome::Drawn; }
    /// Whether a crossing can do more than keep or swap its two species.
    virtual bool transmutes() const { return false; }
    /// Whether it only keeps or swaps, and with a probability that is the same for all unlike species.
    virtual bool hasLinearMean() const { return !transmutes(); }
    /// The species that crossings can make of some, together with those.
    virtual PerSpecies<bool> reachableFrom(PerSpecies<bool> present) const { return present; }
    /// Whether a gas may hold this one of the scenario's species.
    virtual bool admits(std::size_t /*species*/) const { return true; }

    /// Many crossings at once, so that the loop has the formula inline.
    virtual void outcomesAt(std::span<const double> thetas, OutcomeProbabilities* outcomes) const = 0;
    OutcomeProbabilities outcomes(double theta) const {
        OutcomeProbabilities one;
        outcomesAt({&theta, 1}, &one);
        return one;
    }

    /// The probability of every outcome, for a rule of which the probabilities do not tell everything.
    virtual const BlockTable<double>* outcomeTable() const { return nullptr; }
    bool hasSimpleOutcomes() const { return outcomeTable() == nullptr; }

    virtual bool hasAmplitudes() const { return false; }
    /// Only if `hasAmplitudes`, or the outcome is fixed. Unitary.
    virtual Amplitudes amplitudes(double theta) const;
    /// The θ up to which the amplitudes obey the Yang–Baxter equation; 0 if they do not.
    virtual double yangBaxterReach() const { return 0; }
    bool obeysYangBaxter(double widestTheta = infinity) const {
        return yangBaxterReach() > 0 && yangBaxterReach() >= widestTheta;
    }

    /// The `model.phase_shift` that gives the time delays of two like spins. 0 if there is none.
    virtual double scalarPhase() const { return 0; }

    /// What users should be told of their own S-matrix; empty for the others.
    virtual std::string remark() const { return {}; }
};

Probabilities probabilitiesFrom(const OutcomeProbabilities& outcomes, const Species& species);
Probabilities probabilitiesAt(const SMatrix& scattering, const Species& species, double theta);

/// What becomes of two unlike species, on average over all such pairs.
struct OutcomeShares {
    double reflect = 0;
    double transmit = 0;
    double change = 0;
};
OutcomeShares outcomeShares(const SMatrix& scattering, const Species& species, double theta);

/// A choice of `model.scattering`.
struct Rule {
    std::string_view name;
    std::string_view label; ///< As a physicist would say it.
    std::string_view summary;
    /// Throws BadInput if the rule cannot act on these species.
    std::shared_ptr<const SMatrix> (*make)(const Settings& settings, const Species& species) = nullptr;
    std::string_view parameterKey{}; ///< Empty if it has none.
};

std::span<const Rule* const> rules();
/// The name must be one of `rules()`.
const Rule& ruleNamed(std::string_view name);

} // namespace frontlab
