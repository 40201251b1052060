#include "core/gas/kernels.h"

#include <hwy/contrib/sort/vqsort.h>

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/gas/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Reals = hn::ScalableTag<double>;
using Single = hn::CappedTag<double, 1>;

// Each `…From` function does the whole vectors that fit and returns where it stopped. A second call with
// one lane does the rest.

template <class D>
std::size_t kinematicsFrom(D d, std::size_t i, bool relativistic, std::span<const double> p, double* v,
                           double* energy) {
    for (; i + hn::Lanes(d) <= p.size(); i += hn::Lanes(d)) {
        const auto momentum = hn::LoadU(d, &p[i]);
        const auto square = hn::Mul(momentum, momentum);
        const auto e = relativistic ? hn::Sqrt(hn::Add(hn::Set(d, 1), square))
                                    : hn::Add(hn::Set(d, 1), hn::Mul(square, hn::Set(d, 0.5)));
        hn::StoreU(e, d, energy + i);
        hn::StoreU(relativistic ? hn::Div(momentum, e) : momentum, d, v + i);
    }
    return i;
}

void kinematicsOn(bool relativistic, std::span<const double> p, std::span<double> v,
                  std::span<double> energy) {
    const std::size_t rest = kinematicsFrom(Reals(), 0, relativistic, p, v.data(), energy.data());
    kinematicsFrom(Single(), rest, relativistic, p, v.data(), energy.data());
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
    std::size_t count = 0;
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d))
        count += hn::CountTrue(d, hn::Lt(hn::LoadU(d, &values[i]), hn::Set(d, limit)));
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
hn::Mask<D> passes(D d, const double* x, const double* v, Gate gate) {
    const auto position = positionOf(d, x, v, gate.t);
    return hn::And(hn::Ge(position, hn::Set(d, gate.open.low)), hn::Le(position, hn::Set(d, gate.open.high)));
}

std::size_t linesThroughOn(const double* x, const double* v, std::size_t first, std::size_t end, Gate early,
                           Gate late, std::uint64_t* chosen) {
    const Reals d;
    const hn::RebindToUnsigned<Reals> du;
    std::size_t count = 0;
    auto index = hn::Iota(du, first);
    std::size_t i = first;
    for (; i + hn::Lanes(d) <= end; i += hn::Lanes(d)) {
        const auto both = hn::And(passes(d, x + i, v + i, early), passes(d, x + i, v + i, late));
        count += hn::CompressStore(index, hn::RebindMask(du, both), du, chosen + count);
        index = hn::Add(index, hn::Set(du, hn::Lanes(d)));
    }
    for (; i < end; ++i) {
        chosen[count] = i;
        count +=
            early.open.contains(x[i] + v[i] * early.t) && late.open.contains(x[i] + v[i] * late.t) ? 1 : 0;
    }
    return count;
}

std::size_t listCrossingsOn(const Slab& slab, std::vector<std::uint64_t>& keys) {
    const Reals d;
    const hn::RebindToUnsigned<Reals> du;
    const auto [start, end, velocity, lineCount, duration, slowest, lineBits, offsetBits] = slab;
    const auto timeMask = hn::Set(du, ~std::uint64_t{0} << (lineBits + offsetBits));
    const auto firstOffsets = hn::Iota(du, 1);
    std::size_t count = 0;
    for (std::size_t i = 0; i < lineCount; ++i) {
        if (keys.size() < count + lineCount + padding)
            keys.resize(count + count / 2 + lineCount + padding);
        std::uint64_t* out = keys.data();
        auto pair = hn::Add(firstOffsets, hn::Set(du, i << offsetBits));
        // Not even the slowest line could be overtaken if it started beyond this.
        const double reach = end[i] - slowest * duration;
        for (std::size_t j = i + 1; start[j] <= reach; j += hn::Lanes(d)) {
            const auto closing = hn::Sub(hn::Set(d, velocity[i]), hn::LoadU(d, velocity + j));
            const auto crosses =
                hn::And(hn::Lt(hn::LoadU(d, end + j), hn::Set(d, end[i])), hn::Gt(closing, hn::Zero(d)));
            const auto fraction = hn::Div(hn::Sub(hn::LoadU(d, start + j), hn::Set(d, start[i])),
                                          hn::Mul(closing, hn::Set(d, duration)));
            // Between 1 and 2, a double's mantissa is a fixed-point number.
            const auto time = hn::Min(hn::Add(fraction, hn::Set(d, 1)), hn::Set(d, 2 - 0x1p-52));
            const auto key = hn::Or(hn::And(hn::ShiftLeft<12>(hn::BitCast(du, time)), timeMask), pair);
            count += hn::CompressStore(key, hn::RebindMask(du, crosses), du, out + count);
            pair = hn::Add(pair, hn::Set(du, hn::Lanes(d)));
        }
    }
    return count;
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
HWY_EXPORT(listCrossingsOn);

void kinematics(bool relativistic, std::span<const double> p, std::span<double> v, std::span<double> energy) {
    HWY_DYNAMIC_DISPATCH(kinematicsOn)(relativistic, p, v, energy);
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

std::size_t linesThrough(const double* x, const double* v, std::size_t first, std::size_t end, Gate early,
                         Gate late, std::uint64_t* chosen) {
    return HWY_DYNAMIC_DISPATCH(linesThroughOn)(x, v, first, end, early, late, chosen);
}

std::size_t listCrossings(const Slab& slab, std::vector<std::uint64_t>& keys) {
    return HWY_DYNAMIC_DISPATCH(listCrossingsOn)(slab, keys);
}

void sortKeys(std::span<std::uint64_t> keys) {
    thread_local const hwy::Sorter sorter;
    sorter(keys.data(), keys.size(), hwy::SortAscending());
}

} // namespace frontlab::kernels
#endif
