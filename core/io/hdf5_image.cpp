#include "core/io/hdf5_image.h"

#include <boost/crc.hpp>
#include <hdf5.h>

namespace frontlab {
namespace {

/// More values than any dataset within the scenario's limits has.
constexpr hsize_t mostValues = 100'000'000;

using hdf5::Handle;
using hdf5::succeeded;

template <class T>
hid_t nativeType() {
    return std::is_same_v<T, double> ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT64;
}

void writeAttribute(hid_t file, const std::string& name, hid_t type, const void* data) {
    const Handle space(H5Screate(H5S_SCALAR), name);
    const Handle attribute(H5Acreate2(file, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), name);
    succeeded(H5Awrite(attribute, type, data), name);
}

void readAttribute(hid_t file, const std::string& name, hid_t type, void* data) {
    const Handle attribute(H5Aopen(file, name.c_str(), H5P_DEFAULT), name);
    if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), name)) != 1)
        throw Hdf5Image::Failure(name);
    succeeded(H5Aread(attribute, type, data), name);
}

/// The library's own checksum of a chunk passes one that has been wiped with zeros.
constexpr const char* checksumName = "crc32";

void writeDataset(hid_t file, const std::string& name, hid_t type, std::vector<hsize_t> shape,
                  const void* data) {
    const auto rank = static_cast<int>(shape.size());
    const Handle space(H5Screate_simple(rank, shape.data(), nullptr), name);
    const Handle links(H5Pcreate(H5P_LINK_CREATE), name);
    H5Pset_create_intermediate_group(links, 1);
    const Handle creation(H5Pcreate(H5P_DATASET_CREATE), name);
    H5Pset_obj_track_times(creation, false);
    const bool empty = H5Sget_simple_extent_npoints(space) == 0;
    if (!empty) {
        H5Pset_chunk(creation, rank, shape.data());
        H5Pset_fletcher32(creation);
    }
    const Handle dataset(H5Dcreate2(file, name.c_str(), type, space, links, creation, H5P_DEFAULT), name);
    if (empty)
        return;
    succeeded(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data), name);
    const std::int64_t checksum =
        checksumOfValues(data, H5Sget_simple_extent_npoints(space) * H5Tget_size(type));
    writeAttribute(dataset, checksumName, H5T_NATIVE_INT64, &checksum);
}

bool hasChecksum(hid_t dataset, const std::string& name) {
    return succeeded(H5Aexists(dataset, checksumName), name) > 0;
}

/// Whether the tree of a dataset from the first release leads to its values. The library takes a chunk that
/// it cannot find for zeros. A dataset that h5repack has laid out otherwise cannot be judged, and passes.
bool findsItsChunk(hid_t dataset, std::array<hsize_t, 2> shape, const Hdf5Guard& guard,
                   const std::string& name) {
    const Handle creation(H5Dget_create_plist(dataset), name);
    std::array<hsize_t, 2> chunk{};
    if (H5Pget_layout(creation) != H5D_CHUNKED || H5Pget_chunk(creation, 2, chunk.data()) != 2 ||
        chunk != shape || H5Pget_nfilters(creation) != 1 ||
        H5Pget_filter2(creation, 0, nullptr, nullptr, nullptr, 0, nullptr, nullptr) != H5Z_FILTER_FLETCHER32)
        return true;
    const std::array<hsize_t, 2> origin{};
    unsigned skippedFilters = 0;
    haddr_t address = 0;
    hsize_t size = 0;
    hsize_t sizeOnLookup = 0;
    return H5Dget_chunk_info_by_coord(dataset, origin.data(), &skippedFilters, &address, &size) >= 0 &&
           H5Dget_chunk_storage_size(dataset, origin.data(), &sizeOnLookup) >= 0 && skippedFilters == 0 &&
           size == 8 * shape[0] * shape[1] + 4 && sizeOnLookup == size &&
           guard.holdsOnlyAChunk(address, size);
}

/// Reading a text as this type gives its handle as it is stored, so that the library never opens the heap.
hid_t textHandleType(hid_t text) {
    const hid_t type = H5Tcreate(H5T_OPAQUE, Hdf5Guard::textHandleSize);
    const auto leaveAsItIs = [](hid_t from, hid_t to, H5T_cdata_t* state, auto...) -> herr_t {
        // h5py may share the library, and converts texts to an opaque type of its own, of a pointer's size.
        const auto isHandle = [](hid_t any) { return H5Tget_size(any) == Hdf5Guard::textHandleSize; };
        return state->command != H5T_CONV_INIT || (isHandle(from) && isHandle(to)) ? 0 : -1;
    };
    [[maybe_unused]] static const herr_t registered =
        H5Tregister(H5T_PERS_SOFT, "text handle", text, type, leaveAsItIs);
    return type;
}

hid_t textType() {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

} // namespace

std::int64_t checksumOfValues(const void* values, std::size_t bytes) {
    boost::crc_32_type checksum;
    checksum.process_bytes(values, bytes);
    return checksum.checksum();
}

Hdf5Image::Hdf5Image() : oneAtATime_(hdf5::lockLibrary()), file_(hdf5::openInMemory({})) {}

