#include "core/initial/line_source.h"
#include "core/theory/point_theory.h"

namespace frontlab {
namespace {

/// Points that are born in pairs, on two half-lines. Their densities and currents are those of independent
/// lines, but the crossing number fluctuates more, wherever both partners can cross.
class PairTheory final : public PointTheory {
public:
    explicit PairTheory(const Scenario& scenario) : PointTheory(scenario), atRest_(ray(0)) {
        Front ofPairs = front();
        const Ray whole = wholePairs(ofPairs.speed, 1);
        ofPairs.diffusion += (whole.left.rate + whole.right.rate) / ofPairs.density / ofPairs.density;
        ofPairs.pauliDiffusion = notANumber;
        setFront(ofPairs);
    }

    bool isJunctionOfPoints() const override { return false; }

    Densities smearedAt(double x, double t, double smearing) const override {
        const Ray lines = crossedBy(x, t, smearing);
        return mix(lines, PairCrossings(lines, wholePairs(x, t)).fromLeft());
    }

    std::optional<IntegerLaw> particlesPast(double x, double t) const override {
        const Ray lines = crossedBy(x, t, 0);
        if (lines.left.rate + lines.right.rate > mostCrossingLines)
            return std::nullopt;
        return PairCrossings(lines, wholePairs(x, t)).probabilities();
    }

private:
    /// W in place of the rate, with its derivatives. A pair has crossed whole if it was born between x and
    /// the junction, and its outer partner is too slow to have got past x.
    Ray wholePairs(double x, double t) const {
        const Ray mirrored = crossedBy(-x, t, 0);
        const auto ofGas = [&](const Flow& all, const Flow& faster) {
            return Flow{.n = all.n - faster.n,
                        .j = faster.j - all.j,
                        .rate = std::max(0.0, std::abs(x) * all.n - all.rate * t + faster.rate)};
        };
        if (x == 0)
            return {};
        return x < 0 ? Ray{ofGas(atRest_.left, mirrored.left), {}}
                     : Ray{{}, ofGas(atRest_.right, mirrored.right)};
    }

    Ray atRest_;
};

} // namespace

extern constinit const TheoryKind pairTheory{
    .solves =
        [](const Scenario& scenario) {
            return isGasOf(scenario, pairSource, Motion::Kind::Free) && scenario.initial.isJunction();
        },
    .make = makeTheory<PairTheory>,
};

} // namespace frontlab
