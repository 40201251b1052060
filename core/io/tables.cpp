#include "core/io/tables.h"

#include "core/base/text.h"
#include "core/io/laboratory_tables.h"
#include "core/theory/approximations.h"

namespace frontlab {
namespace {

void addFlow(Rows& rows, std::string_view curve, SpinFlow flow) {
    rows.add("m_" + std::string(curve), flow.m, dimensions::density);
    rows.add("jm_" + std::string(curve), flow.jm, dimensions::rate);
}

/// The columns of later curves come after all those of the first release.
constexpr std::size_t releasedCurves = 8;

void addCurves(Rows& rows, std::span<const Curve> some, const Theory& theory, double x, double t) {
    for (const Curve& curve : some)
        addFlow(rows, curve.name,
                curve.whyNot(theory) ? SpinFlow{notANumber, notANumber} : curve.evaluate(theory, x, t));
}

/// One member for each cell of a table that has a single row.
std::vector<std::string> jsonMembers(Rows& row, const std::optional<Units>& units) {
    const DataTable table = units ? inLaboratoryUnits(row.finish(), *units) : row.finish();
    std::vector<std::string> members(table.columns.size());
    std::ranges::transform(
        table.columns, table.cells, members.begin(),
        [](const std::string& name, double value) { return "\"" + name + "\": " + jsonNumber(value); });
    return members;
}

std::string jsonObject(const std::vector<std::string>& members, const std::string& indent) {
    return "{\n" + indent + "  " + joined(members, ",\n" + indent + "  ") + "\n" + indent + "}";
}

} // namespace

std::string jsonNumber(double value) {
    return std::isfinite(value) ? exactText(value) : "null";
}

std::string csvText(const DataTable& table) {
    std::string text = joined(table.columns, ",") + "\n";
    for (std::size_t cell = 0; cell < table.cells.size(); ++cell)
        text.append(exactText(table.cells[cell]))
            .push_back((cell + 1) % table.columns.size() == 0 ? '\n' : ',');
    return text;
}

DataTable theoryTable(const Scenario& scenario, const std::stop_token& stop) {
    const auto owned = theoryOf(scenario);
    const Theory& theory = *owned;
    Rows rows;
    for (const double t : scenario.times) {
        const Grid grid = scenario.gridAt(t);
        for (std::size_t bin = 0; bin < grid.bins && !stop.stop_requested(); ++bin) {
            const double x = grid.centre(bin);
            const Densities exact = theory.at(x, t);
            rows.place(theory, x, t);
            for (const Observable q : observablesOf(scenario.species))
                rows.add(observableName(q, scenario.species), exact[q], dimensionOf(q));
            addCurves(rows, curves().first(releasedCurves).subspan(1), theory, x, t);
            addFlow(rows, "at_front", atFront(theory, t));
            rows.add("jm_origin", currentAtOrigin(theory, t), dimensions::rate);
            addCurves(rows, curves().subspan(releasedCurves), theory, x, t);
            rows.endRow();
        }
    }
    return rows.finish();
}

std::string frontJson(const Scenario& scenario, const std::optional<Units>& units) {
    const auto owned = theoryOf(scenario);
    const Theory& theory = *owned;
    const Front& front = theory.front();
    Rows constants;
    constants.add("v_star", front.speed, dimensions::velocity)
        .add("n_star", front.density, dimensions::density)
        .add("gamma_star", front.rate, dimensions::rate)
        .add("D_star", front.diffusion, dimensions::diffusivity)
        .add("tau_left", theory.front().leftCollisionTime, dimensions::time)
        .add("tau_right", theory.front().rightCollisionTime, dimensions::time)
        .add("tau_star", theory.front().collisionTime(), dimensions::time)
        .add("n_left", scenario.initial.left().particleDensity, dimensions::density)
        .add("n_right", scenario.initial.right().particleDensity, dimensions::density);
    addFlow(constants, "star", atFrontLimit(theory));
    Rows exclusion;
    exclusion.add("D_star_pauli", front.pauliDiffusion, dimensions::diffusivity)
        .add("occupation_max", scenario.initial.largestOccupation());
    const Densities late = steadyState(theory);
    Rows steady;
    for (const Observable q : observablesOf(scenario.species))
        steady.add(observableName(q, scenario.species), late[q], dimensionOf(q));
    std::vector<std::string> history;
    for (const double t : scenario.times) {
        Rows now;
        addFlow(now.time(t), "at_front", atFront(theory, t));
        now.add("jm_origin", currentAtOrigin(theory, t), dimensions::rate);
        history.push_back("{" + joined(jsonMembers(now, units)) + "}");
    }
    std::vector<std::string> members = jsonMembers(constants, units);
    members.push_back(std::string("\"balanced\": ") + (theory.front().balanced ? "true" : "false"));
    members.push_back("\"steady_state\": " + jsonObject(jsonMembers(steady, units), "  "));
    members.push_back("\"times\": [\n    " + joined(history, ",\n    ") + "\n  ]");
    std::ranges::copy(jsonMembers(exclusion, units), std::back_inserter(members));
    return jsonObject(members, "") + "\n";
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

DataTable smatrixTable(const ColumnTable& scattering) {
    DataTable table{scatteringColumns(hasAmplitudes(scattering)), {}};
    for (const auto& row : scattering.rows)
        table.cells.insert(table.cells.end(), row.begin(), row.end());
    return table;
}

DataTable sweepTable(const Sweep& sweep, const std::vector<SweepPoint>& points) {
    DataTable table{
        {sweep.key, "v_star", "D_star", "D_fit", "D_fit_err", "exponent", "exponent_err", "D_fit_theory"},
        {},
        {dimensionOf(*keysMeantBy(sweep.key).front()), dimensions::velocity, dimensions::diffusivity,
         dimensions::diffusivity, dimensions::diffusivity, dimensions::none, dimensions::none,
         dimensions::diffusivity}};
    for (const SweepPoint& point : points)
        table.cells.insert(table.cells.end(),
                           {point.value, point.front.speed, point.front.diffusion, point.fit.diffusion.value,
                            point.fit.diffusion.error, point.fit.exponent.value, point.fit.exponent.error,
                            point.fit.reflectiveDiffusion});
    return table;
}

} // namespace frontlab
