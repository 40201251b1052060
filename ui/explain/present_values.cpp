#include "ui/explain/present_values.h"

#include "core/theory/detailed_balance.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <QRegularExpression>

#include <cmath>
#include <numbers>

namespace frontlab::ui {
namespace {

constexpr Dimension ofLength{.length = 1};
constexpr Dimension ofTime{.time = 1};
constexpr Dimension ofSpeed{.length = 1, .time = -1};
constexpr Dimension ofDensity{.length = -1};
constexpr Dimension ofRate{.time = -1};

/// Rounding leaves a trace of what should cancel.
double withoutDust(double value, double scale) {
    return std::abs(value) < 1e-11 * scale ? 0 : value;
}

} // namespace

PresentValues::PresentValues(const Scene& scene, const Run& run, double t) : scene_(scene) {
    const Scenario& scenario = run.scenario();
    const InitialState& initial = scenario.initial;
    const Theory& theory = run.theory();
    const Front& front = theory.front();
    const double speed = withoutDust(front.speed, 1);
    const double mean = withoutDust(theory.leftMean() + theory.rightMean(), 1) / 2;
    const double jump = withoutDust(theory.leftMean() - theory.rightMean(), 1);
    const Densities steady = steadyState(theory);
    const double rod = scenario.motion->particleLength();
    // Rods obey the formulas of the points under them, and particles with other shifts do not.
    const bool straight = scenario.motion->isOfPoints() || rod != 0;
    constexpr double late = 1e30;
    values_ = {
        {"t", {t, ofTime}},
        {"ct", {scenario.band->speedLimit() * t, ofLength}},
        {"latticeSpeed", {scenario.band->isLattice() ? scenario.band->speedLimit() : notANumber, ofSpeed}},
        {"occupation", {initial.largestOccupation()}},
        {"pauli", {front.pauliDiffusion, {.length = 2, .time = -1}}},
        {"pairs", {initial.pairs() != Pairs::None ? initial.densest().density() / 2 : notANumber, ofDensity}},
        {"opposite",
         {haveOppositeSpins(initial.pairs()) ? initial.densest().density() / 2 : notANumber, ofDensity}},
        {"room", {initial.isConfined() ? scenario.motion->window(t).width() : notANumber, ofLength}},
        {"period", {2 * std::numbers::pi / initial.preparation().trapFrequency, ofTime}},
        {"v", {speed, ofSpeed}},
        {"n", {front.density, ofDensity}},
        {"j", {speed * front.density, ofRate}},
        {"lines", {straight ? front.density / front.freeShare : notANumber, ofDensity}},
        {"rate", {front.rate, ofRate}},
        {"crossings", {front.rate * t}},
        {"D", {front.diffusion, {.length = 2, .time = -1}}},
        {"place", {speed * t, ofLength}},
        {"width", {std::sqrt(2 * front.diffusion * t), ofLength}},
        {"spread", {t > 0 ? std::sqrt(4 * front.diffusion * t) : notANumber, ofLength}},
        {"rayWidth", {std::sqrt(2 * front.diffusion / t), ofSpeed}},
        {"muL", {withoutDust(theory.leftMean(), 1)}},
        {"muR", {withoutDust(theory.rightMean(), 1)}},
        {"mean", {mean}},
        {"jump", {jump}},
        {"half", {jump / 2}},
        {"middle", {front.density * mean, ofDensity}},
        {"step", {front.density * jump / 2, ofDensity}},
        {"tail", {balancedCurrentAtOrigin(theory, late) * std::sqrt(late), {.time = -0.5}}},
        {"steadyM", {withoutDust(steady[Observable::M], front.density), ofDensity}},
        {"steadyJ", {withoutDust(steady[Observable::Jm], front.density), ofRate}},
        {"rod", {rod != 0 ? rod : notANumber, ofLength}},
        {"walls", {initial.isJunction() ? notANumber : static_cast<double>(initial.walls().size())}},
        {"ray", {withoutDust(run.plan->layout().transferRay, 1), ofSpeed}},
        {"phi", {scene.settings->get<double>("observe.angle")}},
        {"balance", {balanceFactor(scenario).value_or(notANumber)}},
    };
    for (const auto& [letter, side, tau] : {std::tuple("L", &initial.left(), front.leftCollisionTime),
                                            std::tuple("R", &initial.right(), front.rightCollisionTime)}) {
        values_[QString("n") + letter] = {side->density(), ofDensity};
        values_[QString("speed") + letter] = {straight ? 1 / (side->density() * tau) : notANumber, ofSpeed};
        values_[QString("tau") + letter] = {tau, ofTime};
        values_[QString("T") + letter] = {1 / side->beta, {.temperature = 1}};
    }
}

bool PresentValues::has(const QString& name) const {
    if (!values_.contains(name))
        throw std::logic_error("An explanation names the unknown value " + name.toStdString());
    return std::isfinite(values_[name].natural);
}

std::optional<QString> PresentValues::filledIn(const QString& formula) const {
    static const QRegularExpression slot(R"(([-+] )?([@#])(\w+)\2)");
    QString filled;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : slot.globalMatch(formula)) {
        if (!has(match.captured(3)))
            return std::nullopt;
        const auto [natural, dimension] = values_[match.captured(3)];
        const AxisUnit unit = axisUnit(dimension, scene_.units);
        double value = natural * unit.perNatural;
        QString sign = match.captured(1);
        if (!sign.isEmpty() && value < 0) {
            sign = sign == "- " ? "+ " : "- ";
            value = -value;
        }
        QString words = numberMarkup(value, 4);
        if (match.captured(2) == "@" && !unit.markup.isEmpty())
            words += "\\;" + unit.markup;
        filled +=
            formula.sliced(done, match.capturedStart() - done) + sign + u'{' + words.remove(u'$') + u'}';
        done = match.capturedEnd();
    }
    return filled + formula.sliced(done);
}

