#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {

View centresView(const Scene& scene) {
    constexpr std::size_t mostPoints = 400;
    const Axis length{.label = "$x$", .includesZero = true, .dimension = dimensions::length};
    Plot centres = plotAgainstTime(scene, "centres", "Centres of the clouds", length);
    Plot distance = plotAgainstTime(scene, "distance", "Distance between the clouds", length);
    distance.y.label = "$d$";
    distance.series.push_back(levelLine(0, *distance.x.range));
    const QString theory = curveLabel(exactCurve(), scene, Observable::M);
    for (const std::size_t i : runsWithTable(scene, "centres")) {
        const Run& run = scene.runs[i];
        const DataTable all = tableWithTheory(run, "centres", distinctSnapshots(*run.plan));
        const DataTable soFar = measuredTable(run, "centres", scene.snapshotsSoFar(run, mostPoints));
        addColumn(addMeasured(distance, scene, i), soFar, "t", "distance");
        addColumn(addTheory(distance, scene, i, theory), all, "t", "distance_theory");
        if (i > 0)
            continue;
        const Species& species = run.scenario().species;
        for (const std::size_t s : {std::size_t{0}, species.count() - 1}) {
            const std::string column = "centre_" + species.name(s);
            const QString symbol = "$x_{" + signOf(s, species) + "}$";
            addColumn(addSeries(centres, Mark::Points, lookOfSpecies(s, species), symbol), soFar, "t",
                      column);
            Series& line = addColumn(addTheory(centres, scene, i, theory), all, "t", column + "_theory");
            line.look.ink = lookOfSpecies(s, species).ink;
            line.name += ", " + plainText(symbol);
            line.keys << symbol;
        }
    }
    if (scene.comparing())
        centres.remark = scene.main().label;
    return {{distance, centres},
            "Clouds of spins that reflect bounce for ever. Spins that pass each other mix them."};
}

} // namespace frontlab::ui
