#include "core/base/gauss_nodes.h"
#include "core/initial/line_source.h"
#include "core/theory/wall_sum.h"

#include <numbers>

namespace frontlab {
namespace {

/// A thermal gas as if it filled the whole trap. In the plane of ωx and p − drift, its f depends on the
/// radius r alone, and the trap turns that plane rigidly.
///
/// By Gauss's theorem, the ∫f over a polygon is the flux through its sides of a radial field. Its strength is
/// C(r)/r, where C is the integral of f·r out to r, which has a closed form.
class RoundCloud {
public:
    explicit RoundCloud(const Momenta& momenta)
        : momenta_(momenta), drift_(momenta.meanVelocity()), energy_(momenta.band().energy(drift_)),
          whole_(momenta.integralAbove(drift_, energy_)), edges_(momenta.panelEdges(36)) {
        for (double& edge : edges_)
            edge -= drift_;
    }

    double drift() const { return drift_; }

    /// Through a stretch of the straight line at a signed distance from the centre. It also shows
    /// `visit(u, f·du)` the nodes along that line.
    template <class Visit>
    double flux(double distance, Interval along, Visit visit) const {
        // Further out f is nothing, and the field that of a point.
        const double reach = std::sqrt(std::max(0.0, edges_.back() * edges_.back() - distance * distance));
        const auto fluxOfPoint = [&](Interval part) {
            const bool counts = part.width() > 0 && distance != 0;
            return counts ? whole_ * (std::atan(part.high / distance) - std::atan(part.low / distance)) : 0;
        };
        double sum =
            fluxOfPoint(overlap(along, {-infinity, -reach})) + fluxOfPoint(overlap(along, {reach, infinity}));
        const Interval inside = overlap(along, {-reach, reach});
        for (auto edge = std::ranges::upper_bound(edges_.begin() + 1, edges_.end(), inside.low);
             inside.width() > 0 && edge != edges_.end() && edge[-1] < inside.high; ++edge)
            forEachGaussNode<7>(overlap(inside, {edge[-1], edge[0]}), [&](double u, double weight) {
                const double squared = distance * distance + u * u;
                const double energy = energy_ + squared / 2;
                if (distance != 0)
                    sum += weight * distance * (whole_ - momenta_.integralAbove(drift_, energy)) / squared;
                visit(u, weight * momenta_.at(drift_, energy));
            });
        return sum;
    }

    double flux(double distance, Interval along) const {
        return distance != 0 ? flux(distance, along, [](double, double) {}) : 0;
    }

private:
    Momenta momenta_;
    double drift_;
    double energy_;
    double whole_; ///< C(∞)
    std::vector<double> edges_;
};

/// Each line is followed back along its orbit. A point costs the same at any time, and in proportion to the
/// gases. It is good to 1e-10 of the density at the centre.
class TrapTheory final : public WallSum {
public:
    explicit TrapTheory(const Scenario& scenario)
        : WallSum(scenario), band_(scenario.band), frequency_(initial().preparation().trapFrequency) {
        for (std::size_t gas = 0; gas < initial().gases().size(); ++gas) {
            const RoundCloud& cloud = clouds_.emplace_back(initial().gases()[gas].momenta);
            const Interval span = initial().spanOf(gas);
            constexpr Interval all{-infinity, infinity};
            counts_.push_back(
                linesIn(cloud.flux(frequency_ * span.high, all) - cloud.flux(frequency_ * span.low, all)));
        }
    }

private:
    double linesIn(double flux) const { return std::max(0.0, flux) / (2 * std::numbers::pi * frequency_); }

    /// The lines of a gas that are right of x fill a strip, between its two walls, which the line of x cuts
    /// off.
    Seen seenInTrap(std::size_t gas, double x, double cosine, double sine) const {
        const RoundCloud& cloud = clouds_[gas];
        const double here = frequency_ * x - cloud.drift() * sine;
        const Interval walls{frequency_ * initial().spanOf(gas).low, frequency_ * initial().spanOf(gas).high};
        const auto throughWall = [&](double wall) {
            return cloud.flux(wall, {(here - wall * cosine) / std::abs(sine), infinity});
        };
        const Interval between{(here * cosine - walls.high) / std::abs(sine),
                               (here * cosine - walls.low) / std::abs(sine)};
        Flow flow;
        const double throughCut = cloud.flux(-here, between, [&](double u, double lines) {
            const double n = lines / (2 * std::numbers::pi);
            const double p = cloud.drift() * cosine + std::copysign(1.0, sine) * u;
            const double e = n * band_->energy(p);
            flow = {flow.n + n, flow.j + n * p, flow.e + e, flow.je + e * p};
        });
        const double right =
            std::min(counts_[gas], linesIn(throughCut + throughWall(walls.high) - throughWall(walls.low)));
        return {gas, flow, right, counts_[gas] - right, 1e-14 * initial().gases()[gas].density()};
    }

    std::vector<Seen> seenFrom(double x, double t) const override {
        // Finite, so that t = 0 is the limit of early times.
        const double sine = t > 0 ? std::sin(frequency_ * t) : 1e-100;
        const double cosine = std::cos(frequency_ * t);
        const double farthest =
            1e3 * (initial().preparation().room.width() + velocities().width() / frequency_);
        std::vector<Seen> gases;
        gases.reserve(clouds_.size());
        for (std::size_t gas = 0; gas < clouds_.size(); ++gas)
            gases.push_back(seenInTrap(gas, std::clamp(x, -farthest, farthest), cosine, sine));
        return gases;
    }

    std::vector<double> breakPoints(Interval span, double t) const override {
        const double swing = std::sin(frequency_ * t) / frequency_;
        std::vector<double> walls;
        for (const double wall : initial().walls())
            walls.push_back(wall * std::cos(frequency_ * t));
        std::ranges::sort(walls);
        const auto [low, high] = std::minmax({velocities().low * swing, velocities().high * swing});
        std::vector<double> cuts = cutsInCones(span, walls, {low, high}, narrowestSpread() * std::abs(swing));
        // Each cloud has its own shape too.
        for (const Gas& gas : {initial().left(), initial().right()}) {
            const Interval speeds = gas.momenta.velocities(20);
            const double centre = gas.momenta.meanVelocity() * swing;
            for (int step = -4; step <= 4; ++step)
                cuts.push_back(centre + step * speeds.width() / (8 * frequency_));
        }
        return cuts;
    }

    std::shared_ptr<const Band> band_;
    double frequency_;
    std::vector<RoundCloud> clouds_;
    std::vector<double> counts_;
};

} // namespace

extern constinit const TheoryKind trapTheory{
    .solves = [](const Scenario& scenario) { return isGasOf(scenario, trapSource, Motion::Kind::Trap); },
    .make = makeTheory<TrapTheory>,
};

} // namespace frontlab
