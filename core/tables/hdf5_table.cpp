#include "core/tables/hdf5_table.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/storage/hdf5_library.h"
#include "core/tables/headings.h"

#include <hdf5.h>

#include <algorithm>
#include <array>
#include <map>

namespace frontlab {
namespace {

using hdf5::Handle;
using hdf5::succeeded;

bool holdsPlainNumbers(hid_t type) {
    return H5Tget_class(type) == H5T_FLOAT || H5Tget_class(type) == H5T_INTEGER;
}

/// The fields of a record that hold numbers.
Fields numberFieldsOf(hid_t type) {
    Fields fields;
    const int count = H5Tget_class(type) == H5T_COMPOUND ? H5Tget_nmembers(type) : 0;
    for (int member = 0; member < count; ++member) {
        char* const name = H5Tget_member_name(type, member);
        if (name != nullptr && holdsPlainNumbers(Handle(H5Tget_member_type(type, member), name)))
            fields.emplace_back(name);
        H5free_memory(name);
    }
    return fields;
}

/// A dataset of numbers, seen as a table.
struct StoredArray {
    std::string name;
    std::vector<hsize_t> shape{}; ///< Without the dimensions of length 1.
    Fields fields{};              ///< Of its records, or the two parts of its complex numbers.
    bool oneRow = false;          ///< A list that is stored as a matrix.

    /// As h5py, MATLAB and Julia name the parts.
    bool isComplex() const {
        return fields == Fields{"r", "i"} || fields == Fields{"real", "imag"} || fields == Fields{"re", "im"};
    }
    bool hasRecords() const { return !fields.empty() && !isComplex(); }
    bool isList() const { return shape.size() == 1 && !hasRecords(); }
    std::size_t width() const { return shape.size() > 1 ? shape[1] : 1; }
};

std::string rowsInWords(Fields columns, hsize_t rows) {
    if (constexpr std::size_t mostListed = 6; columns.size() > mostListed) {
        columns.resize(mostListed);
        columns.back() = "…";
    }
    return joined(columns) + ": " + std::to_string(rows) + " rows";
}

class ForeignFile {
public:
    ForeignFile(std::string_view bytes, const std::string& source)
        : source_(source), file_(hdf5::openInMemory(bytes), "its header") {
        Fields names;
        // Other links may lead out of the file.
        const auto collect = [](hid_t, const char* name, const H5L_info_t* link, void* list) -> herr_t {
            if (link->type == H5L_TYPE_HARD)
                static_cast<Fields*>(list)->emplace_back(name);
            return 0;
        };
        succeeded(H5Lvisit(file_, H5_INDEX_NAME, H5_ITER_INC, collect, &names), "its list of datasets");
        for (const std::string& name : names)
            addIfNumbers(name);
    }

    std::vector<Dataset> datasets() const {
        std::vector<Dataset> all;
        for (const auto& [group, lists] : tablesOfLists())
            all.push_back({group, rowsInWords(leavesOf(lists), lists[0]->shape[0])});
        for (const auto& [name, array] : arrays_) {
            const std::string size = std::to_string(array.shape[0]) +
                                     (array.isList() ? " numbers" : " × " + std::to_string(array.width()));
            all.push_back({name, array.hasRecords() ? rowsInWords(array.fields, array.shape[0]) : size});
        }
        return all;
    }

    UserTable table(const Fields& names) const {
        const auto groups = tablesOfLists();
        if (const auto group = groups.find(plainName(names.front()));
            names.size() == 1 && group != groups.end())
            return sideBySide(group->second, leavesOf(group->second));
        Arrays chosen;
        for (const std::string& name : names) {
            const auto found = arrays_.find(plainName(name));
            if (found == arrays_.end())
                throw BadInput(source_ + " has no dataset " + name +
                               " of numbers in one or two dimensions. " + chooseFrom(name, someNames()));
            if (names.size() > 1 && !found->second.isList())
                throw BadInput(
                    name + " in " + source_ +
                    " has more than one dimension. Name it with the key dataset, not as a column.");
            chosen.push_back(&found->second);
        }
        if (names.size() > 1)
            return withTheirTimes(chosen, names);
        StoredArray only = *chosen[0];
        if (only.oneRow && only.isList())
            only.shape = {1, only.shape[0]};
        return sideBySide({&only}, only.hasRecords() ? only.fields : Fields());
    }

private:
    using Arrays = std::vector<const StoredArray*>;

    static std::string plainName(const std::string& name) {
        return name.size() > 1 && name.starts_with('/') ? name.substr(1) : name;
    }

    static Fields leavesOf(const Arrays& arrays) {
        Fields leaves;
        for (const StoredArray* array : arrays)
            leaves.push_back(array->name.substr(array->name.rfind('/') + 1));
        return leaves;
    }

    Fields someNames() const {
        Fields names;
        for (const auto& [name, array] : arrays_)
            if (names.size() < 30)
                names.push_back(name);
        return names;
    }

    void addIfNumbers(const std::string& name) {
        const Handle object(H5Oopen(file_, name.c_str(), H5P_DEFAULT), name);
        if (H5Iget_type(object) != H5I_DATASET)
            return;
        const Handle type(H5Dget_type(object), name);
        std::array<hsize_t, H5S_MAX_RANK> extents{};
        const int rank =
            H5Sget_simple_extent_dims(Handle(H5Dget_space(object), name), extents.data(), nullptr);
        StoredArray array{
            name, {extents.begin(), extents.begin() + succeeded(rank, name)}, numberFieldsOf(type)};
        array.oneRow = rank == 2 && extents[0] == 1;
        std::erase(array.shape, 1);
        if (array.shape.empty() && rank > 0)
            array.shape = {1};
        if ((holdsPlainNumbers(type) || !array.fields.empty()) && !array.shape.empty() &&
            array.shape.size() <= (array.hasRecords() ? 1U : 2U) && std::ranges::count(array.shape, 0) == 0)
            arrays_.emplace(name, std::move(array));
    }

