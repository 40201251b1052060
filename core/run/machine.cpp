#include "core/run/machine.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <system_error>

namespace frontlab {
namespace {

/// A control group writes "max" or −1 where it sets no limit.
double limitInFile(const std::filesystem::path& file, int place = 0) {
    std::ifstream words(file);
    std::string word;
    for (int skipped = 0; skipped <= place; ++skipped)
        words >> word;
    const double limit = numberIn(word).value_or(-1);
    return words && limit > 0 ? limit : std::numeric_limits<double>::infinity();
}

void tightenByGroup(JobLimits& limits, const std::filesystem::path& group) {
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"})
        limits.memory = std::min(limits.memory, limitInFile(group / name));
    for (const auto& [quota, period] :
         {std::pair{limitInFile(group / "cpu.max"), limitInFile(group / "cpu.max", 1)},
          std::pair{limitInFile(group / "cpu.cfs_quota_us"), limitInFile(group / "cpu.cfs_period_us")}})
        if (std::isfinite(quota + period))
            limits.cores = std::min(limits.cores, quota / period);
}

} // namespace

JobLimits jobLimits(const std::filesystem::path& membership, const std::filesystem::path& mounted) {
    JobLimits limits;
    std::ifstream lines(membership);
    for (std::string line; std::getline(lines, line);) {
        // NUMBER:CONTROLLERS:PATH, with no controllers in version 2.
        const auto first = line.find(':');
        const auto second = line.find(':', first + 1);
        if (second == std::string::npos)
            continue;
        const std::string controllers = line.substr(first + 1, second - first - 1);
        // Controllers that share a folder are not always listed in the order of its name.
        std::vector<std::string> folders = split(controllers, ',');
        folders.push_back(controllers);
        folders.push_back(joined({std::next(folders.rbegin()), folders.rend()}, ","));
        for (const std::string& folder : folders) {
            std::filesystem::path group = mounted / folder;
            tightenByGroup(limits, group);
            for (const auto& child : std::filesystem::path(line.substr(second + 1)).relative_path())
                tightenByGroup(limits, group /= child);
        }
    }
    return limits;
}

unsigned availableCores() {
    static const double quota = std::ceil(jobLimits().cores);
    return static_cast<unsigned>(std::min(quota, static_cast<double>(platform::coresOfProcess().count())));
}

std::vector<unsigned> divideCores(std::span<const CoreSet> bound) {
    std::vector<unsigned> counts(bound.size());
    for (std::size_t core = 0; core < CoreSet().size(); ++core) {
        unsigned* poorest = nullptr;
        for (std::size_t process = 0; process < bound.size(); ++process)
            if (bound[process][core] && (poorest == nullptr || counts[process] < *poorest))
                poorest = &counts[process];
        if (poorest != nullptr)
            ++*poorest;
    }
    std::ranges::replace(counts, 0U, 1U);
    return counts;
}

double jobMemory() {
    static const double bytes = std::min(jobLimits().memory, platform::physicalMemory());
    return bytes;
}

std::vector<std::jthread> startThreads(unsigned wanted, const std::function<void()>& job) {
    std::vector<std::jthread> threads;
    threads.reserve(wanted);
    try {
        while (threads.size() < wanted)
            threads.emplace_back([job, niceness = platform::threadNiceness()] {
                platform::setThreadNiceness(niceness);
                platform::useCoresOfProcess();
                job();
            });
    } catch (const std::system_error&) {
        if (threads.empty())
            throw std::runtime_error("The system refuses to start a thread. Raise ulimit -u and ulimit -v.");
    }
    return threads;
}

} // namespace frontlab
