#include "core/io/tables.h"

#include "core/model/bad_input.h"
#include "core/model/text.h"
#include "core/probes/coherence.h"
#include "core/probes/populations.h"
#include "core/probes/profile.h"
#include "core/probes/transfer.h"
#include "core/theory/approximations.h"

namespace frontlab {
namespace {

/// Builds a table a row at a time, so that each column's name stands beside its value.
class Rows {
public:
    Rows& add(std::string_view name, double value, std::string_view suffix = {}) {
        if (!named_)
            table_.columns.push_back(std::string(name).append(suffix));
        table_.cells.push_back(value);
        return *this;
    }
    Rows& add(std::string_view name, Estimate estimate) {
        return add(name, estimate.value).add(name, estimate.error, "_err");
    }
    Rows& add(const Shares& shares) {
        for (std::size_t species = 0; species < 3; ++species)
            add("p_" + std::string(speciesNames[species]), shares[species]);
        return *this;
    }
    Rows& add(std::string_view curve, SpinFlow flow) {
        return add("m_", flow.m, curve).add("jm_", flow.jm, curve);
    }
    Rows& place(const Theory& theory, double x, double t) {
        return add("t", t).add("x", x).add("xi", rayCoordinate(x, t)).add("z", theory.frontCoordinate(x, t));
    }
    void endRow() { named_ = true; }
    DataTable finish() { return std::move(table_); }

private:
    DataTable table_;
    bool named_ = false;
};

/// The tables of a measurement. Rows of coherent spins end with the weight discarded by their time.
class MeasuredRows {
public:
    explicit MeasuredRows(const Measurement& measurement)
        : measurement_(measurement), plan_(*measurement.plan) {}

    DataTable build(Table table) {
        if (table == Table::Diffusion) {
            fits_ = fitFronts(measurement_, plan_.ownSnapshots());
            if (plan_.measures(Table::Difference))
                classicalFits_ = fitFronts(measurement_, plan_.ownSnapshots(), true);
        }
        for (snapshot_ = 0; snapshot_ < plan_.firstFrame(); ++snapshot_)
            addSnapshot(table, plan_.snapshots()[snapshot_].t);
        return rows_.finish();
    }

private:
    void addSnapshot(Table table, double t) {
        switch (table) {
        case Table::Profile:
            return addProfile(profileOf(measurement_, snapshot_, Region::Window));
        case Table::Front:
            return addProfile(profileOf(measurement_, snapshot_, Region::Front));
        case Table::Difference:
            return addProfile(differenceOf(measurement_, snapshot_));
        case Table::Interface:
            for (const auto& [k, shares] : interfacePopulations(measurement_, snapshot_))
                end(rows_.add("t", t).add("k", k).add(shares));
            return;
        case Table::Population:
            return end(rows_.add("t", t).add(windowPopulations(measurement_, snapshot_)));
        case Table::Transfer:
            return addTransfer(t);
        case Table::Cumulants:
            return addCumulants(t);
        case Table::Diffusion:
            return addFit(fits_[snapshot_]);
        case Table::Coherence:
            const Coherence state = coherenceOf(measurement_, snapshot_);
            return end(rows_.add("t", t)
                           .add("entropy", state.entropy)
                           .add("bond", state.bond)
                           .add("discarded_weight_max", state.worstDiscarded));
        }
    }

    void addProfile(const Profile& profile) {
        for (std::size_t bin = 0; bin < profile.grid.bins; ++bin) {
            rows_.place(plan_.theory(), profile.grid.centre(bin), profile.t);
            for (const Observable q : observables) {
                if (!profile.theory.empty())
                    rows_.add(observableNames[q], profile.bins[bin][q])
                        .add(observableNames[q], profile.theory[bin][q], "_theory");
                else if (dependsOnSpin(q))
                    rows_.add(observableNames[q], profile.bins[bin][q]);
            }
            end(rows_);
        }
    }

    void addTransfer(double t) {
        std::vector<TransferBar> bars = transferOf(measurement_, snapshot_);
        bars.resize(std::max<std::size_t>(bars.size(), 1));
        for (const TransferBar& bar : bars)
            end(rows_.add("t", t)
                    .add("spin", static_cast<double>(bar.spin))
                    .add("probability", bar.probability)
                    .add("probability_theory", bar.theory));
    }

