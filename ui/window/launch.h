#pragma once

#include "ui/export/figure.h"
#include "ui/window/file_actions.h"

namespace frontlab::ui {

/// The command line of `frontlab`.
struct Launch {
    /// Needs no application object. Throws BadInput.
    explicit Launch(const QStringList& arguments);

    bool help = false;
    bool version = false;
    QString scenario;
    QStringList assignments; ///< `--view` is among them, as view.name.
    QStringList exports;
    QString frames;
    FigureFormat format;
    std::optional<int> dpi;
    std::optional<double> time;
    bool residuals = false;

    bool headless() const { return !exports.empty() || !frames.isEmpty(); }
    bool namesScenario() const { return !scenario.isEmpty() || !assignments.empty(); }
    /// The scenario or result with the assignments made. Throws BadInput.
    Opened open() const;
};

std::string usage();

/// Runs the scenario to its end and writes what was asked for. Every path is checked before the run.
/// Throws BadInput or WriteFailure.
void exportHeadless(const Launch& launch);

} // namespace frontlab::ui
