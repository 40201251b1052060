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

/// The share of the line that rods leave free at the front, 1 − an*.
double freeShare(const Theory& theory) {
    return 1 - theory.rodLength() * theory.front().density;
}

SpinFlow balancedCurve(const Theory& theory, double x, double t) {
    const double spread = 4 * theory.front().diffusion * t;
    const double peak = t > 0 ? freeShare(theory) * spinJump(theory) / 2 *
                                    std::sqrt(theory.front().rate / (std::numbers::pi * t))
                              : currentAtOrigin(theory, 0);
    return {frontCurve(theory, x, t).m, x == 0 ? peak : peak * std::exp(-x * x / spread)};
}

constexpr std::array<Curve, 10> allCurves{{
    {"exact", "Exact", "The paper's main result: exact at all times when spins always reflect.",
     [](const Theory& theory, double x, double t) { return spinPart(theory.at(x, t)); }},
    {"large_time", "Large time", "The exact result with its Bessel functions in their asymptotic form.",
     largeTimeCurve},
    {"erf", "Error-function front", "The ballistic profile, with its jump rounded by an error function.",
     erfCurve},
    {"front", "Front alone", "The diffusion equation's solution in the frame of the front, at density n*.",
     frontCurve},
    {"ballistic", "Ballistic", "The limit of long times along each ray, with a jump at v*.", ballisticCurve},
    {"balanced", "Balanced diffusion", "Pure diffusion between two gases that differ only in their spins.",
     balancedCurve},
    {"steady", "Steady state", "What every fixed place tends to at long times.",
     [](const Theory& theory, double, double) { return spinPart(steadyState(theory)); }},
    {"transmissive", "Transmissive", "Exact at all times when spins always pass through each other.",
     [](const Theory& theory, double x, double t) { return spinPart(theory.transmissiveAt(x, t)); }},
    {"magnon", "Magnons", "The ballistic limit of quantum sine-Gordon spins, for a fully polarized wall.",
     [](const Theory& theory, double x, double t) {
         return theory.magnon() != nullptr ? theory.magnon()->at(x, t) : SpinFlow{notANumber, notANumber};
     },
     true},
    {"euler", "Hydrodynamics",
     "Generalized hydrodynamics of hard rods at the Euler scale: the limit of long times along each ray.",
     [](const Theory& theory, double x, double t) { return spinPart(theory.eulerAt(x, t)); }},
}};

} // namespace

std::optional<std::string> Curve::whyNot(const Theory& theory) const {
    if (std::isnan(meanSpin(theory)))
        return "The theory needs spins that are independent of the momenta, and species_beta ties them "
               "together.";
    if (name == "balanced" && !theory.balanced())
        return "This form needs the same momenta and density on both sides, and no drift.";
    if (name == "magnon")
        return theory.whyNoMagnon();
    if (name == "euler" && theory.rodLength() == 0)
        return "This curve is for hard rods. For points, hydrodynamics is the ballistic curve.";
    if ((name == "large_time" || name == "ballistic") && theory.rodLength() != 0)
        return "This form is for points. For hard rods, the limit of long times is the euler curve.";
    return std::nullopt;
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
    return carrying(theory.front().ray, meanSpin(theory));
}

SpinFlow atFront(const Theory& theory, double t) {
    if (theory.rodLength() != 0)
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
    const double tau = theory.frontCollisionTime();
    return freeShare(theory) * spinJump(theory) /
           (2 * std::max(tau, std::sqrt(2 * std::numbers::pi * t * tau)));
}

Densities steadyState(const Theory& theory) {
    return theory.eulerAt(0, 1);
}

} // namespace frontlab
