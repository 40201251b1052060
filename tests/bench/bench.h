#pragma once

#include <ctime>
#include <map>
#include <string_view>

namespace frontlab::test {

/// A part of `./run bench`. A constant of this type in any file of this folder adds it to the list.
struct BenchPart {
    using Measure = void (*)();

    BenchPart(std::string_view name, Measure measure) noexcept { all()[name] = measure; }

    static std::map<std::string_view, Measure>& all() {
        static std::map<std::string_view, Measure> parts;
        return parts;
    }
};

template <class Job>
double cpuSecondsOf(Job job, int repeats = 1) {
    const std::clock_t began = std::clock();
    for (int repeat = 0; repeat < repeats; ++repeat)
        job();
    return static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC / repeats;
}

} // namespace frontlab::test
