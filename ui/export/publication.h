#pragma once

#include "ui/export/figure.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

/// A view, frozen for export. The menus and `--export` both write through it.
struct Publication {
    Scene scene;
    Selection selection;
    Settings settings;     ///< Reproduces the runs, and says how the plots are adjusted.
    FigureFormat format{}; ///< What it leaves at zero is taken from the settings.

    /// Markup: `figure.title`, or the scenario's title unless it is a preset's, which has no place in someone
    /// else's paper.
    QString title() const;
    FigureFormat fullFormat() const;
    /// Throws BadInput if the user's data cannot be read.
    std::vector<Plot> plots() const;
    Figure figure() const { return {plots(), title(), fullFormat()}; }
    /// A scenario that stands alone, and gives this very figure.
    Settings reproducingSettings() const;
    /// By the suffix: the figure (.pdf, .svg, .png), its series (.csv) or its scenario (.toml).
    /// Throws BadInput, or what `writeFile` throws.
    void save(const QString& path) const;
};

/// Sets the keys of the sizes that the format gives, and unsets the others.
void storeFormat(Settings& settings, const FigureFormat& format);

} // namespace frontlab::ui
