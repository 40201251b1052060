#include "core/chains/elimination.h"

#include "core/base/blas_turn.h"

#include <cblas.h>

#include <algorithm>
#include <complex>

namespace frontlab {
namespace {

using Square = Eigen::Ref<Eigen::MatrixXcd>;

/// Wide enough for ZGEMM's full rate, and narrow enough for a stop to be heard soon.
constexpr Eigen::Index widestPanel = 96;
constexpr Eigen::Index smallestForBlas = 8;

void eliminateByColumns(Square matrix) {
    for (Eigen::Index pivot = 0; pivot + 1 < matrix.rows(); ++pivot) {
        const Eigen::Index rest = matrix.rows() - pivot - 1;
        matrix.col(pivot).tail(rest) *= 1.0 / matrix(pivot, pivot);
        for (Eigen::Index column = pivot + 1; column < matrix.cols(); ++column)
            matrix.col(column).tail(rest) -= matrix(pivot, column) * matrix.col(pivot).tail(rest);
    }
}

/// The leading block of this width holds its factors L and U. The trailing one becomes its Schur complement.
void eliminatePanel(Square matrix, Eigen::Index width) {
    constexpr std::complex<double> plusOne = 1;
    constexpr std::complex<double> minusOne = -1;
    const auto panel = static_cast<int>(width);
    const auto rest = static_cast<int>(matrix.rows() - width);
    const auto stride = static_cast<int>(matrix.outerStride());
    auto* const below = &matrix(width, 0);
    auto* const beside = &matrix(0, width);
    const auto turn = turnAtBlas();
    cblas_ztrsm(CblasColMajor, CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, rest, panel, &plusOne,
                matrix.data(), stride, below, stride);
    cblas_ztrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, panel, rest, &plusOne,
                matrix.data(), stride, beside, stride);
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rest, rest, panel, &minusOne, below, stride,
                beside, stride, &plusOne, &matrix(width, width), stride);
}

} // namespace

void eliminateInOrder(Eigen::Ref<Eigen::MatrixXcd> matrix, const std::stop_token& stop) {
    Eigen::Index left = matrix.rows();
    while (left > smallestForBlas) {
        if (stop.stop_requested())
            return;
        Square trailing = matrix.bottomRightCorner(left, left);
        const Eigen::Index width = std::clamp(left / 32 * 8, smallestForBlas, widestPanel);
        eliminateInOrder(trailing.topLeftCorner(width, width));
        eliminatePanel(trailing, width);
        left -= width;
    }
    eliminateByColumns(matrix.bottomRightCorner(left, left));
}

} // namespace frontlab
