#include "core/initial/poisson_source.h"

#include <cmath>

namespace frontlab {
namespace {

class PairSource final : public LineSource {
public:
    explicit PairSource(const InitialState& initial) : births_(initial, 0.5), pairs_(initial.pairs()) {}

    double expectedCount(Interval stretch) const override { return 2 * births_.expectedCount(stretch); }

    bool draw(RandomStream random, Interval stretch, double until, Lines& lines,
              const std::stop_token& stop) const override {
        if (!births_.draw(random, stretch, until, lines, stop))
            return false;
        const std::size_t births = lines.size();
        for (auto* column : {&lines.x, &lines.p, &lines.v, &lines.energy})
            column->resize(2 * births);
        // From the end, so that no birth is overwritten before it is read.
        for (std::size_t birth = births; birth-- > 0;) {
            const std::size_t left = 2 * birth;
            const std::size_t right = left + 1;
            // The left-mover starts a rounding ahead in the order, so the partners never cross.
            lines.x[right] = lines.x[birth];
            lines.x[left] = std::nextafter(lines.x[right], -infinity);
            lines.p[right] = std::abs(lines.p[birth]);
            lines.p[left] = -lines.p[right];
            lines.v[right] = std::abs(lines.v[birth]);
            lines.v[left] = -lines.v[right];
            lines.energy[left] = lines.energy[right] = lines.energy[birth];
        }
        lines.pairs = pairs_;
        lines.leftCount *= 2;
        for (std::size_t& count : lines.countsAtWalls)
            count *= 2;
        const double fastest = std::max(-lines.velocityLimits.low, lines.velocityLimits.high);
        lines.velocityLimits = {-fastest, fastest};
        return true;
    }

private:
    PoissonSource births_;
    Pairs pairs_;
};

} // namespace

extern constinit const SourceKind pairSource{
    .serves = [](const InitialState& initial) { return initial.pairs() != Pairs::None; },
    .make = makeSource<PairSource>,
};

} // namespace frontlab
