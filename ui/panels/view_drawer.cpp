#include "ui/panels/view_drawer.h"

#include <utility>

namespace frontlab::ui {

ViewDrawer::ViewDrawer(const std::function<void(Drawing)>& ready)
    : jobs_{Job(Job::Priority::Normal, [this, ready] { handOver(ready); }),
            Job(Job::Priority::Normal, [this, ready] { handOver(ready); })} {}

void ViewDrawer::start(const Selection& selection, const Scene& scene) {
    latest_.emplace(Drawing{selection, scene}).age.start();
    jobs_[inUse_].start([this, selection, scene](const Job::Hand& hand, const std::stop_token&) {
        Scene hurried = scene;
        hurried.hurried = true;
        hand([this, view = viewOf(selection, std::move(hurried))]() mutable {
            latest_->view = std::move(view);
        });
    });
}

void ViewDrawer::handOver(const std::function<void(Drawing)>& ready) {
    if (!busy() && latest_)
        ready({latest_->selection, latest_->scene, latest_->age, std::exchange(latest_->view, {}),
               jobs_[inUse_].failure()});
}

void ViewDrawer::tryToAbandon() {
    if (jobs_[1 - inUse_].idle())
        jobs_[std::exchange(inUse_, 1 - inUse_)].cancel();
}

} // namespace frontlab::ui
