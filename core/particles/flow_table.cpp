#include "core/particles/flow_table.h"

namespace frontlab {

struct FlowTable::Source {
    const Band& band;
    Tail tail;
    std::vector<double> kinks; ///< Rising velocities, at which f may not be smooth.
    double speed;
    double thinnest;

    Piece::Samples samplesOn(Interval velocities) const {
        Piece::Samples samples;
        for (std::size_t node = 0; node < samples.size(); ++node) {
            const double velocity = Piece::node(node, velocities);
            const Flow flow = tail.beyond(band.rapidityOfRay(velocity), velocity);
            samples[node] = {flow.n, flow.j, flow.e, flow.je, flow.rate};
        }
        return samples;
    }

    bool accurate(const Piece& piece, Interval velocities) const {
        const auto& terms = piece.terms;
        const double n = std::max(terms[0][0], thinnest);
        const double e = std::max(terms[0][2], n);
        const Piece::Values sizes{n, n * speed, e, e * speed, std::max(terms[0][4], n * speed)};
        // Rounding the velocity makes a steep function this noisy, relative to its change over the piece.
        const double noise = 1e-15 * std::max(-velocities.low, velocities.high) / velocities.width();
        for (std::size_t f = 0; f < sizes.size(); ++f)
            if (std::abs(terms[terms.size() - 2][f]) + std::abs(terms.back()[f]) >
                1e-12 * sizes[f] + noise * (std::abs(terms[1][f]) + std::abs(terms[2][f])))
                return false;
        return true;
    }

    double placeToSplit(Interval velocities) const {
        const auto first = std::ranges::upper_bound(kinks, velocities.low);
        const auto last = std::ranges::lower_bound(kinks, velocities.high);
        return first < last ? first[(last - first) / 2] : (velocities.low + velocities.high) / 2;
    }
};

FlowTable::FlowTable(const Momenta& momenta, Toward toward, double thinnest)
    : outwards_(toward == Toward::Faster ? -1 : 1) {
    // Deep enough that what lies beyond is nothing even beside the thinnest gas.
    std::vector<double> kinks = momenta.panelEdges(40 + std::log(momenta.density() / thinnest));
    for (double& kink : kinks)
        kink = momenta.band().velocityAt(kink);
    const Interval usual = momenta.velocities(2);
    const Interval all{std::nextafter(kinks.front(), -infinity), kinks.back()};
    edges_ = {all.low};
    cover(all, {momenta.band(), Tail(momenta, toward), std::move(kinks), std::max(-usual.low, usual.high),
                thinnest});
}

void FlowTable::cover(Interval velocities, const Source& source) {
    const Piece piece = Piece::through(source.samplesOn(velocities));
    const double split = source.placeToSplit(velocities);
    if (velocities.low < split && split < velocities.high && !source.accurate(piece, velocities)) {
        cover({velocities.low, split}, source);
        cover({split, velocities.high}, source);
        return;
    }
    pieces_.push_back(piece);
    edges_.push_back(velocities.high);
}

Flow FlowTable::at(double y, double t) const {
    const double velocity = y == 0 ? 0 : y / t;
    if (outwards_ > 0 ? velocity < edges_.front() : velocity > edges_.back())
        return {};
    const double nearest = std::clamp(velocity, edges_.front(), edges_.back());
    const auto high = std::upper_bound(edges_.begin() + 1, edges_.end() - 1, nearest);
    const double u = 2 * (nearest - high[-1]) / (high[0] - high[-1]) - 1;
    const auto [n, j, e, je, rate] = pieces_[high - edges_.begin() - 1].at(u);
    const double beyond = nearest == velocity ? 0 : n * outwards_ * (y - nearest * t);
    return {std::max(n, 0.0), j, e, je, std::max(0.0, rate * t + beyond)};
}

} // namespace frontlab
