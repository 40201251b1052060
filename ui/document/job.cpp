#include "ui/document/job.h"

#include "core/platform/platform.h"

#include <QCoreApplication>

#include <exception>
#include <utility>

namespace frontlab::ui {

Job::Job(Priority priority, Step changed)
    : changed_(std::move(changed)),
      thread_([this, priority](const std::stop_token& closing) { loop(closing, priority); }) {}

void Job::start(Work work) {
    cancel();
    running_ = true;
    const std::lock_guard lock(mutex_);
    next_ = [this, work = std::move(work), turn = turn_](const std::stop_token& stop) {
        News end{.turn = turn, .ended = true};
        try {
            work([&](Step step) { send({turn, std::move(step)}); }, stop);
        } catch (const std::exception& fault) {
            end.failure = fault.what();
        }
        send(std::move(end));
    };
    posted_.notify_one();
}

void Job::stop() {
    running_ = false;
    const std::lock_guard lock(mutex_);
    next_ = nullptr;
    stopper_.request_stop();
}

void Job::cancel() {
    stop();
    ++turn_;
    failure_.clear();
}

bool Job::idle() const {
    const std::lock_guard lock(mutex_);
    return !busy_ && !next_;
}

void Job::send(News news) {
    const std::lock_guard lock(mutex_);
    if (!news.step && news.turn == news_.turn)
        news.step = std::move(news_.step);
    if (std::exchange(news_, std::move(news)).turn == 0)
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
}

void Job::customEvent(QEvent* /*event*/) {
    std::unique_lock lock(mutex_);
    const News news = std::exchange(news_, {});
    lock.unlock();
    if (news.turn != turn_)
        return;
    running_ = running_ && !news.ended;
    failure_ = news.failure;
    if (news.step)
        news.step();
    changed_();
}

void Job::loop(const std::stop_token& closing, Priority priority) {
    if (priority == Priority::Low)
        platform::setThreadNiceness(platform::threadNiceness() + 10);
    std::unique_lock lock(mutex_);
    while (posted_.wait(lock, closing, [this] { return next_ != nullptr; })) {
        stopper_ = {};
        const std::stop_token stop = stopper_.get_token();
        busy_ = true;
        {
            const auto work = std::exchange(next_, nullptr);
            lock.unlock();
            work(stop);
        }
        lock.lock();
        busy_ = false;
    }
}

} // namespace frontlab::ui
