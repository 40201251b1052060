#include "core/io/result_file.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "core/io/stored_sums.h"
#include "core/io/thinned_frames.h"

#include <fstream>
#include <future>
#include <random>

namespace frontlab {
namespace {

using Integers = std::vector<std::int64_t>;

constexpr std::uintmax_t largestResult = std::uintmax_t{4} << 30;
constexpr std::size_t snapshotColumns = 8;

std::int64_t signedCopy(std::uint64_t count) {
    return static_cast<std::int64_t>(count);
}

/// The library does not checksum texts, and a changed digit in the scenario would relabel the physics.
std::int64_t checksumOf(std::string_view text) {
    return checksumOfValues(text.data(), text.size());
}

bool isFrontlabs(const Hdf5Image& file) {
    return file.hasAttribute("program") && file.text("program") == "Frontlab";
}

Scenario readScenario(const Hdf5Image& file, const std::string& source) {
    const std::string text = file.text("scenario");
    if (checksumOf(text) != file.attribute<std::int64_t>("scenario_crc32"))
        throw BadInput(
            "The scenario in " + source +
            " has been edited or corrupted: it does not match its checksum, so it may not describe "
            "the samples. If your edit leaves the physics as it was, set the attribute "
            "scenario_crc32 to zlib.crc32(text.encode()). Otherwise restore the text.");
    return validate(parseSettings(text, source + ", scenario"));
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
    file.setAttribute<std::int64_t>("linear_mean", layout.linearMean ? 1 : 0);
}

Layout readLayout(const Hdf5Image& file, const Scenario& scenario) {
    Layout layout{
        {}, file.attribute<double>("transfer_ray"), file.attribute<std::int64_t>("control_variate") != 0};
    layout.linearMean = file.hasAttribute("linear_mean") && file.attribute<std::int64_t>("linear_mean") != 0;
    const auto values = file.read<double>("sums/moments", snapshotColumns);
    for (std::size_t row = 0; row < values.size(); row += snapshotColumns) {
        const auto gridAt = [&](std::size_t column) {
            const Interval span{values[row + column], values[row + column + 1]};
            const double bins = values[row + column + 2];
            requireSound(std::isfinite(span.width()) && span.width() > 0 && bins >= 1 && bins <= 1e6 &&
                             bins == values[column + 2],
                         "sums/moments");
            return Grid{span, static_cast<std::size_t>(bins)};
        };
        requireSound(Interval{0, scenario.times.back()}.contains(values[row]) &&
                         Interval{0, largestSmearing}.contains(values[row + 7]),
                     "sums/moments");
        layout.snapshots.push_back({values[row], gridAt(1), gridAt(4), values[row + 7]});
    }
    const std::size_t frames = scenario.frames > 0 ? scenario.frames + 1 : 0;
    requireSound(layout.snapshots.size() == scenario.times.size() + frames &&
                     layout.snapshots[0].window.bins == scenario.bins,
                 "sums/moments");
    requireSound(std::isfinite(layout.transferRay), "transfer_ray");
    return layout;
}

void writeProbes(Hdf5Image& file, const Plan& plan) {
    std::vector<std::string> names;
    for (const Probe* probe : plan.probes())
        names.emplace_back(probe->name);
    file.setText("probes", joined(names, ","));
}

Probes readProbes(const Hdf5Image& file, std::int64_t format, const Scenario& scenario) {
    // Format 1 has no list, as its release always measured the same.
    const std::string always = std::string("profile,front,interface,populations,diffusion,") +
                               (scenario.quantum() ? "coherence,difference" : "transfer");
    const auto names = split(format == 1 ? always : file.text("probes"), ',');
    Probes held;
    std::ranges::copy_if(probes(), std::back_inserter(held),
                         [&](const Probe* probe) { return std::ranges::count(names, probe->name) > 0; });
    requireSound(held.size() == names.size(), "probes");
    return held;
}

void writeSamples(Hdf5Image& file, const SampleSet& samples) {
    Integers ranges;
    Integers starts;
    for (const auto& [seed, shard, end, first] : samples.ranges()) {
        ranges.insert(ranges.end(),
                      {signedCopy(seed), signedCopy(shard.index), signedCopy(shard.count), signedCopy(end)});
        starts.push_back(signedCopy(first));
    }
    file.write("sums/stripes", ranges, 4);
    file.write("sums/stripe_starts", starts, 1);
}

SampleSet readSamples(const Hdf5Image& file, std::int64_t format) {
    const auto stored = file.read<std::int64_t>("sums/stripes", 4);
    const std::vector<std::uint64_t> values(stored.begin(), stored.end());
    const Integers starts =
        format > 1 ? file.read<std::int64_t>("sums/stripe_starts", 1) : Integers(values.size() / 4);
    requireSound(4 * starts.size() == values.size(), "sums/stripe_starts");
    std::vector<ShardRange> ranges;
    for (std::size_t row = 0; row < values.size(); row += 4) {
        requireSound(stored[row + 2] > 0 && values[row + 1] < values[row + 2], "sums/stripes");
        ranges.push_back({values[row],
                          {values[row + 1], values[row + 2]},
                          values[row + 3],
                          static_cast<std::uint64_t>(starts[row / 4])});
    }
    return SampleSet(std::move(ranges));
}

void writeThinnedSums(Hdf5Image& file, const Sums& sums) {
    writeSums(file, "sums/", withFramesScaledUp(sums));
    file.setAttribute("frame_samples", signedCopy(sums.countAt(sums.firstFrame)));
    file.write("sums/blocks/frame_count",
               std::vector<std::int64_t>(sums.frameBlockCounts.begin(), sums.frameBlockCounts.end()), 1);
}

void readThinning(const Hdf5Image& file, Sums& sums) {
    const auto counts = file.read<std::int64_t>("sums/blocks/frame_count", 1);
    const auto fits = [](std::int64_t part, std::uint64_t all) {
        return part >= 0 && std::cmp_less_equal(part, all);
    };
    requireSound(std::ranges::equal(counts, sums.blockCounts, fits), "sums/blocks/frame_count");
    std::ranges::copy(counts, sums.frameBlockCounts.begin());
    sums = withFramesScaledBack(std::move(sums));
}

std::string imageOf(const Result& result, bool withTables) {
    std::vector<std::pair<std::string, DataTable>> tables;
    for (const std::string& table : tableNames())
        if (withTables && result.plan->measures(table))
            tables.emplace_back(table, tableOf(result, table));
    // With its defaults spelt out, so that a later version may change them.
    const std::string scenario = settingsText(withDefaults(result.scenario().settings));
    Hdf5Image file;
    file.setText("program", "Frontlab");
    file.setText("program_version", std::string(programVersion()));
    file.setAttribute<std::int64_t>("format", resultFormat);
    file.setText("scenario", scenario);
    file.setAttribute("scenario_crc32", checksumOf(scenario));
    file.setAttribute("samples", signedCopy(result.sums.count));
    writeLayout(file, result.plan->layout());
    if (result.sums.hasThinnedFrames())
        writeThinnedSums(file, result.sums);
    else
        writeSums(file, "sums/", result.sums);
    writeProbes(file, *result.plan);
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
    // Exact curves can take minutes, and a program that is killed meanwhile must not lose its samples.
    auto whole = std::async([&] { return imageOf(result, true); });
    if (whole.wait_for(std::chrono::seconds(2)) == std::future_status::timeout && !isStream(path))
        replaceFile(path, imageOf(result, false));
    replaceFile(path, whole.get());
}

std::string rescueResult(const Result& result, const Path& failedOutput) {
    const std::string name = "frontlab-rescued-" + std::to_string(std::random_device()()) + ".h5";
    std::error_code ignored;
    const Path beside = isStream(failedOutput) ? Path() : failedOutput.parent_path();
    // Tables take room and time, and the sums give them again.
    const std::string bytes = packResult(result);
    for (const Path& folder : {beside, Path(), std::filesystem::temp_directory_path(ignored)}) {
        try {
            replaceFile(folder / name, bytes);
            return "The run is kept in " + std::filesystem::absolute(folder / name, ignored).string() + ".";
        } catch (const WriteFailure&) {
            continue;
        }
    }
    return "The run could not be kept in the current folder or among the temporary files either.";
}

Result loadResult(const Path& path) {
    return unpackResult(readBytes(path, largestResult), path.string());
}

bool looksLikeResult(const Path& path) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
        return false;
    std::ifstream file(path, std::ios::binary);
    const auto bytesAt = [&](std::size_t place) {
        std::string bytes(hdf5::signature.size(), '\0');
        file.seekg(static_cast<std::streamoff>(place)).read(bytes.data(), std::ssize(bytes));
        return file ? bytes : "";
    };
    return hdf5::startFoundBy(bytesAt).has_value();
}

bool isResultFile(const Path& path) {
    if (!looksLikeResult(path))
        return false;
    try {
        const std::string bytes = readBytes(path, largestResult);
        return isFrontlabs(Hdf5Image(std::string_view(bytes).substr(hdf5::startIn(bytes).value_or(0))));
    } catch (const std::runtime_error&) {
        return true; // Loading it will name the fault.
    }
}

std::string packResult(const Result& result) {
    return imageOf(result, false);
}

Result unpackResult(std::string_view bytes, const std::string& source) {
    const std::string foreign = source + " is not a Frontlab result file. Give one that a run has saved.";
    const auto start = hdf5::startIn(bytes);
    if (!start)
        throw BadInput(foreign);
    try {
        const Hdf5Image file(bytes.substr(*start));
        if (!isFrontlabs(file))
            throw BadInput(foreign);
        const auto format = file.attribute<std::int64_t>("format");
        if (format > resultFormat)
            throw BadInput(source + " has format " + std::to_string(format) +
                           ", from a newer Frontlab; this one reads format " + std::to_string(resultFormat) +
                           ". Update Frontlab.");
        requireSound(format >= 1, "format");
        Scenario scenario = readScenario(file, source);
        Layout layout = readLayout(file, scenario);
        Probes held = readProbes(file, format, scenario);
        Result result(std::make_shared<const Plan>(std::move(scenario), std::move(layout), std::move(held)));
        readSums(file, "sums/", result.sums);
        if (format > 1 && file.hasAttribute("frame_samples"))
            readThinning(file, result.sums);
        requireSound(signedCopy(result.sums.count) == file.attribute<std::int64_t>("samples"), "samples");
        result.samples = readSamples(file, format);
        return result;
    } catch (const Hdf5Image::Failure& failure) {
        throw BadInput(source + " is damaged or truncated: " + failure.what() +
                       " cannot be read. Copy it again, or repeat the run.");
    }
}

} // namespace frontlab
