#include "core/motion/shifts/jumping_paths.h"

namespace frontlab {

JumpingPaths::JumpingPaths(const Lines& lines, Crossings& crossings, double duration,
                           const std::stop_token& stop)
    : Paths(lines), duration_(duration) {
    constexpr std::size_t mostKept = 4'000'000;
    for (std::uint32_t line = 0; line < lines.size(); ++line)
        legs_.push_back({{0, lines.x[line], line}});
    for (std::size_t kept = 0; const auto crossing = crossings.next(duration); ++kept) {
        for (const std::uint32_t line : {crossing->left, crossing->right})
            legs_[line].push_back({crossing->t, crossings.positionOf(line, 0), crossings.placeOf(line)});
        if (kept > mostKept || stop.stop_requested()) {
            duration_ = crossing->t;
            return;
        }
    }
}

auto JumpingPaths::legAt(std::size_t line, double t) const -> std::vector<Leg>::const_iterator {
    const std::vector<Leg>& legs = legs_[line];
    return t > 0 ? std::ranges::upper_bound(legs, t, {}, &Leg::since) - 1 : legs.begin();
}

std::vector<LineAt> JumpingPaths::at(double t) const {
    std::vector<LineAt> order(lines().size());
    for (std::size_t line = 0; line < lines().size(); ++line) {
        const Leg& leg = *legAt(line, t);
        order[leg.place] = {line, leg.origin + lines().v[line] * t};
    }
    return order;
}

double JumpingPaths::whereIs(const Crossing& crossing) const {
    const auto positionOf = [&](std::size_t line) {
        return legAt(line, crossing.t)->origin + lines().v[line] * crossing.t;
    };
    return (positionOf(crossing.left) + positionOf(crossing.right)) / 2;
}

std::vector<PathPiece> JumpingPaths::piecesIn(Interval window, Interval times) const {
    std::vector<PathPiece> pieces;
    for (std::size_t line = 0; line < lines().size(); ++line) {
        const std::size_t before = pieces.size();
        const double v = lines().v[line];
        Interval covered{infinity, -infinity};
        for (auto leg = legAt(line, times.low); leg != legs_[line].end() && leg->since < times.high; ++leg) {
            const auto [from, until] =
                overlap(times, {leg->since, leg + 1 != legs_[line].end() ? leg[1].since : infinity});
            if (from >= until)
                continue;
            const PathPiece piece{numberOf(line), numberOf(leg->place),   from, leg->origin + v * from,
                                  until,          leg->origin + v * until};
            covered = hull(covered, hull({piece.x0, piece.x0}, {piece.x1, piece.x1}));
            pieces.push_back(piece);
        }
        if (!(overlap(covered, window).width() >= 0))
            pieces.resize(before);
    }
    return pieces;
}

} // namespace frontlab
