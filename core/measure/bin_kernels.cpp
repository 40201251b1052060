#include "core/measure/bin_kernels.h"

#include <array>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/measure/bin_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Calls `step(d, i)` for the whole vectors that fit, and then with one lane for the rest.
template <class Step>
HWY_INLINE void inVectors(std::size_t count, Step step) {
    const hn::CappedTag<double, spareSlots> d;
    std::size_t i = 0;
    HWY_UNROLL(4)
    for (const std::size_t whole = count - count % hn::Lanes(d); i < whole; i += hn::Lanes(d))
        step(d, i);
    for (; i < count; ++i)
        step(hn::CappedTag<double, 1>(), i);
}

template <class D>
HWY_INLINE void addTo(D d, hn::Vec<D> value, double* sum) {
    hn::StoreU(hn::Add(hn::LoadU(d, sum), value), d, sum);
}

void slotsOfOn(std::span<const double> centres, const Grid& grid, BinRange bins, std::size_t width,
               std::int32_t* slots) {
    const auto [low, high] = grid.span;
    const double binsPerLength = static_cast<double>(grid.bins) / grid.span.width();
    const auto lastBin = static_cast<double>(grid.bins - 1);
    const auto first = static_cast<double>(bins.first);
    const auto end = static_cast<double>(bins.end);
    inVectors(centres.size(), [=](auto d, std::size_t i) HWY_ATTR {
        const auto x = hn::LoadU(d, &centres[i]);
        const auto place = hn::Mul(hn::Sub(x, hn::Set(d, low)), hn::Set(d, binsPerLength));
        const auto bin = hn::Min(hn::Floor(place), hn::Set(d, lastBin));
        const auto counts = hn::And(hn::And(hn::Ge(bin, hn::Set(d, first)), hn::Lt(bin, hn::Set(d, end))),
                                    hn::Le(x, hn::Set(d, high)));
        const auto slot =
            hn::IfThenElse(counts, hn::Add(bin, hn::Set(d, spareSlots - first)), hn::Iota(d, 0));
        const hn::Rebind<std::int32_t, decltype(d)> integers;
        hn::StoreU(hn::DemoteTo(integers, hn::Mul(slot, hn::Set(d, static_cast<double>(width)))), integers,
                   slots + i);
    });
}

template <class Width>
HWY_INLINE void addRowsOf(std::span<const std::int32_t> slots, const double* row, Width width,
                          double* totals) {
    const auto add = [&](std::size_t slot) HWY_ATTR {
        double* const own = totals + slot;
        inVectors(width, [=](auto d, std::size_t i) HWY_ATTR { addTo(d, hn::LoadU(d, row + i), own + i); });
        row += width;
    };
    // A processor that does not speculate holds a load back until it knows where the stores before it go.
    constexpr std::size_t ahead = 8;
    for (; slots.size() >= ahead; slots = slots.subspan(ahead)) {
        std::array<std::size_t, ahead> next;
        HWY_UNROLL(8)
        for (std::size_t i = 0; i < ahead; ++i)
            next[i] = slots[i];
        HWY_UNROLL(8)
        for (const std::size_t slot : next)
            add(slot);
    }
    for (const std::size_t slot : slots)
        add(slot);
}

void addRowsOn(std::span<const std::int32_t> slots, const double* rows, std::size_t width, double* totals) {
    // The rows without spin, and those of spin 1.
    if (width == 4)
        addRowsOf(slots, rows, std::integral_constant<std::size_t, 4>(), totals);
    else if (width == 9)
        addRowsOf(slots, rows, std::integral_constant<std::size_t, 9>(), totals);
    else
        addRowsOf(slots, rows, width, totals);
}

void foldOn(std::span<double> values, double* sum, double* square) {
    inVectors(values.size(), [=](auto d, std::size_t i) HWY_ATTR {
        const auto value = hn::LoadU(d, &values[i]);
        hn::StoreU(hn::Zero(d), d, &values[i]);
        addTo(d, value, sum + i);
        addTo(d, hn::Mul(value, value), square + i);
    });
}

void addWithBlockOn(std::span<const double> values, double* sum, double* square, double* block) {
    inVectors(values.size(), [=](auto d, std::size_t i) HWY_ATTR {
        const auto value = hn::LoadU(d, &values[i]);
        addTo(d, value, sum + i);
        addTo(d, hn::Mul(value, value), square + i);
        addTo(d, value, block + i);
    });
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(slotsOfOn);
HWY_EXPORT(addRowsOn);
HWY_EXPORT(foldOn);
HWY_EXPORT(addWithBlockOn);

void slotsOf(std::span<const double> centres, const Grid& grid, BinRange bins, std::size_t width,
             std::int32_t* slots) {
    HWY_DYNAMIC_DISPATCH(slotsOfOn)(centres, grid, bins, width, slots);
}

void addRows(std::span<const std::int32_t> slots, const double* rows, std::size_t width, double* totals) {
    HWY_DYNAMIC_DISPATCH(addRowsOn)(slots, rows, width, totals);
}

void fold(std::span<double> values, double* sum, double* square) {
    HWY_DYNAMIC_DISPATCH(foldOn)(values, sum, square);
}

void addWithBlock(std::span<const double> values, double* sum, double* square, double* block) {
    HWY_DYNAMIC_DISPATCH(addWithBlockOn)(values, sum, square, block);
}

} // namespace frontlab::kernels
#endif
