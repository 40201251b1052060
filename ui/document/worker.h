#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace frontlab::ui {

/// A thread that does the newest job it was given. Only its destructor waits for it.
class Worker {
public:
    enum class Priority { Normal, Low };
    /// Must not throw.
    using Job = std::function<void(const std::stop_token&)>;

    explicit Worker(Priority priority);
    ~Worker();

    /// Asks the running job to stop, and replaces one that has not begun.
    void post(Job job);
    void cancel() { post({}); }
    bool idle() const;

private:
    void serve(const std::stop_token& closing, Priority priority);

    mutable std::mutex mutex_;
    std::condition_variable_any posted_;
    Job next_;
    std::stop_source running_;
    bool busy_ = false;
    std::jthread thread_;
};

} // namespace frontlab::ui
