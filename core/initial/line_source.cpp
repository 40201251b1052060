#include "core/initial/line_source.h"

#include "core/base/in_use.h"
#include "core/gas/kernels.h"

#include <numeric>
#include <ranges>

namespace frontlab {
namespace {

std::uint8_t speciesFor(const Populations& populations, double chance) {
    std::uint8_t found = 0;
    for (std::uint8_t species = 0; species < mostSpecies && chance >= 0; ++species) {
        if (populations[species] > 0)
            found = species;
        chance -= populations[species];
    }
    return found;
}

} // namespace

LineSource::LineSource(const InitialState& initial)
    : initial_(initial), samplers_(initial.gases().size()), left_(halfTowards(-1)), right_(halfTowards(1)),
      velocityLimits_(initial.velocities(samplingDepth)) {
    for (std::size_t number = 0; number < samplers_.size(); ++number) {
        const Gas& gas = initial.gases()[number];
        if (gas.isVacuum() || initial.gasWithShapeOf(number) != number)
            continue;
        for (std::size_t species = 0; species < std::max<std::size_t>(gas.momentaBySpecies.size(), 1);
             ++species)
            samplers_[number].push_back(sharedWhileInUse<MomentumSampler>(gas.momentaOf(species)));
    }
}

LineSource::Half LineSource::halfTowards(int direction) const {
    Half half{direction, 0, {}};
    const std::size_t count = initial_.gases().size();
    double drawn = 0;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t gas = direction > 0 ? step : count - 1 - step;
        const Interval span = initial_.spanOf(gas);
        const Interval distances =
            overlap(direction > 0 ? span : Interval{-span.high, -span.low}, {0, infinity});
        const double density = initial_.gases()[gas].density();
        if (density == 0 || distances.width() <= 0)
            continue;
        if (half.pieces.empty())
            half.density = density;
        const double stretch = half.density / density;
        half.pieces.push_back({gas, drawn + distances.width() / stretch, drawn, distances.low, stretch});
        drawn = half.pieces.back().drawnEnd;
    }
    return half;
}

double LineSource::Half::drawnDistanceOf(double distance) const {
    const auto next = std::ranges::upper_bound(pieces, distance, {}, &Piece::start);
    if (next == pieces.begin())
        return 0;
    const Piece& piece = next[-1];
    return std::min(piece.drawnEnd, piece.drawnStart + (distance - piece.start) / piece.stretch);
}

void LineSource::drawMomenta(std::size_t gas, std::span<const std::uint64_t> words, std::uint32_t identity,
                             int direction, Lines& lines) const {
    const auto& samplers = samplers_[initial_.gasWithShapeOf(gas)];
    const RandomStream random = lines.random;
    const bool withSpecies = !initial_.factorizes();
    lines.p.resize(lines.p.size() + words.size());
    double* p = lines.p.data() + lines.p.size() - words.size();
    const MomentumSampler* sampler = samplers.front().get();
    for (const std::uint64_t word : words) {
        if (withSpecies) {
            lines.species.push_back(speciesFor(initial_.gases()[gas].populations,
                                               uniformFrom(random.word(Purpose::Species, identity))));
            sampler = samplers[samplers.size() > 1 ? lines.species.back() : 0].get();
        }
        *p++ = sampler->draw(word, random, identity);
        identity += direction;
    }
}

double LineSource::drawHalf(const Half& half, double reach, double margin, Lines& lines,
                            const std::stop_token& stop) const {
    // Batches keep the generator, the logarithms and the momenta in separate, tight loops.
    constexpr std::uint32_t batch = 32;
    static_assert(batch >= interfaceReach);
    std::array<std::uint64_t, batch> words;
    std::array<double, batch> drawn;
    const int direction = half.direction;
    // On the left, identities fall as lines get further out, so a batch is read backwards.
    const std::uint32_t mirror = direction > 0 ? 0 : ~0U;
    const auto lookUp = [&](Purpose purpose, std::uint32_t done) {
        lines.random.fill(purpose, (done ^ mirror) / batch * batch, words);
        if (direction < 0)
            std::ranges::reverse(words);
    };

    double drawnReach = half.drawnDistanceOf(reach);
    double reached = 0;
    auto piece = half.pieces.begin();
    for (std::uint32_t done = 0;
         piece != half.pieces.end() && reached <= drawnReach && !stop.stop_requested(); done += batch) {
        lookUp(Purpose::Gap, done);
        kernels::exponentials(words, 1 / half.density, drawn.data());
        drawn[0] += reached;
        std::partial_sum(drawn.begin(), drawn.end(), drawn.begin());
        reached = drawn.back();
        if (done == 0 && initial_.isJunction())
            drawnReach = reach = std::max(reach, drawn[interfaceReach - 1] + margin);

        lookUp(Purpose::Momentum, done);
        for (std::uint32_t first = 0; piece != half.pieces.end(); ++piece) {
            const double limit = std::min(piece->drawnEnd, drawnReach);
            const auto end =
                reached <= limit
                    ? batch
                    : static_cast<std::uint32_t>(std::ranges::upper_bound(drawn, limit) - drawn.begin());
            drawMomenta(piece->gas, std::span(words).subspan(first, end - first), (done + first) ^ mirror,
                        direction, lines);
            lines.x.resize(lines.p.size());
            std::transform(drawn.data() + first, drawn.data() + end,
                           lines.x.data() + lines.size() - (end - first),
                           [direction, own = *piece](double at) {
                               return direction * (own.start + (at - own.drawnStart) * own.stretch);
                           });
            first = end;
            if (end == batch || limit == drawnReach)
                break;
        }
    }
    return reach;
}

bool LineSource::draw(RandomStream random, Interval stretch, double until, Lines& lines,
                      const std::stop_token& stop) const {
    lines.random = random;
    lines.velocityLimits = velocityLimits_;
    lines.clear();

    // A particle moves no faster than a line, and so does whatever can affect it.
    const double margin = velocityLimits_.width() * until;
    lines.drawn.low = -drawHalf(left_, -stretch.low, margin, lines, stop);
    lines.endLeftSide();
    lines.drawn.high = drawHalf(right_, stretch.high, margin, lines, stop);

    lines.countsAtWalls.clear();
    for (const double wall : initial_.walls())
        lines.countsAtWalls.push_back(wall == 0 ? lines.leftCount
                                                : std::ranges::lower_bound(lines.x, wall) - lines.x.begin());
    lines.setKinematics(initial_.left().momenta.dispersion());
    return !stop.stop_requested();
}

} // namespace frontlab
