#pragma once

#include "core/measure/probe.h"
#include "core/measure/theory_averages.h"

#include <functional>
#include <typeindex>

namespace frontlab {

class LineSource;

using Probes = std::vector<const Probe*>;
using SkippedFrames = std::function<bool(const Probe& probe, std::size_t frame)>;

/// The tables that a run is for. Their numbers do not depend on what else is measured.
struct Request {
    std::vector<std::string> tables{}; ///< Those that do not apply to the scenario are left out.
    bool withDefaults = true;          ///< Also everything that is cheap to measure.
    SkippedFrames skips{};             ///< These stay empty, so the run serves one picture and no file.

    static Request only(std::string table) { return {{std::move(table)}, false}; }
};

/// The probes that a request takes, in the order of `probes()`.
Probes probesFor(const Scenario& scenario, const Request& request);

/// What all the probes of a run need together.
struct RunNeeds : Needs {
    Interval stretch; ///< The part of t = 0 whose lines are drawn.
};

/// Everything about a run that is fixed before its first sample. Safe to share between threads.
class Plan {
public:
    /// Takes a millisecond or two. Throws BadInput past the limit on particles, before taking any memory.
    static std::shared_ptr<const Plan> make(Scenario scenario, const Request& request = {});
    /// As a result file describes it. With no theory given, it makes the scenario's when that is first
    /// needed.
    Plan(Scenario scenario, Layout layout, Probes measured, std::shared_ptr<const Theory> theory = nullptr);

    /// The same measurement, for a scenario that differs in no physics.
    std::shared_ptr<const Plan> continuedAs(Scenario scenario) const;

    const Scenario& scenario() const { return scenario_; }
    const Layout& layout() const { return layout_; }
    const std::vector<Snapshot>& snapshots() const { return layout_.snapshots; }
    /// Snapshots from this one on are frames.
    std::size_t firstFrame() const { return scenario_.times.size(); }
    /// The numbers of the snapshots before it.
    std::vector<std::size_t> ownSnapshots() const;
    /// Whether this configuration is also observed at the frames, which `run.frame_stride` can thin out.
    bool observesFrames(std::uint64_t sample) const;
    /// See `Request::skips`.
    bool skips(const Probe& probe, std::size_t snapshot) const {
        return snapshot >= firstFrame() && skips_ && skips_(probe, snapshot);
    }
    /// The numbers of all snapshots, by rising time.
    const std::vector<std::size_t>& chronology() const { return chronology_; }

    std::uint64_t frameStride() const { return frameStride_; }

    const Probes& probes() const { return probes_; }
    bool measures(std::string_view table) const;
    const RunNeeds& needs() const { return needs_; }
    Sums emptySums() const { return {needs_.sums, firstFrame(), needs_.halfBond}; }
    const LineSource& source() const { return *source_; }

    /// Something that follows from the plan alone, made once as `T(plan)` and kept.
    template <class T>
    const T& derived() const {
        const auto make = [&] { return std::shared_ptr<const void>(std::make_shared<T>(*this)); };
        return *static_cast<const T*>(slotFor(typeid(T)).get(make).get());
    }
    const TheoryAverages& averages() const;
    const Theory& theory() const { return averages().theory(); }

private:
    using Slot = OnFirstUse<std::shared_ptr<const void>>;

    void gatherNeeds();
    const Slot& slotFor(std::type_index type) const;

    Scenario scenario_;
    Layout layout_;
    Probes probes_;
    std::shared_ptr<const LineSource> source_;
    std::vector<std::size_t> chronology_;
    RunNeeds needs_;
    std::uint64_t frameStride_ = 1;
    SkippedFrames skips_;
    std::shared_ptr<const Theory> givenTheory_;
    OnFirstUse<std::unique_ptr<const TheoryAverages>> averages_;
    mutable std::mutex slotsMutex_;
    mutable std::map<std::type_index, Slot> slots_;
};

/// Sums together with the plan that gives them meaning.
struct Measurement {
    explicit Measurement(std::shared_ptr<const Plan> planned)
        : plan(std::move(planned)), sums(plan->emptySums()) {}
    Measurement(std::shared_ptr<const Plan> planned, Sums summed)
        : plan(std::move(planned)), sums(std::move(summed)) {}

    /// What quantum spins at half the bond gave on the same lines, if they were run.
    std::optional<Measurement> atHalfBond() const;

    std::shared_ptr<const Plan> plan;
    Sums sums;
};

} // namespace frontlab
