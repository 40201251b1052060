#pragma once

#include "ui/document/worker.h"
#include "ui/views/catalogue.h"

#include <QElapsedTimer>
#include <QTimer>

#include <future>

namespace frontlab::ui {

/// Turns scenes into plots on a thread of its own, one at a time, so that no view can freeze the window.
class ViewDrawer : public QObject {
    Q_OBJECT

public:
    ViewDrawer();

    /// It must not be busy.
    void start(const Selection& selection, const Scene& scene);
    bool busy() const { return drawing_.valid(); }
    /// Gives the drawing up, if the other thread is free to take the next.
    void tryToAbandon();
    /// Once it is ready. Reading it throws what the view has thrown.
    std::future<View> take() { return std::move(drawing_); }

    // These are of the drawing that was started last.
    const Scene& scene() const { return *scene_; }
    const Selection& selection() const { return selection_; }
    const QElapsedTimer& age() const { return age_; }

signals:
    void ready();

private:
    std::optional<Scene> scene_;
    Selection selection_;
    std::future<View> drawing_;
    QElapsedTimer age_;
    QTimer poll_;
    /// One may still be busy with a drawing that was abandoned.
    std::array<Worker, 2> workers_{Worker(Worker::Priority::Normal), Worker(Worker::Priority::Normal)};
    std::size_t inUse_ = 0;
};

} // namespace frontlab::ui
