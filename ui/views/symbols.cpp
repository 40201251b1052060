#include "ui/views/symbols.h"

#include "core/model/text.h"
#include "ui/plots/math_text.h"

#include <QMap>

namespace frontlab::ui {
namespace {

QString valueMarkup(const Scenario& scenario, const std::string& key) {
    if (key == "observe.times")
        return numberMarkup(scenario.times.back(), 4);
    // A run that gives the temperature has a β all the same.
    const Side& side = key.starts_with("left.") ? scenario.left : scenario.right;
    const auto value = scenario.settings.value(key);
    if (key.ends_with(".beta") || key.ends_with(".temperature"))
        return numberMarkup(key.ends_with(".beta") ? side.beta : 1 / side.beta, 4);
    if (key.ends_with(".polarization") || key.ends_with(".density"))
        return numberMarkup(key.ends_with(".density") ? side.density() : side.polarization(), 4);
    if (!value)
        return "none";
    if (const auto* number = std::get_if<double>(&*value))
        return numberMarkup(*number, 4);
    if (const auto* table = std::get_if<MomentumTable>(&*value))
        return QString("table of %1").arg(table->p.size());
    return literal(QString::fromStdString(valueText(*value)).remove(u'"'));
}

} // namespace

Axis positionAxis(std::optional<Interval> range) {
    return {.label = "$x$", .range = range, .dimension = {.length = 1}};
}

Axis timeAxis(std::optional<Interval> range) {
    return {.label = "$t$", .range = range, .dimension = {.time = 1}};
}

Axis rayAxis() {
    return {.label = "$x/t$", .dimension = {.length = 1, .time = -1}};
}

Axis frontCoordinateAxis() {
    return {.label = frontCoordinateLabel, .dimension = {.length = 1, .time = -0.5}};
}

Axis axisOf(Observable q) {
    const bool current = q == Observable::Jm || q == Observable::Jn || q == Observable::Je;
    return {.label = symbolOf(q),
            .dimension = {.energy = q == Observable::E || q == Observable::Je ? 1.0 : 0.0,
                          .length = current ? 0.0 : -1.0,
                          .time = current ? -1.0 : 0.0}};
}

QString symbolOf(Observable q) {
    constexpr PerObservable<const char*> symbols{
        {"$m$", "$j_{m}$", "$n$", "$j_{n}$", "$e$", "$j_{e}$", "$n_{+}$", "$n_{0}$", "$n_{-}$"}};
    return symbols[q];
}

QString axisLabelOf(Observable q) {
    constexpr PerObservable<const char*> units{
        {"Δ/ħc", "Δ/ħ", "Δ/ħc", "Δ/ħ", "Δ^{2}/ħc", "Δ^{2}/ħ", "Δ/ħc", "Δ/ħc", "Δ/ħc"}};
    return symbolOf(q) + "  ($" + units[q] + "$)";
}

QString nameOf(Observable q) {
    constexpr PerObservable<const char*> names{{"Magnetization", "Spin current", "Particle density",
                                                "Particle current", "Energy density", "Energy current",
                                                "Density of +1", "Density of 0", "Density of −1"}};
    return names[q];
}

QString symbolOfKey(const std::string& key) {
    static const QMap<QString, QString> symbols{
        {"beta", "β"},    {"temperature", "T"}, {"polarization", "μ"}, {"populations", "g"}, {"field", "h"},
        {"density", "n"}, {"drift", "u"},       {"coupling", "ξ"},     {"times", "t"}};
    const QStringList parts = QString::fromStdString(key).split(u'.');
    const QString side = parts[0] == "left" ? "L" : parts[0] == "right" ? "R" : "";
    if (symbols.contains(parts.back()))
        return u'$' + symbols[parts.back()] + (side.isEmpty() ? "" : "_{\\rm{" + side + "}}") + u'$';
    return (side.isEmpty() ? "" : parts[0] + u' ') + QString(parts.back()).replace(u'_', u' ');
}

QString timeIs(double t) {
    return "$t$ = " + numberMarkup(t, 4);
}

QString quantityMarkup(double natural, const AxisDimension& dimension, const Scene& scene, bool bare) {
    const AxisUnit unit = axisUnit(dimension, scene.laboratory);
    const bool named = !unit.markup.isEmpty() && (scene.laboratory || !bare);
    return numberMarkup(natural * unit.perNatural, 4) + (named ? u' ' + unit.markup : "");
}

QString timeIs(double t, const Scene& scene) {
    return "$t$ = " + quantityMarkup(t, {.time = 1}, scene);
}

QString timesDrawn(const Scene& scene) {
    const auto timeOf = [&](const Run& run) { return run.plan->snapshots()[scene.snapshotOf(run)].t; };
    const double now = timeOf(scene.main());
    QStringList parts{timeIs(now, scene)};
    for (const Run& run : scene.runs)
        if (std::abs(timeOf(run) - now) > 1e-9 * now)
            parts << quantityMarkup(timeOf(run), {.time = 1}, scene) + " for " + run.label;
    return parts.join("; ");
}

QString measuredText(Estimate estimate) {
    return QString::fromStdString(textWithError(estimate.value, estimate.error)).replace(u'-', u'−');
}

QString chiSquaredMarkup(const Agreement& agreement) {
    return agreement.perBin() < 10 ? QString::number(agreement.perBin(), 'f', 2)
                                   : numberMarkup(agreement.perBin());
}

QString signOf(std::size_t species) {
    return QString("+0−").at(static_cast<qsizetype>(species));
}

Look lookOfSpecies(std::size_t species) {
    constexpr PerSpecies<Marker> markers{Marker::Triangle, Marker::Circle, Marker::DownTriangle};
    return {{Ink::Spin, Species().charge(species)}, markers[species]};
}

Look lookOfRun(const Scene& scene, std::size_t index) {
    return {{Ink::Category, scene.comparing() ? static_cast<double>(index) : 0}, nthMarker(index)};
}

void labelDifferences(std::vector<Run>& runs) {
    std::vector<std::string> differing;
    for (const Run& run : runs) {
        auto found = differingKeys(runs.front().scenario(), run.scenario());
        if (run.scenario().seed != runs.front().scenario().seed)
            found.emplace_back("run.seed");
        for (const std::string& key : found)
            if (key != "observe.frames" && std::ranges::find(differing, key) == differing.end())
                differing.push_back(key);
    }
    QMap<QString, int> uses;
    for (std::size_t i = 0; runs.size() > 1 && i < runs.size(); ++i) {
        const Scenario& scenario = runs[i].scenario();
        QStringList parts;
        for (const std::string& key : differing) {
            const bool isParameter =
                std::ranges::any_of(rules(), [&](const Rule* rule) { return rule->parameterKey == key; });
            if (!isParameter || scenario.rule->parameterKey == key)
                parts << (keyNamed(key).kind == Kind::Choice ? ""
                          : key == "observe.times"           ? "$t_{\\rm{end}}$ = "
                                                             : symbolOfKey(key) + " = ") +
                             valueMarkup(scenario, key);
        }
        if (parts.size() > 4)
            parts = parts.first(3) << "…";
        const QString label = !parts.empty() ? parts.join(", ") : i == 0 ? "this run" : "pinned";
        // Runs with one label would share one legend entry.
        const int same = ++uses[label];
        runs[i].label = same > 1 ? label + QString(" (%1)").arg(same) : label;
    }
}

bool theoryHolds(const Scenario& scenario, Observable q) {
    return !dependsOnSpin(q) || scenario.scattering->outcome() == Outcome::AlwaysReflects;
}

QString curveLabel(const QString& name, const Scene& scene, Observable q) {
    const auto holds = [q](const Run& run) { return theoryHolds(run.scenario(), q); };
    if (std::ranges::all_of(scene.runs, holds) || name == "transmissive")
        return name;
    return name == "exact" ? "reflective" : name + " (reflective)";
}

std::optional<QString> whyNoOverlay(const Curve& curve, const Theory& theory, Observable q) {
    if (!dependsOnSpin(q) && curve.name == "exact")
        return std::nullopt;
    if (q != Observable::M && q != Observable::Jm && curve.name != "exact")
        return "This curve exists for the magnetization and the spin current only.";
    const auto reason = curve.whyNot(theory);
    return reason ? std::optional(QString::fromStdString(*reason)) : std::nullopt;
}

} // namespace frontlab::ui
