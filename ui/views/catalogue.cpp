#include "ui/views/catalogue.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/drawing/advice.h"
#include "ui/drawing/finishing.h"
#include "ui/drawing/profiles.h"
#include "ui/drawing/truncation.h"
#include "ui/views/correlation_views.h"
#include "ui/views/gas_views.h"
#include "ui/views/mixing_view.h"

namespace frontlab::ui {

std::span<const Tab> tabs() {
    // clang-format off
    static const std::vector<Tab> all{
        {.topic = Topic::Front, .name = "gas", .label = "Gas",
         .help = "The beads are one random gas, coloured by spin. The profile under them is the mean of many.",
         .draw = gasView, .plots = {"gas"}, .options = {"observable", "overlays", "residuals"},
         .tables = {"profile"}, .spansTime = false},
        {.topic = Topic::Front, .name = "averaging", .label = "Averaging",
         .help = "One gas gives a ragged histogram. Add more, and their mean closes in on a smooth profile.",
         .draw = averagingView, .plots = {"configuration", "average"}, .options = {"observable"},
         .teaches = true, .spansTime = false},
        {.topic = Topic::Front, .name = "front", .label = "Scaling",
         .help = "World lines, and the profile against x, x/t and the front's own coordinate.",
         .draw = frontView, .plots = {"worldlines", "profile", "rays", "scaling"},
         .options = {"observable", "overlays", "residuals"}, .tables = {"profile", "front"}, .spansTime = false},
        {.topic = Topic::Front, .name = "map", .label = "Map",
         .help = "An observable over all of space and time.",
         .draw = mapView, .plots = {"map"}, .options = {"observable"}, .tables = {"profile"}},

        {.topic = Topic::Equilibration, .name = "species", .label = "Species",
         .help = "The spin species, and how they reach detailed balance.",
         .draw = speciesView, .plots = {"densities", "interface", "populations", "balance"},
         .extras = {"magnetization", "balance_early"}, .options = {"frame"}, .tables = {"profile"}},
        {.topic = Topic::Equilibration, .name = "history", .label = "Steady state",
         .help = "Values at the front and at the origin against time, and the steady state that they approach.",
         .draw = historyView, .plots = {"at_front", "origin", "steady"}, .options = {"observable"},
         .tables = {"profile", "front"}},

        {.topic = Topic::Transport, .name = "diffusion", .label = "Diffusion",
         .help = "The diffusion constant, fitted to the width of the front.",
         .draw = diffusionView, .plots = {"constant", "exponent", "width", "fit"}, .tables = {"front"}},
        {.topic = Topic::Transport, .name = "kubo", .label = "Green–Kubo",
         .help = "The spin current's correlation in a uniform gas: diffusion, Drude weight, conductivity and NMR.",
         .draw = kuboView, .plots = {"running_diffusion", "current_correlation", "conductivity", "local_spectrum"},
         .tables = {"conductivity", "correlation"}, .uniform = true, .followsTime = false, .spansTime = false},
        {.topic = Topic::Transport, .name = "sweep", .label = "Sweep",
         .help = "The diffusion constant against a temperature, a coupling or any other number.",
         .draw = sweepView, .plots = {"sweep_constant", "sweep_ratio"}, .sweeps = true, .followsTime = false},

        {.topic = Topic::Fluctuations, .name = "transfer", .label = "Transfer",
         .help = "The full statistics of the spin carried across a ray.",
         .draw = transferView, .plots = {"histogram", "tails", "cumulant1", "cumulant2", "cumulant3", "cumulant4"},
         .extras = {"kurtosis"}, .tables = {"transfer"}},
        {.topic = Topic::Fluctuations, .name = "correlation", .label = "Correlations",
         .help = "How spin and density are correlated over space and time, in a uniform gas.",
         .draw = correlationView,
         .plots = {"spin_correlation", "correlation_scaling", "autocorrelation", "density_correlation"},
         .extras = {"energy_correlation"}, .tables = {"correlation", "conductivity"}, .uniform = true, .spansTime = false},
        {.topic = Topic::Fluctuations, .name = "spectrum", .label = "Spectrum",
         .help = "The structure factor S(q, ω) of a uniform gas, which neutrons measure.",
         .draw = spectrumView, .plots = {"structure_factor", "structure_factor_exact", "long_wave", "short_wave"},
         .tables = {"spectrum"}, .uniform = true, .followsTime = false, .spansTime = false},
        {.topic = Topic::Fluctuations, .name = "vertex", .label = "Vertex",
         .help = "The phase correlator ⟨exp(iφM)⟩ of the transferred spin, which interferometers measure.",
         .draw = vertexView, .plots = {"vertex_profile", "vertex_map", "vertex_front", "vertex_decay"},
         .extras = {"vertex_map_im"}, .options = {"observe.angle"}, .tables = {"vertex"}},

        {.topic = Topic::Quantum, .name = "mixing", .label = "Mixing",
         .help = "The spin that has crossed the interface, and whether it diffuses or goes faster.",
         .draw = mixingView, .plots = {"passed", "passed_exponent"}, .tables = {"mixing"}},
        {.topic = Topic::Quantum, .name = "coherence", .label = "Coherence",
         .help = "Entanglement, and coherent beside classical spins on the same lines.",
         .draw = coherenceView, .plots = {"entropy", "beside", "discarded", "difference"},
         .options = {"observable", "frame"}, .tables = {"coherence"}},
    };
    // clang-format on
    return all;
}

QString labelOf(Topic topic) {
    static const QStringList labels{"The front", "Equilibration", "Transport",
                                    "Fluctuations and correlations", "Quantum spins"};
    return labels[static_cast<qsizetype>(topic)];
}

Topic topicOf(const Settings& settings) {
    return settings.get<std::string>("model.spins") == "classical" ? selectionOf(settings).tab->topic
                                                                   : Topic::Quantum;
}

bool Selection::needsSamples() const {
    return !tab->tables.empty() && plots != QStringList{"worldlines"};
}

bool Selection::showsWorldLines() const {
    return std::ranges::any_of(plots, followsClicks);
}

bool Selection::showsOneGas() const {
    return showsWorldLines() || tab->teaches || plots.contains("gas") || plots.contains("profile");
}

bool followsClicks(const QString& plot) {
    return plot == "worldlines" || plot == "configuration";
}

Selection selectionOf(const Settings& settings) {
    return selectionNamed(settings.get<std::string>("view.name"));
}

std::string Selection::name() const {
    return (plots == tab->plots ? tab->name : plots.join(u',')).toStdString();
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
    // A pinned run may be from before the view's tables were asked for.
    const auto lacksTable = [&](const Run& run) {
        return std::ranges::any_of(selection.tab->tables, [&](const std::string& table) {
            return !run.plan->measures(table) && !whyNoTable(run.scenario(), table);
        });
    };
    scene.runs.erase(std::remove_if(scene.runs.begin() + 1, scene.runs.end(), lacksTable), scene.runs.end());
    if (scene.runs.size() != scene.comparison.members.size())
        scene.comparison = compareRuns(scene.runs, scene.laboratory);
    View view = drawnWithTruncation(selection.tab->draw, scene);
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
        view.advice.text = "This scenario has no plot of " + selection.plots.join(" or ") + ".";
    view.plots = std::move(chosen);
    if (view.advice.text.isEmpty())
        view.advice = adviceOn(scene);
    if (view.advice.text.isEmpty() && selection.tab->options.contains("overlays"))
        view.advice = adviceOnOverlays(scene);
    if (const Run& run = scene.main(); run.result)
        view.agreement = agreementOf(*run.result, scene.snapshotOf(run), Region::Window, scene.observable);
    return view;
}

} // namespace frontlab::ui
