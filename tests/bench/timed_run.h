#pragma once

#include <QString>

#include <string>

namespace frontlab::test {

/// What a whole process cost, as the kernel counts it.
struct TimedRun {
    std::string output;
    double cpuSeconds = 0;
    double wallSeconds = 0;
    double megabytes = 0;
    double secondsToStop = 0; ///< From the interruption to the end of the process.
};

/// Runs a command whose words are separated by spaces; Frontlab's programs are those of this build.
/// With `interruptAfter`, it gets Ctrl-C after that many seconds. Throws if it fails otherwise.
TimedRun timedRun(const QString& command, double interruptAfter = 0);

} // namespace frontlab::test
