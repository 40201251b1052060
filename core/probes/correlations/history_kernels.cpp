#include "core/probes/correlations/history_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/probes/correlations/history_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Integers = hn::RebindToSigned<Floats>;

HWY_INLINE hn::Vec<Integers> widened(const HistoryCharges& charges, std::size_t lane) {
    return hn::PromoteTo(Integers(), hn::LoadU(hn::Rebind<std::int8_t, Floats>(), &charges[lane]));
}

// Compilers know this loop, and use the instruction that multiplies and adds pairs.
void overlapsOn(const PerHistory<std::int16_t>& one, std::span<const PerHistory<std::int16_t>> others,
                std::int32_t* HWY_RESTRICT sums) {
    for (const auto& other : others) {
        std::int32_t sum = 0;
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            sum += one[lane] * other[lane];
        *sums++ = sum;
    }
}

std::array<double, 2> overlapWithOriginsOn(std::span<const OriginsOfTarget> all,
                                           const HistoryCharges* targets,
                                           const PerHistory<std::int16_t>* chargeBefore) {
    std::array<double, 2> totals{};
    for (const auto [first, target, end] : all) {
        std::int32_t product = 0;
        std::int16_t charge = 0;
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            product += targets[target][lane] *
                       static_cast<std::int16_t>(chargeBefore[end][lane] - chargeBefore[first][lane]);
            charge = static_cast<std::int16_t>(charge + targets[target][lane]);
        }
        totals = {totals[0] + product, totals[1] + charge};
    }
    return totals;
}

void addToCellOn(const HistoryCharges& charges, float mean, float offset, float velocity, CellMoments& cell) {
    const Floats d;
    for (std::size_t lane = 0; lane < laneCount; lane += hn::Lanes(d)) {
        const auto charge = widened(charges, lane);
        const auto excess = hn::Sub(hn::ConvertTo(d, charge), hn::Set(d, mean));
        hn::StoreU(hn::Add(hn::LoadU(Integers(), &cell.charge[lane]), charge), Integers(),
                   &cell.charge[lane]);
        hn::StoreU(hn::Add(hn::LoadU(d, &cell.dipole[lane]), hn::Mul(excess, hn::Set(d, offset))), d,
                   &cell.dipole[lane]);
        hn::StoreU(hn::Add(hn::LoadU(d, &cell.current[lane]), hn::Mul(excess, hn::Set(d, velocity))), d,
                   &cell.current[lane]);
    }
}

void addWeightedOn(std::span<const HistoryCharges> charges, float mean, const float* weights,
                   std::span<PerHistory<float>> sums) {
    const Floats d;
    // Four lines go into each sum while it is in a register.
    constexpr std::size_t group = 4;
    const std::size_t count = sums.size();
    for (std::size_t first = 0; first < charges.size(); first += group) {
        const auto lineOf = [&](std::size_t i) { return std::min(first + i, charges.size() - 1); };
        const std::array<const float*, group> own{weights + lineOf(0) * count, weights + lineOf(1) * count,
                                                  weights + lineOf(2) * count, weights + lineOf(3) * count};
        for (std::size_t lane = 0; lane < laneCount; lane += hn::Lanes(d)) {
            const auto excessOf = [&](std::size_t i) HWY_ATTR {
                return first + i < charges.size()
                           ? hn::Sub(hn::ConvertTo(d, widened(charges[first + i], lane)), hn::Set(d, mean))
                           : hn::Zero(d);
            };
            const auto a = excessOf(0);
            const auto b = excessOf(1);
            const auto c = excessOf(2);
            const auto e = excessOf(3);
            for (std::size_t k = 0; k < count; ++k) {
                const auto early =
                    hn::Add(hn::Mul(a, hn::Set(d, own[0][k])), hn::Mul(b, hn::Set(d, own[1][k])));
                const auto late =
                    hn::Add(hn::Mul(c, hn::Set(d, own[2][k])), hn::Mul(e, hn::Set(d, own[3][k])));
                hn::StoreU(hn::Add(hn::LoadU(d, &sums[k][lane]), hn::Add(early, late)), d, &sums[k][lane]);
            }
        }
    }
}

void addChargesOn(std::span<const HistoryCharges> charges, std::span<const std::uint32_t> chosen,
                  PerHistory<std::int32_t>& totals) {
    const Integers d;
    constexpr std::size_t together = 4;
    for (std::size_t first = 0; first < laneCount; first += together * hn::Lanes(d)) {
        const auto laneOf = [&](std::size_t i) { return first + i * hn::Lanes(d); };
        hn::Vec<Integers> sums[together]; // NOLINT(*-c-arrays)
        for (std::size_t i = 0; i < together; ++i)
            sums[i] = hn::LoadU(d, &totals[laneOf(i)]);
        for (const std::uint32_t line : chosen)
            for (std::size_t i = 0; i < together; ++i)
                sums[i] = hn::Add(sums[i], widened(charges[line], laneOf(i)));
        for (std::size_t i = 0; i < together; ++i)
            hn::StoreU(sums[i], d, &totals[laneOf(i)]);
    }
}

