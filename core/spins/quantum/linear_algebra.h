#pragma once

#include <Eigen/Core>

/// Dense complex algebra by BLAS and LAPACK, on the calling thread alone. A tuned BLAS picks its instruction
/// set at run time, which Eigen's own products cannot do. Call it from threads that end with their run:
/// BLAS gets its own threads back when the last caller has ended.
namespace frontlab::algebra {

using Index = Eigen::Index;
using Matrix = Eigen::MatrixXcd;
using MatrixView = Eigen::Ref<const Matrix>;

/// a·b
Matrix product(const MatrixView& a, const MatrixView& b);
/// The lower triangle of a†·a. The rest is not set.
Matrix gram(const MatrixView& a);
/// y −= a·x. x must have one spare element at its end, which the zgemv of OpenBLAS 0.3.21 reads.
void subtractProduct(const MatrixView& a, const std::complex<double>* x, std::complex<double>* y);
/// y += factor·x
void addScaled(Index size, std::complex<double> factor, const std::complex<double>* x,
               std::complex<double>* y);

struct Spectrum {
    Eigen::VectorXd weights; ///< Falling.
    Matrix vectors;          ///< One column for each weight.
};

/// Of a Hermitian matrix, given by its lower triangle.
Spectrum eigenvectors(Matrix hermitian);
/// The right singular vectors, with the squares of the singular values.
Spectrum singularVectors(const Matrix& matrix);

} // namespace frontlab::algebra
