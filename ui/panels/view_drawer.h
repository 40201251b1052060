#pragma once

#include "ui/document/job.h"
#include "ui/views/catalogue.h"

#include <QElapsedTimer>

#include <array>
#include <optional>

namespace frontlab::ui {

/// Turns scenes into plots in the background, one at a time, so that no view can freeze the window.
class ViewDrawer {
public:
    struct Drawing {
        Selection selection;
        Scene scene;
        QElapsedTimer age{};
        View view{};
        QString failure{};
    };

    explicit ViewDrawer(const std::function<void(Drawing)>& ready);

    void start(const Selection& selection, const Scene& scene);
    bool busy() const { return jobs_[inUse_].running(); }
    /// Gives the drawing up, if the other thread is free to take the next.
    void tryToAbandon();
    /// The one that was started last, if any was.
    const std::optional<Drawing>& latest() const { return latest_; }

private:
    void handOver(const std::function<void(Drawing)>& ready);

    std::optional<Drawing> latest_;
    std::size_t inUse_ = 0;
    std::array<Job, 2> jobs_; ///< One may still be busy with a drawing that was abandoned.
};

} // namespace frontlab::ui
