#include "core/io/stored_sums.h"

namespace frontlab {
namespace {

/// Format 1 keeps these block sums side by side in one dataset, snapshot by snapshot.
constexpr std::array<std::string_view, 3> packedNames{"front", "interface", "front_difference"};

/// Each dataset of block sums has a row for each block, and holds one array or the packed ones.
template <class AnySums>
auto blockDatasets(AnySums& sums) {
    std::map<std::string, std::vector<decltype(&sums.blockSums.begin()->second)>> datasets;
    for (const std::string_view name : packedNames)
        if (const auto found = sums.blockSums.find(name); found != sums.blockSums.end())
            datasets["sum"].push_back(&found->second);
    for (auto& [name, array] : sums.blockSums)
        if (std::ranges::count(packedNames, name) == 0)
            datasets[name].push_back(&array);
    return datasets;
}

template <class Array>
std::size_t cellsPerBlock(const std::vector<Array*>& arrays) {
    std::size_t cells = 0;
    for (const Array* array : arrays)
        cells += array->rows * array->columns;
    return cells;
}

void writeBlocks(Hdf5Image& file, const std::string& name, const std::vector<const BlockSums*>& arrays) {
    std::vector<double> values;
    for (std::size_t block = 0; block < blockCount; ++block) {
        for (std::size_t row = 0; row < arrays.front()->rows; ++row) {
            for (const BlockSums* array : arrays) {
                values.resize(values.size() + array->columns);
                if (!array->blocks[block].empty())
                    std::copy_n(&array->blocks[block][row * array->columns], array->columns,
                                &values[values.size() - array->columns]);
            }
        }
    }
    file.write(name, values, cellsPerBlock(arrays));
}

std::vector<double> readMatrix(const Hdf5Image& file, const std::string& name, std::size_t cells,
                               std::size_t columns) {
    auto values = file.read<double>(name, columns);
    requireSound(values.size() == cells, name);
    return values;
}

void readBlocks(const Hdf5Image& file, const std::string& name, const std::vector<BlockSums*>& arrays,
                const Sums& sums) {
    const std::size_t cells = cellsPerBlock(arrays);
    const auto values = readMatrix(file, name, blockCount * cells, cells);
    for (std::size_t block = 0; block < blockCount; ++block) {
        const double* next = &values[block * cells];
        for (std::size_t row = 0; sums.blockCounts[block] > 0 && row < arrays.front()->rows; ++row) {
            for (BlockSums* array : arrays) {
                std::copy_n(next, array->columns, array->rowOf(block, row));
                next += array->columns;
            }
        }
    }
}

void writeCounts(Hdf5Image& file, const std::string& name, const Counts& counts) {
    std::vector<double> values;
    for (std::size_t row = 0; row < counts.size(); ++row)
        for (std::int64_t value = counts[row].first; value < counts[row].end(); ++value)
            if (counts[row].at(value) != 0)
                values.insert(values.end(),
                              {static_cast<double>(row), static_cast<double>(value), counts[row].at(value)});
    if (std::ranges::all_of(values, [](double value) { return value == std::round(value); }))
        file.write(name, std::vector<std::int64_t>(values.begin(), values.end()), 3);
    else
        file.write(name, values, 3);
}

void readCounts(const Hdf5Image& file, const std::string& name, Counts& counts) {
    const auto values = file.read<double>(name, 3);
    for (std::size_t cell = 0; cell < values.size(); cell += 3) {
        requireSound(values[cell] >= 0 && values[cell] < counts.size() && std::abs(values[cell + 1]) < 1e8,
                     name);
        counts[static_cast<std::size_t>(values[cell])].add(static_cast<std::int64_t>(values[cell + 1]),
                                                           values[cell + 2]);
    }
}

} // namespace

void requireSound(bool sound, const std::string& what) {
    if (!sound)
        throw Hdf5Image::Failure(what);
}

void writeSums(Hdf5Image& file, const std::string& group, const Sums& sums) {
    for (const auto& [name, array] : sums.accumulators) {
        file.write(group + name + "/sum", array.sum, array.columns);
        file.write(group + name + "/square", array.square, array.columns);
    }
    file.write(group + "blocks/count",
               std::vector<std::int64_t>(sums.blockCounts.begin(), sums.blockCounts.end()), 1);
    const std::string blocks = group + "blocks/";
    for (const auto& [name, arrays] : blockDatasets(sums))
        writeBlocks(file, blocks + name, arrays);
    for (const auto& [name, array] : sums.counts)
        writeCounts(file, group + name, array);
    for (const auto& [name, array] : sums.maxima)
        file.write(group + name, array.values, array.columns);
    for (const Sums& twin : sums.halfBond)
        writeSums(file, group + "half_bond/", twin);
}

void readSums(const Hdf5Image& file, const std::string& group, Sums& sums) {
    for (auto& [name, array] : sums.accumulators) {
        array.sum = readMatrix(file, group + name + "/sum", array.sum.size(), array.columns);
        array.square = readMatrix(file, group + name + "/square", array.square.size(), array.columns);
    }
    const auto blockCounts = file.read<std::int64_t>(group + "blocks/count", 1);
    requireSound(blockCounts.size() == blockCount && std::ranges::min(blockCounts) >= 0,
                 group + "blocks/count");
    for (std::size_t block = 0; block < blockCount; ++block)
        sums.count += sums.blockCounts[block] = blockCounts[block];
    sums.frameBlockCounts = sums.blockCounts;
    const std::string blocks = group + "blocks/";
    for (const auto& [name, arrays] : blockDatasets(sums))
        readBlocks(file, blocks + name, arrays, sums);
    for (auto& [name, array] : sums.counts)
        readCounts(file, group + name, array);
    for (auto& [name, array] : sums.maxima)
        array.values = readMatrix(file, group + name, array.values.size(), array.columns);
    for (Sums& twin : sums.halfBond)
        readSums(file, group + "half_bond/", twin);
}

} // namespace frontlab
