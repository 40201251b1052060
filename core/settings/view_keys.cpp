#include "core/particles/observable.h"
#include "core/settings/keys.h"

namespace frontlab {

// clang-format off
void addViewKeys(std::vector<Key>& all) {
    all.insert(all.end(), {
        {.name = "view.name", .kind = Kind::Text, .label = "View",
         .help = "The tab that the window opens on, or a comma list of plots from one tab.",
         .fallback = "front"},
        {.name = "view.observable", .kind = Kind::Choice, .label = "Observable",
         .help = "What the profiles and the map show.",
         .fallback = "m", .choices = observableNames()},
        {.name = "view.overlays", .kind = Kind::Texts, .label = "Overlays",
         .help = "The analytic curves drawn over the simulation.", .fallback = std::vector<std::string>{"exact"},
         .choices = {"exact", "large_time", "erf", "front", "ballistic", "balanced", "steady", "transmissive",
                     "magnon", "euler", "pauli", "chain"}},
        {.name = "view.frame", .kind = Kind::Choice, .label = "Frame",
         .help = "Populations at a fixed place, or counted from each configuration's own interface.",
         .fallback = "laboratory", .choices = {"laboratory", "interface"}},
        {.name = "view.note", .kind = Kind::Text, .label = "Note", .help = "What to look for.",
         .fallback = ""},
        {.name = "view.task", .kind = Kind::Text, .label = "Task",
         .help = "One thing to try, in a guided path or a presentation."},
        {.name = "view.sliders", .kind = Kind::Texts, .label = "Sliders",
         .help = "The keys whose sliders a presentation shows.", .length = {0, 6}},
        {.name = "view.compare", .kind = Kind::Texts, .label = "Compare with",
         .help = "Further runs in the same plots, each as key=value changes with spaces between them.",
         .fallback = std::vector<std::string>{}, .length = {0, 8}},
        {.name = "view.pins", .kind = Kind::Texts, .label = "Pinned runs",
         .help = "Further runs that do not follow the scenario, each with all its keys as key=value."},
        {.name = "view.compared_times", .kind = Kind::Choice, .label = "Times beside other runs",
         .help = "Whether runs that stand beside each other are drawn at all their times. Unset, only the last.",
         .choices = {"last", "all"}},
        {.name = "view.sweep", .kind = Kind::Text, .label = "Sweep",
         .help = "What the sweep varies: key=v1,v2,… or key=first:last:count.", .fallback = ""},
    });
}
// clang-format on

} // namespace frontlab
