#include "ui/views/catalogue.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/drawing/advice.h"
#include "ui/drawing/finishing.h"
#include "ui/drawing/own_series.h"
#include "ui/drawing/profiles.h"
#include "ui/drawing/real_chain.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/truncation.h"
#include "ui/plots/math_text.h"
#include "ui/views/correlation_views.h"
#include "ui/views/gas_views.h"
#include "ui/views/mixing_view.h"

namespace frontlab::ui {
namespace {

QString refusalOfProbe(const Scenario& scenario, std::string_view table) {
    for (const Condition condition : probeOfTable(table).conditions)
        if (const auto reason = condition(scenario))
            return QString::fromStdString("This view " + *reason);
    return {};
}

QString whyNoSweep(const Scenario& scenario, const Settings& /*shown*/) {
    return refusalOfProbe(scenario, "diffusion");
}

QString whyNoSpin(const Scenario& scenario, const Settings& /*shown*/) {
    for (std::size_t species = 0; species < scenario.species.count(); ++species)
        if (scenario.species.charge(species) != 0 && scenario.initial.holds(species))
            return {};
    return scenario.initial.isUniform() ? "No particle of this gas has a spin." : "";
}

QString whyNoMixing(const Scenario& scenario, const Settings& shown) {
    const bool alone =
        shown.get<std::vector<std::string>>("view.compare").empty() && !shown.isSet("view.pins");
    return alone && scenario.scattering->outcome() == Outcome::AlwaysReflects
               ? "Spins that always reflect keep their order, so none crosses the interface."
               : "";
}

/// Returns a sentence on those that were asked for, if any were.
QString leaveOutPlotsOfFront(View& view, const Selection& selection, const Scenario& scenario) {
    if (scenario.initial.isJunction())
        return {};
    QStringList missed;
    std::erase_if(view.plots, [&](const Plot& plot) {
        const bool ofFront = selection.tab->plotsOfFront.contains(plot.name);
        if (ofFront && selection.plots.contains(plot.name))
            missed << "“" + plot.title + "”";
        return ofFront;
    });
    missed.removeDuplicates();
    if (missed.empty())
        return {};
    return missed.join(" and ") + (missed.size() > 1 ? " need" : " needs") +
           " a single front between two gases.";
}

/// The most pressing that there is.
Advice adviceIn(const Tab& tab, const Scene& scene) {
    Advice advice = adviceOn(scene);
    const bool seeksFront = tab.topic == Topic::Front || std::ranges::count(tab.tables, "front") > 0;
    const InitialState& initial = scene.main().scenario().initial;
    if (advice.text.isEmpty() && seeksFront && initial.isUniform() && initial.pairs() == Pairs::None)
        advice.text = "The two gases are equal, so there is no front. Give them different polarizations or "
                      "temperatures.";
    if (advice.text.isEmpty() && tab.options.contains("overlays"))
        advice = adviceOnOverlays(scene);
    return advice.text.isEmpty() ? adviceOnChain(scene) : advice;
}

/// Those of `figure.panels` that are the view's, or else those that are not.
QStringList panelsOf(const Settings& settings, const Tab& tab, bool ofTab) {
    QStringList plots;
    for (const std::string& name :
         settings.find<std::vector<std::string>>("figure.panels").value_or(std::vector<std::string>{}))
        if (const QString plot = QString::fromStdString(lowerCase(name));
            (tab.plots + tab.extras).contains(plot) == ofTab)
            plots << plot;
    plots.removeDuplicates();
    return plots;
}

} // namespace

std::span<const Tab> tabs() {
    // clang-format off
    static const std::vector<Tab> all{
        {.topic = Topic::Front, .name = "gas", .label = "Gas",
         .help = "The beads are one random gas, coloured by spin. The profile under them is the mean of many.",
         .manual = "window.md#beads-world-lines-and-averaging",
         .draw = gasView, .plots = {"gas"}, .options = {"observable", "overlays", "chain", "residuals"},
         .tables = {"profile"}, .spansTime = false},
        {.topic = Topic::Front, .name = "averaging", .label = "Averaging",
         .help = "One gas gives a ragged histogram. Add more, and their mean closes in on a smooth profile.",
         .manual = "window.md#beads-world-lines-and-averaging",
         .draw = averagingView, .plots = {"configuration", "average"}, .options = {"observable"},
         .teaches = true, .spansTime = false},
        {.topic = Topic::Front, .name = "front", .label = "World lines, scaling",
         .help = "World lines, and the profile against x, x/t and the front's own coordinate.",
         .manual = "physics.md#exact-theory",
         .draw = frontView, .plots = {"worldlines", "profile", "rays", "scaling", "velocities", "centres"},
         .options = {"observable", "overlays", "chain", "residuals"}, .tables = {"profile", "front"},
         .optionalTables = {"velocities", "centres"}, .spansTime = false, .plotsOfFront = {"rays", "scaling"}},
        {.topic = Topic::Front, .name = "map", .label = "Map",
         .help = "An observable over all of space and time.",
         .manual = "window.md#the-time-bar",
         .draw = mapView, .plots = {"map"}, .options = {"observable"}, .tables = {"profile"}},

        {.topic = Topic::Equilibration, .name = "species", .label = "Species",
         .help = "The spin species, and how they reach detailed balance.",
         .manual = "physics.md#detailed-balance",
         .draw = speciesView, .plots = {"densities", "interface", "populations", "balance"},
         .extras = {"magnetization", "balance_early"}, .options = {"frame"}, .tables = {"profile"},
         .optionalTables = {"front", "interface", "populations"}, .standsAlone = true, .stillTables = {"profile"},
         .mostTimes = timesOfPopulations, .plotsOfFront = {"interface", "balance", "balance_early"}},
        {.topic = Topic::Equilibration, .name = "history", .label = "Steady state",
         .help = "Values at the front and at the origin against time, and the steady state that they approach.",
         .manual = "physics.md#analytic-curves",
         .draw = historyView, .plots = {"at_front", "origin", "steady"}, .options = {"observable"},
         .tables = {"front", "profile"}},

        {.topic = Topic::Transport, .name = "diffusion", .label = "Diffusion",
         .help = "The diffusion constant, fitted to the width of the front.",
         .manual = "physics.md#the-measured-diffusion-constant",
         .draw = diffusionView, .plots = {"constant", "exponent", "width", "fit"}, .tables = {"front"}},
        {.topic = Topic::Transport, .name = "kubo", .label = "Green–Kubo",
         .help = "The spin current's correlation in a uniform gas: diffusion, Drude weight, conductivity and NMR.",
         .manual = "correlations.md#the-spin-current",
         .draw = kuboView, .plots = {"running_diffusion", "current_correlation", "conductivity", "local_spectrum"},
         .tables = {"conductivity", "correlation"}, .standsAlone = true, .uniform = true, .followsTime = false,
         .spansTime = false, .ownRefusal = whyNoSpin},
        {.topic = Topic::Transport, .name = "sweep", .label = "Sweep",
         .help = "The diffusion constant against a temperature, a coupling or any other number.",
         .manual = "command-line.md#sweep",
         .draw = sweepView, .plots = {"sweep_constant", "sweep_ratio"}, .sweeps = true, .followsTime = false,
         .ownRefusal = whyNoSweep},

        {.topic = Topic::Fluctuations, .name = "transfer", .label = "Transfer",
         .help = "The full statistics of the spin carried across a ray.",
         .manual = "physics.md#counting-statistics",
         .draw = transferView, .plots = {"histogram", "tails", "cumulant1", "cumulant2", "cumulant3", "cumulant4"},
         .extras = {"kurtosis"}, .tables = {"transfer"}, .standsAlone = true},
        {.topic = Topic::Fluctuations, .name = "correlation", .label = "Correlations",
         .help = "How spin and density are correlated: over space and time in a uniform gas, and across a front.",
         .manual = "correlations.md#across-the-front",
         .draw = correlationView,
         .plots = {"spin_correlation", "correlation_scaling", "autocorrelation", "density_correlation",
                   "covariance", "covariance_exact", "density_covariance", "covariance_cut", "covariance_diagonal"},
         .extras = {"energy_correlation"}, .tables = {"conductivity", "correlation"}, .tablesOtherwise = {"covariance"},
         .standsAlone = true, .uniform = true, .spansTime = false, .ownRefusal = whyNoSpin},
        {.topic = Topic::Fluctuations, .name = "spectrum", .label = "Spectrum",
         .help = "The structure factor S(q, ω) of a uniform gas, which neutrons measure.",
         .manual = "correlations.md#frequencies",
         .draw = spectrumView, .plots = {"structure_factor", "structure_factor_exact", "long_wave", "short_wave"},
         .tables = {"spectrum"}, .standsAlone = true, .uniform = true, .followsTime = false, .spansTime = false,
         .ownRefusal = whyNoSpin},
        {.topic = Topic::Fluctuations, .name = "vertex", .label = "Vertex",
         .help = "The phase correlator ⟨exp(iφM)⟩ of the transferred spin, which interferometers measure, and of the spin in a stretch.",
         .manual = "correlations.md#the-vertex-correlator",
         .draw = vertexView, .plots = {"vertex_profile", "vertex_map", "vertex_front", "vertex_decay", "interval", "interval_variance"},
         .extras = {"vertex_map_im"}, .options = {"observe.angle", "chain"}, .tables = {"vertex"},
         .tablesOtherwise = {"interval"}, .optionalTables = {"interval"}, .standsAlone = true,
         .stillTables = {"interval"},
         .plotsOfFront = {"vertex_profile", "vertex_map", "vertex_front", "vertex_decay", "vertex_map_im"}},

        {.topic = Topic::Quantum, .name = "mixing", .label = "Mixing",
         .help = "The spin that has crossed the interface, and whether it diffuses or goes faster.",
         .manual = "coherent-spins.md#the-transport-law",
         .draw = mixingView, .plots = {"passed", "passed_exponent"}, .tables = {"mixing"}, .standsAlone = true,
         .ownRefusal = whyNoMixing},
        {.topic = Topic::Quantum, .name = "coherence", .label = "Coherence",
         .help = "Entanglement, and coherent beside classical spins on the same lines.",
         .manual = "coherent-spins.md#truncation",
         .draw = coherenceView, .plots = {"entropy", "beside", "discarded", "difference"},
         .options = {"observable", "frame"}, .tables = {"coherence"},
         .plotsOfFront = {"beside", "difference"}},
    };
    // clang-format on
    return all;
}

QString Tab::whyNot(const Scenario& scenario, const Settings& shown) const {
    const QString reason = tables.empty() ? "" : refusalOfProbe(scenario, tablesFor(scenario).front());
    return reason.isEmpty() && ownRefusal ? ownRefusal(scenario, shown) : reason;
}

const std::vector<std::string>& Tab::tablesFor(const Scenario& scenario) const {
    const bool otherwise = !tablesOtherwise.empty() && whyNoTable(scenario, tables.front()) &&
                           !whyNoTable(scenario, tablesOtherwise.front());
    return otherwise ? tablesOtherwise : tables;
}

const std::vector<std::string>& Tab::tablesFor(const Settings& settings) const {
    return tablesOtherwise.empty() ? tables : tablesFor(validate(settings));
}

QString labelOf(Topic topic) {
    static const QStringList labels{"The front", "Equilibration", "Transport",
                                    "Fluctuations and correlations", "Quantum spins"};
    return labels[static_cast<qsizetype>(topic)];
}

bool Selection::needsSamples() const {
    return !tab->tables.empty() && plots != QStringList{"worldlines"};
}

bool Selection::spansTime(const Scenario& scenario) const {
    return tab->spansTime || (plots.contains("centres") && !whyNoTable(scenario, "centres"));
}

bool Selection::showsWorldLines() const {
    return std::ranges::any_of(plots, followsClicks);
}

bool Selection::showsOneGas() const {
    return showsWorldLines() || tab->teaches || plots.contains("gas") || plots == QStringList{"profile"};
}

bool followsClicks(const QString& plot) {
    return plot == "worldlines" || plot == "configuration";
}

Selection selectionOf(const Settings& settings) {
    const auto name = settings.get<std::string>("view.name");
    Selection selection = selectionNamed(name);
    if (const QStringList chosen = panelsOf(settings, *selection.tab, true);
        !chosen.empty() && lowerCase(trimmed(name)) == selection.tab->name.toStdString())
        selection.plots = chosen;
    return selection;
}

void storePanels(Settings& settings, const Selection& selection) {
    std::vector<std::string> panels;
    for (const QString& plot :
         panelsOf(settings, *selection.tab, false) +
             (selection.plots == selection.tab->plots ? QStringList() : selection.plots))
        panels.push_back(plot.toStdString());
    panels.empty() ? settings.unset("figure.panels") : settings.set("figure.panels", panels);
}

Settings withPanelsKept(Settings settings) {
    // One plot alone is a panel that has been maximised.
    if (const Selection shown = selectionOf(settings);
        shown.plots.size() > 1 && shown.plots != shown.tab->plots)
        storePanels(settings, shown);
    return settings;
}

std::string Selection::name() const {
    return (plots == tab->plots ? tab->name : plots.join(u',')).toStdString();
}

std::vector<double> Selection::timesOfChain(const Scene& scene) const {
    if (!scene.overlaid("chain") || !tab->options.contains("chain"))
        return {};
    std::vector<double> times{scene.timeDrawn()};
    for (const Slice& slice : slicesOf(scene, false))
        if (slice.run == &scene.main() && slice.t() != times.front())
            times.insert(times.begin() + 1, slice.t());
    return times;
}

Selection selectionNamed(const std::string& name) {
    Selection selection;
    for (const QString& part : QString::fromStdString(name).toLower().split(u',')) {
        const QString word = part.trimmed();
        const auto tab = std::ranges::find_if(tabs(), [&](const Tab& one) {
            return one.name == word || one.plots.contains(word) || one.extras.contains(word);
        });
        if (tab == tabs().end()) {
            std::vector<std::string> known;
            for (const Tab& one : tabs())
                for (const QString& each : QStringList{one.name} + one.plots + one.extras)
                    if (known.empty() || known.back() != each.toStdString())
                        known.push_back(each.toStdString());
            throw BadInput("view.name cannot be \"" + word.toStdString() + "\". " +
                           chooseFrom(word.toStdString(), known));
        }
        if (selection.tab && selection.tab != &*tab)
            throw BadInput("view.name mixes the views " + selection.tab->name.toStdString() + " and " +
                           tab->name.toStdString() + ". Name plots of one view.");
        selection.tab = &*tab;
        selection.plots += word == tab->name ? tab->plots : QStringList{word};
    }
    selection.plots.removeDuplicates();
    return selection;
}

View viewOf(const Selection& selection, Scene scene) {
    if (const QString reason = selection.tab->whyNot(scene.main().scenario(), *scene.settings);
        !reason.isEmpty())
        return {.advice = {reason}};
    // A pinned result is drawn as it is in an export, and may lack the view's tables.
    const auto lacksTable = [&](const Run& run) {
        return std::ranges::any_of(
            selection.tab->tablesFor(scene.main().scenario()), [&](const std::string& table) {
                return !run.plan->measures(table) && !whyNoTable(run.scenario(), table);
            });
    };
    scene.runs.erase(std::remove_if(scene.runs.begin() + 1, scene.runs.end(), lacksTable), scene.runs.end());
    if (scene.runs.size() != scene.comparison.members.size())
        scene.compare();
    scene.data = ownSetsOf(scene);
    // An export of another view may come with the window's chain.
    if (selection.timesOfChain(scene).empty())
        scene.chain = nullptr;
    scene.worldLines.beads = scene.worldLines.beads && selection.plots.size() == 1;
    View view = drawnWithTruncation(selection.tab->draw, scene);
    const QString missed = leaveOutPlotsOfFront(view, selection, scene.main().scenario());
    for (const Plot& plot : view.plots) {
        const bool unique = std::ranges::count(view.plots, plot.title, &Plot::title) == 1;
        view.titles[plot.name] =
            plainText(unique || plot.remark.isEmpty() ? plot.title : plot.title + ", " + plot.remark);
    }
    std::vector<Plot> chosen;
    for (const QString& name : selection.plots) {
        const auto found = std::ranges::find(view.plots, name, &Plot::name);
        if (found == view.plots.end())
            continue;
        chosen.push_back(std::move(*found));
        finish(chosen.back(), scene);
        chosen.back().settled = !scene.sampling && scene.time >= scene.lastTime();
    }
    if (chosen.empty() && view.advice.text.isEmpty())
        view.advice.text =
            !missed.isEmpty() ? missed : "This scenario has no plot of " + selection.plots.join(" or ") + ".";
    view.plots = std::move(chosen);
    if (view.advice.text.isEmpty())
        view.advice = adviceIn(*selection.tab, scene);
    if (view.advice.text.isEmpty())
        view.advice.text = missed;
    if (const Run& run = scene.main(); run.result)
        view.agreement = agreementOf(*run.result, scene.snapshotOf(run), Region::Window, scene.observable);
    return view;
}

} // namespace frontlab::ui
