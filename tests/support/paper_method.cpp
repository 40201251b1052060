#include "tests/support/paper_method.h"

#include <boost/math/special_functions/bessel.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace frontlab::test {
namespace {

struct PlainLine {
    double x;
    double v;
    double rapidity;
    int spin;
};

struct PlainCrossing {
    double t;
    int a;
    int b;
};

double chance(std::mt19937_64& random) {
    return std::uniform_real_distribution<>()(random);
}

void fillHalf(std::vector<PlainLine>& lines, double from, double length, double beta, double polarization,
              std::mt19937_64& random) {
    const double density = boost::math::cyl_bessel_k(1, beta) / std::numbers::pi;
    for (int count = std::poisson_distribution<>(density * length)(random); count > 0; --count) {
        // Rejection from exp(−β|p|), which lies above exp(−βε).
        double p = 0;
        do
            p = std::exponential_distribution<>(beta)(random);
        while (chance(random) > std::exp(-beta * (std::sqrt(1 + p * p) - p)));
        p = chance(random) < 0.5 ? p : -p;
        const double x = from + length * chance(random);
        lines.push_back(
            {x, p / std::sqrt(1 + p * p), std::asinh(p), chance(random) < (1 + polarization) / 2 ? 1 : -1});
    }
}

void collideO3(PlainLine& a, PlainLine& b, std::mt19937_64& random) {
    if (a.spin == b.spin && a.spin != 0)
        return;
    const double piSquared = std::numbers::pi * std::numbers::pi;
    const double square = (a.rapidity - b.rapidity) * (a.rapidity - b.rapidity);
    const double pass = square / (square + 4 * piSquared);
    const double change = 4 * piSquared * pass / (square + piSquared);
    const double u = chance(random);
    if (a.spin == b.spin) {
        const int created = u < change ? 1 : -1;
        a.spin = u < 2 * change ? created : 0;
        b.spin = -a.spin;
    } else if (a.spin == -b.spin && u >= pass && u < pass + change) {
        a.spin = b.spin = 0;
    } else if (u >= pass) {
        std::swap(a.spin, b.spin);
    }
}

void collideKinks(PlainLine& a, PlainLine& b, std::mt19937_64& random) {
    if (a.spin == b.spin)
        return;
    const double square = std::pow(std::sinh((a.rapidity - b.rapidity) / 3), 2);
    if (chance(random) >= square / (square + 0.75))
        std::swap(a.spin, b.spin);
}

void collide(PaperMethod::Rule rule, PlainLine& a, PlainLine& b, std::mt19937_64& random) {
    switch (rule) {
    case PaperMethod::Rule::Reflective:
        return std::swap(a.spin, b.spin);
    case PaperMethod::Rule::O3:
        return collideO3(a, b, random);
    case PaperMethod::Rule::SineGordon:
        return collideKinks(a, b, random);
    }
}

} // namespace

PaperMethod::Outcome PaperMethod::run(int samples, std::uint64_t seed) const {
    std::mt19937_64 random(seed);
    Outcome outcome{std::vector<double>(bins), std::vector<double>(bins)};
    std::vector<PlainLine> lines;
    std::vector<PlainCrossing> crossings;
    for (int sample = 0; sample < samples; ++sample) {
        lines.clear();
        fillHalf(lines, -box / 2, box / 2, betaLeft, polarizationLeft, random);
        fillHalf(lines, 0, box / 2, betaRight, polarizationRight, random);
        std::ranges::sort(lines, [](const auto& a, const auto& b) { return a.x < b.x; });

        crossings.clear();
        for (int a = 0; a < std::ssize(lines); ++a)
            for (int b = a + 1; b < std::ssize(lines) && lines[b].x - lines[a].x < 2 * t; ++b)
                if (const double closing = lines[a].v - lines[b].v; lines[b].x - lines[a].x < closing * t)
                    crossings.push_back({(lines[b].x - lines[a].x) / closing, a, b});
        std::ranges::sort(crossings, [](const auto& a, const auto& b) { return a.t < b.t; });
        outcome.crossings += crossings.size();

        for (const PlainCrossing& crossing : crossings)
            collide(rule, lines[crossing.a], lines[crossing.b], random);

        std::vector<double> histogram(bins);
        for (const PlainLine& line : lines)
            if (const double x = line.x + line.v * t; std::abs(x) < t)
                histogram[static_cast<int>((x + t) / (2 * t) * bins)] += line.spin * bins / (2 * t);
        for (int bin = 0; bin < bins; ++bin) {
            outcome.m[bin] += histogram[bin] / samples;
            outcome.error[bin] += histogram[bin] * histogram[bin] / samples;
        }
    }
    for (int bin = 0; bin < bins; ++bin)
        outcome.error[bin] =
            std::sqrt((outcome.error[bin] - outcome.m[bin] * outcome.m[bin]) / (samples - 1));
    return outcome;
}

} // namespace frontlab::test
