#pragma once

#include "core/measure/conditions.h"
#include "core/measure/layout.h"
#include "core/measure/sums.h"

namespace frontlab {

class Configuration;
class Plan;
class Rows;
struct Measurement;

/// A stretch of x at one time.
struct Observed {
    Interval where;
    double t = 0;
};

/// What a probe keeps, and what it must be shown of each configuration.
struct Needs {
    std::vector<SumShape> sums{};
    /// Where lines and spins must be those of the infinite gas.
    std::vector<Observed> regions{};
    /// Times of its own for `Recorder::recordOwn`, none of them after the scenario's last.
    std::vector<double> ownTimes{};
    bool interface = false;      ///< The `interfaceReach` particles on each side, if there is one.
    bool histories = false;      ///< Single histories of classical spins.
    bool classicalTwin = false;  ///< Beside quantum spins, classical ones on the same lines.
    bool halfBond = false;       ///< Every probe once more, with quantum spins at half the bond.
    double secondsPerSample = 0; ///< A guess of its own cost, if that is more than a histogram's.
};

/// Adds configurations to a probe's sums, by rising time. One object serves one thread.
class Recorder {
public:
    virtual ~Recorder() = default;

    /// Before each configuration: finds the probe's arrays. The configuration falls into the given block.
    virtual void begin(Sums& sums, std::size_t block) = 0;
    /// For a recorder with spins of its own: see `Spins::follow`.
    virtual void follow(std::span<const Crossing> /*crossings*/) {}
    /// At each of the plan's snapshots.
    virtual void record(std::size_t /*snapshot*/, Configuration& /*gas*/) {}
    /// At each of `Needs::ownTimes`, and before a snapshot of the same time.
    virtual void recordOwn(std::size_t /*which*/, Configuration& /*gas*/) {}
    virtual void end() {}
    /// After the last of a batch of configurations, which share their sums: adds what has been held back.
    virtual void flush() {}
};

/// A choice of `--table`, and a dataset of a result file.
struct Table {
    std::string_view name;
    void (*fill)(const Measurement& measurement, Rows& rows) = nullptr;
    /// Columns whose names start so came in a later release, and must not displace the others' Q_trunc.
    std::string_view laterColumns{};
};

enum class Measured : std::uint8_t {
    OnRequest, ///< Only when one of its tables is asked for.
    ByDefault, ///< Also in every result file, and in the window.
    Always,    ///< Also beside any other single table.
};

/// One thing that is measured. Merging, resuming, MPI and result files know only the names of its sums.
struct Probe {
    std::string_view name;
    std::vector<Table> tables{};
    Needs (*needs)(const Scenario& scenario, const Layout& layout) = nullptr; ///< Null if it keeps nothing.
    std::unique_ptr<Recorder> (*recorder)(const Plan& plan) = nullptr;
    /// Its refusals follow from these, and so does the manual's table of what works with what.
    std::vector<Condition> conditions{};
    Measured (*measured)(const Scenario& scenario) = nullptr; ///< Null for `ByDefault`.
    /// Other probes whose sums its tables read, where they apply.
    std::vector<std::string_view> alongside{};
    /// Columns that it adds to the end of every table's rows for a snapshot.
    void (*annotate)(const Measurement& measurement, std::size_t snapshot, Rows& row) = nullptr;
    /// Keeps `run.frame_stride` from skipping frames, as do sums with no row for each snapshot. Without it, a
    /// probe's estimates must count their samples by `Sums::countAt`.
    bool seesEveryFrame = false;
    /// Further tables that only plots need; see `tableAt`.
    std::vector<Table> details{};

    /// Why a scenario has no such table of this probe, with the remedy.
    std::optional<std::string> whyNot(const Scenario& scenario, std::string_view table) const;
};

template <class Own>
std::unique_ptr<Recorder> makeRecorder(const Plan& plan) {
    return std::make_unique<Own>(plan);
}

/// The list is in core/probes/list.cpp.
std::span<const Probe* const> probes();
/// Appends a probe that is compiled elsewhere. Call it before any run is planned.
void addProbe(const Probe& probe);
/// Null if there is none of this name.
const Probe* probeNamed(std::string_view name);
std::vector<std::string> tableNames();
/// These ignore letter case, and throw BadInput if there is no such table.
const Table& tableNamed(std::string_view name);
const Probe& probeOfTable(std::string_view name);
/// Why this scenario has no such table, or nothing if it has.
std::optional<std::string> whyNoTable(const Scenario& scenario, std::string_view table);

} // namespace frontlab
