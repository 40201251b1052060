#pragma once

#include "core/fit/fit.h"
#include "tests/support/physics.h"

namespace frontlab::test {

struct MadeProfile {
    std::vector<double> x{};
    std::vector<double> y{};
    std::vector<double> error{};
    std::vector<double> t{};
};

inline Scenario withProfile(const Scenario& scenario, const std::string& name, const MadeProfile& profile,
                            const QString& assignments = {}) {
    Settings settings = scenario.settings;
    for (const auto& [leaf, values] :
         {std::pair{"x", &profile.x}, {"y", &profile.y}, {"error", &profile.error}, {"t", &profile.t}})
        if (!values->empty())
            settings.set("data." + name + "." + leaf, *values);
    for (const QString& assignment : assignments.split(u' ', Qt::SkipEmptyParts))
        assign(settings, assignment.toStdString());
    return validate(settings);
}

/// The bins of a run as data.
inline MadeProfile profileIn(const DataTable& table, const std::string& quantity) {
    return {table.values("x"), table.values(quantity), {}, table.values("t")};
}

inline QString warningsOf(const Fit& fit) {
    QStringList all;
    for (const std::string& warning : fit.warnings)
        all << QString::fromStdString(warning);
    return all.join(u' ');
}

} // namespace frontlab::test
