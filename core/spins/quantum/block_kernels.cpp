#include "core/spins/quantum/block_kernels.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/spins/quantum/block_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Complex = std::complex<double>;
using Index = std::ptrdiff_t;
using Wide = hn::CappedTag<double, 4>;

HWY_INLINE const double* partsOf(const Complex* numbers) {
    return reinterpret_cast<const double*>(numbers);
}

#if HWY_TARGET == HWY_SCALAR

/// Sets `Columns` columns of `out` to Σ over k of columnOf(k) times factorOf(k, column).
template <Index Columns, class ColumnOf, class FactorOf>
HWY_INLINE void sumColumns(Index rows, Index terms, ColumnOf columnOf, FactorOf factorOf, Complex* out) {
    for (Index column = 0; column < Columns; ++column) {
        for (Index row = 0; row < rows; ++row) {
            Complex sum;
            for (Index k = 0; k < terms; ++k)
                sum += columnOf(k)[row] * factorOf(k, column);
            *out++ = sum;
        }
    }
}

#else

/// The sums of a vector of complex numbers times the real, and times the imaginary parts of their factors.
template <class D>
struct SplitSum {
    hn::Vec<D> byReal;
    hn::Vec<D> byImaginary;

    // An implicit constructor, or that of a std::array, would be compiled for another instruction set.
    HWY_INLINE SplitSum() : byReal(hn::Zero(D())), byImaginary(hn::Zero(D())) {}

    HWY_INLINE void add(hn::Vec<D> numbers, const Complex& factor) {
        byReal = hn::MulAdd(numbers, hn::Set(D(), partsOf(&factor)[0]), byReal);
        byImaginary = hn::MulAdd(numbers, hn::Set(D(), partsOf(&factor)[1]), byImaginary);
    }
    HWY_INLINE void store(Complex* out) const {
        const auto signs = hn::OddEven(hn::Set(D(), 1), hn::Set(D(), -1));
        hn::StoreU(hn::MulAdd(hn::Reverse2(D(), byImaginary), signs, byReal), D(),
                   reinterpret_cast<double*>(out));
    }
};

/// Does the tiles of `Vectors` vectors that fit, and returns the row at which it stopped.
template <class D, Index Vectors, Index Columns, class ColumnOf, class FactorOf>
HWY_INLINE Index sumTiles(Index row, Index rows, Index terms, ColumnOf columnOf, FactorOf factorOf,
                          Complex* out) {
    constexpr Index step = hn::MaxLanes(D()) / 2;
    for (; row + Vectors * step <= rows; row += Vectors * step) {
        SplitSum<D> sums[Vectors * Columns]; // NOLINT(*-c-arrays)
        for (Index k = 0; k < terms; ++k)
            for (Index i = 0; i < Vectors * Columns; ++i)
                sums[i].add(hn::LoadU(D(), partsOf(columnOf(k) + row + i % Vectors * step)),
                            factorOf(k, i / Vectors));
        for (Index i = 0; i < Vectors * Columns; ++i)
            sums[i].store(out + i / Vectors * rows + row + i % Vectors * step);
    }
    return row;
}

template <Index Columns, class ColumnOf, class FactorOf>
HWY_INLINE void sumColumns(Index rows, Index terms, ColumnOf columnOf, FactorOf factorOf, Complex* out) {
    Index row = sumTiles<Wide, 4 / Columns, Columns>(0, rows, terms, columnOf, factorOf, out);
    row = sumTiles<Wide, 1, Columns>(row, rows, terms, columnOf, factorOf, out);
    sumTiles<hn::FixedTag<double, 2>, 1, Columns>(row, rows, terms, columnOf, factorOf, out);
}

#endif

void multiplyOn(Block a, Block b, Block result) {
    Index column = 0;
    const auto columnOf = [a](Index k) { return a.column(k); };
    const auto factorOf = [b, &column](Index k, Index next) -> const Complex& {
        return b.column(column + next)[k];
    };
    for (; column + 2 <= b.columns; column += 2)
        sumColumns<2>(a.rows, a.columns, columnOf, factorOf, result.column(column));
    if (column < b.columns)
        sumColumns<1>(a.rows, a.columns, columnOf, factorOf, result.column(column));
}

void combineOn(std::span<const Summand> summands, std::span<Complex> sum) {
    sumColumns<1>(
        std::ssize(sum), std::ssize(summands), [summands](Index k) { return summands[k].column; },
        [summands](Index k, Index /*column*/) -> const Complex& { return summands[k].factor; }, sum.data());
}

/// The real scalar product of `Columns` columns with each of some others.
template <Index Columns, std::size_t Others>
HWY_INLINE void projectColumns(Block a, Index first, std::array<const double*, Others> others, Complex* y) {
    const Wide d;
    const Index length = 2 * a.rows;
    const auto lanes = static_cast<Index>(hn::Lanes(d));
    const double* columns = partsOf(a.column(first));
    hn::Vec<Wide> sums[Columns * Others]; // NOLINT(*-c-arrays)
    for (auto& sum : sums)
        sum = hn::Zero(d);
    Index row = 0;
    for (; row + lanes <= length; row += lanes)
        for (std::size_t i = 0; i < Columns * Others; ++i)
            sums[i] = hn::MulAdd(hn::LoadU(d, columns + i / Others * length + row),
                                 hn::LoadU(d, others[i % Others] + row), sums[i]);
    std::array<double, 2 * Columns> totals{};
    for (std::size_t i = 0; i < Columns * Others; ++i)
        totals[i / Others * 2 + i % Others] = hn::GetLane(hn::SumOfLanes(d, sums[i]));
    for (; row < length; ++row)
        for (std::size_t i = 0; i < Columns * Others; ++i)
            totals[i / Others * 2 + i % Others] +=
                columns[i / Others * length + row] * others[i % Others][row];
    for (Index i = 0; i < Columns; ++i)
        y[first + i] = {totals[2 * i], totals[2 * i + 1]};
}

template <std::size_t Others>
void projectAll(Block a, std::array<const double*, Others> others, Complex* y) {
    Index column = 0;
    for (; column + 4 <= a.columns; column += 4)
        projectColumns<4>(a, column, others, y);
    for (; column < a.columns; ++column)
        projectColumns<1>(a, column, others, y);
}

void projectOn(Block a, const Complex* x, const Complex* turned, bool realPart, Complex* y) {
    if (realPart)
        projectAll(a, std::array{partsOf(x)}, y);
    else
        projectAll(a, std::array{partsOf(x), partsOf(turned)}, y);
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(multiplyOn);
HWY_EXPORT(combineOn);
HWY_EXPORT(projectOn);

void multiply(Block a, Block b, Block result) {
    HWY_DYNAMIC_DISPATCH(multiplyOn)(a, b, result);
}

void combine(std::span<const Summand> summands, std::span<std::complex<double>> sum) {
    HWY_DYNAMIC_DISPATCH(combineOn)(summands, sum);
}

void project(Block a, const std::complex<double>* x, const std::complex<double>* turned, bool realPart,
             std::complex<double>* y) {
    HWY_DYNAMIC_DISPATCH(projectOn)(a, x, turned, realPart, y);
}

} // namespace frontlab::kernels
#endif
