#pragma once

#include "core/gas/arrangement.h"

#include <memory>
#include <span>

namespace frontlab {

/// The state of coherent spins at the interface, and what it cost to keep it.
struct Entanglement {
    double entropy = 0;   ///< Of the particles left of the interface, in nats.
    double discarded = 0; ///< The weight given up so far.
    std::size_t bond = 1; ///< The largest bond dimension so far.
};

/// One way of carrying spins along the lines of a configuration. One object serves one thread.
class Spins {
public:
    virtual ~Spins() = default;

    /// The lines must outlive the following calls.
    virtual void start(const Lines& lines, double horizon) = 0;
    /// Moves on to time t, where the lines are arranged as given. Returns false if it was stopped.
    virtual bool advance(double t, const Arrangement& now, const std::stop_token& stop) = 0;
    /// The probabilities of the spin on each of the chosen lines, stored by line number.
    virtual void read(const Arrangement& now, std::span<const std::uint64_t> chosen,
                      std::span<Populations> spins) = 0;
    /// In one history, the net spin that has gone from x < 0 to the right of `x`. Coherent spins have none.
    virtual std::optional<std::int64_t> transferredPast(const Arrangement& now, double x) const = 0;
    virtual Entanglement entanglement() const { return {}; }
};

/// Classical spins under the scenario's rule: one history for the plain estimator, and otherwise their exact
/// mean where that is known, or the mean of 64 histories.
std::unique_ptr<Spins> classicalSpins(const Scenario& scenario);

} // namespace frontlab
