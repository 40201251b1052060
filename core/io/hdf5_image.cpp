#include "core/io/hdf5_image.h"

#include <hdf5.h>

namespace frontlab {
namespace {

/// More values than any dataset within the scenario's limits has.
constexpr hsize_t mostValues = 100'000'000;

std::recursive_mutex& libraryMutex() {
    static std::recursive_mutex mutex;
    return mutex;
}

template <class Status>
Status succeeded(Status status, const std::string& what) {
    if (status < 0)
        throw Hdf5Image::Failure(what);
    return status;
}

/// Any object of the library, closed when it goes out of scope.
class Handle {
public:
    Handle(hid_t id, const std::string& what) : id_(succeeded(id, what)) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { H5Idec_ref(id_); }
    operator hid_t() const { return id_; }

private:
    hid_t id_;
};

template <class T>
hid_t nativeType() {
    return std::is_same_v<T, double> ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT64;
}

hid_t openInMemory(std::optional<std::string_view> bytes) {
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    const Handle access(H5Pcreate(H5P_FILE_ACCESS), "its header");
    H5Pset_fapl_core(access, 1 << 20, false);
    // The library tells open files apart by name, and looks for it on the disk, where this one cannot be.
    static std::uint64_t opened = 0;
    const std::string name = "/dev/null/" + std::to_string(++opened);
    if (!bytes) {
        // Version 1.8 is the oldest that checksums its own structure.
        H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
        return succeeded(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access), "its header");
    }
    H5Pset_file_image(access, const_cast<char*>(bytes->data()), bytes->size());
    return succeeded(H5Fopen(name.c_str(), H5F_ACC_RDONLY, access), "its header");
}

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
    if (!empty)
        succeeded(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data), name);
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

hid_t textType() {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

} // namespace

Hdf5Image::Hdf5Image() : oneAtATime_(libraryMutex()), file_(openInMemory({})) {}

Hdf5Image::Hdf5Image(std::string_view bytes) : oneAtATime_(libraryMutex()), file_(openInMemory(bytes)) {}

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
    char* letters = nullptr;
    readAttribute(file_, name, Handle(textType(), name), static_cast<void*>(&letters));
    std::string text = letters != nullptr ? letters : "";
    H5free_memory(letters);
    return text;
}

template <class T>
void Hdf5Image::write(const std::string& name, const std::vector<T>& values, std::size_t columns) {
    writeDataset(file_, name, nativeType<T>(), {values.size() / columns, columns}, values.data());
}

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
    const Handle space(H5Dget_space(dataset), name);
    std::array<hsize_t, 2> shape{};
    if (H5Sget_simple_extent_ndims(space) != 2 ||
        H5Sget_simple_extent_dims(space, shape.data(), nullptr) < 0 || shape[1] != columns ||
        shape[0] > mostValues / columns)
        throw Failure(name);
    std::vector<T> values(shape[0] * columns);
    if (!values.empty())
        succeeded(H5Dread(dataset, nativeType<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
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
