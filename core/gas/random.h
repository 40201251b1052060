#pragma once

#include <Random123/philox.h>

#include <array>
#include <cstdint>

namespace frontlab {

/// Every use of random numbers. Stored results depend on these values: add to the end only.
enum class Purpose : std::uint8_t { Line, Redraw, Species, Spin, Crossing, LaneOrder };

/// The random numbers of one configuration. They are looked up, never consumed, so a line or a crossing gets
/// the same ones whatever else is observed, and on whichever thread or machine.
struct Sample {
    std::uint64_t seed = 0;
    std::uint64_t index = 0;

    std::array<std::uint64_t, 2> bits(Purpose purpose, std::uint32_t first, std::uint32_t second = 0) const {
        const r123::Philox2x64::ctr_type counter{
            {index << 8 | static_cast<std::uint64_t>(purpose), std::uint64_t{first} << 32 | second}};
        const auto words = r123::Philox2x64()(counter, {{seed}});
        return {words[0], words[1]};
    }
};

/// Uniform strictly between 0 and 1, from the top 52 bits.
inline double uniformFrom(std::uint64_t bits) {
    return (static_cast<double>(static_cast<std::int64_t>(bits >> 12)) + 0.5) * 0x1p-52;
}

} // namespace frontlab
