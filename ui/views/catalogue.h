#pragma once

#include "ui/views/scene.h"

#include <span>

namespace frontlab::ui {

/// One tab of the window. Its name and those of its plots serve `view.name` and `--view`.
struct Tab {
    QString name;
    QString label;
    QString help;
    View (*draw)(const Scene& scene);
    QStringList plots;
    QStringList extras{};  ///< Plots that are shown only when they are named.
    QStringList options{}; ///< Which of observable, overlays, residuals and frame have an effect.
};

std::span<const Tab> tabs();

/// Some of one tab's plots.
struct Selection {
    const Tab* tab = nullptr;
    QStringList plots;

    /// What `selectionNamed` reads back.
    std::string name() const;
    bool operator==(const Selection&) const = default;
};

/// Reads a tab's name, or a comma list of the plots of one tab. Throws BadInput.
Selection selectionNamed(const std::string& name);
/// The selected plots in their order, with the most pressing advice.
View viewOf(const Selection& selection, const Scene& scene);

View frontView(const Scene& scene);
View speciesView(const Scene& scene);
View mapView(const Scene& scene);
View historyView(const Scene& scene);
View diffusionView(const Scene& scene);
View transferView(const Scene& scene);
View sweepView(const Scene& scene);
View coherenceView(const Scene& scene);

} // namespace frontlab::ui
