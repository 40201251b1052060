#pragma once

#include "core/io/hdf5_guard.h"
#include "core/io/tables.h"
#include "core/storage/hdf5_library.h"

namespace frontlab {

/// CRC-32.
std::int64_t checksumOfValues(const void* values, std::size_t bytes);

/// One of Frontlab's own HDF5 files, held in memory. Damage is found, or does not change what is read. Every
/// failure throws `Hdf5Image::Failure`.
class Hdf5Image {
public:
    using Failure = hdf5::Failure;

    Hdf5Image();
    /// The bytes must outlive it.
    explicit Hdf5Image(std::string_view bytes);
    Hdf5Image(const Hdf5Image&) = delete;
    Hdf5Image& operator=(const Hdf5Image&) = delete;
    ~Hdf5Image();

    std::string bytes() const;

    // Attributes of the root. T is double or std::int64_t throughout.
    template <class T>
    void setAttribute(const std::string& name, T value);
    void setText(const std::string& name, const std::string& text);
    bool hasAttribute(const std::string& name) const;
    template <class T>
    T attribute(const std::string& name) const;
    std::string text(const std::string& name) const;

    /// A matrix with this many columns, given row by row. Groups in the name are made as needed.
    template <class T>
    void write(const std::string& name, const std::vector<T>& values, std::size_t columns);
    /// One record for each row, with the columns as its fields.
    void write(const std::string& name, const DataTable& table);
    /// The matrix must have this many columns.
    template <class T>
    std::vector<T> read(const std::string& name, std::size_t columns) const;

private:
    std::unique_lock<std::recursive_mutex> oneAtATime_;
    Hdf5Guard guard_{std::string_view()};
    std::int64_t file_ = -1;
};

} // namespace frontlab
