#pragma once

#include <new>
#include <span>
#include <vector>

namespace frontlab {

/// The first `count` of a buffer that only grows.
template <class Value, class Allocator>
std::span<Value> roomIn(std::vector<Value, Allocator>& buffer, std::size_t count) {
    if (buffer.size() < count)
        buffer.resize(count);
    return {buffer.data(), count};
}

/// Starts at a line of the cache, so that no vector of four doubles straddles two.
template <class Value>
struct CacheAligned {
    using value_type = Value; // NOLINT(readability-identifier-naming)
    static constexpr std::align_val_t line{64};

    static Value* allocate(std::size_t count) {
        return static_cast<Value*>(::operator new(count * sizeof(Value), line));
    }
    static void deallocate(Value* values, std::size_t /*count*/) { ::operator delete(values, line); }
    bool operator==(const CacheAligned&) const = default;
};

using AlignedDoubles = std::vector<double, CacheAligned<double>>;

} // namespace frontlab
