#pragma once

#include "ui/plots/plot.h"
#include "ui/runs/run.h"

namespace frontlab::ui {

/// How the runs of a scene are told apart. If they differ in two independent ways, such as temperature and
/// S-matrix, the one takes the colour and the other the marker, and the legend lists both. Otherwise each run
/// has a colour, a marker and an entry of its own.
struct Comparison {
    struct Member {
        Look look;
        QString id;       ///< As `SeriesId::source`.
        QStringList keys; ///< Of the legend entries that stand for this run.
        std::size_t gas;  ///< The first run that has the same reflective theory.
    };

    std::vector<Member> members; ///< One for each run.
    std::vector<LegendEntry> legend;
};

/// Also gives each of several runs a label: its name, or else the keys in which it differs.
/// With `oneLookEach`, a run's look does not depend on the other runs.
Comparison compareRuns(std::vector<Run>& runs, const std::optional<Units>& laboratory = {},
                       bool oneLookEach = false);

/// What the figure's keys call the pin of this number.
QString idOfPin(std::size_t pin);
} // namespace frontlab::ui
