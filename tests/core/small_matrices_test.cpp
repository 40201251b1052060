#include "core/spins/quantum/eigen_kernels.h"
#include "core/spins/quantum/linear_algebra.h"
#include "tests/support/physics.h"

#include <hwy/targets.h>

#include <random>

namespace frontlab::test {

/// Our own loops, on every instruction set, against the definitions. The sizes cover every remainder of a
/// tile.
class SmallMatricesTest : public QObject {
    Q_OBJECT

    using Block = algebra::Block;
    using Complex = algebra::Complex;
    using Index = algebra::Index;
    using Numbers = algebra::Numbers;

    /// Each column is `fall` times as long as the one before.
    Block randomBlock(Index rows, Index columns, Numbers numbers, double fall = 1) {
        const auto part = [&] { return static_cast<double>(random_()) / 0x1p31 - 1; };
        const Block block = workspace_.block(rows, columns);
        for (Index i = 0; i < block.size(); ++i) {
            const Index column = i / rows;
            block.data[i] = std::pow(fall, column) * Complex{part(), numbers == Numbers::Real ? 0 : part()};
        }
        return block;
    }

    static Complex overlapOf(Block a, Index first, Index second) {
        Complex sum;
        for (Index row = 0; row < a.rows; ++row)
            sum += std::conj(a.column(first)[row]) * a.column(second)[row];
        return sum;
    }

    /// The columns of a·vectors must be orthogonal, with the eigenvalues as their squared lengths.
    void verifySpectrumOfGram(Block a, Numbers numbers, double noise) {
        const Block vectors = algebra::gram(a, numbers, workspace_);
        const std::span values = workspace_.reals(a.columns);
        QVERIFY(kernels::diagonalise(vectors, numbers, values.data(),
                                     workspace_.reals(kernels::scratchToDiagonalise(a.columns)).data()));
        QVERIFY(std::ranges::is_sorted(values, std::greater()));
        const Block turned = algebra::product(a, vectors, workspace_, numbers);
        for (Index i = 0; i < a.columns; ++i) {
            for (Index j = 0; j <= i; ++j) {
                VERIFY_NEAR(std::abs(overlapOf(vectors, i, j) - (i == j ? 1.0 : 0.0)), 0, 1e-13);
                VERIFY_NEAR(std::abs(overlapOf(turned, i, j) - (i == j ? values[i] : 0)), 0,
                            1e-9 * std::sqrt(std::abs(values[i] * values[j])) + noise);
            }
        }
    }

    static void addCases() {
        QTest::addColumn<qint64>("target");
        QTest::addColumn<bool>("real");
        for (const auto target : hwy::SupportedAndGeneratedTargets())
            for (const bool real : {false, true})
                QTest::addRow("%s, %s", hwy::TargetName(target), real ? "real" : "complex")
                    << qint64{target} << real;
    }

    Numbers startCase() {
        QFETCH(qint64, target);
        QFETCH(bool, real);
        hwy::SetSupportedTargetsForTest(target);
        random_.seed(1);
        return real ? Numbers::Real : Numbers::Any;
    }

    std::mt19937 random_{1};
    algebra::Workspace workspace_;

private slots:
    void cleanup() {
        hwy::SetSupportedTargetsForTest(0);
        workspace_.clear();
    }

    void productsHaveEveryElement_data() { addCases(); }
    void productsHaveEveryElement() {
        const Numbers numbers = startCase();
        for (Index rows = 1; rows <= 14; ++rows) {
            for (Index columns = 1; columns <= 9; ++columns) {
                const Block a = randomBlock(rows, 5, Numbers::Any);
                const Block b = randomBlock(5, columns, numbers);
                const Block product = algebra::product(a, b, workspace_, numbers);
                for (Index i = 0; i < product.size(); ++i) {
                    Complex sum;
                    for (Index k = 0; k < a.columns; ++k)
                        sum += a.column(k)[i % rows] * b.column(i / rows)[k];
                    VERIFY_NEAR(std::abs(product.data[i] - sum), 0, 1e-14);
                }
            }
        }
    }

    /// Truncation relies on weights down to 10⁻¹³ of the largest.
    void smallEigenvaluesKeepTheirDigits_data() { addCases(); }
    void smallEigenvaluesKeepTheirDigits() {
        const Numbers numbers = startCase();
        for (const Index size : {1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 30, 67})
            for (const double smallest : {1.0, 1e-7})
                verifySpectrumOfGram(randomBlock(2 * size + 1, size, numbers,
                                                 std::pow(smallest, 1.0 / static_cast<double>(size))),
                                     numbers, 0);
    }

    void equalAndZeroEigenvaluesGetOrthogonalVectors_data() { addCases(); }
    void equalAndZeroEigenvaluesGetOrthogonalVectors() {
        const Numbers numbers = startCase();
        verifySpectrumOfGram(randomBlock(3, 11, numbers), numbers, 1e-13);
        verifySpectrumOfGram(randomBlock(6, 6, numbers, 0), numbers, 1e-13);
        const Block unitary =
            algebra::eigenvectors(algebra::gram(randomBlock(12, 12, numbers), numbers, workspace_), numbers,
                                  workspace_)
                .vectors;
        verifySpectrumOfGram(unitary, numbers, 1e-13);
        verifySpectrumOfGram(algebra::adjointOf(unitary.columnsFrom(0, 7), workspace_), numbers, 1e-13);
    }
};

FRONTLAB_SUITE(small_matrices, SmallMatricesTest)

} // namespace frontlab::test

#include "small_matrices_test.moc"
