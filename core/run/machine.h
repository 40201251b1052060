#pragma once

#include "core/platform/platform.h"

#include <filesystem>
#include <functional>
#include <limits>
#include <span>
#include <thread>
#include <vector>

/// How much of the machine this process may use.
namespace frontlab {

/// What a container or a batch system allows to all the processes of a job on this machine.
struct JobLimits {
    double memory = std::numeric_limits<double>::infinity(); ///< In bytes.
    double cores = std::numeric_limits<double>::infinity();  ///< A quota of processor time.
};

/// The tightest limits of the control groups, of version 1 or 2, that `membership` lists, and of their
/// parents.
JobLimits jobLimits(const std::filesystem::path& membership = "/proc/self/cgroup",
                    const std::filesystem::path& mounted = "/sys/fs/cgroup");

using platform::addressSpaceLeft;
using platform::CoreSet;

/// The number of cores that this process can keep busy.
unsigned availableCores();
/// Gives each core to one of the processes that are bound to it, evenly. Each counts at least one.
std::vector<unsigned> divideCores(std::span<const CoreSet> bound);

/// The bytes that the machine has for this job.
double jobMemory();

/// Fewer than `wanted` if the system refuses more. Throws only if it refuses the first. They have the
/// priority of the calling thread.
std::vector<std::jthread> startThreads(unsigned wanted, const std::function<void()>& job);

} // namespace frontlab
