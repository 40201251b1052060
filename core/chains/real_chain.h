#pragma once

#include "core/measure/data_table.h"
#include "core/scenario/scenario.h"

#include <stop_token>

/// The exact quantum chain that a scenario's gas stands for: the Hubbard chain at infinite U for the band
/// `hopping`, and the Ising chain after a quench for `ising`. It always has Fermi statistics.
namespace frontlab {

/// With the remedy. It does not ask whether the chain is too large.
std::optional<std::string> whyNoChain(const Scenario& scenario);

/// t, x, n and m on the sites in the window. For the Ising chain t, x and G, at the distances 1, 2, … in it.
/// After a stop there are no rows. On all cores if `threads` is 0. Throws BadInput.
DataTable chainAt(const Scenario& scenario, double t, Interval window, unsigned threads = 0,
                  const std::stop_token& stop = {});
/// The same at the scenario's times and in its windows, but only those that were finished before a stop.
DataTable chainTable(const Scenario& scenario, unsigned threads = 0, const std::stop_token& stop = {});

struct ChainMiss {
    /// The largest difference: in m as a share of its range, or in G beyond four sites.
    double size = 0;
    std::string sentence;
};

/// How far the gas's exact theory is from these rows of its chain, at the time at which it is farthest.
/// Nothing if they have nothing to compare.
std::optional<ChainMiss> chainMiss(const Scenario& scenario, const DataTable& chain);

} // namespace frontlab
