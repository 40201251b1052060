#pragma once

#include "ui/document/job.h"
#include "ui/runs/shown_gas.h"

namespace frontlab::ui {

/// Makes a costly shown gas in the background, so that the other plots do not wait for it.
class LiveShownGas {
public:
    explicit LiveShownGas(const std::function<void()>& arrived);

    /// What `WorldLineOptions::shownGas` should be. Until another configuration of the same run is ready,
    /// that is the one before.
    std::optional<std::shared_ptr<const ShownGas>> request(const ShownGasChoice& order);
    void cancel();
    bool busy() const { return job_.running(); }

private:
    ShownGasChoice wanted_;
    std::shared_ptr<const ShownGas> ready_;
    Job job_;
};

} // namespace frontlab::ui