QString naturalUnitsInWords(const Scenario& scenario) {
    const ShownUnits units{scenario.bandKind->units};
    return (scenario.band->isLattice() ? "Lengths are in sites, of spacing " : "Lengths are in units of ") +
           axisUnit(ofLength, units).markup + ", and times in " + axisUnit(ofTime, units).markup + ".";
}

QString unitsInWords(const Scene& scene) {
    const Scenario& scenario = scene.main().scenario();
    const QString energy = quantityMarkup(1, {.energy = 1}, scene);
    const QString length = quantityMarkup(1, ofLength, scene);
    QString symbols;
    QString values;
    switch (scenario.bandKind->units.scales) {
    case NaturalUnits::Scales::GapAndVelocity:
        symbols =
            QString("$Δ$ is the gap: the energy of a particle at rest, in ") +
            (scenario.band->hasLightCone() ? "$ε = (Δ^2 + c^2p^2)^{1/2}$, where $c$ is the highest speed. "
                                           : "$ε = Δ + c^2p^2/2Δ$, so that its mass is $Δ/c^2$. ");
        values = "Here $Δ$ = " + energy + " and $c$ = " + quantityMarkup(1, ofSpeed, scene) + ".";
        break;
    case NaturalUnits::Scales::MassAndLength:
        symbols = "An atom of mass $m$ has the energy $ε = p^2/2m$, and $ℓ$ is any length. ";
        values = "Here $ℓ$ = " + length + " and $ħ^2/mℓ^2$ = " + energy + ".";
        break;
    case NaturalUnits::Scales::EnergyAndLength:
        symbols =
            "$a$ is the spacing of the sites, and $J$ the hopping or the coupling between two of them. ";
        values = "Here $a$ = " + length + " and $J$ = " + energy + ".";
        break;
    }
    return symbols + (scene.units.laboratory ? values : naturalUnitsInWords(scenario));
}

} // namespace frontlab::ui
