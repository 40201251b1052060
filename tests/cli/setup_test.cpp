#include "tests/cli/program.h"

namespace frontlab::test {

/// How ./run chooses its route, on a system that has no apt. Its tools only note how they were called.
class SetupTest : public QObject {
    Q_OBJECT

    static QString withoutApt(const QString& tools, const QString& command) {
        return "cp -R '" FRONTLAB_SOURCE_DIR
               "'/{run,scripts,environment.yml} .; mkdir -p tools cache/conda/bin\n"
               "ln -s /bin/sh cache/conda/bin/clang; ln -s /bin/sh cache/conda/bin/clang++\n"
               "for tool in awk bash cat dirname getconf grep mkdir rm sed uname; do\n"
               "  ln -s \"$(command -v $tool)\" tools/; done\n"
               "for tool in " +
               tools +
               "; do printf '#!/bin/sh\\necho \"${0##*/} $*\" >> calls\\n' > tools/$tool\n"
               "  chmod +x tools/$tool; done\n"
               "unset MAMBA_EXE CONDA_EXE; export PATH=$PWD/tools FRONTLAB_CACHE=$PWD/cache\n" +
               command;
    }

private slots:
    void condaServesAndInstallsOnlyWhatIsNew() {
        const Scratch folder;
        Program program(folder,
                        withoutApt("cmake ctest mamba", "./run build; ./run build; ./run test; cat calls"));
        QVERIFY2(program.status() == 0, qPrintable(program.errors()));
        const QStringList installs = program.output().split('\n').filter("mamba ");
        QCOMPARE(installs.size(), 2);
        VERIFY_MENTIONS(installs[0], "create");
        VERIFY_MENTIONS(installs[0], "--override-channels --channel conda-forge");
        VERIFY_MENTIONS(installs[0], " qt6-main ");
        QVERIFY(!installs[0].contains("pytest"));
        VERIFY_MENTIONS(installs[1], " pytest ");
        VERIFY_MENTIONS(program.output(), "-DFRONTLAB_OWN_FONTS=ON");
    }

    void withoutCondaItSaysHowToGetIt() {
        const Scratch folder;
        Program program(folder, withoutApt("cmake", "./run build; cat calls; ./run --conda build"));
        QCOMPARE(program.status(), 1);
        VERIFY_MENTIONS(program.output(), "cmake --build");
        QCOMPARE(program.errors().count("Miniforge"), 2);
    }
};

FRONTLAB_SUITE(setup, SetupTest)

} // namespace frontlab::test

#include "setup_test.moc"