Hdf5Image::Hdf5Image(std::string_view bytes) : oneAtATime_(hdf5::lockLibrary()), guard_(bytes) {
    if (!guard_.treesAreSafe())
        throw Failure("the index of a dataset");
    file_ = hdf5::openInMemory(bytes);
}

Hdf5Image::~Hdf5Image() {
    H5Fclose(file_);
}

std::string Hdf5Image::bytes() const {
    succeeded(H5Fflush(file_, H5F_SCOPE_GLOBAL), "its end");
    // The copy that H5Fget_file_image makes has a wrong checksum in version 1.10, so read the driver's
    // buffer.
    const ssize_t size = succeeded(H5Fget_file_image(file_, nullptr, 0), "its end");
    void* buffer = nullptr;
    succeeded(H5Fget_vfd_handle(file_, H5P_DEFAULT, &buffer), "its end");
    return {*static_cast<const char**>(buffer), static_cast<std::size_t>(size)};
}

template <class T>
void Hdf5Image::setAttribute(const std::string& name, T value) {
    writeAttribute(file_, name, nativeType<T>(), &value);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file behind the handle.
void Hdf5Image::setText(const std::string& name, const std::string& text) {
    const char* letters = text.c_str();
    writeAttribute(file_, name, Handle(textType(), name), static_cast<const void*>(&letters));
}

bool Hdf5Image::hasAttribute(const std::string& name) const {
    return succeeded(H5Aexists(file_, name.c_str()), name) > 0;
}

template <class T>
T Hdf5Image::attribute(const std::string& name) const {
    T value{};
    readAttribute(file_, name, nativeType<T>(), &value);
    return value;
}

std::string Hdf5Image::text(const std::string& name) const {
    // h5py can store a text with a fixed length, which needs no heap.
    const Handle stored(H5Aget_type(Handle(H5Aopen(file_, name.c_str(), H5P_DEFAULT), name)), name);
    if (H5Tget_class(stored) == H5T_STRING && H5Tis_variable_str(stored) == 0) {
        std::string letters(H5Tget_size(stored), '\0');
        readAttribute(file_, name, stored, letters.data());
        return letters.substr(0, letters.find('\0'));
    }
    std::string handle(Hdf5Guard::textHandleSize, '\0');
    readAttribute(file_, name, Handle(textHandleType(Handle(textType(), name)), name), handle.data());
    if (auto text = guard_.textAt(handle))
        return std::move(*text);
    throw Failure(name);
}

template <class T>
void Hdf5Image::write(const std::string& name, const std::vector<T>& values, std::size_t columns) {
    writeDataset(file_, name, nativeType<T>(), {values.size() / columns, columns}, values.data());
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file behind the handle.
void Hdf5Image::write(const std::string& name, const DataTable& table) {
    const Handle record(H5Tcreate(H5T_COMPOUND, table.columns.size() * sizeof(double)), name);
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        succeeded(
            H5Tinsert(record, table.columns[column].c_str(), column * sizeof(double), H5T_NATIVE_DOUBLE),
            name);
    writeDataset(file_, name, record, {table.rows()}, table.cells.data());
}

template <class T>
std::vector<T> Hdf5Image::read(const std::string& name, std::size_t columns) const {
    const Handle dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name);
    // The checksum is that of the values as they are stored.
    if constexpr (std::is_same_v<T, double>) {
        if (H5Tget_class(Handle(H5Dget_type(dataset), name)) == H5T_INTEGER) {
            const auto whole = read<std::int64_t>(name, columns);
            return {whole.begin(), whole.end()};
        }
    }
    const Handle space(H5Dget_space(dataset), name);
    std::array<hsize_t, 2> shape{};
    if (H5Sget_simple_extent_ndims(space) != 2 ||
        H5Sget_simple_extent_dims(space, shape.data(), nullptr) < 0 || shape[1] != columns ||
        shape[0] > mostValues / columns)
        throw Failure(name);
    std::vector<T> values(shape[0] * columns);
    if (values.empty())
        return values;
    std::optional<std::int64_t> checksum;
    if (hasChecksum(dataset, name))
        readAttribute(dataset, checksumName, H5T_NATIVE_INT64, &checksum.emplace());
    else if (!findsItsChunk(dataset, shape, guard_, name))
        throw Failure(name);
    succeeded(H5Dread(dataset, nativeType<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
    if (checksum && checksum != checksumOfValues(values.data(), values.size() * sizeof(T)))
        throw Failure(name);
    return values;
}

template void Hdf5Image::setAttribute(const std::string&, double);
template void Hdf5Image::setAttribute(const std::string&, std::int64_t);
template double Hdf5Image::attribute(const std::string&) const;
template std::int64_t Hdf5Image::attribute(const std::string&) const;
template void Hdf5Image::write(const std::string&, const std::vector<double>&, std::size_t);
template void Hdf5Image::write(const std::string&, const std::vector<std::int64_t>&, std::size_t);
template std::vector<double> Hdf5Image::read(const std::string&, std::size_t) const;
template std::vector<std::int64_t> Hdf5Image::read(const std::string&, std::size_t) const;

} // namespace frontlab
