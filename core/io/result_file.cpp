#include "core/io/result_file.h"

#include "core/io/hdf5_image.h"
#include "core/io/scenario_file.h"
#include "core/model/bad_input.h"
#include "core/model/text.h"

#include <boost/crc.hpp>

#include <fstream>

namespace frontlab {
namespace {

using Integers = std::vector<std::int64_t>;

constexpr std::string_view hdf5Signature = "\x89HDF\r\n\x1a\n";
constexpr std::size_t snapshotColumns = 8;

void require(bool sound, const std::string& what) {
    if (!sound)
        throw Hdf5Image::Failure(what);
}

std::int64_t signedCopy(std::uint64_t count) {
    return static_cast<std::int64_t>(count);
}

/// The library does not checksum texts, and a changed digit in the scenario would relabel the physics.
std::int64_t checksumOf(std::string_view text) {
    boost::crc_32_type checksum;
    checksum.process_bytes(text.data(), text.size());
    return checksum.checksum();
}

void writeLayout(Hdf5Image& file, const Layout& layout) {
    std::vector<double> snapshots;
    for (const auto& [t, window, front, smearing] : layout.snapshots)
        snapshots.insert(snapshots.end(),
                         {t, window.span.low, window.span.high, static_cast<double>(window.bins),
                          front.span.low, front.span.high, static_cast<double>(front.bins), smearing});
    file.write("sums/moments", snapshots, snapshotColumns);
    file.setAttribute("transfer_ray", layout.transferRay);
    file.setAttribute<std::int64_t>("control_variate", layout.controlVariate ? 1 : 0);
}

Layout readLayout(const Hdf5Image& file, const Scenario& scenario) {
    Layout layout{
        {}, file.attribute<double>("transfer_ray"), file.attribute<std::int64_t>("control_variate") != 0};
    const auto values = file.read<double>("sums/moments", snapshotColumns);
    for (std::size_t row = 0; row < values.size(); row += snapshotColumns) {
        const auto gridAt = [&](std::size_t column) {
            const Interval span{values[row + column], values[row + column + 1]};
            const double bins = values[row + column + 2];
            require(std::isfinite(span.width()) && span.width() > 0 && bins >= 1 && bins <= 1e6 &&
                        bins == values[column + 2],
                    "sums/moments");
            return Grid{span, static_cast<std::size_t>(bins)};
        };
        require(Interval{0, scenario.times.back()}.contains(values[row]) &&
                    Interval{0, largestSmearing}.contains(values[row + 7]),
                "sums/moments");
        layout.snapshots.push_back({values[row], gridAt(1), gridAt(4), values[row + 7]});
    }
    const std::size_t frames = scenario.frames > 0 ? scenario.frames + 1 : 0;
    require(layout.snapshots.size() == scenario.times.size() + frames &&
                layout.snapshots[0].window.bins == scenario.bins,
            "sums/moments");
    require(std::isfinite(layout.transferRay), "transfer_ray");
    return layout;
}

void writeSums(Hdf5Image& file, const Result& result) {
    const Sums& sums = result.sums;
    for (std::size_t counted = 0; counted < countedNames.size(); ++counted) {
        const std::string name = "sums/" + std::string(countedNames[counted]);
        if (const std::size_t cells = cellsPerSnapshot(*result.plan, static_cast<Counted>(counted))) {
            file.write(name + "/sum", sums.accumulators[counted].sum, cells);
            file.write(name + "/square", sums.accumulators[counted].square, cells);
        }
    }
    const std::size_t blockCells = BlockCells(*result.plan).perSnapshot * result.plan->snapshots().size();
    Integers blockCounts;
    std::vector<double> blockSums;
    for (const Block& block : sums.blocks) {
        blockCounts.push_back(signedCopy(block.count));
        blockSums.insert(blockSums.end(), block.sum.begin(), block.sum.end());
        blockSums.resize(blockCounts.size() * blockCells);
    }
    file.write("sums/blocks/count", blockCounts, 1);
    file.write("sums/blocks/sum", blockSums, blockCells);
    Integers transfers;
    for (std::size_t snapshot = 0; snapshot < sums.transfers.size(); ++snapshot)
        for (const auto& [spin, seen] : sums.transfers[snapshot])
            transfers.insert(transfers.end(), {signedCopy(snapshot), spin, signedCopy(seen)});
    file.write("sums/transfers", transfers, 3);
    file.write("sums/worst_discarded", sums.worstDiscarded, 1);
}

void readSums(const Hdf5Image& file, Result& result) {
    Sums& sums = result.sums;
    const std::size_t snapshots = result.plan->snapshots().size();
    const auto readMatrix = [&](const std::string& name, std::size_t rows, std::size_t columns) {
        auto values = file.read<double>(name, columns);
        require(values.size() == rows * columns, name);
        return values;
    };
    for (std::size_t counted = 0; counted < countedNames.size(); ++counted) {
        const std::string name = "sums/" + std::string(countedNames[counted]);
        if (const std::size_t cells = cellsPerSnapshot(*result.plan, static_cast<Counted>(counted)))
            sums.accumulators[counted] = {readMatrix(name + "/sum", snapshots, cells),
                                          readMatrix(name + "/square", snapshots, cells)};
    }
    const std::size_t blockCells = BlockCells(*result.plan).perSnapshot * snapshots;
    const auto blockCounts = file.read<std::int64_t>("sums/blocks/count", 1);
    const auto blockSums = readMatrix("sums/blocks/sum", blockCount, blockCells);
    require(blockCounts.size() == blockCount && std::ranges::min(blockCounts) >= 0, "sums/blocks/count");
    for (std::size_t block = 0; block < blockCount; ++block) {
        sums.count += sums.blocks[block].count = blockCounts[block];
        if (blockCounts[block] > 0)
            sums.blocks[block].sum.assign(blockSums.data() + block * blockCells,
                                          blockSums.data() + (block + 1) * blockCells);
    }
    require(signedCopy(sums.count) == file.attribute<std::int64_t>("samples"), "samples");
    const auto transfers = file.read<std::int64_t>("sums/transfers", 3);
    for (std::size_t row = 0; row < transfers.size(); row += 3) {
        require(static_cast<std::size_t>(transfers[row]) < snapshots &&
                    std::abs(static_cast<double>(transfers[row + 1])) < 1e8,
                "sums/transfers");
        sums.transfers[transfers[row]][transfers[row + 1]] = transfers[row + 2];
    }
    sums.worstDiscarded = readMatrix("sums/worst_discarded", snapshots, 1);
}

void writeSamples(Hdf5Image& file, const SampleSet& samples) {
    Integers ranges;
    for (const auto& [seed, shard, end] : samples.ranges())
        ranges.insert(ranges.end(),
                      {signedCopy(seed), signedCopy(shard.index), signedCopy(shard.count), signedCopy(end)});
    file.write("sums/stripes", ranges, 4);
}

SampleSet readSamples(const Hdf5Image& file) {
    const auto stored = file.read<std::int64_t>("sums/stripes", 4);
    const std::vector<std::uint64_t> values(stored.begin(), stored.end());
    std::vector<ShardRange> ranges;
    for (std::size_t row = 0; row < values.size(); row += 4) {
        require(stored[row + 2] > 0 && values[row + 1] < values[row + 2], "sums/stripes");
        ranges.push_back({values[row], {values[row + 1], values[row + 2]}, values[row + 3]});
    }
    return SampleSet(std::move(ranges));
}

std::string imageOf(const Result& result, bool withTables) {
    std::vector<std::pair<std::string, DataTable>> tables;
    for (std::size_t table = 0; withTables && table < tableNames.size(); ++table)
        if (result.plan->measures(static_cast<Table>(table)))
            tables.emplace_back(tableNames[table], tableOf(result, static_cast<Table>(table)));
    const std::string scenario = settingsText(withDefaults(result.scenario().settings));
    Hdf5Image file;
    file.setText("program", "Frontlab");
    file.setText("program_version", std::string(programVersion()));
    file.setAttribute<std::int64_t>("format", resultFormat);
    file.setText("scenario", scenario);
    file.setAttribute("scenario_crc32", checksumOf(scenario));
    file.setAttribute("samples", signedCopy(result.sums.count));
    writeLayout(file, result.plan->layout());
    writeSums(file, result);
    writeSamples(file, result.samples);
    for (const auto& [name, table] : tables)
        file.write(name, table);
    return file.bytes();
}

} // namespace

std::string_view programVersion() {
    return FRONTLAB_VERSION;
}

void saveResult(const Result& result, const Path& path) {
    replaceFile(path, imageOf(result, true));
}

Result loadResult(const Path& path) {
    return unpackResult(readBytes(path, std::uintmax_t{4} << 30), path.string());
}

bool looksLikeResult(const Path& path) {
    std::string start(hdf5Signature.size(), '\0');
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored))
        std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start == hdf5Signature;
}

