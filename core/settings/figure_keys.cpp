#include "core/settings/figure_keys.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/platform/platform.h"
#include "core/settings/data_keys.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

namespace frontlab {
namespace {

// clang-format off
void addAxisKeys(std::vector<Key>& all, const std::string& axis) {
    const std::string stem = "figure.PLOT." + axis;
    all.insert(all.end(), {
        {.name = stem + "_range", .kind = Kind::Numbers, .label = "Range of " + axis,
         .help = "The ends of the axis, in natural units.", .range = anyCoordinate, .length = {2, 2}},
        {.name = stem + "_scale", .kind = Kind::Choice, .label = "Scale of " + axis,
         .help = "Whether the axis is linear or logarithmic.", .choices = {"linear", "log"}},
        {.name = stem + "_label", .kind = Kind::Text, .label = "Label of " + axis,
         .help = "Replaces the label of the axis, with its unit."},
        {.name = stem + "_quantity", .kind = Kind::Text, .label = "Quantity of " + axis,
         .help = "The range and the label hold only while the axis shows this quantity."},
    });
}

void addSeriesKeys(std::vector<Key>& all, const std::string& stem) {
    all.insert(all.end(), {
        {.name = stem + "hide", .kind = Kind::Texts, .label = "Hidden series",
         .help = "The series that are not drawn.", .length = {0, 200}},
        {.name = stem + "rename", .kind = Kind::Texts, .label = "Legend entries",
         .help = "Other words for legend entries, each as \"entry -> words\".", .length = {0, 200}},
        {.name = stem + "style", .kind = Kind::Texts, .label = "Styles",
         .help = "The colour, marker, line and width of series, each as \"entry -> blue dashed 1.5\".",
         .length = {0, 200}},
    });
}

std::vector<Key> makeFigureKeyPatterns() {
    std::vector<Key> all{
        {.name = "figure.title", .kind = Kind::Text, .label = "Title",
         .help = "Stands above an exported figure, in place of the scenario's title."},
        {.name = "figure.width", .label = "Width", .help = "Of an exported figure.", .range = {5, 60},
         .unit = "cm"},
        {.name = "figure.height", .label = "Height", .help = "Of an exported figure.", .range = {2, 60},
         .unit = "cm"},
        {.name = "figure.font_size", .label = "Text", .help = "The size of an exported figure's axis labels.",
         .range = {5, 30}, .unit = "pt"},
        {.name = "figure.time", .label = "Time shown", .help = "Where the time bar stands. Unset, at the end.",
         .range = {0, 1e150}, .unit = "ħ/Δ"},
        {.name = "figure.residuals", .kind = Kind::Choice, .label = "Residuals",
         .help = "Whether the profiles have their residuals below them.", .choices = {"hidden", "shown"}},
        {.name = "figure.units", .kind = Kind::Choice, .label = "Units",
         .help = "Of the axes. Unset, they are the laboratory's as soon as the scenario gives its units.",
         .choices = {"natural", "laboratory"}},
        {.name = "figure.run_names", .kind = Kind::Texts, .label = "Names of the runs",
         .help = "Of the main run and those compared with it. An empty one is named by its keys.",
         .length = {0, 9}},
        {.name = "figure.panels", .kind = Kind::Texts, .label = "Panels",
         .help = "The plots that their views show. A view with none here shows its usual ones.", .length = {0, 200}},
        {.name = "figure.legend", .kind = Kind::Choice, .label = "Legend",
         .help = "Whether each panel of an exported figure has its legend, or all share one.",
         .choices = {"each", "shared"}},
        {.name = "figure.world_lines", .kind = Kind::Choice, .label = "World lines",
         .help = "Whether world lines follow the spins or the momenta.", .choices = {"spins", "momenta"}},
        {.name = "figure.passing", .kind = Kind::Choice, .label = "Passing",
         .help = "Whether world lines mark where spins pass or change.", .choices = {"shown", "hidden"}},
    };
    addSeriesKeys(all, "figure.");
    all.insert(all.end(), {
        {.name = "figure.PLOT.title", .kind = Kind::Text, .label = "Title",
         .help = "Replaces the plot's title, and stays in an exported figure."},
        {.name = "figure.PLOT.remark", .kind = Kind::Text, .label = "Remark",
         .help = "Replaces the remark beside the title."},
    });
    addAxisKeys(all, "x");
    addAxisKeys(all, "y");
    all.insert(all.end(), {
        {.name = "figure.PLOT.colour_range", .kind = Kind::Numbers, .label = "Range of the colours",
         .help = "The ends of a map's colour bar, in natural units.", .range = anyCoordinate, .length = {2, 2}},
        {.name = "figure.PLOT.colour_label", .kind = Kind::Text, .label = "Label of the colours",
         .help = "Replaces the label of a map's colour bar, with its unit."},
        {.name = "figure.PLOT.colour_quantity", .kind = Kind::Text, .label = "Quantity of the colours",
         .help = "The range and the label hold only while the map shows this quantity."},
        {.name = "figure.PLOT.legend", .kind = Kind::Choice, .label = "Legend", .help = "Where the legend stands.",
         .choices = {"above", "top-left", "top-right", "bottom-left", "bottom-right", "hidden"}},
    });
    addSeriesKeys(all, "figure.PLOT.");
    addDataKeys(all);
    for (Key& key : all)
        key.physics = false;
    return all;
}
// clang-format on

/// The name with PLOT or NAME for its middle word.
std::string patternOf(std::string_view name) {
    const auto first = name.find('.');
    const auto last = name.rfind('.');
    if (first == last)
        return std::string(name);
    return (name.starts_with("data.") ? "data.NAME" : "figure.PLOT") + std::string(name.substr(last));
}

[[noreturn]] void rejectFigureKey(const std::string& name) {
    const std::string pattern = patternOf(name);
    const std::string leaf = name.substr(name.rfind('.') + 1);
    const std::string unknown = "Unknown key " + name.substr(0, 100) + ". ";
    std::vector<std::string> leaves;
    for (const Key& key : figureKeyPatterns()) {
        const auto dot = key.name.rfind('.');
        if (key.name.substr(dot + 1) == leaf && key.name.front() == name.front())
            throw BadInput(unknown + "Did you mean " + key.name + "?");
        if (key.name.substr(0, dot) == pattern.substr(0, pattern.rfind('.')))
            leaves.push_back(key.name.substr(dot + 1));
    }
    throw BadInput(unknown + (leaves.empty() ? "Give your data a name, as in data.dmrg.file."
                                             : chooseFrom(leaf, leaves)));
}

} // namespace

bool isFigureKey(std::string_view name) {
    return name.starts_with("figure.") || name.starts_with("data.");
}

const std::vector<Key>& figureKeyPatterns() {
    static const std::vector<Key> all = makeFigureKeyPatterns();
    return all;
}

const Key& figureKeyNamed(std::string_view name) {
    static std::map<std::string, Key, std::less<>> made;
    const std::scoped_lock lock(platform::mutexOf(platform::Shared::Keys));
    if (const auto found = made.find(name); found != made.end())
        return found->second;
    const std::string full(name);
    const auto pattern = std::ranges::find(figureKeyPatterns(), patternOf(name), &Key::name);
    if (pattern == figureKeyPatterns().end())
        rejectFigureKey(full);
    const auto first = full.find('.');
    if (const auto last = full.rfind('.');
        first != last && !isMiddleWord(full.substr(first + 1, last - first - 1)))
        throw BadInput("The middle word of " + full.substr(0, 100) +
                       " is not a name. Use up to 60 letters, digits, _ and -.");
    Key key = *pattern;
    key.name = full;
    return made.emplace(full, std::move(key)).first->second;
}

std::vector<const Key*> figureKeysAmong(const std::vector<std::string>& names) {
    std::vector<const Key*> found;
    for (const std::string& name : names)
        if (isFigureKey(name))
            found.push_back(&figureKeyNamed(name));
    std::ranges::sort(found, {}, [](const Key* key) {
        return std::tuple(key->name.starts_with("data."), key->name.substr(0, key->name.rfind('.')),
                          std::ranges::find(figureKeyPatterns(), patternOf(key->name), &Key::name));
    });
    return found;
}

} // namespace frontlab
