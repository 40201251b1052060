#include "ui/figure/data_offers.h"

#include "core/base/bad_input.h"
#include "ui/controls/typed_numbers.h"
#include "ui/drawing/own_comparison.h"
#include "ui/drawing/slices.h"

#include <algorithm>
#include <numeric>

namespace frontlab::ui {

Advice offerToCentre(const Settings& settings, const std::string& name) {
    const auto sites = settings.find<std::vector<double>>(dataKey(name, "x"));
    if (!sites || settings.isSet(dataKey(name, "x_offset")))
        return {};
    const auto [first, last] = std::ranges::minmax(*sites);
    if (first < 0 || first == last)
        return {};
    const double middle = std::midpoint(first, last);
    return {.remedy = "Centre the chain at " + shownValue(middle),
            .changes = {{dataKey(name, "x_offset"), -middle}}};
}

Advice offerOfTimes(const Settings& settings, const std::string& name) {
    std::vector<double> all;
    try {
        if (settings.isSet(dataKey(name, "t")))
            all = distinctTimes(ownDataNamed(settings, name).naturalPoints(settings));
    } catch (const BadInput&) {
        // The plots say why.
        return {};
    }
    std::erase_if(all, [](double t) { return t <= 0; });
    const std::size_t count = std::min(all.size(), mostTimes);
    std::vector<double> times;
    for (std::size_t rank = 1; rank <= count; ++rank)
        times.push_back(all[rank * all.size() / count - 1]);
    if (times.empty() ||
        std::ranges::equal(times, settings.get<std::vector<double>>("observe.times"), isSameTime))
        return {};
    return {.remedy = count < all.size() ? "Observe at five of its times" : "Observe at its times",
            .changes = {{"observe.times", times}}};
}

} // namespace frontlab::ui
