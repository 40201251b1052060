#include "core/gas/kernels.h"

#include <array>
#include <bit>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/gas/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Reals = hn::ScalableTag<double>;
using Single = hn::CappedTag<double, 1>;
using Four = hn::CappedTag<double, 4>;
using Eight = hn::CappedTag<double, 8>;

/// For each mask of up to four lanes, the numbers of its set lanes, moved to the front. Highway 1.0 has
/// CompressStore for this, but GCC copies its table at every call, which makes it ten times slower.
alignas(32) constexpr auto setLanes = [] {
    std::array<std::array<std::uint64_t, 4>, 16> table{};
    for (unsigned mask = 0; mask < table.size(); ++mask)
        for (unsigned rest = mask, place = 0; rest != 0; rest &= rest - 1)
            table[mask][place++] = std::countr_zero(rest);
    return table;
}();

/// The same for up to eight lanes, at four bits each.
constexpr auto packedSetLanes = [] {
    std::array<std::uint64_t, 256> table{};
    for (unsigned mask = 0; mask < table.size(); ++mask)
        for (unsigned rest = mask, shift = 0; rest != 0; rest &= rest - 1, shift += 4)
            table[mask] |= static_cast<std::uint64_t>(std::countr_zero(rest)) << shift;
    return table;
}();

/// Stores base + lane for each set lane, and returns their number.
HWY_INLINE std::size_t storeSetLanes(hn::Mask<Four> mask, hn::Vec<hn::RebindToUnsigned<Four>> base,
                                     std::uint64_t* out) {
    const hn::RebindToUnsigned<Four> du;
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Four(), mask, bits.data());
    hn::StoreU(hn::Add(base, hn::Load(du, setLanes[bits[0]].data())), du, out);
    return hwy::PopCount(bits[0]);
}

// Each `…From` function does the whole vectors that fit and returns where it stopped. A second call with
// one lane does the rest.

template <class D>
std::size_t kinematicsFrom(D d, std::size_t i, std::span<const double> p, double* v, double* energy) {
    for (; i + hn::Lanes(d) <= p.size(); i += hn::Lanes(d)) {
        const auto momentum = hn::LoadU(d, &p[i]);
        const auto square = hn::Mul(momentum, momentum);
        const auto e = hn::Sqrt(hn::Add(hn::Set(d, 1), square));
        hn::StoreU(e, d, energy + i);
        hn::StoreU(hn::Div(momentum, e), d, v + i);
    }
    return i;
}

void kinematicsOn(std::span<const double> p, std::span<double> v, std::span<double> energy) {
    const std::size_t rest = kinematicsFrom(Reals(), 0, p, v.data(), energy.data());
    kinematicsFrom(Single(), rest, p, v.data(), energy.data());
}

template <class D>
hn::Vec<D> positionOf(D d, const double* x, const double* v, double t) {
    return hn::Add(hn::LoadU(d, x), hn::Mul(hn::LoadU(d, v), hn::Set(d, t)));
}

void positionsAtOn(double t, std::span<const double> x, std::span<const double> v,
                   std::span<double> positions) {
    const Reals d;
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= x.size(); i += hn::Lanes(d))
        hn::StoreU(positionOf(d, &x[i], &v[i], t), d, &positions[i]);
    for (; i < x.size(); ++i)
        positions[i] = x[i] + v[i] * t;
}

std::size_t countBelowOn(std::span<const double> values, double limit) {
    const Reals d;
    const hn::RebindToSigned<Reals> di;
    // A true lane is −1.
    const auto belowAt = [&](std::size_t i) HWY_ATTR {
        return hn::BitCast(di, hn::VecFromMask(d, hn::Lt(hn::LoadU(d, &values[i]), hn::Set(d, limit))));
    };
    auto counts = hn::Zero(di);
    std::size_t i = 0;
    for (; i + 2 * hn::Lanes(d) <= values.size(); i += 2 * hn::Lanes(d))
        counts = hn::Sub(counts, hn::Add(belowAt(i), belowAt(i + hn::Lanes(d))));
    auto count = static_cast<std::size_t>(hn::GetLane(hn::SumOfLanes(di, counts)));
    for (; i < values.size(); ++i)
        count += values[i] < limit ? 1 : 0;
    return count;
}

Interval extremesOn(std::span<const double> values) {
    const Reals d;
    auto low = hn::Set(d, infinity);
    auto high = hn::Set(d, -infinity);
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
        low = hn::Min(low, hn::LoadU(d, &values[i]));
        high = hn::Max(high, hn::LoadU(d, &values[i]));
    }
    Interval range{hn::GetLane(hn::MinOfLanes(d, low)), hn::GetLane(hn::MaxOfLanes(d, high))};
    for (; i < values.size(); ++i)
        range = hull(range, {values[i], values[i]});
    return range;
}

template <class D>
HWY_INLINE hn::Mask<D> within(D d, hn::Vec<D> values, Interval interval) {
    return hn::And(hn::Ge(values, hn::Set(d, interval.low)), hn::Le(values, hn::Set(d, interval.high)));
}

