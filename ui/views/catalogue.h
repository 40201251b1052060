#pragma once

#include "ui/drawing/scene.h"

#include <span>

namespace frontlab::ui {

/// The question that a view answers.
enum class Topic { Front, Equilibration, Transport, Fluctuations, Quantum };

inline constexpr std::array topics{Topic::Front, Topic::Equilibration, Topic::Transport, Topic::Fluctuations,
                                   Topic::Quantum};

QString labelOf(Topic topic);

/// One view. Its name and those of its plots serve `view.name` and `--view`, and are compared nowhere else.
struct Tab {
    Topic topic;
    QString name;
    QString label;
    QString help;
    QString manual{"window.md#views"}; ///< Its place in the manual, as a link names it.
    View (*draw)(const Scene& scene);
    QStringList plots;
    QStringList extras{}; ///< Plots that are shown only when they are named.
    /// The controls that have an effect: observable, overlays, chain, residuals, frame, or any scenario key.
    QStringList options{};
    std::vector<std::string> tables{}; ///< What the runs must measure, as `--table` names it.
    std::vector<std::string>
        tablesOtherwise{}; ///< In their place, for a gas that only the first of these has.
    std::vector<std::string> optionalTables{}; ///< Each adds a plot where it applies and was measured.
    bool standsAlone = false;                  ///< Reads no table but these, so its runs need no others.
    /// What a still picture of a view that stands alone reads: these tables at its own time only, and the
    /// others at the `Scene::snapshotsSoFar` of this number, if it is above zero.
    std::vector<std::string> stillTables{};
    std::size_t mostTimes = 0;
    bool sweeps = false;     ///< Draws the sweep of `view.sweep`, and not the runs.
    bool uniform = false;    ///< Is about one uniform gas.
    bool teaches = false;    ///< Shows the mean of the configurations up to the one that is shown.
    bool followsTime = true; ///< Has a time bar.
    bool spansTime = true;   ///< Needs the frames even for a still picture.
    /// For a gas that has the tables, and yet nothing to show. `shown` has the present `view` keys.
    QString (*ownRefusal)(const Scenario& scenario, const Settings& shown) = nullptr;
    QStringList plotsOfFront{}; ///< Those that are left out where there is no single front.

    /// Why it does not apply to the scenario: the refusal of its first table, or its own. Empty if it does.
    QString whyNot(const Scenario& scenario, const Settings& shown) const;
    const std::vector<std::string>& tablesFor(const Scenario& scenario) const;
    /// Throws BadInput.
    const std::vector<std::string>& tablesFor(const Settings& settings) const;
};

std::span<const Tab> tabs();

/// Some of one tab's plots.
struct Selection {
    const Tab* tab = nullptr;
    QStringList plots;

    /// What `selectionNamed` reads back.
    std::string name() const;
    bool needsSamples() const;
    /// Whether a still picture of it needs the frames.
    bool spansTime(const Scenario& scenario) const;
    bool showsWorldLines() const;
    /// Whether it has world lines or beads.
    bool showsOneGas() const;
    /// Those at which it shows the main run's real chain, from the present backwards.
    std::vector<double> timesOfChain(const Scene& scene) const;
    bool operator==(const Selection&) const = default;
};

/// Reads a tab's name, or a comma list of the plots of one tab. Throws BadInput.
Selection selectionNamed(const std::string& name);
/// That of `view.name`. The name of a view stands for those of its plots that `figure.panels` lists, if any.
Selection selectionOf(const Settings& settings);
/// Makes these the panels of their view.
void storePanels(Settings& settings, const Selection& selection);
/// With the plots that `view.name` lists as their view's panels, so that they outlast a look at another view.
Settings withPanelsKept(Settings settings);
/// Whether a click in this plot picks a particle to follow.
bool followsClicks(const QString& plot);
/// The selected plots in their order, with the most pressing advice. A view that does not apply has no
/// plots, and its advice says why.
View viewOf(const Selection& selection, Scene scene);

inline constexpr std::size_t timesOfPopulations = 32;
View speciesView(const Scene& scene);
View mapView(const Scene& scene);
View historyView(const Scene& scene);
View diffusionView(const Scene& scene);
View transferView(const Scene& scene);
View sweepView(const Scene& scene);
View coherenceView(const Scene& scene);

} // namespace frontlab::ui
