#include "core/spins/quantum/coherent_spins.h"

namespace frontlab {

CoherentSpins::CoherentSpins(const Scenario& scenario)
    : scattering_(scenario.scattering), dispersion_(scenario.dispersion), truncation_(scenario.truncation),
      initial_(scenario) {}

void CoherentSpins::start(const Lines& lines, double horizon) {
    lines_ = &lines;
    std::vector<std::uint8_t> species(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line)
        species[line] = static_cast<std::uint8_t>(initial_.speciesOf(lines, line));
    crossings_.emplace(lines, horizon);
    chain_.emplace(species, truncation_);
}

std::optional<Crossing> CoherentSpins::step(double until) {
    const auto crossing = crossings_->next(until);
    if (!crossing)
        return std::nullopt;
    const auto [t, left, right, place] = *crossing;
    // Outside the backward cone the spins may as well reflect, which costs nothing.
    if (chain_->interact(place) && lines_->exactAt(t).contains(lines_->positionAt(left, t)))
        chain_->cross(place, scattering_->amplitudes(rapidityOf(*lines_, left, dispersion_) -
                                                     rapidityOf(*lines_, right, dispersion_)));
    return crossing;
}

bool CoherentSpins::advance(double t, const Arrangement& /*now*/, const std::stop_token& stop) {
    while (step(t))
        if (stop.stop_requested())
            return false;
    return true;
}

void CoherentSpins::readMeans(const Arrangement& /*now*/, std::span<const std::uint64_t> chosen,
                              std::span<double> shares) {
    for (std::size_t i = 0; i < chosen.size(); ++i)
        std::copy_n(onLine(chosen[i]).begin(), 3, &shares[3 * i]);
}

std::unique_ptr<Spins> quantumSpins(const Scenario& scenario) {
    return std::make_unique<CoherentSpins>(scenario);
}

std::unique_ptr<Spins> halfBondSpins(const Scenario& scenario) {
    Scenario coarser = scenario;
    coarser.truncation.maxBond = (scenario.truncation.maxBond + 1) / 2;
    return quantumSpins(coarser);
}

} // namespace frontlab
