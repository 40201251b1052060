#pragma once

#include "core/measure/data_table.h"
#include "core/measure/plan.h"

namespace frontlab {

class Observer;

/// The configurations of a run one by one, each with one history of its classical spins. One object serves
/// one thread.
class SingleGases {
public:
    /// Throws BadInput for quantum spins, and for a time that a scenario cannot have.
    SingleGases(const Scenario& scenario, double t);
    ~SingleGases();

    /// x, p, v, spin, species, rank and line of the particles in the window, in their order. Species count
    /// from 1. The rank is the place in that order, with −1 and 0 beside the interface. A line is named by
    /// its first rank.
    DataTable particles(std::uint64_t sample);

private:
    Measurement unused_; ///< Observing a profile draws all the lines that can affect the window.
    std::unique_ptr<Observer> observer_;
};

} // namespace frontlab
