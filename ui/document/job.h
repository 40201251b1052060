#pragma once

#include <QObject>

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace frontlab::ui {

/// Work in the background, of which only the newest counts. The work shares nothing with the window: it hands
/// over steps, which the window's thread takes. Only the destructor waits.
class Job final : private QObject {
public:
    enum class Priority { Normal, Low };
    using Step = std::function<void()>;
    /// A step replaces one that has not been taken yet.
    using Hand = std::function<void(Step)>;
    using Work = std::function<void(const Hand&, const std::stop_token&)>;

    /// `changed` is called after each step, and when the work has ended.
    Job(Priority priority, Step changed);
    ~Job() override { stop(); }

    /// Cancels the work before it.
    void start(Work work);
    /// Asks the work to end. What it still hands over is taken.
    void stop();
    /// Stops, and nothing more arrives.
    void cancel();

    bool running() const { return running_; }
    /// Whether its thread could begin at once.
    bool idle() const;
    /// What the work has thrown.
    const QString& failure() const { return failure_; }

private:
    struct News {
        std::uint64_t turn = 0;
        Step step{};
        bool ended = false;
        QString failure{};
    };

    void loop(const std::stop_token& closing, Priority priority);
    void send(News news);
    /// Takes the news. The event itself is empty, so the thread sanitizer sees all that is shared.
    void customEvent(QEvent* event) override;

    Step changed_;
    std::uint64_t turn_ = 1;
    bool running_ = false;
    QString failure_;

    mutable std::mutex mutex_; ///< Guards the next four.
    std::function<void(const std::stop_token&)> next_;
    std::stop_source stopper_;
    bool busy_ = false;
    News news_;
    std::condition_variable_any posted_;
    std::jthread thread_;
};

} // namespace frontlab::ui
