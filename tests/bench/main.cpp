#include "tests/bench/bench.h"

#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

int main(int argc, char** argv) try {
    const auto& parts = frontlab::test::BenchPart::all();
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const std::vector<std::string_view> wanted(argv + 1, argv + argc);
    for (const std::string_view name : wanted) {
        if (parts.contains(name) || name == "window")
            continue;
        std::string names;
        for (const auto& part : parts)
            names += std::string(part.first) + ", ";
        std::fprintf(stderr, "There is no benchmark \"%s\". There are: %swindow.\n",
                     std::string(name).c_str(), names.c_str());
        return 2;
    }
    for (const auto& [name, measure] : parts) {
        if (wanted.empty() || std::ranges::count(wanted, name) > 0) {
            measure();
            std::puts("");
        }
    }
} catch (const std::exception& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