    void addCumulants(double t) {
        const Cumulants cumulants = measuredCumulants(measurement_, snapshot_);
        const auto exact = reflectiveCumulants(plan_, t);
        rows_.add("t", t);
        for (std::size_t order = 0; order < exact.size(); ++order) {
            const std::string name = "c" + std::to_string(order + 1);
            rows_.add(name, cumulants.measured[order]).add(name, exact[order], "_theory");
        }
        end(rows_.add("kurtosis", cumulants.excessKurtosis)
                .add("kurtosis_theory", exact[3] / (exact[1] * exact[1])));
    }

    void addFit(const FrontFit& fit) {
        rows_.add("t", fit.t)
            .add("position", fit.position)
            .add("width", fit.width)
            .add("D_fit", fit.diffusion);
        rows_.add("exponent", fit.exponent).add("D_star", plan_.theory().front().diffusion);
        rows_.add("D_fit_theory", fit.reflectiveDiffusion);
        if (!classicalFits_.empty())
            rows_.add("width_classical", classicalFits_[snapshot_].width)
                .add("width_difference", widthDifference(measurement_, snapshot_));
        end(rows_);
    }

    void end(Rows& row) const {
        if (plan_.scenario().coherent)
            row.add("discarded_weight", coherenceOf(measurement_, snapshot_).discarded.value);
        row.endRow();
    }

    const Measurement& measurement_;
    const Plan& plan_;
    std::size_t snapshot_ = 0;
    std::vector<FrontFit> fits_;
    std::vector<FrontFit> classicalFits_;
    Rows rows_;
};

std::string jsonMember(std::string_view name, double value) {
    return std::string("\"").append(name).append("\": ").append(std::isfinite(value) ? exactText(value)
                                                                                     : "null");
}

std::string jsonObject(const std::vector<std::string>& members, const std::string& indent) {
    return "{\n" + indent + "  " + joined(members, ",\n" + indent + "  ") + "\n" + indent + "}";
}

} // namespace

double DataTable::at(std::size_t row, std::string_view column) const {
    const auto found = std::ranges::find(columns, column);
    if (found == columns.end())
        throw std::out_of_range("No column " + std::string(column));
    return cells.at(row * columns.size() + (found - columns.begin()));
}

std::string csvText(const DataTable& table) {
    std::string text = joined(table.columns, ",") + "\n";
    for (std::size_t cell = 0; cell < table.cells.size(); ++cell)
        text.append(exactText(table.cells[cell]))
            .push_back((cell + 1) % table.columns.size() == 0 ? '\n' : ',');
    return text;
}

Table tableNamed(std::string_view name) {
    const auto* const found = std::ranges::find(tableNames, lowerCase(name));
    if (found == tableNames.end())
        throw BadInput("--table cannot be " + std::string(name) + ". " +
                       chooseFrom(name, {tableNames.begin(), tableNames.end()}));
    return static_cast<Table>(found - tableNames.begin());
}

DataTable tableOf(const Measurement& measurement, Table table) {
    if (const auto reason = measurement.plan->whyNo(table))
        throw BadInput(*reason);
    return MeasuredRows(measurement).build(table);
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
            for (const Observable q : observables)
                rows.add(observableNames[q], exact[q]);
            for (const Curve& curve : curves().subspan(1))
                rows.add(curve.name, curve.whyNot(theory) ? SpinFlow{notANumber, notANumber}
                                                          : curve.evaluate(theory, x, t));
            rows.add("at_front", atFront(theory, t)).add("jm_origin", currentAtOrigin(theory, t)).endRow();
        }
    }
    return rows.finish();
}

std::string frontJson(const Scenario& scenario) {
    const Theory theory(scenario);
    const Front& front = theory.front();
    const Densities steady = steadyState(theory);
    std::vector<std::string> steadyMembers;
    steadyMembers.reserve(observableCount);
    for (const Observable q : observables)
        steadyMembers.push_back(jsonMember(observableNames[q], steady[q]));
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
                       jsonMember("n_left", scenario.left.density()),
                       jsonMember("n_right", scenario.right.density()),
                       jsonMember("m_star", atFrontLimit(theory).m),
                       jsonMember("jm_star", atFrontLimit(theory).jm),
                       std::string("\"balanced\": ") + (theory.balanced() ? "true" : "false"),
                       "\"steady_state\": " + jsonObject(steadyMembers, "  "),
                       "\"times\": [\n    " + joined(history, ",\n    ") + "\n  ]"},
                      "") +
           "\n";
}

DataTable traceTable(const Trace& trace) {
    DataTable table{{"line", "p_plus", "p_zero", "p_minus"}, {}};
    for (std::size_t line = 0; line < trace.lines.size(); ++line) {
        table.cells.push_back(static_cast<double>(line));
        table.cells.insert(table.cells.end(), trace.lines[line].begin(), trace.lines[line].end());
    }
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
