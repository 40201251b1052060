#include "ui/drawing/symbols.h"

#include "core/base/text.h"
#include "ui/plots/math_text.h"

#include <QMap>

namespace frontlab::ui {
namespace {

/// As "+2", "0" or "−½".
QString chargeInWords(double charge) {
    if (charge == 0)
        return "0";
    const double size = std::abs(charge);
    const QString sign = charge > 0 ? "+" : "−";
    if (size == std::round(size))
        return sign + QString::number(size);
    return sign + (size == 0.5 ? "½" : QString::number(2 * size) + "/2");
}

bool chargesDiffer(const Species& all) {
    return std::ranges::all_of(all.charges(),
                               [&](double charge) { return std::ranges::count(all.charges(), charge) == 1; });
}

/// Rods also hand energy on in collisions, which `je` does not count.
bool missesCollisions(Observable q, const Scenario& scenario) {
    return q == Observable::Je && !scenario.motion->isOfPoints();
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
    return {.label = symbolOf(q), .dimension = dimensionOf(q)};
}

Axis axisOf(Observable q, const Scenario& scenario) {
    Axis axis = axisOf(q);
    axis.label = symbolOf(q, scenario.species) + (missesCollisions(q, scenario) ? ", energy carried" : "");
    return axis;
}

QString symbolOf(Observable q, const Species& all) {
    constexpr std::array symbols{"$m$", "$j_{m}$", "$n$", "$j_{n}$", "$e$", "$j_{e}$"};
    if (const auto species = speciesCountedBy(q))
        return "$n_{" + signOf(*species, all) + "}$";
    return symbols[static_cast<std::size_t>(q)];
}

QString nameOf(Observable q, const Species& all) {
    constexpr std::array names{"Magnetization",    "Spin current",   "Particle density",
                               "Particle current", "Energy density", "Energy current"};
    if (const auto species = speciesCountedBy(q))
        return "Density of " + nameOfSpecies(*species, all);
    return names[static_cast<std::size_t>(q)];
}

QString nameOf(Observable q, const Scenario& scenario) {
    return missesCollisions(q, scenario) ? "Energy carried" : nameOf(q, scenario.species);
}

QString nameOfRule(const Scenario& scenario) {
    QString label = QString::fromStdString(std::string(scenario.rule->label));
    // These begin with a common word, and the others with a name.
    for (const char* word : {"Reflective", "Transmissive", "Constant", "Sine", "Your", "Table"})
        if (label.startsWith(word))
            label[0] = label[0].toLower();
    return label;
}

QString symbolOfKey(const std::string& key) {
    static const QMap<QString, QString> symbols{
        {"beta", "β"},         {"temperature", "T"}, {"polarization", "μ"}, {"populations", "g"},
        {"field", "h"},        {"density", "n"},     {"drift", "u"},        {"coupling", "ξ"},
        {"times", "t"},        {"interaction", "c"}, {"rod_length", "a"},   {"angle", "φ"},
        {"phase_shift", "c_φ"}};
    const QStringList parts = QString::fromStdString(key).split(u'.');
    if (parts[0] == "region" && parts.size() == 3)
        return (parts[2] == "span" ? "" : symbolOfKey("both." + parts[2].toStdString()) + " in ") +
               "region " + literal(parts[1]);
    const bool sided = parts[0] == "left" || parts[0] == "right";
    if (symbols.contains(parts.back()))
        return u'$' + symbols[parts.back()] + (sided ? "_{\\rm{" + parts[0].left(1).toUpper() + "}}$" : "$");
    QString words = QString::fromStdString(keysMeantBy(key).front()->label);
    if (words.size() > 1 && words[0].unicode() < 128 && words[1].isLower())
        words[0] = words[0].toLower();
    return (sided ? parts[0] + u' ' : "") + literal(words);
}

Dimension dimensionOfKey(const std::string& key) {
    return dimensionOf(*keysMeantBy(key).front());
}

QString timeIs(double t) {
    return "$t$ = " + numberMarkup(t, 4);
}

QString quantityMarkup(double natural, const Dimension& dimension, const Scene& scene, bool bare) {
    const AxisUnit unit = axisUnit(dimension, scene.units);
    const bool named = !unit.markup.isEmpty() && (scene.units.laboratory || !bare);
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

QString measuredText(Estimate natural, const Dimension& dimension, const Scene& scene) {
    const AxisUnit unit = scene.units.laboratory ? axisUnit(dimension, scene.units) : AxisUnit{};
    const Estimate shown{natural.value * unit.perNatural, natural.error * unit.perNatural};
    return (measuredText(shown) + u' ' + plainText(unit.markup).replace("^2", "²")).trimmed();
}

QString chiSquaredMarkup(const Agreement& agreement) {
    return agreement.perBin() < 10 ? QString::number(agreement.perBin(), 'f', 2)
                                   : numberMarkup(agreement.perBin());
}

QString nameOfSpecies(std::size_t species, const Species& all) {
    return species < all.count() && chargesDiffer(all) ? chargeInWords(all.charge(species))
                                                       : QString("species %1").arg(species + 1);
}

QString signOf(std::size_t species, const Species& all) {
    if (species >= all.count() || !chargesDiffer(all))
        return QString::number(species + 1);
    return all.isSpinOne() ? nameOfSpecies(species, all).left(1) : nameOfSpecies(species, all);
}

Look lookOfSpecies(std::size_t species, const Species& all) {
    constexpr PerSpecies<Marker> markers{Marker::Triangle, Marker::DownTriangle, Marker::Circle,
                                         Marker::Square,   Marker::Diamond,      Marker::Cross,
                                         Marker::Plus,     Marker::LeftTriangle, Marker::RightTriangle,
                                         Marker::Hourglass};
    // The first and the last are the ends of the polarization's slider, and have its colours.
    std::size_t rank = species + 1 == all.count() ? 1 : std::min(species + 1, mostSpecies - 1);
    rank = species == 0 ? 0 : rank;
    return {{Ink::Species, static_cast<double>(rank)}, markers[rank]};
}

Look lookOfRun(const Scene& scene, std::size_t index) {
    return scene.comparison.members.at(index).look;
}

bool theoryHolds(const Scenario& scenario, Observable q) {
    return !dependsOnSpin(q) || scenario.scattering->outcome() == Outcome::AlwaysReflects;
}

QString nameOfCurve(const Curve& curve) {
    const QString label = QString::fromStdString(std::string(curve.label));
    return label.left(1).toLower() + label.mid(1);
}

QString curveLabel(const QString& name, const Scene& scene, Observable q) {
    const auto holds = [q](const Run& run) { return theoryHolds(run.scenario(), q); };
    return std::ranges::all_of(scene.runs, holds) ? name : name + " (reflective)";
}

QString curveLabel(const Curve& curve, const Scene& scene, Observable q) {
    const QString name = nameOfCurve(curve);
    // Beside other runs, the bare name of a rule stands for a run.
    const QString theory = scene.comparing() ? " theory" : "";
    if (curve.exactIf == Outcome::AlwaysTransmits)
        return name + theory;
    const QString label = curve.dependsOnRule ? name : curveLabel(name, scene, q);
    return curve.exactIf && label != name ? "reflective" + theory : label;
}

} // namespace frontlab::ui
