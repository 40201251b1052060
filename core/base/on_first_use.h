#pragma once

#include <mutex>

namespace frontlab {

/// A value that the first thread to ask for it computes.
template <class T>
class OnFirstUse {
public:
    template <class Compute>
    const T& get(Compute compute) const {
        std::call_once(computed_, [&] { value_ = compute(); });
        return value_;
    }

private:
    mutable std::once_flag computed_;
    mutable T value_;
};

} // namespace frontlab
