#include "core/scenario/initial_keys.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/scenario/gas_recipe.h"
#include "core/scenario/preparation_keys.h"
#include "core/settings/region_keys.h"

#include <map>
#include <numeric>

namespace frontlab {
namespace {

/// The line at t = 0, on which each gas is laid over those before it.
class GasLayers {
public:
    GasLayers(Gas left, Gas right) : starts_{{-infinity, std::move(left)}, {0, std::move(right)}} {}

    void lay(Interval span, Gas gas) {
        if (span.width() <= 0)
            return;
        const auto end = starts_.try_emplace(span.high, gasAt(span.high)).first;
        starts_.erase(starts_.lower_bound(span.low), end);
        starts_.emplace(span.low, std::move(gas));
    }

    InitialState state(const Scenario& model) {
        const Preparation preparation = readPreparation(model, gases(), walls());
        if (const Interval room = preparation.room; room.width() < infinity) {
            // The spin that crosses x = 0 is counted from a wall there.
            starts_.try_emplace(0, gasAt(0));
            starts_.at(-infinity) = gasAt(room.low);
            starts_.erase(std::next(starts_.begin()), starts_.upper_bound(room.low));
            starts_.erase(starts_.lower_bound(room.high), starts_.end());
        }
        if (std::ranges::all_of(gases(), &Gas::isVacuum))
            model.settings.reject("left.density",
                                  "There is no gas: the density is 0 everywhere. Give a side, a region "
                                  "or initial.profile a density above 0.");
        return {gases(), walls(), preparation};
    }

private:
    Gas gasAt(double x) const { return std::prev(starts_.upper_bound(x))->second; }
    std::vector<Gas> gases() const {
        std::vector<Gas> all;
        all.reserve(starts_.size());
        for (const auto& [start, gas] : starts_)
            all.push_back(gas);
        return all;
    }
    std::vector<double> walls() const {
        std::vector<double> all;
        for (const auto& [start, gas] : starts_)
            if (start > -infinity)
                all.push_back(start);
        return all;
    }

    std::map<double, Gas> starts_;
};

/// `beneath` supplies the keys that the section leaves out.
GasRecipe recipeOfSection(const Settings& settings, const std::string& section, GasRecipe beneath = {}) {
    beneath.section = section;
    for (const Key& key : keys()) {
        if (!key.name.starts_with("left."))
            continue;
        const std::string leaf = key.name.substr(key.name.find('.') + 1);
        if (const auto value = settings.value(section + leaf))
            beneath.set(leaf, *value);
    }
    return beneath;
}

Gas gasOfRow(const ColumnTable& profile, std::span<const double> row, GasRecipe recipe,
             const Scenario& model) {
    const std::size_t place = profile.columnNamed("x").value();
    try {
        recipe.section.clear();
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (column == place)
                continue;
            const std::string& leaf = profile.columns[column];
            if (const Key& key = keyNamed("left." + leaf); !key.range.contains(row[column]))
                throw BadInput(leaf + " cannot be " + exactText(row[column]) + ". Give " + expectedBy(key) +
                               ".");
            recipe.set(leaf, row[column]);
        }
        return recipe.gas(model);
    } catch (const BadInput& fault) {
        model.settings.reject("initial.profile",
                              "initial.profile, at x = " + exactText(row[place]) + ": " + fault.what());
    }
}

void layProfile(const ColumnTable& profile, const std::array<GasRecipe, 2>& sides, const Scenario& model,
                GasLayers& line) {
    if (profile.columnNamed("beta") && profile.columnNamed("temperature"))
        model.settings.reject("initial.profile", "initial.profile has both beta and temperature. Keep one.");
    const auto x = [&, place = profile.columnNamed("x").value()](std::size_t row) {
        return profile.rows[row][place];
    };
    const std::size_t last = profile.rows.size() - 1;
    if (const Interval allowed = keyNamed(regionKey("any", "span")).range;
        !allowed.contains(x(0)) || !allowed.contains(x(last)))
        model.settings.reject("initial.profile", "initial.profile reaches too far. Keep |x| within " +
                                                     roundedText(allowed.high) + ".");
    for (std::size_t row = 0; row <= last; ++row) {
        const Interval span{row == 0 ? x(0) - (x(1) - x(0)) / 2 : std::midpoint(x(row - 1), x(row)),
                            row == last ? x(last) + (x(last) - x(last - 1)) / 2
                                        : std::midpoint(x(row), x(row + 1))};
        // The columns that are missing are those of the side beneath, so a row across x = 0 is two gases.
        if (span.low < 0)
            line.lay(overlap(span, {-infinity, 0}), gasOfRow(profile, profile.rows[row], sides[0], model));
        if (span.high > 0)
            line.lay(overlap(span, {0, infinity}), gasOfRow(profile, profile.rows[row], sides[1], model));
    }
}

Interval spanOfRegion(const Settings& settings, const std::string& name) {
    const std::string key = regionKey(name, "span");
    const auto ends = settings.find<std::vector<double>>(key);
    if (!ends)
        settings.reject(key, "The region " + name + " has no span. Set " + key + " = [from, to].");
    if (ends->front() >= ends->back())
        settings.reject(key, key + " cannot be " + valueText(*ends) + ". Give the left end first.");
    return {ends->front(), ends->back()};
}

void layRegions(const std::array<GasRecipe, 2>& sides, const Scenario& model, GasLayers& line) {
    const Settings& settings = model.settings;
    const std::vector<std::string> names = regionNames(settings);
    if (names.size() > mostRegions)
        throw BadInput("There are " + std::to_string(names.size()) + " regions, and the limit is " +
                       std::to_string(mostRegions) + ". Give the gas as a table in initial.profile instead.");
    std::vector<Interval> spans;
    for (const std::string& name : names) {
        const Interval span = spanOfRegion(settings, name);
        // Ends that were computed may pass each other by their rounding.
        const double rounding = std::min(1e-12 * std::max(-span.low, span.high), 1e-3 * span.width());
        for (std::size_t other = 0; other < spans.size(); ++other)
            if (overlap(span, spans[other]).width() > std::min(rounding, 1e-3 * spans[other].width()))
                settings.reject(regionKey(name, "span"), regionKey(name, "span") + " overlaps " +
                                                             regionKey(names[other], "span") +
                                                             ". Regions may touch, but not overlap.");
        spans.push_back(span);
        const GasRecipe& beneath = sides[std::midpoint(span.low, span.high) < 0 ? 0 : 1];
        line.lay(span, recipeOfSection(settings, regionKey(name, ""), beneath).gas(model));
    }
}

} // namespace

InitialState readInitialState(const Scenario& model) {
    const Settings& settings = model.settings;
    const std::array sides{recipeOfSection(settings, "left."), recipeOfSection(settings, "right.")};
    const Gas left = sides[0].gas(model);
    GasLayers line(left, sides[1].gas(model));
    if (const auto profile = settings.find<ColumnTable>("initial.profile"))
        layProfile(*profile, sides, model, line);
    layRegions(sides, model, line);
    return line.state(model);
}

} // namespace frontlab
