#pragma once

#include <span>
#include <vector>

namespace frontlab {

/// The first `count` of a buffer that only grows.
template <class Value>
std::span<Value> roomIn(std::vector<Value>& buffer, std::size_t count) {
    if (buffer.size() < count)
        buffer.resize(count);
    return {buffer.data(), count};
}

} // namespace frontlab
