#include "core/spins/quantum/block_kernels.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/spins/quantum/block_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Wide = hn::CappedTag<double, 4>;
constexpr auto lanes = static_cast<Index>(hn::MaxLanes(Wide()));

HWY_INLINE const double* partsOf(const Complex* numbers) {
    return reinterpret_cast<const double*>(numbers);
}

HWY_INLINE double* partsOf(Complex* numbers) {
    return reinterpret_cast<double*>(numbers);
}

#if HWY_TARGET == HWY_SCALAR

/// Sets each column of `out` to Σ over k of columnOf(k) times factorOf(k, column).
template <Numbers Factors, class ColumnOf, class FactorOf>
HWY_INLINE void sumColumns(Index terms, ColumnOf columnOf, FactorOf factorOf, Block out) {
    for (Index column = 0; column < out.columns; ++column) {
        for (Index row = 0; row < out.rows; ++row) {
            Complex sum;
            for (Index k = 0; k < terms; ++k)
                sum += columnOf(k)[row] * factorOf(k, column);
            out.column(column)[row] = sum;
        }
    }
}

void copyOn(std::span<const Copy> copies) {
    for (auto [from, to, rows, columns, conjugate] : copies)
        for (Index column = 0; column < columns; ++column, from.data += from.step, to.data += to.step)
            for (Index row = 0; row < rows; ++row)
                to.data[row] = conjugate ? std::conj(from.data[row]) : from.data[row];
}

#else

using Narrow = hn::FixedTag<double, 2>;
constexpr Index rowsInVector = lanes / 2;

/// The sums of a vector of complex numbers times the real, and times the imaginary parts of their factors.
template <class D, Numbers Factors>
struct SplitSum {
    hn::Vec<D> byReal;
    hn::Vec<D> byImaginary;

    // An implicit constructor, or that of a std::array, would be compiled for another instruction set.
    HWY_INLINE SplitSum() : byReal(hn::Zero(D())), byImaginary(hn::Zero(D())) {}

    HWY_INLINE void add(hn::Vec<D> numbers, const Complex& factor) {
        byReal = hn::MulAdd(numbers, hn::Set(D(), partsOf(&factor)[0]), byReal);
        if constexpr (Factors == Numbers::Any)
            byImaginary = hn::MulAdd(numbers, hn::Set(D(), partsOf(&factor)[1]), byImaginary);
    }
    HWY_INLINE void store(Complex* out) const {
        const auto signs = hn::OddEven(hn::Set(D(), 1), hn::Set(D(), -1));
        hn::StoreU(Factors == Numbers::Real ? byReal
                                            : hn::MulAdd(hn::Reverse2(D(), byImaginary), signs, byReal),
                   D(), partsOf(out));
    }
};

/// Does `Vectors` vectors from a row on, in all columns from `column` on: `Columns` at a time, then fewer.
template <class D, Numbers Factors, Index Vectors, Index Columns, class ColumnOf, class FactorOf>
HWY_INLINE void sumTiles(Index row, Index column, Index terms, ColumnOf columnOf, FactorOf factorOf,
                         Block out) {
    constexpr Index step = hn::MaxLanes(D()) / 2;
    for (; column + Columns <= out.columns; column += Columns) {
        SplitSum<D, Factors> sums[Vectors * Columns]; // NOLINT(*-c-arrays)
        for (Index k = 0; k < terms; ++k)
            for (Index i = 0; i < Vectors * Columns; ++i)
                sums[i].add(hn::LoadU(D(), partsOf(columnOf(k) + row + i % Vectors * step)),
                            factorOf(k, column + i / Vectors));
        for (Index i = 0; i < Vectors * Columns; ++i)
            sums[i].store(out.column(column + i / Vectors) + row + i % Vectors * step);
    }
    if constexpr (Columns > 1)
        sumTiles<D, Factors, Vectors, Columns / 2>(row, column, terms, columnOf, factorOf, out);
}

/// The widest tile fills twelve registers. The last one may do a row again.
template <Numbers Factors, class ColumnOf, class FactorOf>
HWY_INLINE void sumColumns(Index terms, ColumnOf columnOf, FactorOf factorOf, Block out) {
    constexpr Index columns = Factors == Numbers::Real ? 4 : 2;
    if (out.rows < rowsInVector)
        return sumTiles<Narrow, Factors, 1, 1>(0, 0, terms, columnOf, factorOf, out);
    Index row = 0;
    for (; row + 2 * rowsInVector < out.rows && 3 * rowsInVector <= out.rows; row += 3 * rowsInVector)
        sumTiles<Wide, Factors, 3, columns>(std::min(row, out.rows - 3 * rowsInVector), 0, terms, columnOf,
                                            factorOf, out);
    for (; row < out.rows; row += rowsInVector)
        sumTiles<Wide, Factors, 1, 4>(std::min(row, out.rows - rowsInVector), 0, terms, columnOf, factorOf,
                                      out);
}

