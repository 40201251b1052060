#pragma once

#include "ui/document/worker.h"
#include "ui/runs/shown_gas.h"

#include <QObject>

namespace frontlab::ui {

/// Makes a costly shown gas in the background, so that the other plots do not wait for it.
class LiveShownGas : public QObject {
    Q_OBJECT

public:
    /// What `WorldLineOptions::shown gas` should be. Until another configuration of the same run is ready,
    /// that is the one before.
    std::optional<std::shared_ptr<const ShownGas>> request(const ShownGasChoice& order);
    void cancel();
    bool busy() const { return wanted_.plan && !(ready_ && ready_->order == wanted_); }

signals:
    void arrived();

private:
    ShownGasChoice wanted_;
    std::shared_ptr<const ShownGas> ready_;
    Worker worker_{Worker::Priority::Low};
};

} // namespace frontlab::ui
