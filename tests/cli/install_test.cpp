#include "tests/cli/program.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class InstallTest : public QObject {
    Q_OBJECT

private slots:
    void installedProgramsRunElsewhere() {
        const Scratch folder;
        Program install(folder, "'" FRONTLAB_CMAKE "' --install '" FRONTLAB_BIN_DIR
                                "/..' --prefix \"$PWD/my prefix\"");
        QVERIFY2(install.status() == 0, qPrintable(install.errors()));
        VERIFY_MENTIONS(Program(folder, "'my prefix/bin/frontlab-cli' front fig2").output(), "0.43581429289");
        for (const auto& built : std::filesystem::directory_iterator(FRONTLAB_BIN_DIR)) {
            const QString name = built.path().filename().c_str();
            const QString program = "'my prefix/bin/" + name + "' ";
            // Open MPI leaks, and the sanitizer's report of that would cut off the output.
            const QString start = "ASAN_OPTIONS=detect_leaks=0 " + program;
            VERIFY_MENTIONS(Program(folder, start + "--version").output(), name + " ");
            VERIFY_MENTIONS(Program(folder, start + "--help").output(), "--help");
            QCOMPARE(Program(folder, "ldd " + program).output().contains("libQt"), name == "frontlab");
            QVERIFY(std::filesystem::exists(
                folder.path("my prefix/share/man/man1/" + name.toStdString() + ".1")));
        }
    }
};

FRONTLAB_SUITE(install, InstallTest)

} // namespace frontlab::test

#include "install_test.moc"
