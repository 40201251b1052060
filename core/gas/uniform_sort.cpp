#include "core/gas/uniform_sort.h"

#include <bit>
#include <numeric>

namespace frontlab {

void UniformSort::operator()(std::span<std::uint64_t> keys) {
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

    halfway_.resize(std::max(halfway_.size(), keys.size()));
    const std::span halfway(halfway_.data(), keys.size());
    for (const std::uint64_t key : keys)
        halfway[low[lowDigit(key)]++] = key;
    for (const std::uint64_t key : halfway)
        keys[high[highDigit(key)]++] = key;
    for (std::size_t i = 1; i < keys.size(); ++i)
        for (std::size_t j = i; j > 0 && keys[j] < keys[j - 1]; --j)
            std::swap(keys[j], keys[j - 1]);
}

} // namespace frontlab
