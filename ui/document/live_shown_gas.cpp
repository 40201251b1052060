#include "ui/document/live_shown_gas.h"

namespace frontlab::ui {

LiveShownGas::LiveShownGas(const std::function<void()>& arrived)
    : job_(Job::Priority::Low, [this, arrived] {
          if (!job_.failure().isEmpty())
              ready_ =
                  std::make_shared<const ShownGas>(ShownGas{.order = wanted_, .failure = job_.failure()});
          if (!busy())
              arrived();
      }) {}

std::optional<std::shared_ptr<const ShownGas>> LiveShownGas::request(const ShownGasChoice& order) {
    if (order.isQuick()) {
        cancel();
        return std::nullopt;
    }
    if (ready_ && ready_->order.plan != order.plan)
        ready_.reset();
    if (std::exchange(wanted_, order) != order)
        job_.start([this, order](const Job::Hand& hand, const std::stop_token& stop) {
            hand([this, made = shownGasOf(order, stop)] { ready_ = made; });
        });
    return ready_;
}

void LiveShownGas::cancel() {
    job_.cancel();
    wanted_ = {};
    ready_.reset();
}

} // namespace frontlab::ui
