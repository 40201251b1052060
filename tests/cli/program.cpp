#include "tests/cli/program.h"

#include <csignal>

namespace frontlab::test {

Program::Program(const Scratch& folder, const QString& command) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", environment.value("FRONTLAB_FOREIGN", FRONTLAB_BIN_DIR) +
                                   ":" FRONTLAB_BIN_DIR ":" + environment.value("PATH"));
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    process_.setProcessEnvironment(environment);
    process_.setWorkingDirectory(QString::fromStdString(folder.path("")));
    process_.setStandardInputFile(QProcess::nullDevice());
    process_.start("bash", {"-ec", command});
    process_.waitForStarted();
}

int Program::status() {
    process_.waitForFinished(-1);
    output_ += process_.readAllStandardOutput();
    errors_ += process_.readAllStandardError();
    return process_.exitStatus() == QProcess::NormalExit ? process_.exitCode() : -1;
}

QString Program::output() {
    status();
    return output_;
}

QString Program::errors() {
    status();
    return errors_;
}

void Program::signal(int number) const {
    if (process_.processId() > 0)
        kill(static_cast<pid_t>(process_.processId()), number);
}

bool programIsForeign() {
    return qEnvironmentVariableIsSet("FRONTLAB_FOREIGN");
}

bool programIsForWindows() {
    return qEnvironmentVariable("FRONTLAB_FOREIGN").endsWith("windows/foreign");
}

QString pythonWithH5py(const Scratch& folder) {
    // The first Python on the path may not be the one that has the system's packages.
    return Program(folder, "for p in /usr/bin/python3 python3; do $p -c 'import h5py, pandas' && echo -n $p "
                           "&& break; done")
        .output();
}

QString mpirun(int ranks) {
    // Open MPI does not free its memory, which a sanitized build would report.
    return QString("env ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --mca btl "
                   "self,vader -n %1 frontlab-mpi ")
        .arg(ranks);
}

} // namespace frontlab::test
