#pragma once

#include "ui/export/animation_export.h"
#include "ui/export/figure.h"
#include "ui/plots/adjustments.h"
#include "ui/views/catalogue.h"

#include <map>

namespace frontlab::ui {

/// A view, frozen for export. The menus and `--export` both write through it.
struct Publication {
    Scene scene;
    Selection selection;
    Settings settings; ///< Reproduces the runs.
    FigureFormat format{};
    std::map<QString, Adjustments> adjustments{};

    /// The scenario's title, unless it is a preset's, which has no place in someone else's paper.
    QString title() const;
    std::vector<Plot> plots() const;
    Figure figure() const { return {plots(), title(), format}; }
    /// By the suffix: the figure (.pdf, .svg, .png), its series (.csv) or its scenario (.toml).
    /// Throws BadInput, or what `writeFile` throws.
    void save(const QString& path) const;
    std::unique_ptr<AnimationExport> animate(const QString& path) const;
    int frameCount() const;
};

} // namespace frontlab::ui
