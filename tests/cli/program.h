#pragma once

#include "tests/support/physics.h"

#include <QProcess>

namespace frontlab::test {

/// A shell command that runs in a scratch folder, with this build's programs on its path and no display.
class Program {
public:
    Program(const Scratch& folder, const QString& command);

    /// Waits for the end.
    int status();
    QString output();
    QString errors();
    DataTable table() { return parseCsv(output().toStdString()); }
    /// To reach the program itself, its command must start with `exec`.
    void signal(int number) const;

private:
    QProcess process_;
    QString output_;
    QString errors_;
};

/// Whether scripts/elsewhere has put another system's frontlab-cli on the path, and whether that is Windows'.
bool programIsForeign();
bool programIsForWindows();

/// A Python that has h5py and pandas; empty if there is none.
QString pythonWithH5py(const Scratch& folder);

/// Starts `frontlab-mpi` on this many ranks.
QString mpirun(int ranks);

} // namespace frontlab::test
