#include "ui/document/live_shown_gas.h"

namespace frontlab::ui {

std::optional<std::shared_ptr<const ShownGas>> LiveShownGas::request(const ShownGasChoice& order) {
    if (order.isQuick()) {
        cancel();
        return std::nullopt;
    }
    if (ready_ && ready_->order.plan != order.plan)
        ready_.reset();
    if (std::exchange(wanted_, order) == order)
        return ready_;
    worker_.post([this, order](const std::stop_token& stop) {
        std::shared_ptr<const ShownGas> made;
        try {
            made = shownGasOf(order, stop);
        } catch (const std::exception& fault) {
            made = std::make_shared<const ShownGas>(ShownGas{.order = order, .failure = fault.what()});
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

void LiveShownGas::cancel() {
    if (std::exchange(wanted_, {}).plan)
        worker_.cancel();
    ready_.reset();
}

} // namespace frontlab::ui
