#pragma once

#include "ui/drawing/scene.h"

namespace frontlab::ui {

/// One entry of explanations.toml, with the present values put in. All of it is markup.
struct Explanation {
    QString title;
    QString text;
    QStringList formulas{};
    QString where{};   ///< What the symbols mean.
    QString paper{};   ///< Where it stands in the paper, or that it does not.
    QString caption{}; ///< The run and the time that the values belong to.

    bool operator==(const Explanation&) const = default;
};

// Each gives nothing if no entry fits. Plots are as their view made them, without the user's adjustments.

std::optional<Explanation> explainPlot(const Plot& plot, const Scene& scene);
std::optional<Explanation> explainCurve(const Plot& plot, const Series& curve, const Scene& scene);
/// A label of the status strip, or a mark on a plot.
std::optional<Explanation> explainNamed(const QString& name, const Scene& scene);

} // namespace frontlab::ui
