#include "core/base/on_first_use.h"
#include "core/initial/line_source.h"
#include "core/theory/wall_theory.h"

namespace frontlab {
namespace {

/// The walls of a box fold the endless line into it, so a place sees the gases through all its images. A
/// point costs in proportion to the round trips of the fastest line, until the gases have spread evenly.
class BoxTheory final : public WallTheory {
public:
    explicit BoxTheory(const Scenario& scenario)
        : WallTheory(scenario), box_(initial().preparation().room), period_(2 * box_.width()),
          lastTime_(scenario.times.back()) {}

    bool isExact() const override { return !std::isnan(timeThatServes(lastTime_)); }

private:
    /// On a lattice the edges of the light cone never fade, and beyond this the sum takes too long.
    static constexpr double mostImages = 2000;

    double countOf(std::size_t gas) const {
        return initial().gases()[gas].density() * initial().spanOf(gas).width();
    }
    double longestTime() const { return mostImages * period_ / velocities().width(); }

    Seen seenInBox(std::size_t gas, double x, double t) const {
        const Interval span = initial().spanOf(gas);
        const double mirrored = 2 * box_.high - x;
        Seen sum{gas, {}, 0, 0, 0};
        // A line is right of x in the box if, on the endless line, it is between an image of x and its
        // mirror.
        for (double image = std::floor((span.low + velocities().low * t - mirrored) / period_);
             x + image * period_ <= span.high + velocities().high * t; ++image) {
            const Seen direct = seenFreely(gas, x + image * period_, t);
            const Flow& forth = direct.flow;
            const Flow back = seenFreely(gas, mirrored + image * period_, t).flow;
            sum.flow = {sum.flow.n + forth.n + back.n, sum.flow.j + forth.j - back.j,
                        sum.flow.e + forth.e + back.e, sum.flow.je + forth.je - back.je};
            sum.passedRight += forth.rate - back.rate;
            sum.noise = direct.noise;
        }
        sum.passedRight = std::clamp(sum.passedRight, 0.0, countOf(gas));
        sum.passedLeft = countOf(gas) - sum.passedRight;
        return sum;
    }

    bool isEvenAt(double t) const {
        for (std::size_t gas = 0; gas < initial().gases().size(); ++gas) {
            const double even = countOf(gas) / box_.width();
            for (const double share : {0.0, 0.2360680, 0.6180340, 1.0}) {
                const Flow flow = seenInBox(gas, box_.low + share * box_.width(), t).flow;
                if (std::abs(flow.n - even) + std::abs(flow.j) / narrowestSpread() > 1e-9 * even)
                    return false;
            }
        }
        return true;
    }

    /// t itself, or an earlier time since which nothing has changed, or nan.
    double timeThatServes(double t) const {
        const double roundTrip = std::min(period_ / narrowestSpread(), longestTime());
        if (t <= roundTrip)
            return t;
        const double settled = settledBy_.get([&] {
            double tried = roundTrip;
            while (tried <= longestTime() && !isEvenAt(tried))
                tried *= 1.6;
            return tried <= longestTime() ? tried : infinity;
        });
        return std::min(t, settled) <= longestTime() ? std::min(t, settled) : notANumber;
    }

    std::vector<Seen> seenFrom(double x, double t) const override {
        t = timeThatServes(t);
        std::vector<Seen> gases;
        for (std::size_t gas = 0; gas < initial().gases().size(); ++gas) {
            Seen& seen = gases.emplace_back(Seen{gas, unknownFlow, notANumber, notANumber, 0});
            if (!std::isnan(t))
                seen = seenInBox(gas, std::clamp(x, box_.low, box_.high), t);
            if (!box_.contains(x))
                seen.flow = {};
        }
        return gases;
    }

    std::vector<double> breakPoints(Interval span, double t) const override {
        t = timeThatServes(t);
        if (std::isnan(t))
            return {};
        std::vector<double> walls{box_.low};
        walls.insert(walls.end(), initial().walls().begin(), initial().walls().end());
        walls.push_back(box_.high);
        const double flight = std::max(-velocities().low, velocities().high) * t;
        std::vector<double> cuts = cutsInCones(overlap(span, box_), walls, {-flight, flight},
                                               std::min(narrowestSpread() * t, box_.width()));
        std::vector<double> edges = edgesOfCones(t);
        edges.insert(edges.end(), {box_.low + flight, box_.high - flight});
        for (const double edge : edges)
            cuts.push_back(box_.low + std::abs(std::remainder(edge - box_.low, period_)));
        return cuts;
    }

    Interval box_;
    double period_;
    double lastTime_;
    OnFirstUse<double> settledBy_;
};

} // namespace

extern constinit const TheoryKind boxTheory{
    .solves = [](const Scenario& scenario) { return isGasOf(scenario, poissonSource, Motion::Kind::Box); },
    .make = makeTheory<BoxTheory>,
};

} // namespace frontlab