template <class D>
HWY_INLINE void copyIn(D d, const Copy& copy) {
    auto [from, to, rows, columns, conjugate] = copy;
    const auto signs = hn::OddEven(hn::Set(d, conjugate ? -0.0 : 0.0), hn::Zero(d));
    constexpr Index step = hn::MaxLanes(D()) / 2;
    for (Index column = 0; column < columns; ++column, from.data += from.step, to.data += to.step) {
        for (Index row = 0; row < rows - step; row += step)
            hn::StoreU(hn::Xor(hn::LoadU(d, partsOf(from.data + row)), signs), d, partsOf(to.data + row));
        hn::StoreU(hn::Xor(hn::LoadU(d, partsOf(from.data + rows - step)), signs), d,
                   partsOf(to.data + rows - step));
    }
}

void copyOn(std::span<const Copy> copies) {
    for (const Copy& copy : copies) {
        if (copy.rows >= rowsInVector) // NOLINT(bugprone-branch-clone): only where wide vectors are narrow
            copyIn(Wide(), copy);
        else
            copyIn(Narrow(), copy);
    }
}

#endif

void multiplyOn(Block a, Block b, Numbers ofB, Block result) {
    const auto columnOf = [a](Index k) { return a.column(k); };
    const auto factorOf = [b](Index k, Index column) -> const Complex& { return b.column(column)[k]; };
    if (ofB == Numbers::Real)
        sumColumns<Numbers::Real>(a.columns, columnOf, factorOf, result);
    else
        sumColumns<Numbers::Any>(a.columns, columnOf, factorOf, result);
}

void combineOn(std::span<const Summand> summands, std::span<Complex> sum) {
    sumColumns<Numbers::Any>(
        std::ssize(summands), [summands](Index k) { return summands[k].column; },
        [summands](Index k, Index /*column*/) -> const Complex& { return summands[k].factor; },
        {sum.data(), std::ssize(sum), 1});
}

/// The sums over the lanes of each of four vectors.
HWY_INLINE std::array<double, 4> totalsOf(const hn::Vec<Wide>* four) {
    const Wide d;
    std::array<double, 4> totals;
#if HWY_MAX_BYTES >= 32
    const auto pairUp = [d](auto a, auto b) HWY_ATTR {
        return hn::Add(hn::InterleaveLower(d, a, b), hn::InterleaveUpper(d, a, b));
    };
    const auto early = pairUp(four[0], four[1]);
    const auto late = pairUp(four[2], four[3]);
    hn::StoreU(hn::Add(hn::ConcatLowerLower(d, late, early), hn::ConcatUpperUpper(d, late, early)), d,
               totals.data());
#else
    for (std::size_t i = 0; i < totals.size(); ++i)
        totals[i] = hn::GetLane(hn::SumOfLanes(d, four[i]));
#endif
    return totals;
}

/// Calls `step(load)` along a length, where `load(values)` gives the next vector of them. The length is even,
/// and the lanes beyond it are zero.
template <class Step>
HWY_INLINE void along(Index length, Step step) {
    Index at = 0;
    for (; at + lanes <= length; at += lanes)
        step([at](const double* values) HWY_ATTR { return hn::LoadU(Wide(), values + at); });
#if HWY_MAX_BYTES >= 32
    if (at < length)
        step([at](const double* values)
                 HWY_ATTR { return hn::ZeroExtendVector(Wide(), hn::LoadU(Narrow(), values + at)); });
#endif
}

// NOLINTBEGIN(*-c-arrays)
void squaredNormsOn(Block a, const double* rowWeights, double* norms) {
    for (Index first = 0; first < a.columns; first += 4) {
        const auto columnOf = [&](Index i) { return std::min(first + i, a.columns - 1); };
        hn::Vec<Wide> sums[4];
        for (auto& sum : sums)
            sum = hn::Zero(Wide());
        along(2 * a.rows, [&](auto load) HWY_ATTR {
            for (Index i = 0; i < 4; ++i) {
                const auto parts = load(partsOf(a.column(columnOf(i))));
                sums[i] = hn::MulAdd(hn::Mul(parts, parts), load(rowWeights), sums[i]);
            }
        });
        const auto totals = totalsOf(sums);
        for (Index i = 0; i < 4; ++i)
            norms[columnOf(i)] = totals[i];
    }
}

/// Hands the real scalar products of each column with four others to `use`, from the column `first` on.
template <Index Columns, class Use>
HWY_INLINE void project(Block a, Index first, Block four, Use use) {
    for (; first + Columns <= a.columns; first += Columns) {
        hn::Vec<Wide> sums[Columns * 4];
        for (auto& sum : sums)
            sum = hn::Zero(Wide());
        along(2 * a.rows, [&](auto load) HWY_ATTR {
            HWY_UNROLL(4)
            for (Index other = 0; other < 4; ++other)
                for (Index i = 0; i < Columns; ++i)
                    sums[4 * i + other] = hn::MulAdd(load(partsOf(a.column(first + i))),
                                                     load(partsOf(four.column(other))), sums[4 * i + other]);
        });
        HWY_UNROLL(4)
        for (Index i = 0; i < Columns; ++i)
            use(first + i, totalsOf(sums + 4 * i));
    }
    if constexpr (Columns > 1)
        project<1>(a, first, four, use);
}
// NOLINTEND(*-c-arrays)

