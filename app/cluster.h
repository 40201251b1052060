#pragma once

#include "app/batch.h"
#include "core/run/sampling_pool.h"

namespace frontlab {

/// The MPI processes of one run. Only rank 0 reads and writes files, so the others need no shared folder.
class Cluster {
public:
    /// Throws if the MPI library does not allow threads beside the one that calls it.
    Cluster(int& argc, char**& argv);
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;
    ~Cluster();

    bool leads() const { return rank_ == 0; }
    /// Rank 0's value, on every rank.
    std::int64_t agreeOn(std::int64_t value) const;
    /// Every rank calls this; only rank 0 has the job and the arguments. Returns the exit status.
    int run(Job* job, const RunArguments& arguments) const;
    [[noreturn]] static void abort();

private:
    std::string agreeOn(std::string bytes) const;
    /// This rank's part of the cores and the memory that the job has on its machine.
    unsigned threadsFor(const Job* job, const Result& start, unsigned wanted) const;
    /// Works in short rounds, after each of which the ranks agree whether to save or stop. The total is on
    /// rank 0.
    Result sampled(Job* job, SamplingPool& pool, std::optional<TurnScheduler> scheduler,
                   const std::stop_token& stop) const;
    /// Adds up every rank's result in a binary tree. The total is on rank 0.
    Result pooled(Result own) const;

    int rank_ = 0;
    int size_ = 1;
};

} // namespace frontlab
