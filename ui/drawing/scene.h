#pragma once

#include "core/measure/agreement.h"
#include "core/tables/own_data.h"
#include "ui/drawing/comparison.h"
#include "ui/drawing/world_line_options.h"
#include "ui/plots/plot.h"
#include "ui/runs/run.h"

#include <QMap>

namespace frontlab::ui {

/// At a fixed place, or counted in particles from each configuration's own interface.
enum class Viewpoint : std::uint8_t { Laboratory, Interface };

struct RealChain;

/// One of the user's data sets, as it was read.
struct OwnSet {
    OwnData data;
    DataPoints profile{};       ///< In natural units and each with its time, if it is a profile.
    QString fault{};            ///< Why it could not be read.
    bool awaitsDataset = false; ///< That is only a choice which is yet to be made.
};

/// Everything that plots are made from. It shares nothing mutable, so any thread may draw from it.
struct Scene {
    /// Reads the `view` and `figure` keys.
    Scene(const Settings& shown, std::vector<Run> allRuns);

    std::shared_ptr<const Settings>
        settings; ///< A run keeps those it began with; these are the present ones.
    std::vector<Run> runs;
    SweepProgress sweep;
    double time;
    Observable observable;
    std::vector<std::string> overlays;
    Viewpoint frame;
    bool residuals = false;
    bool sampling = false;
    bool forPrint = false;
    bool hurried = false; ///< A view that would keep the window waiting may come back unfinished.
    WorldLineOptions worldLines;
    ShownUnits units;
    Comparison comparison;
    std::shared_ptr<const RealChain> chain; ///< As much of it as is known, if it is overlaid.
    std::vector<OwnSet> data; ///< Empty until the scene is drawn, since files may have to be read.

    const Run& main() const { return runs.front(); }
    bool comparing() const { return runs.size() > 1; }
    /// Whether profiles stand at several times, which then take the colours. Runs differ by their markers.
    bool coloursByTime() const;
    double lastTime() const { return main().scenario().times.back(); }
    bool overlaid(std::string_view curve) const {
        return std::ranges::find(overlays, curve) != overlays.end();
    }
    /// Tells the runs apart anew.
    void compare();
    /// The run's snapshot nearest to `time`.
    std::size_t snapshotOf(const Run& run) const;
    /// That of the main run's snapshot.
    double timeDrawn() const { return main().plan->snapshots()[snapshotOf(main())].t; }
    /// About `most` of the run's snapshots after t = 0, evenly spread, and only those that `time` has
    /// reached. The end of the time bar reaches all.
    std::vector<std::size_t> snapshotsSoFar(const Run& run, std::size_t most) const;
};

/// `figure.units` may ask for the natural ones.
ShownUnits unitsShownBy(const Settings& settings);

/// Something that the user should know, and perhaps a change that helps.
struct Advice {
    QString text{};
    QString remedy{};
    std::vector<std::pair<std::string, Value>> changes{};
    std::string preset{}; ///< If set, the remedy is to open it.
};

/// The plots of one tab.
struct View {
    std::vector<Plot> plots{};
    QString finding{}; ///< What the plots say, in words.
    Advice advice{};
    Agreement agreement{};           ///< Of the main run's present profile with the reflective theory.
    bool unfinished = false;         ///< Drawing it again gets further.
    QMap<QString, QString> titles{}; ///< Of all the plots that this gas has in the view, by name.
};

} // namespace frontlab::ui