    /// By group, its longest lists, if there are several.
    std::map<std::string, Arrays> tablesOfLists() const {
        std::map<std::string, Arrays> groups;
        for (const auto& [name, array] : arrays_) {
            if (!array.isList() || array.shape[0] == 1)
                continue;
            const auto stroke = name.rfind('/');
            Arrays& lists = groups[stroke == std::string::npos ? "/" : name.substr(0, stroke)];
            if (lists.empty() || array.shape > lists[0]->shape)
                lists = {&array};
            else if (array.shape == lists[0]->shape)
                lists.push_back(&array);
        }
        std::erase_if(groups, [](const auto& group) { return group.second.size() < 2; });
        return groups;
    }

    /// All its numbers, or those of one field.
    std::vector<double> read(const StoredArray& array, const std::string& field = {}) const {
        const Handle type(
            field.empty() ? H5Tcopy(H5T_NATIVE_DOUBLE) : H5Tcreate(H5T_COMPOUND, sizeof(double)), array.name);
        if (!field.empty())
            succeeded(H5Tinsert(type, field.c_str(), 0, H5T_NATIVE_DOUBLE), array.name);
        const Handle dataset(H5Dopen2(file_, array.name.c_str(), H5P_DEFAULT), array.name);
        const Handle creation(H5Dget_create_plist(dataset), array.name);
        if (H5Pget_external_count(creation) != 0 || H5Pget_layout(creation) == H5D_VIRTUAL)
            throw BadInput(array.name + " in " + source_ +
                           " keeps its numbers in other files. Save a copy of them as a plain dataset.");
        std::vector<double> values(array.shape[0] * array.width());
        succeeded(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), array.name);
        return values;
    }

    void addColumns(const StoredArray& array, UserTable& table) const {
        const std::vector<double> imaginary =
            array.isComplex() ? read(array, array.fields[1]) : std::vector<double>();
        const Fields parts = array.fields.empty() ? Fields(1) : array.fields;
        for (const std::string& part : std::span(parts).first(array.isComplex() ? 1 : parts.size())) {
            const std::vector<double> values = read(array, part);
            for (std::size_t i = 0; i < values.size(); ++i)
                table.rows[i / array.width()].fields.push_back(
                    imaginary.empty() ? exactText(values[i]) : complexCellText(values[i], imaginary[i]));
        }
    }

    UserTable sideBySide(const Arrays& arrays, const Fields& names) const {
        const StoredArray& first = *arrays.front();
        const std::size_t width = names.empty() ? first.width() : names.size();
        if (static_cast<double>(first.shape[0]) * static_cast<double>(width) > mostArrayNumbers)
            throw BadInput(first.name + " in " + source_ + " has more than 1e7 numbers. Save a part of it.");
        UserTable table{source_, names.empty() ? Fields(width) : names, std::vector<UserRow>(first.shape[0]),
                        names.empty() ? 0U : 1U};
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            table.rows[row].line = row + 1;
        for (const StoredArray* array : arrays) {
            if (array->shape[0] != first.shape[0])
                throw BadInput("In " + source_ + ", " + first.name + " has " +
                               std::to_string(first.shape[0]) + " numbers, and " + array->name + " has " +
                               std::to_string(array->shape[0]) + ". Choose datasets of one length.");
            addColumns(*array, table);
        }
        return table;
    }

    /// As in a text file, a column of times counts though it is not named.
    UserTable withTheirTimes(Arrays lists, Fields names) const {
        const auto folderOf = [](const std::string& name) { return name.substr(0, name.rfind('/') + 1); };
        for (const auto& [name, array] : arrays_) {
            const std::string leaf = name.substr(folderOf(name).size());
            if (folderOf(name) == folderOf(lists[0]->name) && namesTime(leaf) && array.isList() &&
                array.shape == lists[0]->shape && std::ranges::count(lists, &array) == 0) {
                lists.push_back(&array);
                names.push_back(leaf);
            }
        }
        return sideBySide(lists, names);
    }

    std::unique_lock<std::recursive_mutex> oneAtATime_ = hdf5::lockLibrary();
    const std::string& source_;
    Handle file_;
    std::map<std::string, StoredArray> arrays_;
};

template <class Read>
auto fromForeignFile(std::string_view bytes, const std::string& source, Read read) {
    try {
        return read(ForeignFile(bytes, source));
    } catch (const hdf5::Failure& failure) {
        throw BadInput(
            source + ": " + failure.what() +
            " cannot be read. The file is damaged, still open for writing, or has a compression that "
            "this build lacks.");
    }
}

} // namespace

std::vector<Dataset> datasetsIn(std::string_view bytes, const std::string& source) {
    if (!hdf5::startIn(bytes))
        return {};
    std::vector<Dataset> all =
        fromForeignFile(bytes, source, [](const ForeignFile& file) { return file.datasets(); });
    if (all.empty())
        throw BadInput(source + " has no dataset of numbers in one or two dimensions. Cut out a profile in "
                                "Python, and hand it to with_data.");
    return all;
}

UserTable userTableInHdf5(std::string_view bytes, const std::string& source, const Fields& datasets) {
    return fromForeignFile(bytes, source, [&](const ForeignFile& file) { return file.table(datasets); });
}

} // namespace frontlab
