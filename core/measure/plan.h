#pragma once

#include "core/theory/theory.h"

#include <memory>
#include <mutex>

namespace frontlab {

class LineSource;

enum class Table {
    Profile,
    Front,
    Interface,
    Population,
    Transfer,
    Cumulants,
    Diffusion,
    Coherence,
    Difference
};

/// The two grids on which the observables are histogrammed.
enum class Region { Window, Front };

inline constexpr double largestSmearing = 1e6;

/// A time at which the gas is observed.
struct Snapshot {
    double t = 0;
    Grid window;
    Grid front;          ///< Fine, with its middle bin on x = v*t.
    double smearing = 0; ///< Of the control variate; see `Theory::at`.

    const Grid& grid(Region region) const { return region == Region::Window ? window : front; }
    bool operator==(const Snapshot&) const = default;
};

/// What a run's sums mean beyond its scenario. Result files store it, so that a later version of the program
/// reads and continues them even if it would choose otherwise.
struct Layout {
    /// The scenario's times, and then its frames, which start at t = 0 and share the last time's window.
    std::vector<Snapshot> snapshots;
    double transferRay = 0;
    /// Whether the histograms hold the difference from the reflective gas on the same lines, with the border
    /// between its two spins smeared to about the real front's width.
    bool controlVariate = false;

    /// Equal but for the rounding by which machines differ.
    bool matches(const Layout& other) const;
};

/// Everything about a run that is fixed before its first sample. Safe to share between threads.
class Plan {
public:
    /// Takes a millisecond or two. Throws BadInput past the limit on particles, before taking any memory.
    /// With `only`, the run measures just what that table needs; its numbers are the same.
    static std::shared_ptr<const Plan> make(Scenario scenario, std::optional<Table> only = {});
    static std::shared_ptr<const Plan> restore(Scenario scenario, Layout layout);

    Plan(Scenario scenario, std::optional<Layout> layout, std::optional<Table> only);

    const Scenario& scenario() const { return scenario_; }
    const Theory& theory() const { return theory_; }
    const Layout& layout() const { return layout_; }
    const std::vector<Snapshot>& snapshots() const { return layout_.snapshots; }
    /// Snapshots from this one on are frames.
    std::size_t firstFrame() const { return scenario_.times.size(); }
    /// The numbers of the snapshots before it.
    std::vector<std::size_t> ownSnapshots() const;
    /// The numbers of all snapshots, by rising time.
    const std::vector<std::size_t>& chronology() const { return chronology_; }

    bool measures(Table table) const;
    /// Why this scenario has no such table, or nothing if it has.
    std::optional<std::string> whyNo(Table table) const;

    /// The reflective bin averages, computed on first use: about 5 µs a bin.
    const std::vector<Densities>& theoryOn(std::size_t snapshot, Region region) const;

    /// The exact means of what the control variate has subtracted, likewise.
    const std::vector<Densities>& controlOn(std::size_t snapshot, Region region) const;
    /// In the control variate, the probability that each particle around the interface has a left spin, from
    /// left to right. Half of them are on each side.
    const std::vector<double>& leftShares(std::size_t snapshot) const;

    const LineSource& source() const { return *source_; }
    /// The stretch of t = 0 whose lines are drawn.
    Interval stretch() const { return stretch_; }
    double expectedParticles() const;
    /// A rough guess of one core's time for a sample, the same on every machine.
    double secondsPerSample() const;

private:
    template <class T>
    class OnFirstUse {
    public:
        template <class Compute>
        const T& get(Compute compute) const {
            std::call_once(computed_, [&] { value_ = compute(); });
            return value_;
        }

    private:
        mutable std::once_flag computed_;
        mutable T value_;
    };

    struct Derived {
        std::array<OnFirstUse<std::vector<Densities>>, 2> theory; ///< By region.
        std::array<OnFirstUse<std::vector<Densities>>, 2> control;
        OnFirstUse<std::vector<double>> leftShares;
    };

    Scenario scenario_;
    Theory theory_;
    Layout layout_;
    std::optional<Table> only_;
    std::shared_ptr<const LineSource> source_;
    std::vector<std::size_t> chronology_;
    Interval stretch_;
    std::vector<Derived> derived_; ///< By snapshot.
};

} // namespace frontlab
