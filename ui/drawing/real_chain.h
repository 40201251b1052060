#pragma once

#include "core/chains/real_chain.h"
#include "ui/drawing/scene.h"

#include <map>

namespace frontlab::ui {

/// The real chain of one gas, at the times that have been worked out.
struct RealChain {
    struct AtTime {
        DataTable sites{};
        std::optional<ChainMiss> miss{};
        QString refusal{};
    };

    std::map<double, std::shared_ptr<const AtTime>> times;
};

/// Over the window of the last time. It throws no BadInput.
std::shared_ptr<const RealChain::AtTime> realChainAt(const Scenario& scenario, double t,
                                                     const std::stop_token& stop = {});
/// Works out those of the times that the scene lacks, for a figure that must be whole at once.
void completeChain(Scene& scene, const std::vector<double>& times);

/// Puts a filled marker on each site, if the plot shows a quantity of the chain.
void addRealChain(Plot& plot, const Scene& scene);
/// Why the chain that is asked for is not drawn, if it is not.
Advice adviceOnChain(const Scene& scene);
/// Plain text for the strip, on the present time. Empty while there is nothing to say.
QString wordsOfChainMiss(const Scene& scene);

} // namespace frontlab::ui
