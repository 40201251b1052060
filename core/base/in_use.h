#pragma once

#include <memory>
#include <mutex>
#include <tuple>
#include <vector>

namespace frontlab {

/// T(arguments...), or the one made from equal arguments that is still in use. An edit of a scenario leaves
/// most of its gases as they were, and so their tables need not be made again.
template <class T, class... Arguments>
std::shared_ptr<const T> sharedWhileInUse(const Arguments&... arguments) {
    static std::mutex mutex;
    static std::vector<std::pair<std::tuple<Arguments...>, std::weak_ptr<const T>>> made;
    std::unique_lock lock(mutex);
    for (const auto& [from, object] : made)
        if (from == std::tie(arguments...))
            if (auto living = object.lock())
                return living;
    lock.unlock();
    auto object = std::make_shared<const T>(arguments...);
    lock.lock();
    std::erase_if(made, [](const auto& entry) { return entry.second.expired(); });
    made.emplace_back(std::tuple(arguments...), object);
    return object;
}

} // namespace frontlab
