#include "core/fit/pictures.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/measure/data_table.h"
#include "core/tables/own_data.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

void checkPixels(const Picture& picture) {
    if (picture.shots == 0)
        return;
    const std::string start =
        dataKey(picture.set, "shots") + " takes pixels as wide as the spacing of x, but ";
    if (picture.x.size() == 1)
        throw BadInput(start + "there is only one point at t = " + roundedText(picture.t) +
                       ". Give errors in its place.");
    if (const auto twice = std::ranges::adjacent_find(picture.x); twice != picture.x.end())
        throw BadInput(start + "x = " + roundedText(*twice, 6) +
                       " comes twice at one time. Give the mean of the shots, or each point its time.");
}

void addPictures(const Scenario& scenario, const std::string& name, double time,
                 std::vector<Picture>& pictures) {
    const Settings& settings = scenario.settings;
    const OwnData data = ownDataNamed(settings, name);
    const auto quantity = observableNamed(data.quantity, scenario.species);
    if (!quantity)
        settings.reject(dataKey(name, "quantity"), dataKey(name, "quantity") + " is " + data.quantity +
                                                       ", and model.charges has no such species.");
    const Picture blank{.set = name,
                        .quantity = *quantity,
                        .hasOwnTime = !data.points.t.empty(),
                        .resolution = data.naturalResolution(settings),
                        .shots = data.shots,
                        .unit = settings.find<double>(dataKey(name, "y_factor")).value_or(1) *
                                data.naturalFactor(1, dimensionOf(*quantity), settings)};
    const auto [x, y, errors, times] = data.naturalPoints(settings);
    const bool hasErrors = std::ranges::any_of(errors, [](double error) { return error > 0; });
    for (std::size_t point = 0; point < x.size(); ++point) {
        if (point == 0 || (!times.empty() && times[point] != times[point - 1])) {
            const std::size_t first = pointsIn(pictures);
            pictures.push_back(blank);
            pictures.back().t = times.empty() ? time : times[point];
            pictures.back().first = first;
        }
        pictures.back().x.push_back(x[point]);
        pictures.back().y.push_back(y[point] / blank.unit);
        if (hasErrors)
            pictures.back().errors.push_back(errors[point] / std::abs(blank.unit));
    }
}

} // namespace

std::vector<Picture> picturesOf(const Scenario& scenario, double time) {
    std::vector<Picture> pictures;
    for (const std::string& name : profileNames(scenario.settings))
        addPictures(scenario, name, time, pictures);
    const double latest = keyNamed("observe.times").range.high;
    for (const Picture& picture : pictures) {
        checkPixels(picture);
        if (picture.t > latest)
            throw BadInput("data." + picture.set + " has t = " + exactText(picture.t) +
                           ", and the limit is " + exactText(latest) + ". Check its unit and its t_factor.");
    }
    return pictures;
}

} // namespace frontlab
