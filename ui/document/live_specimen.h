#pragma once

#include "ui/document/worker.h"
#include "ui/runs/specimen.h"

#include <QObject>

namespace frontlab::ui {

/// Makes a costly specimen in the background, so that the other plots do not wait for it.
class LiveSpecimen : public QObject {
    Q_OBJECT

public:
    /// What `WorldLineOptions::specimen` should be. Until another configuration of the same run is ready,
    /// that is the one before.
    std::optional<std::shared_ptr<const Specimen>> request(const SpecimenOrder& order);
    void cancel();
    bool busy() const { return wanted_.plan && !(ready_ && ready_->order == wanted_); }

signals:
    void arrived();

private:
    SpecimenOrder wanted_;
    std::shared_ptr<const Specimen> ready_;
    Worker worker_{Worker::Priority::Normal};
};

} // namespace frontlab::ui
