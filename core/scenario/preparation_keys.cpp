#include "core/scenario/preparation_keys.h"

#include "core/base/text.h"
#include "core/initial/momentum_sampler.h"

namespace frontlab {
namespace {

Interval readBox(const Settings& settings) {
    const auto ends = settings.find<std::vector<double>>("model.box");
    if (!ends)
        return {-infinity, infinity};
    if (ends->front() >= 0 || ends->back() <= 0)
        settings.reject("model.box",
                        "model.box cannot be " + valueText(*ends) +
                            ". Give its left wall, below x = 0, and then its right wall, above x = 0.");
    return {ends->front(), ends->back()};
}

/// Beyond it, the potential has taken every f below the depth to which momenta are drawn.
Interval roomInTrap(double frequency, std::span<const Gas> gases, std::span<const double> walls) {
    Interval room{-1e-9 / frequency, 1e-9 / frequency};
    for (std::size_t gas = 0; gas < gases.size(); ++gas) {
        const double reach = gases[gas].momenta.velocities(samplingDepth).width() / (2 * frequency);
        const Interval own = overlap({-reach, reach}, {gas == 0 ? -infinity : walls[gas - 1],
                                                       gas == walls.size() ? infinity : walls[gas]});
        if (own.width() > 0)
            room = hull(room, own);
    }
    return room;
}

void checkTrap(const Scenario& model, std::span<const Gas> gases) {
    const auto refuse = [&](const std::string& reason) {
        model.settings.reject("model.trap_frequency", "model.trap_frequency " + reason);
    };
    if (model.settings.isSet("model.box"))
        refuse("and model.box each hold the gas. Keep one.");
    if (!model.band->isParabolic())
        refuse("needs a band with ε = p²/2. Set model.dispersion to atoms or galilean, or use model.box.");
    if (std::ranges::any_of(gases, [](const Gas& gas) { return !gas.momenta.isThermal(); }))
        refuse("needs thermal gases, since a momentum_table does not say how its gas fills a trap.");
}

bool isEven(const Momenta& momenta) {
    const double slack = 1e-9 * momenta.peak();
    return std::ranges::none_of(momenta.momentaToCompare(),
                                [&](double p) { return std::abs(momenta(p) - momenta(-p)) > slack; });
}

bool isEven(const Populations& populations, const Species& species) {
    for (std::size_t s = 0; s < species.count(); ++s) {
        const auto opposite = species.opposite(s);
        if (std::abs(populations[s] - (opposite ? populations[*opposite] : 0)) > 1e-12)
            return false;
    }
    return true;
}

void checkPairs(const Scenario& model, const Preparation& preparation, std::span<const Gas> gases) {
    const auto refuse = [&](const std::string& reason) {
        model.settings.reject("initial.pairs", "initial.pairs = \"" +
                                                   model.settings.get<std::string>("initial.pairs") + "\" " +
                                                   reason);
    };
    if (preparation.room.width() < infinity)
        refuse("is not available in a box or a trap. Set it to none, or remove model.box and "
               "model.trap_frequency.");
    const bool opposite = haveOppositeSpins(preparation.pairs);
    if (opposite && model.spins == SpinKind::CoherentMixed)
        refuse("is a pure state, so it needs no density operator. Set model.spins to coherent.");
    for (const Gas& gas : gases) {
        if (gas.isVacuum())
            continue;
        if (!gas.momentaBySpecies.empty())
            refuse("gives both partners one momentum, so the species cannot have their own. Remove "
                   "species_beta.");
        if (!isEven(gas.momenta))
            refuse("makes pairs (p, −p), so f must be even in p. Remove the drift, or mirror the "
                   "momentum_table.");
        if (opposite && !isEven(gas.populations, model.species))
            refuse(
                "makes pairs (μ, −μ), so opposite spins must have equal populations. Set both.polarization "
                "to 0, or give such populations.");
    }
}

Pairs readPairs(const Settings& settings) {
    const std::vector<std::string>& choices = keyNamed("initial.pairs").choices;
    return static_cast<Pairs>(std::ranges::find(choices, settings.get<std::string>("initial.pairs")) -
                              choices.begin());
}

} // namespace

Preparation readPreparation(const Scenario& model, std::span<const Gas> gases,
                            std::span<const double> walls) {
    const Settings& settings = model.settings;
    Preparation preparation{readPairs(settings), readBox(settings),
                            settings.find<double>("model.trap_frequency").value_or(0)};
    if (preparation.trapFrequency > 0) {
        checkTrap(model, gases);
        preparation.room = roomInTrap(preparation.trapFrequency, gases, walls);
    }
    if (preparation.pairs != Pairs::None)
        checkPairs(model, preparation, gases);
    return preparation;
}

} // namespace frontlab
