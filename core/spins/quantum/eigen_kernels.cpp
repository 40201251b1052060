#include "core/spins/quantum/eigen_kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/spins/quantum/eigen_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frontlab::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A column here is its real parts and then, unless it is real, its imaginary ones. Both are padded with
/// zeros to whole vectors.
template <bool Real>
class Diagonaliser {
public:
    HWY_INLINE Diagonaliser(Block hermitian, double* scratch)
        : size_(hermitian.rows), height_((size_ + 3) / 4 * 4), length_(Real ? height_ : 2 * height_),
          matrix_(scratch), vectors_(matrix_ + size_ * length_), normal_(vectors_ + size_ * length_),
          image_(normal_ + length_), diagonal_(image_ + length_), beside_(diagonal_ + height_) {
        std::fill(matrix_, normal_, 0);
        for (Index column = 0; column < size_; ++column) {
            vectors_[column * length_ + column] = 1;
            for (Index row = column; row < size_; ++row) {
                set(matrix_ + row * length_, column, std::conj(hermitian.column(column)[row]));
                set(matrix_ + column * length_, row, hermitian.column(column)[row]);
            }
        }
    }

    /// Makes the matrix tridiagonal and real.
    void reduce() {
        Complex phase = 1;
        for (Index k = 0; k < size_; ++k) {
            diagonal_[k] = matrix_[k * length_ + k];
            const Complex below = k + 1 < size_ ? reflectBelow(k) : 0;
            turn(vectors_ + k * length_, phase);
            beside_[k] = std::sqrt(squareOf(below));
            phase = beside_[k] > 0 ? productOf(phase, below * (1 / beside_[k])) : 1;
        }
    }

    bool iterate() {
        const auto splitsAt = [&](Index k) {
            return beside_[k] * beside_[k] <= 1e-26 * std::abs(diagonal_[k] * diagonal_[k + 1]) + 1e-100;
        };
        for (Index last = size_ - 1, steps = 0; last > 0;) {
            Index first = last;
            while (first > 0 && !splitsAt(first - 1))
                --first;
            if (first == last)
                --last;
            else if (++steps <= 30 * size_)
                stepQr(first, last);
            else
                return false;
        }
        return true;
    }

    void write(Block vectors, double* values) const {
        for (Index own = 0; own < size_; ++own) {
            Index rank = 0;
            for (Index other = 0; other < size_; ++other)
                rank += other < own ? diagonal_[other] >= diagonal_[own] : diagonal_[other] > diagonal_[own];
            values[rank] = diagonal_[own];
            for (Index row = 0; row < size_; ++row)
                vectors.column(rank)[row] = at(vectors_ + own * length_, row);
        }
    }

private:
    using D = hn::CappedTag<double, 4>;
    static constexpr auto lanes = static_cast<Index>(hn::MaxLanes(D()));

    // std::complex would call a library for these, to guard against overflow.
    static double squareOf(Complex z) { return z.real() * z.real() + z.imag() * z.imag(); }
    static Complex productOf(Complex a, Complex b) {
        return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
    }

    Complex at(const double* column, Index row) const {
        return {column[row], Real ? 0 : column[height_ + row]};
    }
    void set(double* column, Index row, Complex value) const {
        column[row] = value.real();
        if constexpr (!Real)
            column[height_ + row] = value.imag();
    }
    void turn(double* column, Complex phase) const {
        for (Index row = 0; row < size_; ++row)
            set(column, row, productOf(at(column, row), phase));
    }

    /// A vector's worth of rows of one column.
    struct Rows {
        hn::Vec<D> real;
        hn::Vec<D> imaginary;
    };
    HWY_INLINE Rows load(const double* from) const {
        return {hn::LoadU(D(), from), Real ? hn::Zero(D()) : hn::LoadU(D(), from + height_)};
    }
    HWY_INLINE void store(Rows rows, double* to) const {
        hn::StoreU(rows.real, D(), to);
        if constexpr (!Real)
            hn::StoreU(rows.imaginary, D(), to + height_);
    }
    /// sum + rows·factor
    static HWY_INLINE Rows withProduct(Rows sum, Rows rows, Complex factor) {
        const auto real = hn::Set(D(), factor.real());
        const auto imaginary = hn::Set(D(), factor.imag());
        if constexpr (Real)
            return {hn::MulAdd(rows.real, real, sum.real), sum.imaginary};
        return {hn::Add(sum.real, hn::NegMulAdd(rows.imaginary, imaginary, hn::Mul(rows.real, real))),
                hn::Add(sum.imaginary, hn::MulAdd(rows.real, imaginary, hn::Mul(rows.imaginary, real)))};
    }

    /// −m·normal, for the rows from `row` on. The normal is zero before `first`.
    HWY_INLINE Rows mirrored(const double* m, Index row, Index first) const {
        Rows sum{hn::Zero(D()), hn::Zero(D())};
        for (Index column = first; column < size_; ++column)
            sum = withProduct(sum, load(m + column * length_ + row), at(normal_, column));
        return {hn::Neg(sum.real), hn::Neg(sum.imaginary)};
    }

