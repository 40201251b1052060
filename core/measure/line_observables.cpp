#include "core/measure/line_observables.h"

namespace frontlab {

void LineObservables::set(MeanSpins spins, const Species& species, const Lines& lines,
                          const Arrangement& now) {
    count_ = spins.lines.size();
    width_ = firstSpeciesObservable + species.count();
    PerSpecies<double> charges{};
    std::ranges::copy(species.charges(), charges.begin());
    withSpeciesCount(species.count(), [&](auto kinds) {
        double* centre = roomIn(centres_, count_).data();
        double* row = roomIn(rows_, count_ * width_).data();
        const double* shares = spins.shares.data();
        const double* places = now.centres().data();
        const double* velocities = lines.v.data();
        const double* energies = lines.energy.data();
        for (const std::uint64_t line : spins.lines) {
            PerSpecies<double> own;
            double mean = 0;
            for (std::size_t s = 0; s < kinds; ++s)
                mean += charges[s] * (own[s] = *shares++);
            const double v = velocities[line];
            const double energy = energies[line];
            *centre++ = places[line];
            *row++ = mean;
            *row++ = mean * v;
            row = writeSpinless(v, energy, row);
            for (std::size_t s = 0; s < kinds; ++s)
                *row++ = own[s];
        }
    });
}

} // namespace frontlab
