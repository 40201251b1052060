#pragma once

#include "ui/drawing/scene.h"
#include "ui/runs/shown_gas.h"

namespace frontlab::ui {

/// One configuration as a row of beads on a profile's x axis. Where they crowd, a close-up of the front
/// stands above the row.
class Beads final : public Strip {
public:
    /// With a null shown gas the strip keeps its room, and is empty.
    Beads(std::shared_ptr<const ShownGas> shownGas, double t) : shownGas_(std::move(shownGas)), t_(t) {}

    /// `afterglow` is how long a passing or a change of species stays marked. Both are times of the time bar.
    void moveTo(double t, double afterglow);
    double time() const { return t_; }
    const std::shared_ptr<const ShownGas>& shownGas() const { return shownGas_; }

    double height(double plotHeight) const override;
    void paint(QPainter& painter, const QRectF& area, Interval x, const PlotStyle& style) const override;

private:
    std::shared_ptr<const ShownGas> shownGas_;
    double t_;
    std::optional<double> afterglow_;
};

/// The scene's own, or else made now. Null while another thread is still making it.
std::shared_ptr<const ShownGas> shownGasIn(const Scene& scene, bool withRunningMean = false);

/// Puts the scene's configuration above a plot against x.
void addBeads(Plot& plot, const Scene& scene, bool withRunningMean = false);

/// The colour of a species, or for a quantum spin that of its mean.
Ink inkOf(CarriedSpin spin, const Species& species);

} // namespace frontlab::ui
