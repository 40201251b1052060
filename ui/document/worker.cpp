#include "ui/document/worker.h"

#include <sys/resource.h>

#include <utility>

namespace frontlab::ui {

Worker::Worker(Priority priority)
    : thread_([this, priority](const std::stop_token& closing) { serve(closing, priority); }) {}

Worker::~Worker() {
    cancel();
}

void Worker::post(Job job) {
    const std::lock_guard lock(mutex_);
    next_ = std::move(job);
    running_.request_stop();
    posted_.notify_one();
}

bool Worker::idle() const {
    const std::lock_guard lock(mutex_);
    return !busy_ && !next_;
}

void Worker::serve(const std::stop_token& closing, [[maybe_unused]] Priority priority) {
#ifdef __linux__
    // On Linux this holds for the calling thread, and for those that it starts.
    if (priority == Priority::Low)
        setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
#endif
    std::unique_lock lock(mutex_);
    while (posted_.wait(lock, closing, [this] { return next_ != nullptr; })) {
        running_ = {};
        const std::stop_token stop = running_.get_token();
        busy_ = true;
        {
            const Job job = std::exchange(next_, {});
            lock.unlock();
            job(stop);
        }
        lock.lock();
        busy_ = false;
    }
}

} // namespace frontlab::ui
