#pragma once

#include "ui/runs/specimen.h"
#include "ui/views/scene.h"

namespace frontlab::ui {

/// One configuration as a row of beads on a profile's x axis. Where they crowd, a close-up of the front
/// stands above the row.
class Beads final : public Strip {
public:
    /// With a null specimen the strip keeps its room, and is empty.
    Beads(std::shared_ptr<const Specimen> specimen, double t) : specimen_(std::move(specimen)), t_(t) {}

    /// `afterglow` is how long a passing or a change of species stays marked. Both are times of the time bar.
    void moveTo(double t, double afterglow);
    double time() const { return t_; }
    const std::shared_ptr<const Specimen>& specimen() const { return specimen_; }

    double height(double plotHeight) const override;
    void paint(QPainter& painter, const QRectF& area, Interval x, const PlotStyle& style) const override;

private:
    std::shared_ptr<const Specimen> specimen_;
    double t_;
    std::optional<double> afterglow_;
};

/// The scene's own, or else made now. Null while another thread is still making it.
std::shared_ptr<const Specimen> specimenIn(const Scene& scene, bool withLesson = false);

/// Puts the scene's configuration above a plot against x.
void addBeads(Plot& plot, const Scene& scene, bool withLesson = false);

/// The colour of a species, or for a quantum spin that of its mean.
Ink inkOf(CarriedSpin spin, const Species& species);

} // namespace frontlab::ui
