#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frontlab {

/// Two of HDF5's structures have no checksum, and the library trusts them: the heap that holds texts, and the
/// tree that finds a dataset's chunks in files of the first release. This reads them from the raw bytes, with
/// every bound checked. See the HDF5 file format specification, "Global Heap" and "Version 1 B-trees".
class Hdf5Guard {
public:
    static constexpr std::size_t textHandleSize = 16;

    explicit Hdf5Guard(std::string_view file);

    /// False if a tree has more entries than the library makes room for.
    bool treesAreSafe() const { return treesAreSafe_; }
    /// Whether these bytes belong to one chunk, and to nothing else that is known in the file.
    bool holdsOnlyAChunk(std::uint64_t address, std::uint64_t size) const;
    /// The text that an attribute's stored bytes point to; nothing if the heap is damaged.
    std::optional<std::string> textAt(std::string_view handle) const;

private:
    struct Extent {
        std::uint64_t address;
        std::uint64_t size;
    };

    std::uint64_t numberAt(std::uint64_t address, std::size_t width) const;
    void noteTree(std::uint64_t address);
    void noteObjectHeader(std::uint64_t address);

    std::string_view file_;
    std::vector<Extent> structures_;
    std::vector<Extent> chunks_;
    bool treesAreSafe_ = true;
};

} // namespace frontlab
