#pragma once

#include <complex>
#include <cstdint>
#include <span>

/// Loops over small complex matrices, for which a call of BLAS costs more than its work. Each is compiled for
/// several instruction sets and chosen at run time. They agree to rounding.
namespace frontlab::kernels {

using Complex = std::complex<double>;
using Index = std::ptrdiff_t;

/// A matrix whose columns follow each other, in memory that something else owns.
struct Block {
    Complex* data = nullptr;
    Index rows = 0;
    Index columns = 0;

    Index size() const { return rows * columns; }
    Complex* column(Index number) const { return data + number * rows; }
    Block columnsFrom(Index first, Index count) const { return {column(first), rows, count}; }
};

/// Real numbers are stored as complex ones too, but take less work.
enum class Numbers : std::uint8_t { Any, Real };

/// result = a·b, where b holds such numbers.
void multiply(Block a, Block b, Numbers ofB, Block result);

struct Summand {
    const Complex* column;
    Complex factor;
};
/// The sum of factor·column.
void combine(std::span<const Summand> summands, std::span<Complex> sum);

/// A part of a matrix, whose columns begin `step` apart.
template <class Number>
struct Strided {
    Number* data = nullptr;
    Index step = 0;
};
struct Copy {
    Strided<const Complex> from;
    Strided<Complex> to;
    Index rows;
    Index columns;
    bool conjugate = false;
};
void copy(std::span<const Copy> copies);
inline void copy(const Copy& one) {
    copy({&one, 1});
}

// In these two, each row has its weight twice: for its real and for its imaginary part.

/// The diagonal of a†·W·a.
void squaredNorms(Block a, const double* rowWeights, double* norms);

/// One pass over a matrix gives so many columns of its Gram matrix.
constexpr std::size_t gramColumnsAtOnce(Numbers numbers) {
    return numbers == Numbers::Real ? 4 : 2;
}
struct GramColumn {
    Index number;
    Complex* values;
};
/// Some columns of a†·W·a, or of its real part. `scratch` holds four columns of a.
void gramColumns(Block a, const double* rowWeights, Numbers numbers, std::span<const GramColumn> wanted,
                 Complex* scratch);

/// What a step of a Cholesky decomposition leaves on the diagonal.
struct Residual {
    double sum = 0;
    double largest = 0;
    Index pivot = 0; ///< Where that is.
};
Residual residualOf(std::span<const double> diagonal);
/// Sets `column` to (`gramColumn` − `column`)/√diagonal[pivot], and takes its squares from the diagonal.
Residual eliminate(const Complex* gramColumn, Complex* column, std::span<double> diagonal, Index pivot);

} // namespace frontlab::kernels