    /// Reflects away all but the first element under the diagonal of a column, and returns that.
    Complex reflectBelow(Index k) {
        const double* column = matrix_ + k * length_;
        const Index first = k + 1;
        const Complex top = at(column, first);
        double rest = 0;
        for (Index row = first + 1; row < size_; ++row)
            rest += squareOf(at(column, row));
        if (rest < 1e-200)
            return top;
        const double ofTop = std::sqrt(squareOf(top));
        const double ofAll = std::sqrt(squareOf(top) + rest);
        const Complex result = -ofAll * (ofTop > 1e-100 ? top * (1 / ofTop) : 1);
        // The reflection is 1 − normal·normal†.
        const double scale = 1 / std::sqrt(ofAll * (ofAll + ofTop));
        const Index firstRow = first - first % lanes;
        for (Index row = firstRow; row < height_; ++row)
            set(normal_, row, row < first ? 0 : scale * (row == first ? top - result : at(column, row)));

        auto overlaps = hn::Zero(D());
        for (Index row = firstRow; row < height_; row += lanes) {
            const Rows image = mirrored(matrix_, row, first);
            const Rows normal = load(normal_ + row);
            overlaps = hn::Add(
                overlaps, hn::MulAdd(image.real, normal.real, hn::Mul(image.imaginary, normal.imaginary)));
            store(image, image_ + row);
        }
        const double half = -hn::GetLane(hn::SumOfLanes(D(), overlaps)) / 2;
        for (Index row = firstRow; row < height_; row += lanes)
            store(withProduct(load(image_ + row), load(normal_ + row), half), image_ + row);
        for (Index row = firstRow; row < height_; row += lanes) {
            const Rows image = load(image_ + row);
            const Rows normal = load(normal_ + row);
            for (Index j = first; j < size_; ++j) {
                double* const own = matrix_ + j * length_ + row;
                store(withProduct(withProduct(load(own), image, std::conj(at(normal_, j))), normal,
                                  std::conj(at(image_, j))),
                      own);
            }
        }
        for (Index row = 0; row < height_; row += lanes) {
            const Rows image = mirrored(vectors_, row, first);
            for (Index j = first; j < size_; ++j) {
                double* const own = vectors_ + j * length_ + row;
                store(withProduct(load(own), image, std::conj(at(normal_, j))), own);
            }
        }
        return result;
    }

    /// With Wilkinson's shift, on a part that does not split.
    void stepQr(Index first, Index last) {
        const double half = (diagonal_[last - 1] - diagonal_[last]) / 2;
        const double square = beside_[last - 1] * beside_[last - 1];
        const double shift =
            diagonal_[last] - square / (half + std::copysign(std::sqrt(half * half + square), half));
        double kept = diagonal_[first] - shift;
        double bulge = beside_[first];
        for (Index k = first; k < last; ++k) {
            const double radius = std::sqrt(kept * kept + bulge * bulge);
            const double cosine = radius > 0 ? kept / radius : 1;
            const double sine = radius > 0 ? bulge / radius : 0;
            if (k > first)
                beside_[k - 1] = radius;
            const double change = (diagonal_[k + 1] - diagonal_[k]) * sine + 2 * beside_[k] * cosine;
            diagonal_[k] += sine * change;
            diagonal_[k + 1] -= sine * change;
            kept = beside_[k] = cosine * change - beside_[k];
            if (k + 1 < last) {
                bulge = sine * beside_[k + 1];
                beside_[k + 1] *= cosine;
            }
            rotate(vectors_ + k * length_, cosine, sine);
        }
    }

    /// A column and the next.
    HWY_INLINE void rotate(double* column, double cosine, double sine) const {
        const D d;
        double* const next = column + length_;
        for (Index row = 0, end = length_; row < end; row += lanes) {
            const auto a = hn::LoadU(d, column + row);
            const auto b = hn::LoadU(d, next + row);
            hn::StoreU(hn::MulAdd(b, hn::Set(d, sine), hn::Mul(a, hn::Set(d, cosine))), d, column + row);
            hn::StoreU(hn::NegMulAdd(a, hn::Set(d, sine), hn::Mul(b, hn::Set(d, cosine))), d, next + row);
        }
    }

    Index size_;
    Index height_;
    Index length_;
    double* matrix_;
    double* vectors_;
    double* normal_;
    double* image_;
    double* diagonal_;
    double* beside_;
};

template <bool Real>
HWY_FLATTEN bool diagonaliseAs(Block hermitian, double* values, double* scratch) {
    Diagonaliser<Real> diagonaliser(hermitian, scratch);
    diagonaliser.reduce();
    if (!diagonaliser.iterate())
        return false;
    diagonaliser.write(hermitian, values);
    return true;
}

bool diagonaliseOn(Block hermitian, Numbers numbers, double* values, double* scratch) {
    return numbers == Numbers::Real ? diagonaliseAs<true>(hermitian, values, scratch)
                                    : diagonaliseAs<false>(hermitian, values, scratch);
}

} // namespace frontlab::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frontlab::kernels {

HWY_EXPORT(diagonaliseOn);

bool diagonalise(Block hermitian, Numbers numbers, double* values, double* scratch) {
    return HWY_DYNAMIC_DISPATCH(diagonaliseOn)(hermitian, numbers, values, scratch);
}

} // namespace frontlab::kernels
#endif
