#include "core/model/rules/list.h"

#include <stdexcept>

namespace frontlab {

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

} // namespace frontlab
