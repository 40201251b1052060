#pragma once

#include "core/base/integer_law.h"
#include "core/motion/arrangement.h"
#include "core/scenario/scenario.h"

#include <bit>
#include <memory>
#include <span>
#include <stop_token>

namespace frontlab {

inline double shareOfLanes(std::uint64_t lanes) {
    return std::popcount(lanes) / double{laneCount};
}

/// The charge that one line carries in each history, in units of `Species::step`.
using HistoryCharges = std::array<std::int8_t, laneCount>;

/// Definite spins, with their true joint law. Products and distributions of spins must come from here.
class SingleHistories {
public:
    virtual ~SingleHistories() = default;

    /// One for the plain estimator, and otherwise `laneCount`. They share the lines, so are not independent.
    virtual std::size_t count() const = 0;
    /// `charges[i]` is for the line `chosen[i]`. Lanes from `count()` on repeat the first.
    virtual void readCharges(const Arrangement& now, std::span<const std::uint64_t> chosen,
                             std::span<HistoryCharges> charges) = 0;
};

/// The state of quantum spins at the interface, and what it cost to keep it.
struct Entanglement {
    double entropy = 0;   ///< Of the particles left of the interface, in nats.
    double discarded = 0; ///< The weight given up so far.
    std::size_t bond = 1; ///< The largest bond dimension so far.
};

/// A part of the covariance of the spins between two groups of particles, or within one. Each two different
/// particles count once.
struct GroupCovariance {
    std::size_t first;
    std::size_t second;
    double value;
};

/// One way of carrying spins along the lines of a configuration. One object serves one thread.
class Spins {
public:
    virtual ~Spins() = default;

    /// The lines must outlive the following calls.
    virtual void start(const Lines& lines, double horizon) = 0;
    /// Lines that are not straight tell of all their crossings up to a time, before the spins advance to it.
    virtual void follow(std::span<const Crossing> /*crossings*/) {}
    /// Moves on to time t, where the lines are arranged as given. Returns false if it was stopped.
    virtual bool advance(double t, const Arrangement& now, const std::stop_token& stop) = 0;

    /// The probability of each species on the chosen lines: `shares[i * species + s]` for `chosen[i]`.
    /// These are averages over histories, so they may be added but never multiplied.
    virtual void readMeans(const Arrangement& now, std::span<const std::uint64_t> chosen,
                           std::span<double> shares) = 0;
    /// Left of these positions every mean is exactly that of the left gas, and right of them that of the
    /// right.
    virtual Interval disturbed(const Arrangement& /*now*/) const { return {-infinity, infinity}; }
    /// Null for quantum spins, and may be null unless they were asked for when the spins were made.
    virtual SingleHistories* histories() { return nullptr; }

    /// For classical spins: in one history, the net charge that has gone from the left gas's side to the
    /// right of `x`, in units of `Species::step`.
    virtual std::optional<std::int64_t> transferredPast(const Arrangement& /*now*/, double /*x*/) const {
        return std::nullopt;
    }
    /// For pure quantum spins: the law of the same.
    virtual std::optional<IntegerLaw> lawOfTransferPast(const Arrangement& /*now*/, double /*x*/) const {
        return std::nullopt;
    }
    /// For pure quantum spins: for each of some rising positions, the law of the charge that is now right of
    /// it, less that right of `origin`.
    virtual std::vector<IntegerLaw> lawsOfChargeFrom(const Arrangement& /*now*/, double /*origin*/,
                                                     std::span<const double> /*positions*/) const {
        return {};
    }
    /// For quantum spins: the mean spin that the crossings at the interface have carried to the right.
    virtual std::optional<double> carriedAcrossInterface() const { return std::nullopt; }
    /// For quantum spins: the covariances in their state. The line `chosen[i]` is in the group `groups[i]`.
    virtual std::vector<GroupCovariance> covariances(std::span<const std::uint64_t> /*chosen*/,
                                                     std::span<const std::size_t> /*groups*/) const {
        return {};
    }
    virtual Entanglement entanglement() const { return {}; }
    /// For quantum spins: the entropy of the particles below a position, in nats.
    virtual double entropyBelow(const Arrangement& /*now*/, double /*position*/) const { return 0; }
    /// For quantum spins: the same, truncated more coarsely, to be started and advanced after these.
    virtual std::unique_ptr<Spins> halfBondTwin() const { return nullptr; }
};

/// Classical spins, whose means are taken as the scenario's estimator says.
std::unique_ptr<Spins> classicalSpins(const Scenario& scenario);
/// The same, but never without their single histories.
std::unique_ptr<Spins> spinsWithHistories(const Scenario& scenario);
/// The pure state or the density operator that `model.spins` asks for.
std::unique_ptr<Spins> quantumSpins(const Scenario& scenario);

// The kinds of classical spins, one for each of `Estimator::Means`.
std::unique_ptr<Spins> drawnOutcomeSpins(const Scenario& scenario);
std::unique_ptr<Spins> fixedOutcomeSpins(const Scenario& scenario);
/// Only the junction's cone costs time, at any polarization.
std::unique_ptr<Spins> linearMeanSpins(const Scenario& scenario);
std::unique_ptr<Spins> linearControlSpins(const Scenario& scenario);

} // namespace frontlab