HWY_INLINE hn::Mask<Four> passes(Four d, const double* x, const double* v, Passage gate) {
    return within(d, positionOf(d, x, v, gate.t), gate.open);
}

std::size_t linesThroughOn(const double* x, const double* v, std::size_t first, std::size_t end,
                           Passage early, Passage late, std::uint64_t* chosen) {
    const Four d;
    const hn::RebindToUnsigned<Four> du;
    std::size_t count = 0;
    std::size_t i = first;
    for (; i + hn::Lanes(d) <= end; i += hn::Lanes(d))
        count += storeSetLanes(hn::And(passes(d, x + i, v + i, early), passes(d, x + i, v + i, late)),
                               hn::Set(du, i), chosen + count);
    for (; i < end; ++i) {
        chosen[count] = i;
        count +=
            early.open.contains(x[i] + v[i] * early.t) && late.open.contains(x[i] + v[i] * late.t) ? 1 : 0;
    }
    return count;
}

std::size_t indicesInOn(std::span<const double> values, std::size_t first, Interval interval,
                        std::uint64_t* chosen) {
    const Eight d;
    const hn::RebindToUnsigned<Eight> du;
    const auto shifts = hn::ShiftLeft<2>(hn::Iota(du, 0));
    std::size_t count = 0;
    std::size_t i = first;
    for (auto base = hn::Set(du, first); i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(d, within(d, hn::LoadU(d, &values[i]), interval), bits.data());
        const auto lanes = hn::And(hn::Shr(hn::Set(du, packedSetLanes[bits[0]]), shifts), hn::Set(du, 7));
        hn::StoreU(hn::Add(base, lanes), du, chosen + count);
        count += hwy::PopCount(bits[0]);
        base = hn::Add(base, hn::Set(du, hn::Lanes(d)));
    }
    for (; i < values.size(); ++i) {
        chosen[count] = i;
        count += interval.contains(values[i]) ? 1 : 0;
    }
    return count;
}

void ranksOn(std::span<const std::int32_t> keys, std::int32_t* ranks) {
    const hn::CappedTag<std::int32_t, 16> d;
    for (std::size_t i = 0; i < keys.size(); i += 2 * hn::Lanes(d)) {
        const auto first = hn::LoadU(d, keys.data() + i);
        const auto second = hn::LoadU(d, keys.data() + i + hn::Lanes(d));
        auto firstRanks = hn::Zero(d);
        auto secondRanks = hn::Zero(d);
        for (const std::int32_t key : keys) {
            // A true lane is −1.
            firstRanks = hn::Sub(firstRanks, hn::VecFromMask(d, hn::Gt(first, hn::Set(d, key))));
            secondRanks = hn::Sub(secondRanks, hn::VecFromMask(d, hn::Gt(second, hn::Set(d, key))));
        }
        hn::StoreU(firstRanks, d, ranks + i);
        hn::StoreU(secondRanks, d, ranks + i + hn::Lanes(d));
    }
}

void ranksNearbyOn(std::span<const double> values, std::size_t reach, std::int64_t* ranks) {
    const Reals d;
    const hn::RebindToSigned<Reals> di;
    // A true lane is −1.
    const auto less = [&](hn::Vec<Reals> a, hn::Vec<Reals> b)
                          HWY_ATTR { return hn::BitCast(di, hn::VecFromMask(d, hn::Lt(a, b))); };
    const auto shift = [&](const double* at, std::size_t distance) HWY_ATTR {
        const auto own = hn::LoadU(d, at);
        return hn::Sub(less(own, hn::LoadU(d, at - distance)), less(hn::LoadU(d, at + distance), own));
    };
    for (std::size_t i = 0; i < values.size(); i += 2 * hn::Lanes(d)) {
        auto first = hn::Add(hn::Iota(di, 0), hn::Set(di, static_cast<std::int64_t>(i)));
        auto second = hn::Add(first, hn::Set(di, static_cast<std::int64_t>(hn::Lanes(d))));
        for (std::size_t distance = 1; distance <= reach; ++distance) {
            first = hn::Add(first, shift(values.data() + i, distance));
            second = hn::Add(second, shift(values.data() + i + hn::Lanes(d), distance));
        }
        hn::StoreU(first, di, ranks + i);
        hn::StoreU(second, di, ranks + i + hn::Lanes(d));
    }
}

