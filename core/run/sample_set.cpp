#include "core/run/sample_set.h"

#include <boost/integer/mod_inverse.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>
#include <tuple>

namespace frontlab {
namespace {

__extension__ using Wide = __int128;

bool refines(Shard fine, Shard coarse) {
    return fine.count % coarse.count == 0 && fine.index % coarse.count == coarse.index;
}

bool covers(const ShardRange& big, const ShardRange& small) {
    return big.seed == small.seed && big.first <= small.first && refines(small.shard, big.shard) &&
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
    const Wide spacing = Wide{a.shard.count} * period;
    Wide first = a.shard.index + steps * a.shard.count;
    if (const Wide below = std::max(a.first, b.first) - first; below > 0)
        first += (below + spacing - 1) / spacing * spacing;
    if (first >= std::min(a.end, b.end))
        return std::nullopt;
    return static_cast<std::uint64_t>(first);
}

/// In order, with the ranges of a shard that touch made one, and with both ends on samples of the shard.
std::vector<ShardRange> joinedRanges(std::vector<ShardRange> ranges) {
    for (auto& [seed, shard, end, first] : ranges) {
        end = shard.sample(shard.sizeBelow(end));
        first = shard.sizeBelow(first) == 0 ? 0 : shard.sample(shard.sizeBelow(first));
    }
    std::ranges::sort(ranges, {}, [](const ShardRange& range) {
        return std::tuple(range.seed, range.shard.count, range.shard.index, range.first);
    });
    std::vector<ShardRange> joined;
    for (const ShardRange& range : ranges) {
        if (!joined.empty() && joined.back().seed == range.seed && joined.back().shard == range.shard &&
            joined.back().end >= range.first)
            joined.back().end = std::max(joined.back().end, range.end);
        else
            joined.push_back(range);
    }
    return joined;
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
    std::vector<ShardRange> beyondGaps;
    for (const ShardRange& range : joinedRanges(std::move(ranges_))) {
        if (range.first == 0)
            firstMissing[{range.seed, range.shard.count}][range.shard.index] = range.end;
        else
            beyondGaps.push_back(range);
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
    std::erase_if(beyondGaps, [&](const ShardRange& range) {
        return range.end <= range.first ||
               std::ranges::any_of(ranges_, [&](const ShardRange& kept) { return covers(kept, range); });
    });
    // The samples of a coarser shard can fill a gap too.
    for (ShardRange& range : beyondGaps)
        if (completeUpTo(range.seed, range.shard) >= range.shard.sizeBelow(range.first))
            range.first = 0;
    ranges_.insert(ranges_.end(), beyondGaps.begin(), beyondGaps.end());
    if (std::ranges::count(beyondGaps, 0U, &ShardRange::first) > 0)
        simplify();
}

bool SampleSet::contains(std::uint64_t seed, std::uint64_t sample) const {
    return std::ranges::any_of(
        ranges_, [&](const ShardRange& range) { return range.seed == seed && range.contains(sample); });
}

SampleSet SampleSet::near(const ShardRange& range) const {
    std::vector<ShardRange> nearby;
    std::ranges::copy_if(ranges_, std::back_inserter(nearby), [&](const ShardRange& own) {
        return own.seed == range.seed && own.first < range.end && range.first < own.end;
    });
    return SampleSet(std::move(nearby));
}

std::uint64_t SampleSet::completeUpTo(std::uint64_t seed, Shard shard) const {
    std::uint64_t position = 0;
    for (const ShardRange& range : ranges_)
        if (range.seed == seed && range.first == 0 && refines(shard, range.shard))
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
