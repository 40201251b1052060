#pragma once

#include <complex>
#include <span>

/// Loops over small complex matrices, for which a call of BLAS costs more than its work. Each is compiled for
/// several instruction sets and chosen at run time. They agree to rounding.
namespace frontlab::kernels {

/// A matrix whose columns follow each other, in memory that something else owns.
struct Block {
    std::complex<double>* data = nullptr;
    std::ptrdiff_t rows = 0;
    std::ptrdiff_t columns = 0;

    std::complex<double>* column(std::ptrdiff_t number) const { return data + number * rows; }
    Block columnsFrom(std::ptrdiff_t first, std::ptrdiff_t count) const {
        return {column(first), rows, count};
    }
};

/// result = a·b
void multiply(Block a, Block b, Block result);
/// y = a†·x, or only its real part. `turned` is −i·x.
void project(Block a, const std::complex<double>* x, const std::complex<double>* turned, bool realPart,
             std::complex<double>* y);

struct Summand {
    const std::complex<double>* column;
    std::complex<double> factor;
};
/// The sum of factor·column.
void combine(std::span<const Summand> summands, std::span<std::complex<double>> sum);

} // namespace frontlab::kernels
