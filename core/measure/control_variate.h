#pragma once

#include "core/measure/configuration.h"

namespace frontlab {

class Plan;

/// Takes the reflective gas on the same lines away from the spins, if the plan has a control variate.
class ControlVariate {
public:
    explicit ControlVariate(const Plan& plan) : plan_(plan) {}

    /// Valid until the next call.
    MeanSpins subtractedFrom(MeanSpins spins, const Lines& lines, const Arrangement& now,
                             std::size_t snapshot);

private:
    void subtractSmearedJunction(MeanSpins spins, const Arrangement& now, std::size_t snapshot);
    void subtractGasesInOrder(MeanSpins spins, const Lines& lines, const Arrangement& now);

    const Plan& plan_;
    std::vector<double> leftShareOnLine_;
    std::vector<const Populations*> gasOfParticle_;
    std::vector<double> differences_;
};

} // namespace frontlab
