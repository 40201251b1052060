#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace frontlab {

/// Share `index` of `count`: the samples whose number leaves that remainder. A shard therefore keeps its
/// samples when `run.samples` grows.
struct Shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;

    /// Its share of the samples below `end`.
    std::uint64_t sizeBelow(std::uint64_t end) const {
        return end > index ? (end - index + count - 1) / count : 0;
    }
    std::uint64_t sample(std::uint64_t position) const { return index + position * count; }

    bool operator==(const Shard&) const = default;
};

/// The samples of one shard and one seed that lie below `end`, from `first` on.
struct ShardRange {
    std::uint64_t seed = 0;
    Shard shard;
    std::uint64_t end = 0;
    std::uint64_t first = 0; ///< Above 0 only beyond a gap, such as an unfinished run on many ranks has.

    bool contains(std::uint64_t sample) const {
        return sample >= first && sample < end && sample % shard.count == shard.index;
    }
};

/// Which configurations a result holds: a union of ranges, which may overlap.
class SampleSet {
public:
    SampleSet() = default;
    explicit SampleSet(std::vector<ShardRange> ranges) : ranges_(std::move(ranges)) {}

    void add(ShardRange range);
    void add(const SampleSet& other);

    bool contains(std::uint64_t seed, std::uint64_t sample) const;
    /// The part that can have samples in common with the range. It is quicker to search.
    SampleSet near(const ShardRange& range) const;
    /// A position in the shard before which all its samples are here.
    std::uint64_t completeUpTo(std::uint64_t seed, Shard shard) const;
    /// The number of a sample that both sets hold.
    std::optional<std::uint64_t> sharedWith(const SampleSet& other) const;
    const std::vector<ShardRange>& ranges() const { return ranges_; }

private:
    void simplify();

    std::vector<ShardRange> ranges_;
};

} // namespace frontlab
