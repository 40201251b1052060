#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

/// What all users of the HDF5 library share. It only ever sees files in memory, so it takes no locks on the
/// disk and cannot leave half a file.
namespace frontlab::hdf5 {

/// Names the part of the file that could not be read or written.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

template <class Status>
Status succeeded(Status status, const std::string& what) {
    if (status < 0)
        throw Failure(what);
    return status;
}

/// Any object of the library, closed when it goes out of scope.
class Handle {
public:
    Handle(std::int64_t id, const std::string& what) : id_(succeeded(id, what)) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle();
    operator std::int64_t() const { return id_; }

private:
    std::int64_t id_;
};

/// To be held around every call, since not every build of the library is thread-safe.
std::unique_lock<std::recursive_mutex> lockLibrary();

/// The file with these bytes, or else a new one.
std::int64_t openInMemory(std::optional<std::string_view> bytes);

inline constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";

/// Where an HDF5 file begins: at 0, or after a user block of 512, 1024, 2048, … bytes. `bytesAt` gives those
/// that start at a place, and none beyond the end.
template <class Read>
std::optional<std::size_t> startFoundBy(Read bytesAt) {
    for (std::size_t place = 0;; place = std::max<std::size_t>(512, 2 * place)) {
        const auto bytes = bytesAt(place);
        if (bytes.starts_with(signature))
            return place;
        if (bytes.empty())
            return std::nullopt;
    }
}

inline std::optional<std::size_t> startIn(std::string_view bytes) {
    return startFoundBy([&](std::size_t place) { return bytes.substr(std::min(place, bytes.size())); });
}

} // namespace frontlab::hdf5