bool tallyOn(const PerHistory<std::int32_t>& values, Tally& result) {
    std::int32_t lowest = values.front();
    std::int32_t highest = lowest;
    std::int32_t differing = 0;
    for (const std::int32_t value : values) {
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
        differing |= value ^ values.front();
    }
    const int halving = 1 - (differing & 1);
    const std::size_t size = (static_cast<std::size_t>(highest - lowest) >> halving) + 1;
    if (size > Tally::mostValues)
        return false;
    result.lowest = lowest;
    result.step = 1 << halving;
    result.size = size;

    const hn::CappedTag<std::uint8_t, laneCount> bytes;
    PerHistory<std::uint8_t> offsets;
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        offsets[lane] = static_cast<std::uint8_t>(values[lane] - lowest);
    std::array<std::int16_t, 3 * Tally::mostValues> padded{};
    std::int16_t* counts = &padded[Tally::mostValues];
    for (std::size_t i = 0; i < size; ++i) {
        std::size_t count = 0;
        for (std::size_t lane = 0; lane < laneCount; lane += hn::Lanes(bytes))
            count += hn::CountTrue(bytes, hn::Eq(hn::LoadU(bytes, &offsets[lane]),
                                                 hn::Set(bytes, static_cast<std::uint8_t>(i << halving))));
        counts[i] = result.counts[i] = static_cast<std::int16_t>(count);
    }

    const hn::CappedTag<std::int16_t, 16> d;
    for (std::size_t first = 0; first < size; first += hn::Lanes(d)) {
        auto differences = hn::Zero(d);
        auto early = hn::Zero(d);
        auto late = hn::Zero(d);
        for (std::size_t i = 0; i < size; ++i) {
            const auto count = hn::Set(d, counts[i]);
            differences = hn::Add(differences, hn::Mul(count, hn::LoadU(d, counts + first + i)));
            early = hn::Add(early, hn::Mul(count, hn::LoadU(d, counts + 2 * first - i)));
            late = hn::Add(late, hn::Mul(count, hn::LoadU(d, counts + 2 * first + hn::Lanes(d) - i)));
        }
        hn::StoreU(differences, d, &result.differences[first]);
        hn::StoreU(early, d, &result.sums[2 * first]);
        hn::StoreU(late, d, &result.sums[2 * first + hn::Lanes(d)]);
    }
    return true;
}

HWY_INLINE double inlinedDot(const PerHistory<float>& a, const PerHistory<float>& b) {
    // Halving adds in the same order whatever the width of a vector.
    PerHistory<float> terms;
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        terms[lane] = a[lane] * b[lane];
    HWY_UNROLL(4)
    for (std::size_t half = laneCount / 2; half >= 4; half /= 2)
        for (std::size_t lane = 0; lane < half; ++lane)
            terms[lane] += terms[lane + half];
    return (terms[0] + terms[2]) + (terms[1] + terms[3]);
}

/// What is dispatched to must not be inlined.
double dotOn(const PerHistory<float>& a, const PerHistory<float>& b) {
    return inlinedDot(a, b);
}

std::array<double, 2> passCellOn(const CellMoments& now, const CellMoments& then,
                                 const PerHistory<float>& first, const PerHistory<float>& end, float mean,
                                 PerHistory<std::int32_t>& HWY_RESTRICT passed) {
    PerHistory<float> origins;
    PerHistory<float> carried;
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        origins[lane] = end[lane] - first[lane];
        carried[lane] = static_cast<float>(passed[lane]) - mean + (now.dipole[lane] - then.dipole[lane]);
        passed[lane] += now.charge[lane] - then.charge[lane];
    }
    return {inlinedDot(now.current, origins), inlinedDot(carried, origins)};
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(overlapsOn);
HWY_EXPORT(overlapWithOriginsOn);
HWY_EXPORT(addToCellOn);
HWY_EXPORT(passCellOn);
HWY_EXPORT(addWeightedOn);
HWY_EXPORT(addChargesOn);
HWY_EXPORT(tallyOn);
HWY_EXPORT(dotOn);

void overlaps(const PerHistory<std::int16_t>& one, std::span<const PerHistory<std::int16_t>> others,
              std::int32_t* sums) {
    HWY_DYNAMIC_DISPATCH(overlapsOn)(one, others, sums);
}

std::array<double, 2> overlapWithOrigins(std::span<const OriginsOfTarget> all, const HistoryCharges* targets,
                                         const PerHistory<std::int16_t>* chargeBefore) {
    return HWY_DYNAMIC_DISPATCH(overlapWithOriginsOn)(all, targets, chargeBefore);
}

std::array<double, 2> passCell(const CellMoments& now, const CellMoments& then,
                               const PerHistory<float>& first, const PerHistory<float>& end, float mean,
                               PerHistory<std::int32_t>& passed) {
    return HWY_DYNAMIC_DISPATCH(passCellOn)(now, then, first, end, mean, passed);
}

void addToCell(const HistoryCharges& charges, float mean, float offset, float velocity, CellMoments& cell) {
    HWY_DYNAMIC_DISPATCH(addToCellOn)(charges, mean, offset, velocity, cell);
}

void addWeighted(std::span<const HistoryCharges> charges, float mean, const float* weights,
                 std::span<PerHistory<float>> sums) {
    HWY_DYNAMIC_DISPATCH(addWeightedOn)(charges, mean, weights, sums);
}

void addCharges(std::span<const HistoryCharges> charges, std::span<const std::uint32_t> chosen,
                PerHistory<std::int32_t>& totals) {
    HWY_DYNAMIC_DISPATCH(addChargesOn)(charges, chosen, totals);
}

bool tally(const PerHistory<std::int32_t>& values, Tally& result) {
    return HWY_DYNAMIC_DISPATCH(tallyOn)(values, result);
}

double dot(const PerHistory<float>& a, const PerHistory<float>& b) {
    return HWY_DYNAMIC_DISPATCH(dotOn)(a, b);
}

} // namespace frontlab::kernels
#endif