void gramColumnsOn(Block a, const double* rowWeights, Numbers numbers, std::span<const GramColumn> wanted,
                   Complex* scratch) {
    const bool real = numbers == Numbers::Real;
    const Block four{scratch, a.rows, 4};
    std::array<Complex*, 4> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const GramColumn& own = wanted[std::min(real ? i : i / 2, wanted.size() - 1)];
        values[i] = own.values;
        const double* HWY_RESTRICT from = partsOf(a.column(own.number));
        double* HWY_RESTRICT to = partsOf(four.column(static_cast<Index>(i)));
        // The imaginary part of a product with x is the real part of that with −i·x.
        if (real || i % 2 == 0) {
            for (Index part = 0; part < 2 * a.rows; ++part)
                to[part] = from[part] * rowWeights[part];
        } else {
            for (Index part = 0; part < 2 * a.rows; part += 2) {
                to[part] = from[part + 1] * rowWeights[part];
                to[part + 1] = -from[part] * rowWeights[part + 1];
            }
        }
    }
    project<3>(a, 0, four, [real, values](Index column, std::array<double, 4> totals) {
        if (real) {
            for (std::size_t i = 0; i < totals.size(); ++i)
                values[i][column] = totals[i];
        } else {
            values[0][column] = {totals[0], totals[1]};
            values[2][column] = {totals[2], totals[3]};
        }
    });
}

Residual residualOfOn(std::span<const double> diagonal) {
    const Wide d;
    auto sums = hn::Zero(d);
    auto highest = hn::Zero(d);
    Index i = 0;
    for (; i + lanes <= std::ssize(diagonal); i += lanes) {
        sums = hn::Add(sums, hn::LoadU(d, &diagonal[i]));
        highest = hn::Max(highest, hn::LoadU(d, &diagonal[i]));
    }
    Residual residual{hn::GetLane(hn::SumOfLanes(d, sums)), hn::GetLane(hn::MaxOfLanes(d, highest))};
    for (; i < std::ssize(diagonal); ++i) {
        residual.sum += diagonal[i];
        residual.largest = std::max(residual.largest, diagonal[i]);
    }
    for (i = 0; i + lanes < std::ssize(diagonal) &&
                hn::AllTrue(d, hn::Lt(hn::LoadU(d, &diagonal[i]), hn::Set(d, residual.largest)));)
        i += lanes;
    while (diagonal[i] < residual.largest)
        ++i;
    residual.pivot = i;
    return residual;
}

Residual eliminateOn(const Complex* gramColumn, Complex* column, std::span<double> diagonal, Index pivot) {
    const double scale = 1 / std::sqrt(diagonal[pivot]);
    const double* HWY_RESTRICT whole = partsOf(gramColumn);
    double* HWY_RESTRICT own = partsOf(column);
    double* HWY_RESTRICT left = diagonal.data();
    for (std::size_t i = 0; i < diagonal.size(); ++i) {
        const double real = own[2 * i] = (whole[2 * i] - own[2 * i]) * scale;
        const double imaginary = own[2 * i + 1] = (whole[2 * i + 1] - own[2 * i + 1]) * scale;
        const double rest = left[i] - (real * real + imaginary * imaginary);
        left[i] = rest > 0 ? rest : 0;
    }
    left[pivot] = 0;
    return residualOfOn({left, diagonal.size()});
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(multiplyOn);
HWY_EXPORT(combineOn);
HWY_EXPORT(copyOn);
HWY_EXPORT(squaredNormsOn);
HWY_EXPORT(gramColumnsOn);
HWY_EXPORT(residualOfOn);
HWY_EXPORT(eliminateOn);

void multiply(Block a, Block b, Numbers ofB, Block result) {
    HWY_DYNAMIC_DISPATCH(multiplyOn)(a, b, ofB, result);
}

void combine(std::span<const Summand> summands, std::span<Complex> sum) {
    HWY_DYNAMIC_DISPATCH(combineOn)(summands, sum);
}

void copy(std::span<const Copy> copies) {
    HWY_DYNAMIC_DISPATCH(copyOn)(copies);
}

void squaredNorms(Block a, const double* rowWeights, double* norms) {
    HWY_DYNAMIC_DISPATCH(squaredNormsOn)(a, rowWeights, norms);
}

void gramColumns(Block a, const double* rowWeights, Numbers numbers, std::span<const GramColumn> wanted,
                 Complex* scratch) {
    HWY_DYNAMIC_DISPATCH(gramColumnsOn)(a, rowWeights, numbers, wanted, scratch);
}

Residual residualOf(std::span<const double> diagonal) {
    return HWY_DYNAMIC_DISPATCH(residualOfOn)(diagonal);
}

Residual eliminate(const Complex* gramColumn, Complex* column, std::span<double> diagonal, Index pivot) {
    return HWY_DYNAMIC_DISPATCH(eliminateOn)(gramColumn, column, diagonal, pivot);
}

} // namespace frontlab::kernels
#endif
