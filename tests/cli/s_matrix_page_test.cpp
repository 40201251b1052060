#include "core/io/result_file.h"
#include "core/io/text_file.h"
#include "tests/cli/program.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class SMatrixPageTest : public QObject {
    Q_OBJECT

    static QString firstBlockOf(const QString& language) {
        const QString page = QString::fromStdString(readText(FRONTLAB_SOURCE_DIR "/docs/s-matrices.md"));
        return page.section("```" + language + "\n", 1, 1).section("```", 0, 0);
    }

private slots:
    void theExampleGoesFromAFormulaToAResult() {
        const Scratch folder;
        const QString python = pythonWithH5py(folder);
        if (python.isEmpty())
            QSKIP("No Python with NumPy");
        folder.write("o5.py", firstBlockOf("python").toStdString());
        folder.write("o5.toml", firstBlockOf("toml").toStdString());
        QCOMPARE(Program(folder, python + " o5.py").status(), 0);
        Program run(folder, firstBlockOf("sh").trimmed() + " --set run.samples=100");
        QVERIFY2(run.status() == 0, qPrintable(run.errors()));
        VERIFY_MENTIONS(run.errors(), "amplitudes obey the Yang–Baxter equation");

        std::filesystem::remove(folder.path("o5.csv"));
        const DataTable populations = tableOf(loadResult(folder.path("o5.h5")), "populations");
        // The wall starts with the first and the last species only.
        for (const char* column : {"p_2", "p_3", "p_4"})
            QVERIFY(populations.at(2, column) > 0);
    }
};

FRONTLAB_SUITE(s_matrix_page, SMatrixPageTest)

} // namespace frontlab::test

#include "s_matrix_page_test.moc"
