#include "core/initial/momentum_sampler.h"

#include <bit>
#include <numeric>

namespace frontlab {

MomentumSampler::MomentumSampler(Momenta momenta) : momenta_(std::move(momenta)) {
    constexpr std::size_t wantedCells = 450;
    const std::vector<double> panels = momenta_.momentumEdges(samplingDepth);

    // Panels get cells by the square root of their cap, which makes all caps together smallest.
    std::vector<double> claims;
    for (std::size_t i = 1; i < panels.size(); ++i)
        claims.push_back(
            std::sqrt(std::abs(momenta_(panels[i]) - momenta_(panels[i - 1])) * (panels[i] - panels[i - 1])));
    const double total = std::accumulate(claims.begin(), claims.end(), 0.0);
    std::vector<double> edges{panels.front()};
    for (std::size_t i = 1; i < panels.size(); ++i) {
        const int cells = 1 + (total > 0 ? static_cast<int>(0.9 * wantedCells * claims[i - 1] / total) : 0);
        for (int cell = 1; cell <= cells; ++cell)
            edges.push_back(std::lerp(panels[i - 1], panels[i], static_cast<double>(cell) / cells));
    }
    for (const double p : edges)
        heights_.push_back(momenta_(p));

    std::vector<Piece> pieces;
    std::vector<double> areas;
    for (std::size_t cell = 0; cell + 1 < edges.size(); ++cell) {
        const auto [low, high] = std::minmax(heights_[cell], heights_[cell + 1]);
        const double width = edges[cell + 1] - edges[cell];
        const auto step = static_cast<float>(width / places);
        for (const std::int32_t capOfCell : {-1, static_cast<std::int32_t>(cell)})
            pieces.push_back({edges[cell] + step / 2, step, capOfCell});
        areas.insert(areas.end(), {low * width, (high - low) * width});
    }
    buildSlots(std::move(pieces), std::move(areas));
}

void MomentumSampler::buildSlots(std::vector<Piece> pieces, std::vector<double> areas) {
    const auto largest = static_cast<std::uint32_t>(std::ranges::max_element(areas) - areas.begin());
    const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
    areas.resize(std::bit_ceil(areas.size()));
    pieces.resize(areas.size(), pieces[largest]);
    slotShift_ = 64 - std::countr_zero(areas.size());
    std::vector<std::uint32_t> light;
    std::vector<std::uint32_t> heavy;
    for (std::uint32_t piece = 0; piece < areas.size(); ++piece) {
        areas[piece] *= areas.size() / total;
        (areas[piece] < 1 ? light : heavy).push_back(piece);
        // What the pairing below leaves over is full to within rounding.
        slots_.push_back({0, {pieces[piece], pieces[areas[piece] > 0 ? piece : largest]}});
    }
    while (!light.empty() && !heavy.empty()) {
        const std::uint32_t small = light.back();
        const std::uint32_t large = heavy.back();
        light.pop_back();
        const auto ownPart = static_cast<std::uint64_t>(std::ldexp(std::max(0.0, areas[small]), slotShift_));
        slots_[small].threshold = std::uint64_t{small} << slotShift_ | ownPart;
        slots_[small].pieces[1] = pieces[large];
        areas[large] -= 1 - areas[small];
        if (areas[large] < 1) {
            heavy.pop_back();
            light.push_back(large);
        }
    }
}

double MomentumSampler::drawFromCap(std::uint64_t bits, RandomStream random, std::uint32_t line) const {
    for (std::uint32_t attempt = 0;; ++attempt) {
        const Piece& piece = pick(bits);
        const double p = piece.place(bits);
        if (!piece.isCap())
            return p;
        const auto more = random.bits(Purpose::Redraw, line, attempt);
        if (std::lerp(heights_[piece.capOfCell], heights_[piece.capOfCell + 1], uniformFrom(more[0])) <
            momenta_(p))
            return p;
        bits = more[1];
    }
}

} // namespace frontlab
