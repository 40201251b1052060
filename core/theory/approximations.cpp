#include "core/theory/approximations.h"

#include "core/theory/crossing_number.h"
#include "core/theory/magnon.h"

#include <numbers>

namespace frontlab {
namespace {

double signOf(double value) {
    return value == 0 ? 0 : std::copysign(1.0, value);
}

double meanSpin(const Theory& theory) {
    return (theory.leftMean() + theory.rightMean()) / 2;
}

double spinJump(const Theory& theory) {
    return theory.leftMean() - theory.rightMean();
}

/// The polarization for `side` running from −1, far left of the front, to +1, far right of it.
double spinAt(const Theory& theory, double side) {
    return meanSpin(theory) - spinJump(theory) / 2 * side;
}

double sideOfFront(const Theory& theory, double x, double t) {
    return signOf(x - theory.front().speed * t);
}

/// erf((x − v*t)/√(4D*t)), which is a step where the front has no width.
double smoothSide(const Theory& theory, double x, double t) {
    const double width = std::sqrt(4 * theory.front().diffusion * t);
    return width > 0 ? std::erf((x - theory.front().speed * t) / width) : sideOfFront(theory, x, t);
}

SpinFlow carrying(const Ray& lines, double spin) {
    return {lines.n() * spin, lines.j() * spin};
}

SpinFlow spinPart(const Densities& values) {
    return {values[Observable::M], values[Observable::Jm]};
}

SpinFlow ballisticCurve(const Theory& theory, double x, double t) {
    return carrying(theory.rayThrough(x, t), spinAt(theory, sideOfFront(theory, x, t)));
}

SpinFlow largeTimeCurve(const Theory& theory, double x, double t) {
    const Ray lines = theory.rayThrough(x, t);
    const double rootLeft = std::sqrt(lines.left.rate * t);
    const double rootRight = std::sqrt(lines.right.rate * t);
    const double r = rootRight - rootLeft;
    // The Bessel terms vanish with either Q, which their asymptotic form does not know.
    if (rootLeft * rootRight < 1e-150 || std::abs(r) > 25)
        return ballisticCurve(theory, x, t);
    const double scale = spinJump(theory) / std::pow(rootLeft * rootRight, 1.5);
    const double tail = std::erfc(std::abs(r));
    const double even = (std::exp(-r * r) * std::numbers::inv_sqrtpi / 2 - std::abs(r) * tail) / 2;
    const double odd = (rootRight + rootLeft) * signOf(r) * tail / 4;
    const auto value = [&](double left, double right) {
        const double fromLeft = left * rootRight * rootRight;
        const double fromRight = right * rootLeft * rootLeft;
        return (left + right) * spinAt(theory, signOf(r)) +
               scale * ((fromLeft - fromRight) * even + (fromLeft + fromRight) * odd);
    };
    return {value(lines.left.n, lines.right.n), value(lines.left.j, lines.right.j)};
}

SpinFlow erfCurve(const Theory& theory, double x, double t) {
    const SpinFlow step = ballisticCurve(theory, x, t);
    const SpinFlow rounding = carrying(
        theory.front().ray, spinJump(theory) / 2 * (sideOfFront(theory, x, t) - smoothSide(theory, x, t)));
    return {step.m + rounding.m, step.jm + rounding.jm};
}

SpinFlow frontCurve(const Theory& theory, double x, double t) {
    return carrying(theory.front().ray, spinAt(theory, smoothSide(theory, x, t)));
}

SpinFlow balancedCurve(const Theory& theory, double x, double t) {
    const double spread = 4 * theory.front().diffusion * t;
    const double peak = t > 0 ? theory.front().freeShare * spinJump(theory) / 2 *
                                    std::sqrt(theory.front().rate / (std::numbers::pi * t))
                              : currentAtOrigin(theory, 0);
    return {frontCurve(theory, x, t).m, x == 0 ? peak : peak * std::exp(-x * x / spread)};
}

const char* needsExactTheory(const Theory& theory) {
    return theory.isExact() ? nullptr : "There is no exact result for this gas at finite times.";
}

const char* needsFront(const Theory& theory) {
    return theory.front().exists() ? nullptr
                                   : "This form needs a single front between two half-lines of gas.";
}

const char* needsFrontOfPoints(const Theory& theory) {
    if (!theory.front().exists() || !theory.hasShifts())
        return needsFront(theory);
    return "This form is for points. For hard rods or shifts, the limit of long times is the euler curve.";
}

const char* needsIndependentPoints(const Theory& theory) {
    if (const char* reason = needsFrontOfPoints(theory); reason != nullptr || theory.isJunctionOfPoints())
        return reason;
    return "This form is for independent lines, and these are born in pairs.";
}

const char* needsRoomForFermions(const Theory& theory) {
    if (const char* reason = needsIndependentPoints(theory);
        reason != nullptr || !std::isnan(theory.front().pauliDiffusion))
        return reason;
    return "Fermions have no occupation above 1. Set model.statistics to fermi, or thin the gas.";
}

const char* needsFrontWithShifts(const Theory& theory) {
    return theory.front().exists() && !theory.hasShifts()
               ? "This curve is for hard rods or shifts. Without them, choose “ballistic”, which is the same."
               : needsFront(theory);
}

const char* needsBalance(const Theory& theory) {
    return theory.front().balanced
               ? needsExactTheory(theory)
               : "This form needs the same momenta and density on both sides, and no drift.";
}

const char* needsMagnons(const Theory& theory) {
    return theory.whyNoMagnon() ? theory.whyNoMagnon()->c_str() : nullptr;
}

// clang-format off
constexpr std::array<Curve, 11> allCurves{{
    {.name = "exact", .label = "Exact",
     .help = "The paper's main result: exact at all times when spins always reflect.",
     .obstacle = needsExactTheory,
     .densities = [](const Theory& theory, double x, double t) { return theory.at(x, t); },
     .exactIf = Outcome::AlwaysReflects},
    {.name = "large_time", .label = "Large time",
     .help = "The exact result with its Bessel functions in their asymptotic form.",
     .obstacle = needsIndependentPoints, .spinFlow = largeTimeCurve, .diverges = true},
    {.name = "erf", .label = "Error-function front",
     .help = "The ballistic profile, with its jump rounded by an error function.",
     .obstacle = needsFront, .spinFlow = erfCurve},
    {.name = "front", .label = "Front alone",
     .help = "The diffusion equation's solution in the frame of the front, at density n*.",
     .obstacle = needsFront, .spinFlow = frontCurve, .scaling = Curve::Scaling::WithFront},
    {.name = "ballistic", .label = "Ballistic",
     .help = "The limit of long times along each ray, with a jump at v*.",
     .obstacle = needsFrontOfPoints, .spinFlow = ballisticCurve, .scaling = Curve::Scaling::WithRay},
    {.name = "balanced", .label = "Balanced diffusion",
     .help = "Pure diffusion between two gases that differ only in their spins.",
     .obstacle = needsBalance, .spinFlow = balancedCurve},
    {.name = "steady", .label = "Steady state", .help = "What every fixed place tends to at long times.",
     .obstacle = needsFront,
     .spinFlow = [](const Theory& theory, double, double) { return spinPart(steadyState(theory)); },
     .scaling = Curve::Scaling::Constant},
    {.name = "transmissive", .label = "Transmissive",
     .help = "Exact at all times when spins always pass through each other.",
     .obstacle = needsExactTheory,
     .spinFlow = [](const Theory& theory, double x, double t) { return spinPart(theory.transmissiveAt(x, t)); },
     .exactIf = Outcome::AlwaysTransmits, .scaling = Curve::Scaling::WithRay},
    {.name = "magnon", .label = "Magnons",
     .help = "The ballistic limit of quantum sine-Gordon spins, for a fully polarized wall.",
     .obstacle = needsMagnons,
     .spinFlow = [](const Theory& theory, double x, double t) {
         return theory.magnon() != nullptr ? theory.magnon()->at(x, t) : SpinFlow{notANumber, notANumber};
     },
     .scaling = Curve::Scaling::WithRay, .dependsOnRule = true},
    {.name = "euler", .label = "Hydrodynamics",
     .help = "Generalized hydrodynamics at the Euler scale: the limit of long times along each ray.",
     .obstacle = needsFrontWithShifts,
     .densities = [](const Theory& theory, double x, double t) { return theory.eulerAt(x, t); },
     .scaling = Curve::Scaling::WithRay},
    {.name = "pauli", .label = "With Pauli exclusion",
     .help = "Reflecting fermions with the same occupations. They fluctuate less, so their front is narrower.",
     .obstacle = needsRoomForFermions,
     .spinFlow = [](const Theory& theory, double x, double t) { return spinPart(theory.pauliAt(x, t)); }},
}};
// clang-format on

} // namespace

SpinFlow Curve::evaluate(const Theory& theory, double x, double t) const {
    return densities != nullptr ? spinPart(densities(theory, x, t)) : spinFlow(theory, x, t);
}

double Curve::valueOf(Observable q, const Theory& theory, double x, double t) const {
    if (densities != nullptr)
        return densities(theory, x, t)[q];
    const SpinFlow flow = spinFlow(theory, x, t);
    return q == Observable::M ? flow.m : flow.jm;
}

std::optional<std::string> Curve::whyNot(const Theory& theory, Observable q) const {
    if (densities == nullptr && q != Observable::M && q != Observable::Jm)
        return "This curve exists for the magnetization and the spin current only.";
    if (dependsOnSpin(q) && !theory.knowsSpins())
        return "The theory needs spins that are independent of the momenta, and species_beta ties them "
               "together.";
    const char* reason = obstacle(theory);
    return reason != nullptr ? std::optional<std::string>(reason) : std::nullopt;
}

std::span<const Curve> curves() {
    return allCurves;
}

const Curve& curveNamed(std::string_view name) {
    for (const Curve& curve : allCurves)
        if (curve.name == name)
            return curve;
    throw std::logic_error("No such curve");
}

SpinFlow atFrontLimit(const Theory& theory) {
    if (!theory.front().exists())
        return {notANumber, notANumber};
    return carrying(theory.front().ray, meanSpin(theory));
}

SpinFlow atFront(const Theory& theory, double t) {
    if (!theory.front().exists())
        return atFrontLimit(theory);
    if (!theory.isJunctionOfPoints())
        return spinPart(theory.at(theory.front().speed * t, t));
    const auto& [left, right] = theory.front().ray;
    const double crossings = theory.front().rate * t;
    const double memory = spinJump(theory) / 2 * crossingSign(crossings, crossings).zero;
    const SpinFlow limit = atFrontLimit(theory);
    return {limit.m + memory * (left.n - right.n), limit.jm + memory * (left.j - right.j)};
}

double currentAtOrigin(const Theory& theory, double t) {
    return theory.at(0, t)[Observable::Jm];
}

double balancedCurrentAtOrigin(const Theory& theory, double t) {
    const double tau = theory.front().collisionTime();
    return theory.front().freeShare * spinJump(theory) /
           (2 * std::max(tau, std::sqrt(2 * std::numbers::pi * t * tau)));
}

Densities steadyState(const Theory& theory) {
    return theory.eulerAt(0, 1);
}

} // namespace frontlab
