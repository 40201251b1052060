#pragma once

#include <Random123/philox.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

namespace frontlab {

/// Every use of random numbers. Stored results depend on these values: add to the end only.
enum class Purpose : std::uint8_t { Gap, Momentum, Redraw, Species, Spin, Crossing, LaneOrder, Thinning };

/// The random numbers of one configuration. They are looked up, never consumed, so a line or a crossing gets
/// the same ones whatever else is observed, and on whichever thread or machine. Seven rounds of Philox
/// are the fewest that its authors found to pass BigCrush.
struct RandomStream {
    std::uint64_t seed = 0;
    std::uint64_t index = 0;

    std::array<std::uint64_t, 4> bits(Purpose purpose, std::uint32_t first, std::uint32_t second = 0) const {
        const auto words = r123::Philox4x64_R<7>()({{first, second, static_cast<std::uint64_t>(purpose), 0}},
                                                   {{seed, index}});
        return {words[0], words[1], words[2], words[3]};
    }

    /// One word for one line.
    std::uint64_t word(Purpose purpose, std::uint32_t line) const {
        return bits(purpose, line / 4)[line % 4];
    }

    /// The words of consecutive lines, at a quarter of the cost.
    void fill(Purpose purpose, std::uint32_t line, std::span<std::uint64_t> words) const {
        std::uint64_t* next = words.data();
        std::uint64_t* const end = next + words.size();
        const RandomStream own = *this; // Or each store might change the key.
        while (next < end && line % 4 != 0)
            *next++ = own.word(purpose, line++);
        for (; end - next >= 4; line += 4) {
            const auto [first, second, third, fourth] = own.bits(purpose, line / 4);
            *next++ = first;
            *next++ = second;
            *next++ = third;
            *next++ = fourth;
        }
        while (next < end)
            *next++ = own.word(purpose, line++);
    }
};

/// Uniform strictly between 0 and 1, from the top 52 bits.
inline double uniformFrom(std::uint64_t bits) {
    return (static_cast<double>(static_cast<std::int64_t>(bits >> 12)) + 0.5) * 0x1p-52;
}

} // namespace frontlab
