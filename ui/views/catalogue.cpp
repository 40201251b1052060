#include "ui/views/catalogue.h"

#include "core/model/bad_input.h"
#include "core/model/text.h"
#include "ui/views/advice.h"
#include "ui/views/profiles.h"
#include "ui/views/world_lines.h"

namespace frontlab::ui {

std::span<const Tab> tabs() {
    // clang-format off
    static const std::vector<Tab> all{
        {"front", "Front", "World lines, and the profile against x, x/t and the front's own coordinate.",
         frontView, {"worldlines", "profile", "rays", "scaling"}, {}, {"observable", "overlays", "residuals"}},
        {"species", "Species", "The three spin species, and how they reach detailed balance.",
         speciesView, {"densities", "interface", "populations", "balance"}, {"magnetization", "balance_early"}, {"frame"}},
        {"map", "Map", "An observable over all of space and time.",
         mapView, {"map"}, {}, {"observable"}},
        {"history", "History", "Values at the front and at the origin against time, and the steady state.",
         historyView, {"at_front", "origin", "steady"}, {}, {"observable"}},
        {"diffusion", "Diffusion", "The diffusion constant, fitted to the width of the front.",
         diffusionView, {"constant", "exponent", "width", "fit"}},
        {"transfer", "Transfer", "The full statistics of the spin carried across a ray.",
         transferView, {"histogram", "tails", "cumulant1", "cumulant2", "cumulant3", "cumulant4"}, {"kurtosis"}},
        {"sweep", "Sweep", "The diffusion constant against any numeric key.",
         sweepView, {"sweep_constant", "sweep_ratio"}},
        {"coherence", "Coherence", "Entanglement, and coherent beside classical spins on the same lines.",
         coherenceView, {"entropy", "beside", "discarded", "difference"}, {}, {"observable", "frame"}},
    };
    // clang-format on
    return all;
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
            throw BadInput("view.name mixes the tabs " + selection.tab->name.toStdString() + " and " +
                           tab->name.toStdString() + ". Name plots of one tab.");
        selection.tab = &*tab;
        selection.plots += word == tab->name ? tab->plots : QStringList{word};
    }
    selection.plots.removeDuplicates();
    return selection;
}

View viewOf(const Selection& selection, const Scene& scene) {
    View view = selection.tab->draw(scene);
    std::vector<Plot> chosen;
    for (const QString& name : selection.plots) {
        chosen.push_back(std::move(*std::ranges::find(view.plots, name, &Plot::name)));
        chosen.back().settled = !scene.sampling && scene.time >= scene.lastTime();
    }
    view.plots = std::move(chosen);
    if (view.advice.text.isEmpty())
        view.advice = adviceOn(scene);
    if (const Run& run = scene.main(); run.result)
        view.agreement =
            agreementOf(profileOf(*run.result, scene.snapshotOf(run), Region::Window), scene.observable);
    return view;
}

View frontView(const Scene& scene) {
    View view{{worldLinePlot(scene)}};
    for (const Coordinate coordinate : {Coordinate::Position, Coordinate::Ray, Coordinate::Front})
        view.plots.push_back(profilePlot(scene, scene.observable, coordinate));
    return view;
}

} // namespace frontlab::ui
