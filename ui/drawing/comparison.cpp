#include "ui/drawing/comparison.h"

#include "core/base/text.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <QMap>

namespace frontlab::ui {
namespace {

using KeyNames = std::vector<std::string>;
/// For each run, what some keys are there, in words.
using RunWords = std::vector<QString>;

bool changesTheGas(const std::string& key) {
    return key.starts_with("left.") || key.starts_with("right.") || key.starts_with("region.") ||
           key == "model.dispersion" || key == "model.charges" || key == "model.rod_length" ||
           key.starts_with("model.phase_") || key.starts_with("initial.") || key == "model.statistics" ||
           key == "model.transverse_field" || key == "model.box" || key == "model.trap_frequency";
}

std::string onSide(const char* side, const std::string& key) {
    return side + key.substr(key.find('.'));
}

KeyNames keysThatDiffer(const std::vector<Run>& runs) {
    KeyNames differing;
    for (const Run& run : runs) {
        auto found = differingKeys(runs.front().scenario(), run.scenario());
        if (run.scenario().seed != runs.front().scenario().seed)
            found.emplace_back("run.seed");
        for (const std::string& key : found)
            if (key != "observe.frames" && key != "run.frame_stride" &&
                std::ranges::find(differing, key) == differing.end())
                differing.push_back(key);
    }
    return differing;
}

/// A run has a β, a polarization and a density, whichever keys gave them.
std::optional<double> numberOfKey(const Scenario& scenario, const std::string& key) {
    const Gas& side = key.starts_with("left.") ? scenario.initial.left() : scenario.initial.right();
    if (key == "observe.times")
        return scenario.times.back();
    if (key.starts_with("region."))
        return keyNamed(key).kind == Kind::Number ? scenario.settings.find<double>(key) : std::nullopt;
    if (key.ends_with(".beta") || key.ends_with(".temperature"))
        return key.ends_with(".beta") ? side.beta : 1 / side.beta;
    if (key.ends_with(".polarization"))
        return side.polarization();
    if (key.ends_with(".density") && !scenario.settings.isSet(key))
        return side.particleDensity;
    return keyNamed(key).kind == Kind::Number ? scenario.settings.find<double>(key) : std::nullopt;
}

QString choiceInWords(const Scenario& scenario, const std::string& key) {
    static const QMap<QString, QString> words{
        {"galilean", "Galilean"},      {"ising", "Ising"},           {"fermi", "Fermi"},
        {"boltzmann", "Boltzmann"},    {"none", "no pairs"},         {"coherent-mixed", "quantum, mixed"},
        {"coherent", "quantum, pure"}, {"plain", "plain estimator"}, {"reduced", "reduced estimator"}};
    if (key == "model.scattering")
        return nameOfRule(scenario);
    const QString choice = QString::fromStdString(scenario.settings.get<std::string>(key));
    return words.value(choice, choice);
}

/// Empty if the key has no effect on this run.
QString keyInWords(const Scenario& scenario, std::string key, bool bothSides,
                   const std::optional<Units>& laboratory) {
    if (keyNamed(key).onlyWith && whyIdle(scenario, key))
        return {};
    if (keyNamed(key).kind == Kind::Choice)
        return choiceInWords(scenario, key);
    const bool ofRegion = key.starts_with("region.");
    if (ofRegion && !scenario.settings.isSet(key))
        return key.ends_with(".span")
                   ? "no region " + literal(QString::fromStdString(key).section(u'.', 1, 1))
                   : QString();
    if (laboratory && key.ends_with(".beta") && !ofRegion)
        key.replace(key.find('.'), key.size(), ".temperature");
    const std::string named = bothSides ? onSide("both", key) : key;
    const QString symbol = (key == "observe.times" ? "$t_{\\rm{end}}$" : symbolOfKey(named)) + " = ";
    if (const auto number = numberOfKey(scenario, key)) {
        const AxisUnit unit =
            laboratory ? axisUnit(dimensionOfKey(key), {.laboratory = laboratory}) : AxisUnit{};
        return (symbol + numberMarkup(*number * unit.perNatural, 4) + u' ' + unit.markup).trimmed();
    }
    const auto value = scenario.settings.value(key);
    if (!value)
        return symbol + "none";
    if (const auto* table = std::get_if<ColumnTable>(&*value))
        return symbol + QString("table of %1").arg(table->rows.size());
    // A table is written over many lines.
    const QString text = QString::fromStdString(valueText(*value)).remove(u'"');
    return symbol +
           (text.contains(u'\n') ? QString("table of %1").arg(text.count(u'\n') - 1) : literal(text));
}

class RunDescriber {
public:
    RunDescriber(const std::vector<Run>& runs, const std::optional<Units>& laboratory)
        : runs_(runs), laboratory_(laboratory) {}

    RunWords wordsFor(const KeyNames& keys) const {
        RunWords all;
        for (const Run& run : runs_) {
            QStringList parts;
            for (const std::string& key : keys)
                parts << keyInWords(run.scenario(), key, isAlikeOnBothSides(key), laboratory_);
            parts.removeDuplicates();
            parts.removeAll(QString());
            all.push_back((parts.size() > 4 ? parts.first(3) << "…" : parts).join(", "));
        }
        return all;
    }

    /// The keys for the colour and those for the marker. The gas comes first, since the theory follows it.
    std::pair<KeyNames, KeyNames> split(const KeyNames& keys) const {
        const bool both =
            std::ranges::any_of(keys, changesTheGas) && !std::ranges::all_of(keys, changesTheGas);
        std::pair<KeyNames, KeyNames> parts;
        for (const std::string& key : keys) {
            const bool coloured =
                both ? changesTheGas(key)
                     : kindsIn(wordsFor({keys.front(), key})) == kindsIn(wordsFor({keys.front()}));
            (coloured ? parts.first : parts.second).push_back(key);
        }
        return parts;
    }

