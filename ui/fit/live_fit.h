#pragma once

#include "core/fit/fit.h"
#include "ui/document/document.h"
#include "ui/document/job.h"

#include <QVariantAnimation>

namespace frontlab::ui {

/// Fits in the background, while the document's keys glide after its steps. All of that is one step of the
/// history. Any other change to the gas or the data ends it.
class LiveFit : public QObject {
    Q_OBJECT

public:
    explicit LiveFit(Document& document);

    void start(const std::vector<std::string>& keys);
    /// The keys stay where they have come to.
    void stop();
    bool running() const { return running_; }

    /// The last fit, while the document has its values and its data; and else null.
    const Fit* result() const;
    /// Why the last one has no result.
    const QString& failure() const { return failure_; }

signals:
    void changed();

private:
    void glideTo(const std::vector<double>& values);
    void glide(double share);
    void apply(const std::function<void(Settings&)>& change);
    void finishIfDone();
    void end(const QString& failure);

    Document& document_;
    bool running_ = false;
    std::vector<std::string> keys_;
    std::vector<double> from_;
    std::vector<double> shown_;
    std::vector<double> target_;
    QVariantAnimation glide_;
    std::optional<Settings> lastApplied_; ///< As the fit left the document. Unset while it is editing.
    std::optional<Fit> result_;
    QString failure_;
    Job job_{Job::Priority::Normal, [this] { finishIfDone(); }};
};

} // namespace frontlab::ui
