#include "ui/document/live_specimen.h"

namespace frontlab::ui {

std::optional<std::shared_ptr<const Specimen>> LiveSpecimen::request(const SpecimenOrder& order) {
    if (order.isQuick()) {
        cancel();
        return std::nullopt;
    }
    if (ready_ && ready_->order.plan != order.plan)
        ready_.reset();
    if (std::exchange(wanted_, order) == order)
        return ready_;
    worker_.post([this, order](const std::stop_token& stop) {
        std::shared_ptr<const Specimen> made;
        try {
            made = specimenOf(order, stop);
        } catch (const std::exception& fault) {
            made = std::make_shared<const Specimen>(Specimen{.order = order, .failure = fault.what()});
        }
        const auto deliver = [this, made] {
            if (made->order != wanted_)
                return;
            ready_ = made;
            emit arrived();
        };
        if (!stop.stop_requested())
            QMetaObject::invokeMethod(this, deliver, Qt::QueuedConnection);
    });
    return ready_;
}

void LiveSpecimen::cancel() {
    if (std::exchange(wanted_, {}).plan)
        worker_.cancel();
    ready_.reset();
}

} // namespace frontlab::ui
