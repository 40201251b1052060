#pragma once

#include "core/theory/approximations.h"
#include "ui/drawing/scene.h"

namespace frontlab::ui {

// The words and signs that all views share, as markup.

inline const QString orderLabel = "$k$, particles from the interface";
inline const QString frontCoordinateLabel = "$(x - v^{∗}t) / \\sqrt{t}$";

Axis positionAxis(std::optional<Interval> range = {});
Axis timeAxis(std::optional<Interval> range = {});
/// x/t.
Axis rayAxis();
/// (x − v*t)/√t.
Axis frontCoordinateAxis();
Axis axisOf(Observable q);

/// Names a species' density by the scenario's charges, and the energy current of rods as what they carry.
Axis axisOf(Observable q, const Scenario& scenario);

QString symbolOf(Observable q, const Species& all = Species());
/// Plain text, such as "Spin current".
QString nameOf(Observable q, const Species& all = Species());
QString nameOf(Observable q, const Scenario& scenario);
/// As it stands within a sentence: "reflective", "O(3)".
QString nameOfRule(const Scenario& scenario);
QString symbolOfKey(const std::string& key);
Dimension dimensionOfKey(const std::string& key);
/// A number with the unit that the scene shows. With `bare`, a natural unit is left out.
QString quantityMarkup(double natural, const Dimension& dimension, const Scene& scene, bool bare = true);
/// In natural units, as the keys of legend entries have it.
QString timeIs(double t);
QString timeIs(double t, const Scene& scene);
/// The present time, and that of each run that has no frame there.
QString timesDrawn(const Scene& scene);
/// Plain text: the value ± its error.
QString measuredText(Estimate estimate);
/// With its unit, if the scene shows the laboratory's.
QString measuredText(Estimate natural, const Dimension& dimension, const Scene& scene);
QString chiSquaredMarkup(const Agreement& agreement);
/// Its charge, as "+1" or "−½"; or "species 2", where charges repeat.
QString nameOfSpecies(std::size_t species, const Species& all);
/// The same as an index: "+", "0" or "−" for the usual three.
QString signOf(std::size_t species, const Species& all = Species());
Look lookOfSpecies(std::size_t species, const Species& all = Species());
Look lookOfRun(const Scene& scene, std::size_t index);

/// Whether the reflective theory is that of this very run.
bool theoryHolds(const Scenario& scenario, Observable q);
QString nameOfCurve(const Curve& curve);
/// A curve's name in a legend. It says "reflective" if any run has another rule.
QString curveLabel(const QString& name, const Scene& scene, Observable q);
QString curveLabel(const Curve& curve, const Scene& scene, Observable q);

} // namespace frontlab::ui
