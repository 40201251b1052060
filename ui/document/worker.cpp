#include "ui/document/worker.h"

#include "core/platform/platform.h"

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

void Worker::serve(const std::stop_token& closing, Priority priority) {
    if (priority == Priority::Low)
        platform::setThreadNiceness(platform::threadNiceness() + 10);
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
