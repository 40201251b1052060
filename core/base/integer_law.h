#pragma once

#include <cstdint>
#include <vector>

namespace frontlab {

/// Probabilities, or any other weights, of consecutive integers.
struct IntegerLaw {
    std::int64_t first = 0;
    std::vector<double> probabilities;

    std::int64_t end() const { return first + std::ssize(probabilities); }
    double at(std::int64_t value) const {
        return value >= first && value < end() ? probabilities[value - first] : 0;
    }

    /// Makes room for the values from `low` to `high`, both included.
    void cover(std::int64_t low, std::int64_t high) {
        if (probabilities.empty())
            first = low;
        if (low < first) {
            probabilities.insert(probabilities.begin(), first - low, 0.0);
            first = low;
        }
        if (high >= end())
            probabilities.resize(high + 1 - first);
    }
    void add(std::int64_t value, double weight) {
        cover(value, value);
        probabilities[value - first] += weight;
    }
    void add(const IntegerLaw& other) {
        if (!other.probabilities.empty())
            cover(other.first, other.end() - 1);
        for (std::int64_t value = other.first; value < other.end(); ++value)
            probabilities[value - first] += other.probabilities[value - other.first];
    }
};

} // namespace frontlab
