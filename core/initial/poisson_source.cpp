#include "core/initial/poisson_source.h"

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

PoissonSource::PoissonSource(const InitialState& initial, double dilution)
    : initial_(initial), dilution_(dilution), samplers_(initial.gases().size()), left_(halfTowards(-1)),
      right_(halfTowards(1)), velocityLimits_(initial.velocities(samplingDepth)) {
    for (std::size_t number = 0; number < samplers_.size(); ++number) {
        const Gas& gas = initial.gases()[number];
        if (gas.isVacuum() || initial.gasWithShapeOf(number) != number)
            continue;
        for (std::size_t species = 0; species < std::max<std::size_t>(gas.momentaBySpecies.size(), 1);
             ++species)
            samplers_[number].push_back(sharedWhileInUse<MomentumSampler>(gas.momentaOf(species)));
    }
}

PoissonSource::Half PoissonSource::halfTowards(int direction) const {
    Half half{direction, 0, {}};
    const std::size_t count = initial_.gases().size();
    double tapeUsed = 0;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t gas = direction > 0 ? step : count - 1 - step;
        const Interval span = initial_.spanOf(gas);
        const Interval distances =
            overlap(direction > 0 ? span : Interval{-span.high, -span.low}, {0, infinity});
        const double density = dilution_ * initial_.gases()[gas].density();
        if (density == 0 || distances.width() <= 0)
            continue;
        if (half.pieces.empty())
            half.density = density;
        const double stretch = half.density / density;
        half.pieces.push_back(
            {gas, {tapeUsed, tapeUsed + distances.width() / stretch}, distances.low, stretch});
        tapeUsed = half.pieces.back().onTape.high;
    }
    return half;
}

double PoissonSource::Half::onTape(double distance) const {
    const auto next = std::ranges::upper_bound(pieces, distance, {}, &Piece::distance);
    if (next == pieces.begin())
        return 0;
    const Piece& piece = next[-1];
    return std::min(piece.onTape.high, piece.onTape.low + (distance - piece.distance) / piece.stretch);
}

void PoissonSource::drawMomenta(std::size_t gas, std::span<const std::uint64_t> words, std::uint32_t identity,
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

double PoissonSource::drawHalf(const Half& half, double distance, double margin, Lines& lines,
                               const std::stop_token& stop) const {
    // Batches keep the generator, the logarithms and the momenta in separate, tight loops.
    constexpr std::uint32_t batch = 32;
    static_assert(batch >= interfaceReach);
    std::array<std::uint64_t, batch> words;
    std::array<double, batch> tape;
    const int direction = half.direction;
    // On the left, identities fall as lines get further out, so a batch is read backwards.
    const std::uint32_t mirror = direction > 0 ? 0 : ~0U;
    const auto lookUp = [&](Purpose purpose, std::uint32_t done) {
        lines.random.fill(purpose, (done ^ mirror) / batch * batch, words);
        if (direction < 0)
            std::ranges::reverse(words);
    };

    double tapeWanted = half.onTape(distance);
    double tapeUsed = 0;
    auto piece = half.pieces.begin();
    for (std::uint32_t done = 0;
         piece != half.pieces.end() && tapeUsed <= tapeWanted && !stop.stop_requested(); done += batch) {
        lookUp(Purpose::Gap, done);
        kernels::exponentials(words, 1 / half.density, tape.data());
        tape[0] += tapeUsed;
        std::partial_sum(tape.begin(), tape.end(), tape.begin());
        tapeUsed = tape.back();
        // A junction's tape is not stretched.
        if (done == 0 && initial_.isJunction())
            tapeWanted = distance = std::max(distance, tape[interfaceReach - 1] + margin);

        lookUp(Purpose::Momentum, done);
        for (std::uint32_t first = 0; piece != half.pieces.end(); ++piece) {
            const double limit = std::min(piece->onTape.high, tapeWanted);
            const auto end =
                tapeUsed <= limit
                    ? batch
                    : static_cast<std::uint32_t>(std::ranges::upper_bound(tape, limit) - tape.begin());
            drawMomenta(piece->gas, std::span(words).subspan(first, end - first), (done + first) ^ mirror,
                        direction, lines);
            lines.x.resize(lines.p.size());
            std::transform(tape.data() + first, tape.data() + end,
                           lines.x.data() + lines.size() - (end - first),
                           [direction, own = *piece](double at) {
                               return direction * (own.distance + (at - own.onTape.low) * own.stretch);
                           });
            first = end;
            if (end == batch || limit == tapeWanted)
                break;
        }
    }
    return distance;
}

bool PoissonSource::draw(RandomStream random, Interval stretch, double until, Lines& lines,
                         const std::stop_token& stop) const {
    lines.random = random;
    lines.velocityLimits = velocityLimits_;
    lines.clear();

    // A particle moves no faster than a line, and so does whatever can affect it.
    const double margin = velocityLimits_.width() * until;
    lines.drawn.low = -drawHalf(left_, -stretch.low, margin, lines, stop);
    lines.endLeftSide();
    lines.drawn.high = drawHalf(right_, stretch.high, margin, lines, stop);

    lines.countAtWalls(initial_.walls());
    lines.setKinematics(initial_.left().momenta.sharedBand());
    return !stop.stop_requested();
}

extern constinit const SourceKind poissonSource{
    .serves = [](const InitialState&) { return true; },
    .make = makeSource<PoissonSource>,
};

} // namespace frontlab