std::size_t listCrossingsOn(const Slab& slab, std::vector<std::uint64_t>& keys) {
    const Four d;
    const hn::RebindToUnsigned<Four> du;
    const auto [start, end, velocity, lineCount, duration, slowest, lineBits, offsetBits] = slab;
    std::size_t count = 0;
    // With no more keys than this, there is space for all of the next line's.
    keys.resize(std::max(keys.size(), lineCount + padding));
    std::size_t room = keys.size() - lineCount - padding;
    std::uint64_t* out = keys.data();
    for (std::size_t i = 0; i < lineCount; ++i) {
        if (count > room) [[unlikely]] {
            room = count + count / 2;
            keys.resize(room + lineCount + padding);
            out = keys.data();
        }
        const auto ownEnd = hn::Set(d, end[i]);
        auto pair = hn::Set(du, i << offsetBits | 1);
        // Not even the slowest line could be overtaken if it started beyond this.
        const double reach = end[i] - slowest * duration;
        for (std::size_t j = i + 1; start[j] <= reach; j += 2 * hn::Lanes(d)) {
            for (const std::size_t from : {j, j + hn::Lanes(d)}) {
                count += storeSetLanes(hn::Lt(hn::LoadU(d, end + from), ownEnd), pair, out + count);
                pair = hn::Add(pair, hn::Set(du, hn::Lanes(d)));
            }
        }
    }
    const std::uint64_t offsetMask = (std::uint64_t{1} << offsetBits) - 1;
    const std::uint64_t timeMask = ~std::uint64_t{0} << (lineBits + offsetBits);
    for (std::uint64_t& key : std::span(keys.data(), count)) {
        const std::size_t i = key >> offsetBits;
        const std::size_t j = i + (key & offsetMask);
        const double fraction = (start[j] - start[i]) / ((velocity[i] - velocity[j]) * duration);
        // Between 1 and 2, a double's mantissa is a fixed-point number.
        key |= std::bit_cast<std::uint64_t>(std::min(1 + fraction, 2 - 0x1p-52)) << 12 & timeMask;
    }
    return count;
}

void exponentialsOn(std::span<const std::uint64_t> words, double mean, double* values) {
    const Eight d;
    const hn::RebindToUnsigned<Eight> du;
    for (std::size_t i = 0; i < words.size(); i += hn::Lanes(d)) {
        const auto oneToTwo =
            hn::Or(hn::BitCast(d, hn::ShiftRight<12>(hn::LoadU(du, &words[i]))), hn::Set(d, 1));
        const auto uniform = hn::Sub(oneToTwo, hn::Set(d, 1 - 0x1p-53));
        hn::StoreU(hn::Mul(hn::Log(d, uniform), hn::Set(d, -mean)), d, values + i);
    }
}

template <class D>
std::size_t foldFrom(D d, std::size_t i, std::span<double> values, double* sum, double* square) {
    for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
        const auto value = hn::LoadU(d, &values[i]);
        hn::StoreU(hn::Zero(d), d, &values[i]);
        hn::StoreU(hn::Add(hn::LoadU(d, sum + i), value), d, sum + i);
        hn::StoreU(hn::Add(hn::LoadU(d, square + i), hn::Mul(value, value)), d, square + i);
    }
    return i;
}

void foldOn(std::span<double> values, double* sum, double* square) {
    foldFrom(Single(), foldFrom(Reals(), 0, values, sum, square), values, sum, square);
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(kinematicsOn);
HWY_EXPORT(positionsAtOn);
HWY_EXPORT(countBelowOn);
HWY_EXPORT(extremesOn);
HWY_EXPORT(linesThroughOn);
HWY_EXPORT(indicesInOn);
HWY_EXPORT(ranksOn);
HWY_EXPORT(ranksNearbyOn);
HWY_EXPORT(listCrossingsOn);
HWY_EXPORT(exponentialsOn);
HWY_EXPORT(foldOn);

void relativisticKinematics(std::span<const double> p, std::span<double> v, std::span<double> energy) {
    HWY_DYNAMIC_DISPATCH(kinematicsOn)(p, v, energy);
}

void positionsAt(double t, std::span<const double> x, std::span<const double> v,
                 std::span<double> positions) {
    HWY_DYNAMIC_DISPATCH(positionsAtOn)(t, x, v, positions);
}

std::size_t countBelow(std::span<const double> values, double limit) {
    return HWY_DYNAMIC_DISPATCH(countBelowOn)(values, limit);
}

Interval extremes(std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(extremesOn)(values);
}

std::size_t linesThrough(const double* x, const double* v, std::size_t first, std::size_t end, Passage early,
                         Passage late, std::uint64_t* chosen) {
    return HWY_DYNAMIC_DISPATCH(linesThroughOn)(x, v, first, end, early, late, chosen);
}

std::size_t listCrossings(const Slab& slab, std::vector<std::uint64_t>& keys) {
    return HWY_DYNAMIC_DISPATCH(listCrossingsOn)(slab, keys);
}

std::size_t indicesIn(std::span<const double> values, std::size_t first, Interval interval,
                      std::uint64_t* chosen) {
    return HWY_DYNAMIC_DISPATCH(indicesInOn)(values, first, interval, chosen);
}

void ranks(std::span<const std::int32_t> keys, std::int32_t* ranks) {
    HWY_DYNAMIC_DISPATCH(ranksOn)(keys, ranks);
}

void ranksNearby(std::span<const double> values, std::size_t reach, std::int64_t* ranks) {
    HWY_DYNAMIC_DISPATCH(ranksNearbyOn)(values, reach, ranks);
}

void exponentials(std::span<const std::uint64_t> words, double mean, double* values) {
    HWY_DYNAMIC_DISPATCH(exponentialsOn)(words, mean, values);
}

void fold(std::span<double> values, double* sum, double* square) {
    HWY_DYNAMIC_DISPATCH(foldOn)(values, sum, square);
}

} // namespace frontlab::kernels
#endif
