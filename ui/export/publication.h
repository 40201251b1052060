#pragma once

#include "ui/export/figure.h"
#include "ui/figure/axis_hold.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

/// A view, frozen for export. The menus and `--export` both write through it.
struct Publication {
    Scene scene;
    Selection selection;
    Settings settings;     ///< Reproduces the runs, and says how the plots are adjusted.
    FigureFormat format{}; ///< What it leaves at zero is taken from the settings.
    bool moving = false;   ///< In an animation, a profile has beads above it as on screen.
    AxisHold axes{};       ///< And its axes stand still.

    /// Markup: `figure.title`, or the scenario's title unless it is a preset's, which has no place in someone
    /// else's paper.
    QString title() const;
    FigureFormat fullFormat() const;
    /// Throws BadInput if the user's data cannot be read.
    std::vector<Plot> plots() const;
    Figure figure() const { return {plots(), title(), fullFormat()}; }
    /// A scenario that stands alone, and gives this very figure.
    Settings reproducingSettings() const;
    /// What a file with the suffix csv, toml or py holds. Null for any other.
    QByteArray textOf(const QString& suffix) const;
    /// By the suffix: the figure (.pdf, .svg, .png), its series (.csv), its scenario (.toml) or a
    /// script (.py). Throws BadInput or WriteFailure.
    void save(const QString& path) const;
};

/// Sets the keys of the sizes that the format gives, and unsets the others.
void storeFormat(Settings& settings, const FigureFormat& format);

} // namespace frontlab::ui
