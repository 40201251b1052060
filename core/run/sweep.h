#pragma once

#include "core/probes/diffusion.h"
#include "core/run/ensemble.h"

namespace frontlab {

/// One numeric key, or "both.NAME", and the values that it takes.
struct Sweep {
    std::string key;
    std::vector<double> values;
};

/// Reads "key=v1,v2,…", "key=first:last:count" or "key=first:last:count:log". A value may be typed as the
/// key's own, as in 1/3 or 40 K, with the units of `settings`; the sweep holds it in natural units. Throws
/// BadInput.
Sweep parseSweep(std::string_view text, const Settings& settings = {});

/// The fit at the scenario's last time, for one value.
struct SweepPoint {
    double value = 0;
    Front front;
    FrontFit fit;
    Verdict verdict;
    std::uint64_t samples = 0;
    std::optional<std::string> warning;
};

/// The plan for each value, so that a bad one is refused before any runs. Throws BadInput.
std::vector<std::shared_ptr<const Plan>> sweepPlans(const Settings& settings, const Sweep& sweep);
/// Works for a finished run, and for one that is under way.
SweepPoint sweepPoint(double value, const Measurement& measurement);

/// Runs the values in turn. `report` gets each point's number and state: while it runs, and once at its end.
/// Returns the points that were finished before a stop.
std::vector<SweepPoint> runSweep(const Settings& settings, const Sweep& sweep, unsigned threads,
                                 const std::function<void(std::size_t, const SweepPoint&)>& report,
                                 const std::stop_token& stop = {});

} // namespace frontlab