std::string packResult(const Result& result) {
    return imageOf(result, false);
}

Result unpackResult(std::string_view bytes, const std::string& source) {
    const std::string foreign =
        source + " is not a Frontlab result file. Give one that --out or the window has saved.";
    if (!bytes.starts_with(hdf5Signature))
        throw BadInput(foreign);
    try {
        const Hdf5Image file(bytes);
        if (!file.hasAttribute("program") || file.text("program") != "Frontlab")
            throw BadInput(foreign);
        const auto format = file.attribute<std::int64_t>("format");
        if (format > resultFormat)
            throw BadInput(source + " has format " + std::to_string(format) +
                           ", from a newer Frontlab; this one reads format " + std::to_string(resultFormat) +
                           ". Update Frontlab.");
        const std::string text = file.text("scenario");
        require(format >= 1 && checksumOf(text) == file.attribute<std::int64_t>("scenario_crc32"),
                "scenario");
        Scenario scenario = validate(parseSettings(text, source + ", scenario"));
        Layout layout = readLayout(file, scenario);
        Result result(Plan::restore(std::move(scenario), std::move(layout)));
        readSums(file, result);
        result.samples = readSamples(file);
        return result;
    } catch (const Hdf5Image::Failure& failure) {
        throw BadInput(source + " is damaged or truncated: " + failure.what() +
                       " cannot be read. Copy it again, or repeat the run.");
    }
}

} // namespace frontlab