    static QStringList distinctIn(const RunWords& words) {
        QStringList kinds(words.begin(), words.end());
        kinds.removeDuplicates();
        return kinds;
    }
    static std::size_t kindsIn(const RunWords& words) {
        return static_cast<std::size_t>(distinctIn(words).size());
    }

private:
    bool isAlikeOnBothSides(const std::string& key) const {
        return (key.starts_with("left.") || key.starts_with("right.")) &&
               std::ranges::all_of(runs_, [&](const Run& run) {
                   const auto left = numberOfKey(run.scenario(), onSide("left", key));
                   return left && left == numberOfKey(run.scenario(), onSide("right", key));
               });
    }

    const std::vector<Run>& runs_;
    std::optional<Units> laboratory_;
};

/// Runs with one label would share one legend entry, so a repeated label is numbered.
RunWords distinctLabels(const std::vector<Run>& runs, RunWords labels) {
    QMap<QString, int> uses;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (!runs[i].name.isEmpty())
            labels[i] = runs[i].name;
        if (labels[i].isEmpty())
            labels[i] = i == 0 ? "this run" : "the same gas";
        if (const int same = ++uses[labels[i]]; same > 1)
            labels[i] += QString(" (%1)").arg(same);
    }
    return labels;
}

std::size_t firstWithSameGas(const std::vector<Run>& runs, const Run& run) {
    const auto same = std::ranges::find_if(runs, [&](const Run& other) {
        return &other == &run ||
               std::ranges::none_of(differingKeys(other.scenario(), run.scenario()), changesTheGas);
    });
    return static_cast<std::size_t>(same - runs.begin());
}

/// One of the two ways in which runs differ. Its entries' keys are the same in any units.
struct Factor {
    RunWords keys;
    RunWords texts;

    std::size_t rankOf(std::size_t run) const {
        return static_cast<std::size_t>(RunDescriber::distinctIn(keys).indexOf(keys[run]));
    }
};

bool areIndependent(const Factor& colours, const Factor& markers) {
    RunWords pairs = colours.keys;
    for (std::size_t i = 0; i < pairs.size(); ++i)
        pairs[i] += u'\n' + markers.keys[i];
    return RunDescriber::kindsIn(colours.keys) < pairs.size() && RunDescriber::kindsIn(colours.keys) > 1 &&
           RunDescriber::kindsIn(pairs) == pairs.size() &&
           std::ranges::none_of(markers.keys, &QString::isEmpty) &&
           std::ranges::none_of(colours.keys, &QString::isEmpty);
}

QString idOfRun(const std::vector<Run>& runs, std::size_t index) {
    if (runs[index].pin > 0)
        return idOfPin(runs[index].pin);
    return index == 0 ? QString("run.main") : QString("run.compared%1").arg(index);
}

void addOnce(std::vector<LegendEntry>& legend, const LegendEntry& entry) {
    if (std::ranges::find(legend, entry.key, &LegendEntry::key) == legend.end())
        legend.push_back(entry);
}

} // namespace

Comparison compareRuns(std::vector<Run>& runs, const std::optional<Units>& laboratory, bool oneLookEach) {
    if (runs.size() == 1) {
        const Look look{{Ink::Category, 0}, nthMarker(0)};
        return {{{look, idOfRun(runs, 0), {"simulation"}, 0}},
                {{"simulation", "simulation", look, false, {}, idOfRun(runs, 0)}}};
    }
    const RunDescriber natural(runs, {});
    const RunDescriber shown(runs, laboratory);
    const KeyNames differing = keysThatDiffer(runs);
    const RunWords keys = distinctLabels(runs, natural.wordsFor(differing));
    const RunWords labels = distinctLabels(runs, shown.wordsFor(differing));
    const auto [colourKeys, markerKeys] = natural.split(differing);
    const Factor colours{natural.wordsFor(colourKeys), shown.wordsFor(colourKeys)};
    const Factor markers{natural.wordsFor(markerKeys), shown.wordsFor(markerKeys)};
    const bool factored = !oneLookEach && areIndependent(colours, markers);
    const bool listed =
        !factored || std::ranges::any_of(runs, [](const Run& run) { return !run.name.isEmpty(); });
    const auto unpinned = static_cast<std::size_t>(std::ranges::count(runs, 0U, &Run::pin));
    Comparison comparison;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i].label = labels[i];
        const std::size_t rank = runs[i].pin > 0 ? unpinned - 1 + runs[i].pin : i;
        const Look look{{Ink::Category, static_cast<double>(factored ? colours.rankOf(i) : rank)},
                        nthMarker(factored ? markers.rankOf(i) : rank)};
        comparison.members.push_back(
            {look, idOfRun(runs, i),
             listed ? QStringList{keys[i]} : QStringList{colours.keys[i], markers.keys[i]},
             firstWithSameGas(runs, runs[i])});
        addOnce(comparison.legend,
                listed ? LegendEntry{labels[i], keys[i], look, false, {}, idOfRun(runs, i)}
                       : LegendEntry{colours.texts[i], colours.keys[i], {.ink = look.ink, .width = 6}});
    }
    for (std::size_t i = 0; !listed && i < runs.size(); ++i)
        addOnce(
            comparison.legend,
            {markers.texts[i], markers.keys[i], {{Ink::Muted}, comparison.members[i].look.marker}, false});
    return comparison;
}

QString idOfPin(std::size_t pin) {
    return QString("run.pin%1").arg(pin);
}

} // namespace frontlab::ui
