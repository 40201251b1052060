#include "tests/bench/timed_run.h"

#include "core/io/text_file.h"
#include "tests/support/physics.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace frontlab::test {

TimedRun timedRun(const QString& command, double interruptAfter) {
    using Seconds = std::chrono::duration<double>;
    std::vector<std::string> words;
    for (const QString& word : command.split(' ', Qt::SkipEmptyParts))
        words.push_back((word.startsWith("frontlab") ? FRONTLAB_BIN_DIR "/" : "") + word.toStdString());
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

    const Scratch scratch;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, scratch.path("out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, scratch.path("err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    const auto began = std::chrono::steady_clock::now();
    const auto elapsed = [&] { return Seconds(std::chrono::steady_clock::now() - began).count(); };
    pid_t child = 0;
    const int refused = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (refused != 0)
        throw std::runtime_error("Cannot start " + words[0]);
    double interruptedAt = 0;
    if (interruptAfter > 0) {
        std::this_thread::sleep_for(Seconds(interruptAfter));
        interruptedAt = elapsed();
        kill(child, SIGINT);
    }
    int status = 0;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    const double wall = elapsed();
    if (status != 0 && interruptAfter == 0)
        throw std::runtime_error(command.toStdString() + " failed: " + readText(scratch.path("err")));
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
    };
    return {readText(scratch.path("out")), seconds(usage.ru_utime) + seconds(usage.ru_stime), wall,
            static_cast<double>(usage.ru_maxrss) / 1024, wall - interruptedAt};
}

} // namespace frontlab::test
