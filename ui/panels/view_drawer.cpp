#include "ui/panels/view_drawer.h"

namespace frontlab::ui {

ViewDrawer::ViewDrawer() {
    poll_.setTimerType(Qt::PreciseTimer);
    connect(&poll_, &QTimer::timeout, this, [this] {
        if (drawing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            return;
        poll_.stop();
        emit ready();
    });
}

void ViewDrawer::start(const Selection& selection, const Scene& scene) {
    selection_ = selection;
    scene_ = scene;
    Scene hurried = scene;
    hurried.hurried = true;
    const auto task = std::make_shared<std::packaged_task<View()>>(
        [selection, frozen = std::move(hurried)] { return viewOf(selection, frozen); });
    drawing_ = task->get_future();
    age_.start();
    workers_[inUse_].post([task](const std::stop_token&) { (*task)(); });
    poll_.start(1);
}

void ViewDrawer::tryToAbandon() {
    if (!workers_[1 - inUse_].idle())
        return;
    inUse_ = 1 - inUse_;
    drawing_ = {};
    poll_.stop();
}

} // namespace frontlab::ui
