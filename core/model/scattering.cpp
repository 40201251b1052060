#include "core/model/scattering.h"

#include <stdexcept>

namespace frontlab {

/// Each is defined in a file of core/model/rules.
extern const Rule reflectiveRule, transmissiveRule, constantRule, o3Rule, o3PublishedRule, sineGordonRule;

std::span<const Rule* const> rules() {
    static const std::array all{&reflectiveRule, &transmissiveRule, &constantRule,
                                &o3Rule,         &o3PublishedRule,  &sineGordonRule};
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

} // namespace frontlab
