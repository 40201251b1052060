#include "core/io/hdf5_guard.h"

#include <algorithm>

namespace frontlab {
namespace {

constexpr std::string_view chunkTreeMark = "TREE\x01";
constexpr std::string_view textHeapMark = "GCOL\x01";
constexpr std::string_view objectHeaderMark = "OHDR\x02";
constexpr std::uint64_t treeHeaderSize = 24;
constexpr std::uint64_t mostTreeEntries = 64;
/// Of the heap, and of each of its objects. Both end with a size.
constexpr std::uint64_t heapHeaderSize = 16;

std::uint64_t littleEndianIn(std::string_view bytes) {
    std::uint64_t number = 0;
    for (std::size_t place = 0; place < bytes.size(); ++place)
        number |= std::uint64_t{static_cast<unsigned char>(bytes[place])} << (8 * place);
    return number;
}

template <class Visit>
void forEachMark(std::string_view file, std::string_view mark, Visit visit) {
    for (auto place = file.find(mark); place != std::string_view::npos; place = file.find(mark, place + 1))
        visit(place);
}

} // namespace

Hdf5Guard::Hdf5Guard(std::string_view file) : file_(file) {
    forEachMark(file, chunkTreeMark, [&](std::uint64_t address) { noteTree(address); });
    forEachMark(file, objectHeaderMark, [&](std::uint64_t address) { noteObjectHeader(address); });
    forEachMark(file, textHeapMark,
                [&](std::uint64_t address) { structures_.push_back({address, numberAt(address + 8, 8)}); });
}

std::uint64_t Hdf5Guard::numberAt(std::uint64_t address, std::size_t width) const {
    return address < file_.size() ? littleEndianIn(file_.substr(address, width)) : 0;
}

void Hdf5Guard::noteTree(std::uint64_t address) {
    treesAreSafe_ = treesAreSafe_ && numberAt(address + 6, 2) <= mostTreeEntries;
    // A key is a size, a filter mask, and offsets, which are zero for the first chunk. Its address follows.
    const std::uint64_t key = address + treeHeaderSize;
    const std::uint64_t keySize = numberAt(key + 24, 8) != 0 ? 24 : 32;
    structures_.push_back({address, treeHeaderSize + (mostTreeEntries + 1) * keySize + mostTreeEntries * 8});
    if (const bool isLeaf = numberAt(address + 5, 1) == 0; isLeaf)
        chunks_.push_back({numberAt(key + keySize, 8), numberAt(key, 4)});
}

void Hdf5Guard::noteObjectHeader(std::uint64_t address) {
    const std::uint64_t flags = numberAt(address + 5, 1);
    const std::uint64_t sizeField = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0);
    const std::size_t width = std::size_t{1} << (flags & 3);
    structures_.push_back({address, sizeField + width + numberAt(address + sizeField, width)});
}

bool Hdf5Guard::holdsOnlyAChunk(std::uint64_t address, std::uint64_t size) const {
    const auto overlaps = [&](const Extent& other) {
        return other.address < address ? address - other.address < other.size
                                       : other.address - address < size;
    };
    return std::ranges::none_of(structures_, overlaps) && std::ranges::count_if(chunks_, overlaps) <= 1;
}

std::optional<std::string> Hdf5Guard::textAt(std::string_view handle) const {
    const std::uint64_t length = littleEndianIn(handle.substr(0, 4));
    const std::uint64_t heap = littleEndianIn(handle.substr(4, 8));
    const std::uint64_t index = littleEndianIn(handle.substr(12, 4));
    if (length == 0)
        return "";
    if (heap >= file_.size() || !file_.substr(heap).starts_with(textHeapMark))
        return std::nullopt;
    std::string_view objects = file_.substr(heap, numberAt(heap + 8, 8));
    for (std::uint64_t skipped = heapHeaderSize; skipped + heapHeaderSize <= objects.size();) {
        objects.remove_prefix(skipped);
        const std::uint64_t size = littleEndianIn(objects.substr(8, 8));
        if (size > objects.size() - heapHeaderSize)
            break;
        if (littleEndianIn(objects.substr(0, 2)) == index && size == length)
            return std::string(objects.substr(heapHeaderSize, size));
        skipped = heapHeaderSize + (size + 7) / 8 * 8;
    }
    return std::nullopt;
}

} // namespace frontlab
