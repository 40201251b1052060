#include "core/base/bad_input.h"
#include "ui/document/experiment.h"

namespace frontlab::ui {

/// Adds a pin or takes one away, and holds its samples while it is away.
class Experiment::PinToggle : public QUndoCommand {
public:
    PinToggle(Experiment& experiment, std::size_t index, std::optional<Run> added = {}, bool running = false)
        : QUndoCommand(added ? "pinning a run" : "removing a pin"), experiment_(experiment), index_(index),
          away_(std::move(added)), running_(running) {}

    void undo() override { redo(); }
    void redo() override {
        if (away_) {
            experiment_.insertPin(index_, *away_, running_);
            away_.reset();
            return;
        }
        away_ = experiment_.pins_.at(index_)->run();
        running_ = experiment_.pins_.at(index_)->running();
        experiment_.erasePin(index_);
    }

private:
    Experiment& experiment_;
    std::size_t index_;
    std::optional<Run> away_;
    bool running_;
};

class Experiment::PinRenaming : public QUndoCommand {
public:
    PinRenaming(Experiment& experiment, std::size_t index, QString name)
        : QUndoCommand("renaming a pin"), experiment_(experiment), index_(index), other_(std::move(name)) {}

    void undo() override { redo(); }
    void redo() override {
        LiveRun& pinned = *experiment_.pins_.at(index_);
        pinned.rename(std::exchange(other_, pinned.run().name));
        emit experiment_.restarted();
    }

private:
    Experiment& experiment_;
    std::size_t index_;
    QString other_;
};

void Experiment::checkRoomForPin() const {
    if (followers_.size() + pins_.size() > mostRunsBeside)
        throw BadInput("Eight runs stand beside this one already. Remove one to pin another.");
}

void Experiment::insertPin(std::size_t index, Run run, bool running) {
    LiveRun& pinned = **pins_.insert(pins_.begin() + static_cast<std::ptrdiff_t>(index), spareRun());
    pinned.reset(std::move(run));
    if (running)
        pinned.resume();
    poller_.start(5);
    emit restarted();
}

void Experiment::erasePin(std::size_t index) {
    pins_.at(index)->reset({});
    spare_.push_back(std::move(pins_[index]));
    pins_.erase(pins_.begin() + static_cast<std::ptrdiff_t>(index));
    emit restarted();
}

void Experiment::pin() {
    checkRoomForPin();
    document_.history().push(new PinToggle(*this, pins_.size(), mainRun().run(), mainRun().running()));
}

void Experiment::pin(const std::shared_ptr<const Result>& stored) {
    checkRoomForPin();
    document_.history().push(new PinToggle(*this, pins_.size(), Run{stored->plan, stored}));
}

void Experiment::restorePin(const Scenario& scenario, const QString& name) {
    checkRoomForPin();
    insertPin(pins_.size(), {.plan = Plan::make(scenario), .name = name}, true);
}

void Experiment::renamePin(std::size_t index, const QString& name) {
    if (pins_.at(index)->run().name != name)
        document_.history().push(new PinRenaming(*this, index, name));
}

void Experiment::unpin(std::size_t index) {
    document_.history().push(new PinToggle(*this, index));
}

} // namespace frontlab::ui
