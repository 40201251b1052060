#include "core/particles/species.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace frontlab {

Species::Species(std::vector<double> charges) : charges_(std::move(charges)) {
    if (std::ranges::any_of(charges_, [](double charge) { return charge != std::round(charge); }))
        step_ = 0.5;
}

std::string Species::name(std::size_t species) const {
    constexpr std::array spinOneNames{"plus", "zero", "minus"};
    return isSpinOne() ? spinOneNames.at(species) : std::to_string(species + 1);
}

std::optional<std::size_t> Species::opposite(std::size_t species) const {
    auto earlier = std::count(charges_.data(), charges_.data() + species, charge(species));
    for (std::size_t other = 0; other < count(); ++other)
        if (charge(other) == -charge(species) && earlier-- == 0)
            return other;
    return std::nullopt;
}

double Species::meanCharge(const Populations& populations) const {
    return std::inner_product(charges_.begin(), charges_.end(), populations.begin(), 0.0);
}

Populations normalised(Populations amounts) {
    const double total = std::accumulate(amounts.begin(), amounts.end(), 0.0);
    for (double& amount : amounts)
        amount /= total;
    return amounts;
}

} // namespace frontlab
