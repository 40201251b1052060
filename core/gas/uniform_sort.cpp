#include "core/gas/uniform_sort.h"

#include "core/base/buffers.h"
#include "core/gas/kernels.h"

#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

namespace frontlab {
namespace {

template <class Less>
void mendOrder(std::span<std::uint64_t> keys, Less less) {
    std::size_t moves = 0;
    for (std::size_t i = 1; i < keys.size(); ++i) {
        if (!less(keys[i], keys[i - 1]))
            continue;
        for (std::size_t j = i; j > 0 && less(keys[j], keys[j - 1]); --j, ++moves)
            std::swap(keys[j], keys[j - 1]);
        if (moves > 8 * keys.size())
            return std::sort(keys.begin(), keys.end(), less);
    }
}

/// Up to here, comparing every pair in vectors beats counting.
constexpr std::size_t fewLines = 64;

constexpr std::size_t mostInBucket = 32;

/// Sorts by the first 24 bits of each line's place within the range.
void roughlyByRank(std::span<std::uint64_t> lineNumbers, std::span<const double> values, Interval range) {
    const double scale = 0xffffff / range.width();
    std::array<std::uint64_t, fewLines> unsorted;
    std::array<std::int32_t, fewLines + kernels::padding> keys{};
    std::array<std::int32_t, fewLines + kernels::padding> ranks;
    for (std::size_t i = 0; i < lineNumbers.size(); ++i) {
        unsorted[i] = lineNumbers[i];
        const auto place =
            static_cast<std::size_t>(static_cast<std::int32_t>((values[i] - range.low) * scale));
        keys[i] = static_cast<std::int32_t>(place * fewLines + i);
    }
    kernels::ranks({keys.data(), lineNumbers.size()}, ranks.data());
    for (std::size_t i = 0; i < lineNumbers.size(); ++i)
        lineNumbers[ranks[i]] = unsorted[i];
}

} // namespace

void UniformSort::byValue(std::span<std::uint64_t> keys) {
    byTopBits(keys);
    mendOrder(keys, std::less());
}

void UniformSort::byPosition(std::span<std::uint64_t> lineNumbers, std::span<const double> positions) {
    const auto values = roomIn(values_, lineNumbers.size());
    std::ranges::transform(lineNumbers, values.begin(), [=](std::uint64_t line) { return positions[line]; });
    const Interval range = kernels::extremes(values);
    // The place within the range takes the top half of a key, and the line's number the bottom half.
    constexpr std::uint64_t half = 0xffffffff;
    const double scale = half / range.width();
    if (std::isnormal(scale) && values.size() <= fewLines) {
        roughlyByRank(lineNumbers, values, range);
    } else if (std::isnormal(scale)) {
        if (byBuckets(lineNumbers, values, range))
            return;
        for (std::size_t i = 0; i < values.size(); ++i)
            lineNumbers[i] |= std::uint64_t{static_cast<std::uint32_t>((values[i] - range.low) * scale)}
                              << 32;
        byTopBits(lineNumbers);
        for (std::uint64_t& line : lineNumbers)
            line &= half;
    }
    mendOrder(lineNumbers, [=](std::uint64_t a, std::uint64_t b) { return positions[a] < positions[b]; });
}

bool UniformSort::byBuckets(std::span<std::uint64_t> lineNumbers, std::span<const double> values,
                            Interval range) {
    const std::size_t count = values.size();
    starts_.assign(count / 2 + 2, 0);
    const std::span starts(starts_);
    const double scale = static_cast<double>(starts.size() - 1) / range.width();
    const auto buckets = roomIn(buckets_, count);
    std::ranges::transform(values, buckets.begin(), [=](double value) {
        return static_cast<std::int32_t>((value - range.low) * scale);
    });
    const auto places = roomIn(places_, count);
    for (std::size_t i = 0; i < count; ++i)
        places[i] = starts[buckets[i]]++;
    std::uint32_t fullest = 0;
    for (std::uint32_t before = 0; std::uint32_t& start : starts) {
        fullest = std::max(fullest, start);
        before += std::exchange(start, before);
    }
    if (fullest > mostInBucket)
        return false;

    const auto roughValues = roomForRough(count);
    const auto roughLines = roomIn(halfway_, count);
    // A pass of its own, so that no store below waits for its address.
    for (std::size_t i = 0; i < count; ++i)
        places[i] += starts[buckets[i]];
    for (std::size_t i = 0; i < count; ++i) {
        roughValues[places[i]] = values[i];
        roughLines[places[i]] = lineNumbers[i];
    }
    rankRough(lineNumbers, roughValues, fullest - 1);
    return true;
}

void UniformSort::byPositionAgain(std::span<std::uint64_t> lineNumbers, std::span<const double> positions) {
    const auto values = roomForRough(lineNumbers.size());
    const auto highestSoFar = roomIn(values_, values.size());
    double highest = -infinity;
    std::size_t reach = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double value = values[i] = positions[lineNumbers[i]];
        highestSoFar[i] = highest = std::max(highest, value);
        while (reach < i && highestSoFar[i - reach - 1] > value)
            ++reach;
    }
    if (reach >= mostInBucket)
        return byPosition(lineNumbers, positions);
    std::ranges::copy(lineNumbers, roomIn(halfway_, values.size()).begin());
    rankRough(lineNumbers, values, reach);
}

std::span<double> UniformSort::roomForRough(std::size_t count) {
    const auto padded = roomIn(roughValues_, count + 2 * mostInBucket + kernels::padding);
    std::ranges::fill(padded.first(mostInBucket), -infinity);
    std::ranges::fill(padded.subspan(mostInBucket + count), infinity);
    return padded.subspan(mostInBucket, count);
}

void UniformSort::rankRough(std::span<std::uint64_t> lineNumbers, std::span<const double> values,
                            std::size_t reach) {
    const auto ranks = roomIn(ranks_, values.size() + kernels::padding);
    kernels::ranksNearby(values, reach, ranks.data());
    for (std::size_t i = 0; i < values.size(); ++i)
        lineNumbers[ranks[i]] = halfway_[i];
}

void UniformSort::byTopBits(std::span<std::uint64_t> keys) {
    // Both digits together tell apart 16 to 64 times as many values as there are keys.
    const int digitBits = static_cast<int>(std::bit_width(keys.size()) + 5) / 2;
    const std::size_t digits = std::size_t{1} << digitBits;
    const auto highDigit = [=](std::uint64_t key) { return key >> (64 - digitBits); };
    const auto lowDigit = [=](std::uint64_t key) { return key >> (64 - 2 * digitBits) & (digits - 1); };
    starts_.assign(2 * digits, 0);
    std::uint32_t* low = starts_.data();
    std::uint32_t* high = low + digits;
    for (const std::uint64_t key : keys) {
        ++low[lowDigit(key)];
        ++high[highDigit(key)];
    }
    std::exclusive_scan(low, low + digits, low, 0U);
    std::exclusive_scan(high, high + digits, high, 0U);

    const auto halfway = roomIn(halfway_, keys.size());
    for (const std::uint64_t key : keys)
        halfway[low[lowDigit(key)]++] = key;
    for (const std::uint64_t key : halfway)
        keys[high[highDigit(key)]++] = key;
}

} // namespace frontlab
