#pragma once

#include <cstdint>

/// A run that is shared between processes, which take turns of samples as they become free. Nothing here
/// knows how the processes talk to each other.
namespace frontlab {

/// The samples of a shard from position `first` up to `end`. An empty turn means that none are left.
struct Turn {
    std::uint64_t first = 0;
    std::uint64_t end = 0;

    std::uint64_t size() const { return end - first; }
};

/// What a process says when it asks for a turn.
struct Demand {
    std::uint64_t samples = 0; ///< Enough to keep it busy for now.
    std::uint64_t threads = 0;
};

/// Cuts a run into turns. They grow with the work done, so that they are few and a stopped run has only small
/// gaps. They shrink to single samples at the end, so that all processes finish together.
class TurnScheduler {
public:
    TurnScheduler(Turn whole, std::uint64_t allThreads)
        : start_(whole.first), left_(whole), allThreads_(allThreads) {}

    Turn next(Demand demand);
    void close() { left_.end = left_.first; }

private:
    std::uint64_t start_;
    Turn left_;
    std::uint64_t allThreads_;
};

} // namespace frontlab
