#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

namespace frontlab {

inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Interval {
    double low = 0;
    double high = 0;

    double width() const { return high - low; }
    bool contains(double x) const { return low <= x && x <= high; }
    bool contains(Interval other) const { return low <= other.low && other.high <= high; }
    bool operator==(const Interval&) const = default;
};

inline Interval hull(Interval a, Interval b) {
    return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

/// Its width is negative if the two do not meet.
inline Interval overlap(Interval a, Interval b) {
    return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

/// Equal bins over an interval of x.
struct Grid {
    Interval span;
    std::size_t bins = 0;

    double binWidth() const { return span.width() / bins; }
    double edge(std::size_t index) const { return span.low + span.width() * index / bins; }
    double centre(std::size_t index) const { return span.low + span.width() * (index + 0.5) / bins; }
    Interval bin(std::size_t index) const { return {edge(index), edge(index + 1)}; }
    bool operator==(const Grid&) const = default;
};

struct BinRange {
    std::size_t first = 0;
    std::size_t end = 0;

    std::size_t size() const { return end - first; }
};

} // namespace frontlab
