#include "core/initial/poisson_source.h"

#include <cmath>

namespace frontlab {
namespace {

/// Uniform gases in steps, each as dense as the cloud is at the step's inner end.
InitialState stepsOver(const InitialState& cloud) {
    constexpr double stepsOnASide = 12;
    const Interval room = cloud.preparation().room;
    std::vector<Gas> gases;
    std::vector<double> walls;
    for (std::size_t gas = 0; gas < cloud.gases().size(); ++gas) {
        const Interval span = cloud.spanOf(gas);
        const double share = span.width() / (span.low < 0 ? -room.low : room.high);
        const Grid steps{span, static_cast<std::size_t>(std::ceil(stepsOnASide * share))};
        for (std::size_t step = 0; step < steps.bins; ++step) {
            if (!gases.empty())
                walls.push_back(steps.edge(step));
            const double potential = cloud.preparation().leastPotentialOn(steps.bin(step));
            gases.push_back(cloud.gases()[gas].inPotential(potential));
        }
    }
    return {std::move(gases), std::move(walls), {.room = room}};
}

/// Draws those steps, and keeps each line with the ratio of its true f to the step's: four in five.
class TrapSource final : public LineSource {
public:
    explicit TrapSource(const InitialState& cloud)
        : cloud_(cloud), steps_(stepsOver(cloud)), source_(steps_) {}

    double expectedCount(Interval stretch) const override { return source_.expectedCount(stretch); }

    bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop) const override {
        if (!source_.draw(random, stretch, until, lines, stop))
            return false;
        std::size_t kept = 0;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            if (uniformFrom(random.word(Purpose::Thinning, lines.identity(line))) >=
                chanceToKeep(lines, line))
                continue;
            lines.x[kept] = lines.x[line];
            lines.p[kept] = lines.p[line];
            if (!lines.species.empty())
                lines.species[kept] = lines.species[line];
            ++kept;
        }
        lines.x.resize(kept);
        lines.p.resize(kept);
        lines.species.resize(std::min(kept, lines.species.size()));
        lines.setKinematics(lines.band);
        lines.leftCount = std::ranges::lower_bound(lines.x, 0.0) - lines.x.begin();
        lines.countAtWalls(cloud_.walls());
        return true;
    }

private:
    double chanceToKeep(const Lines& lines, std::size_t line) const {
        const Gas& gas = cloud_.gases()[cloud_.gasAt(lines.x[line])];
        const Momenta& momenta = lines.species.empty() ? gas.momenta : gas.momentaOf(lines.species[line]);
        const auto occupationIn = [&](double potential) {
            return momenta.at(lines.p[line], lines.energy[line] + potential);
        };
        const Preparation& trap = cloud_.preparation();
        return occupationIn(trap.potentialAt(lines.x[line])) /
               occupationIn(trap.leastPotentialOn(steps_.spanOf(lines.gasOf(line))));
    }

    InitialState cloud_;
    InitialState steps_;
    PoissonSource source_;
};

} // namespace

extern constinit const SourceKind trapSource{
    .serves = [](const InitialState& initial) { return initial.preparation().trapFrequency > 0; },
    .make = makeSource<TrapSource>,
};

} // namespace frontlab
