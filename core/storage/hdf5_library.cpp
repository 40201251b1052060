#include "core/storage/hdf5_library.h"

#include "core/platform/platform.h"

#include <hdf5.h>

namespace frontlab::hdf5 {

Handle::~Handle() {
    H5Idec_ref(id_);
}

std::unique_lock<std::recursive_mutex> lockLibrary() {
    return std::unique_lock(platform::mutexOf(platform::Shared::Hdf5));
}

std::int64_t openInMemory(std::optional<std::string_view> bytes) {
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    const Handle access(H5Pcreate(H5P_FILE_ACCESS), "its header");
    H5Pset_fapl_core(access, 1 << 20, false);
    // The library tells open files apart by name, and looks for it on the disk, where this one cannot be.
    static std::uint64_t opened = 0;
    const std::string name = "/dev/null/" + std::to_string(++opened);
    if (!bytes) {
        // Version 1.8 is the oldest that checksums its own structure.
        H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
        const hid_t file =
            succeeded(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access), "its header");
        // Datasets of version 1.10 find their one chunk without a tree, which would have no checksum. That
        // version's file header is not wanted: it would mark the image as open for writing.
        H5Fset_libver_bounds(file, H5F_LIBVER_V110, H5F_LIBVER_V110);
        return file;
    }
    H5Pset_file_image(access, const_cast<char*>(bytes->data()), bytes->size());
    return succeeded(H5Fopen(name.c_str(), H5F_ACC_RDONLY, access), "its header");
}

} // namespace frontlab::hdf5
