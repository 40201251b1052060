#pragma once

#include "core/measure/configuration.h"
#include "core/measure/plan.h"

namespace frontlab {

/// Draws one configuration at a time, follows it through time, and shows it to the plan's probes.
/// One object serves one thread.
class Observer {
public:
    explicit Observer(const Plan& plan);
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;

    /// Returns false if it was stopped. The sums are then of no use, as they hold part of a configuration.
    bool observe(std::span<const std::uint64_t> samples, Sums& sums, const std::stop_token& stop = {});
    bool observe(std::uint64_t sample, Sums& sums, const std::stop_token& stop = {}) {
        return observe({&sample, 1}, sums, stop);
    }
    /// The last configuration, at the last time. Valid until the next is observed.
    Configuration& lastObserved() { return watched_.front().gas; }

private:
    /// A snapshot, or one of a recorder's own times.
    struct Visit {
        double t;
        std::size_t number;
        std::vector<std::size_t> recorders;
        bool own = false;
        Interval points{-infinity, infinity}; ///< Under the regions that are observed then.
    };

    /// The scenario's spins, or their twin at half the bond, with the recorders that watch them.
    struct Watched {
        Configuration gas;
        std::vector<std::unique_ptr<Recorder>> recorders;
    };

    Spins* carry(std::unique_ptr<Spins> spins);
    void watch(Spins& spins, Configuration::Companions companions);
    void scheduleVisits();
    bool follow(std::uint64_t index, Sums& sums, const std::stop_token& stop);
    /// How many particles on each side of the interface must be found.
    std::size_t reachAt(const Visit& visit) const;
    bool moveTo(const Visit& visit, const std::stop_token& stop);
    void show(const Visit& visit);

    const Plan& plan_;
    Lines lines_;
    std::unique_ptr<Arrangement> now_;
    std::vector<std::unique_ptr<Spins>> carried_;
    std::vector<Watched> watched_;
    std::vector<Visit> visits_; ///< By rising time.
};

} // namespace frontlab
