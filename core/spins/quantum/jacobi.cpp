#include "core/spins/quantum/jacobi.h"

#include <algorithm>
#include <numeric>

namespace frontlab::algebra {
namespace {

/// Makes the element (p, q) zero, unless it is negligible. `both` has the matrix above its eigenvectors.
bool rotateAway(Block both, std::span<double> diagonal, Index p, Index q) {
    Complex* const first = both.column(p);
    Complex* const second = both.column(q);
    const Complex off = second[p];
    const double square = Eigen::numext::abs2(off);
    if (!(square > 1e-24 * std::abs(diagonal[p] * diagonal[q])))
        return false;
    const double half = (diagonal[q] - diagonal[p]) / 2;
    const double slope = 1 / (half + std::copysign(std::sqrt(half * half + square), half));
    const double cosine = 1 / std::sqrt(1 + square * slope * slope);
    const Complex sine = off * (slope * cosine);
    for (Index row = 0; row < both.rows; ++row) {
        const Complex a = first[row];
        const Complex b = second[row];
        first[row] = cosine * a - sine.real() * b - sine.imag() * Complex(b.imag(), -b.real());
        second[row] = cosine * b + sine.real() * a - sine.imag() * Complex(a.imag(), -a.real());
    }
    first[q] = second[p] = 0;
    for (Index other = 0; other < both.columns; ++other) {
        both.column(other)[p] = std::conj(first[other]);
        both.column(other)[q] = std::conj(second[other]);
    }
    diagonal[p] -= square * slope;
    diagonal[q] += square * slope;
    return true;
}

} // namespace

Spectrum eigenvectorsByRotations(Block hermitian, Workspace& workspace) {
    constexpr int mostSweeps = 30;
    const Index size = hermitian.rows;
    const Block both = workspace.block(2 * size, size);
    const std::span diagonal = workspace.reals(size);
    for (Index column = 0; column < size; ++column) {
        diagonal[column] = hermitian.column(column)[column].real();
        for (Index row = 0; row < size; ++row) {
            both.column(column)[row] =
                row >= column ? hermitian.column(column)[row] : std::conj(hermitian.column(row)[column]);
            both.column(column)[size + row] = row == column ? 1 : 0;
        }
    }
    bool rotated = true;
    for (int sweep = 0; rotated && sweep < mostSweeps; ++sweep) {
        rotated = false;
        for (Index distance = 1; distance < size; ++distance)
            for (Index p = 0; p + distance < size; ++p)
                rotated = rotateAway(both, diagonal, p, p + distance) || rotated;
    }

    auto order = workspace.list<Index>(size);
    order.resize(size);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](Index column) { return diagonal[column]; });
    const Spectrum spectrum{workspace.reals(size), hermitian};
    for (Index i = 0; i < size; ++i) {
        spectrum.weights[i] = diagonal[order[i]];
        std::copy_n(both.column(order[i]) + size, size, hermitian.column(i));
    }
    return spectrum;
}

} // namespace frontlab::algebra
