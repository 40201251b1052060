#include "core/io/tables.h"

#include "core/base/text.h"
#include "core/io/input_tables.h"
#include "core/io/laboratory_tables.h"
#include "core/theory/approximations.h"

namespace frontlab {
namespace {

void addFlow(Rows& rows, std::string_view curve, SpinFlow flow) {
    rows.add("m_", flow.m, curve).add("jm_", flow.jm, curve);
}

/// The columns of later curves come after all those of the first release.
constexpr std::size_t releasedCurves = 8;

void addCurves(Rows& rows, std::span<const Curve> some, const Theory& theory, double x, double t) {
    for (const Curve& curve : some)
        addFlow(rows, curve.name,
                curve.whyNot(theory) ? SpinFlow{notANumber, notANumber} : curve.evaluate(theory, x, t));
}

std::string jsonObject(const std::vector<std::string>& members, const std::string& indent) {
    return "{\n" + indent + "  " + joined(members, ",\n" + indent + "  ") + "\n" + indent + "}";
}

} // namespace

std::string csvText(const DataTable& table) {
    std::string text = joined(table.columns, ",") + "\n";
    for (std::size_t cell = 0; cell < table.cells.size(); ++cell)
        text.append(exactText(table.cells[cell]))
            .push_back((cell + 1) % table.columns.size() == 0 ? '\n' : ',');
    return text;
}

DataTable theoryTable(const Scenario& scenario) {
    const Theory theory(scenario);
    Rows rows;
    for (const double t : scenario.times) {
        const Grid grid = scenario.gridAt(t);
        for (std::size_t bin = 0; bin < grid.bins; ++bin) {
            const double x = grid.centre(bin);
            const Densities exact = theory.at(x, t);
            rows.place(theory, x, t);
            for (const Observable q : observablesOf(scenario.species))
                rows.add(observableName(q, scenario.species), exact[q]);
            addCurves(rows, curves().first(releasedCurves).subspan(1), theory, x, t);
            addFlow(rows, "at_front", atFront(theory, t));
            rows.add("jm_origin", currentAtOrigin(theory, t));
            addCurves(rows, curves().subspan(releasedCurves), theory, x, t);
            rows.endRow();
        }
    }
    return rows.finish();
}

std::string frontJson(const Scenario& scenario, const std::optional<Units>& units) {
    const auto jsonMember = [&](const std::string& natural, double naturalValue) {
        const auto [name, value] =
            units ? inLaboratoryUnits(natural, naturalValue, *units) : std::pair(natural, naturalValue);
        return "\"" + name + "\": " + (std::isfinite(value) ? exactText(value) : "null");
    };
    const Theory theory(scenario);
    const Front& front = theory.front();
    const Densities steady = steadyState(theory);
    std::vector<std::string> steadyMembers;
    steadyMembers.reserve(mostObservables);
    for (const Observable q : observablesOf(scenario.species))
        steadyMembers.push_back(jsonMember(observableName(q, scenario.species), steady[q]));
    std::vector<std::string> history;
    for (const double t : scenario.times) {
        const SpinFlow flow = atFront(theory, t);
        history.push_back(
            "{" +
            joined({jsonMember("t", t), jsonMember("m_at_front", flow.m), jsonMember("jm_at_front", flow.jm),
                    jsonMember("jm_origin", currentAtOrigin(theory, t))}) +
            "}");
    }
    return jsonObject({jsonMember("v_star", front.speed), jsonMember("n_star", front.density),
                       jsonMember("gamma_star", front.rate), jsonMember("D_star", front.diffusion),
                       jsonMember("tau_left", theory.leftCollisionTime()),
                       jsonMember("tau_right", theory.rightCollisionTime()),
                       jsonMember("tau_star", theory.frontCollisionTime()),
                       jsonMember("n_left", scenario.left.rodDensity),
                       jsonMember("n_right", scenario.right.rodDensity),
                       jsonMember("m_star", atFrontLimit(theory).m),
                       jsonMember("jm_star", atFrontLimit(theory).jm),
                       std::string("\"balanced\": ") + (theory.balanced() ? "true" : "false"),
                       "\"steady_state\": " + jsonObject(steadyMembers, "  "),
                       "\"times\": [\n    " + joined(history, ",\n    ") + "\n  ]"},
                      "") +
           "\n";
}

DataTable traceTable(const Trace& trace, const Species& species) {
    DataTable table{{"line"}, {}};
    for (std::size_t s = 0; s < species.count(); ++s)
        table.columns.push_back("p_" + species.name(s));
    for (std::size_t line = 0; line < trace.lines.size(); ++line) {
        table.cells.push_back(static_cast<double>(line));
        std::copy_n(trace.lines[line].begin(), species.count(), std::back_inserter(table.cells));
    }
    return table;
}

DataTable smatrixTable(const ScatteringRows& scattering) {
    DataTable table{scatteringColumns(scattering.hasAmplitudes()), {}};
    for (const auto& row : scattering.rows)
        table.cells.insert(table.cells.end(), row.begin(), row.end());
    return table;
}

DataTable sweepTable(const Sweep& sweep, const std::vector<SweepPoint>& points) {
    DataTable table{
        {sweep.key, "v_star", "D_star", "D_fit", "D_fit_err", "exponent", "exponent_err", "D_fit_theory"},
        {}};
    for (const SweepPoint& point : points)
        table.cells.insert(table.cells.end(),
                           {point.value, point.front.speed, point.front.diffusion, point.fit.diffusion.value,
                            point.fit.diffusion.error, point.fit.exponent.value, point.fit.exponent.error,
                            point.fit.reflectiveDiffusion});
    return table;
}

} // namespace frontlab
