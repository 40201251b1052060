#include "core/run/sample_set.h"

#include <boost/integer/mod_inverse.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>

namespace frontlab {
namespace {

__extension__ using Wide = __int128;

bool refines(Shard fine, Shard coarse) {
    return fine.count % coarse.count == 0 && fine.index % coarse.count == coarse.index;
}

bool covers(const ShardRange& big, const ShardRange& small) {
    return big.seed == small.seed && refines(small.shard, big.shard) &&
           small.shard.sizeBelow(small.end) <= small.shard.sizeBelow(big.end);
}

/// The lowest sample of both, by the Chinese remainder theorem.
std::optional<std::uint64_t> firstCommon(const ShardRange& a, const ShardRange& b) {
    const std::uint64_t divisor = std::gcd(a.shard.count, b.shard.count);
    if (a.seed != b.seed || a.shard.index % divisor != b.shard.index % divisor)
        return std::nullopt;
    const auto period = static_cast<std::int64_t>(b.shard.count / divisor);
    const auto stride = static_cast<std::int64_t>(a.shard.count / divisor);
    const Wide gap = (Wide{b.shard.index} - a.shard.index) / divisor;
    const Wide steps =
        period == 1 ? 0 : (gap % period + period) * boost::integer::mod_inverse(stride, period) % period;
    const Wide first = a.shard.index + steps * a.shard.count;
    if (first >= std::min(a.end, b.end))
        return std::nullopt;
    return static_cast<std::uint64_t>(first);
}

} // namespace

void SampleSet::add(ShardRange range) {
    ranges_.push_back(range);
    simplify();
}

void SampleSet::add(const SampleSet& other) {
    ranges_.insert(ranges_.end(), other.ranges_.begin(), other.ranges_.end());
    simplify();
}

void SampleSet::simplify() {
    // All shards of one count together hold every sample up to the first one that any of them lacks.
    std::map<std::pair<std::uint64_t, std::uint64_t>, std::map<std::uint64_t, std::uint64_t>> firstMissing;
    for (const auto& [seed, shard, end] : ranges_) {
        std::uint64_t& missing = firstMissing[{seed, shard.count}][shard.index];
        missing = std::max(missing, shard.sample(shard.sizeBelow(end)));
    }
    ranges_.clear();
    const auto keep = [&](const ShardRange& range) {
        if (range.end <= range.shard.index ||
            std::ranges::any_of(ranges_, [&](const ShardRange& kept) { return covers(kept, range); }))
            return;
        std::erase_if(ranges_, [&](const ShardRange& kept) { return covers(range, kept); });
        ranges_.push_back(range);
    };
    for (const auto& [family, shards] : firstMissing) {
        const auto [seed, count] = family;
        if (shards.size() == count)
            keep({seed, {}, std::ranges::min(std::views::values(shards))});
        for (const auto& [index, missing] : shards)
            keep({seed, {index, count}, missing});
    }
}

bool SampleSet::contains(std::uint64_t seed, std::uint64_t sample) const {
    return std::ranges::any_of(ranges_, [&](const ShardRange& range) {
        return sample < range.end && range.seed == seed && sample % range.shard.count == range.shard.index;
    });
}

std::uint64_t SampleSet::completeUpTo(std::uint64_t seed, Shard shard) const {
    std::uint64_t position = 0;
    for (const ShardRange& range : ranges_)
        if (range.seed == seed && refines(shard, range.shard))
            position = std::max(position, shard.sizeBelow(range.end));
    return position;
}

std::optional<std::uint64_t> SampleSet::sharedWith(const SampleSet& other) const {
    for (const ShardRange& mine : ranges_)
        for (const ShardRange& theirs : other.ranges_)
            if (const auto sample = firstCommon(mine, theirs))
                return sample;
    return std::nullopt;
}

} // namespace frontlab
