#include "core/scattering/scattering.h"

#include "core/scattering/block_table.h"

#include <stdexcept>

namespace frontlab {

/// Each is defined in a file of core/scattering/rules.
extern const Rule reflectiveRule, transmissiveRule, constantRule, o3Rule, o3PublishedRule, sineGordonRule,
    yangRule, tableRule;

std::span<const Rule* const> rules() {
    static const std::array all{&reflectiveRule,  &transmissiveRule, &constantRule, &o3Rule,
                                &o3PublishedRule, &sineGordonRule,   &yangRule,     &tableRule};
    return all;
}

const Rule& ruleNamed(std::string_view name) {
    for (const Rule* rule : rules())
        if (rule->name == name)
            return *rule;
    throw std::logic_error("No such scattering rule");
}

Amplitudes SMatrix::amplitudes(double /*theta*/) const {
    throw std::logic_error("This S-matrix has only probabilities");
}

Probabilities probabilitiesFrom(const OutcomeProbabilities& outcomes, const Species& species) {
    Probabilities p(species.count());
    for (std::size_t a = 0; a < species.count(); ++a) {
        for (std::size_t b = 0; b < species.count(); ++b) {
            p(a, b, b, a) = 1 - outcomes.transmit;
            p(a, b, a, b) = a == b ? 1 : outcomes.transmit;
        }
    }
    if (!species.isSpinOne())
        return p;
    p(speciesZero, speciesZero, speciesZero, speciesZero) = 1 - 2 * outcomes.create;
    for (const auto& [a, b] : {std::pair(speciesPlus, speciesMinus), std::pair(speciesMinus, speciesPlus)}) {
        p(a, b, b, a) = std::max(0.0, 1 - outcomes.transmit - outcomes.annihilate);
        p(a, b, speciesZero, speciesZero) = outcomes.annihilate;
        p(speciesZero, speciesZero, a, b) = outcomes.create;
    }
    return p;
}

Probabilities probabilitiesAt(const SMatrix& scattering, const Species& species, double theta) {
    const BlockTable<double>* table = scattering.outcomeTable();
    return table != nullptr ? table->spread(table->at(theta))
                            : probabilitiesFrom(scattering.outcomes(theta), species);
}

OutcomeShares outcomeShares(const SMatrix& scattering, const Species& species, double theta) {
    const Probabilities p = probabilitiesAt(scattering, species, theta);
    OutcomeShares sums;
    double pairs = 0;
    for (std::size_t a = 0; a < species.count(); ++a) {
        for (std::size_t b = 0; b < species.count(); ++b) {
            if (a == b || !scattering.admits(a) || !scattering.admits(b))
                continue;
            sums.reflect += p(a, b, b, a);
            sums.transmit += p(a, b, a, b);
            ++pairs;
        }
    }
    return {sums.reflect / pairs, sums.transmit / pairs,
            std::max(0.0, 1 - (sums.reflect + sums.transmit) / pairs)};
}

} // namespace frontlab
