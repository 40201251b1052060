#include "core/motion/confined.h"

#include "core/initial/line_source.h"

namespace frontlab {
namespace {

class ConfinedArrangement final : public Arrangement {
public:
    ConfinedArrangement(const Confined& motion, bool listsCrossings)
        : motion_(motion), listsCrossings_(listsCrossings) {}

    void start(const Lines& lines) override {
        moved_ = lines;
        if (listsCrossings_)
            crossings_ = motion_.crossings(lines);
    }
    std::span<const Crossing> crossUntil(double t) override {
        return std::span(batch_).first(listsCrossings_ ? crossings_->list(t, batch_) : 0);
    }
    const Lines* turnedLines() const override { return &moved_; }

private:
    void placeParticles(const Lines& lines, double t, Interval /*observed*/,
                        std::span<double> positions) override {
        motion_.move(lines, t, moved_);
        std::ranges::copy(moved_.x, positions.begin());
    }

    const Confined& motion_;
    bool listsCrossings_;
    Lines moved_;
    std::unique_ptr<Crossings> crossings_;
    std::array<Crossing, 256> batch_{};
};

/// It keeps nothing, so any time costs the same.
class ConfinedPaths final : public Paths {
public:
    ConfinedPaths(std::shared_ptr<const Confined> motion, const Lines& lines)
        : Paths(lines), motion_(std::move(motion)) {}

    std::vector<LineAt> at(double t) const override {
        std::vector<LineAt> order(lines().size());
        for (std::size_t line = 0; line < order.size(); ++line)
            order[line] = {line, motion_->positionOf(lines(), line, t)};
        std::ranges::stable_sort(order, {}, &LineAt::x);
        return order;
    }

    double whereIs(const Crossing& crossing) const override {
        return motion_->positionOf(lines(), crossing.left, crossing.t);
    }

    std::vector<PathPiece> piecesIn(Interval window, Interval times) const override {
        const std::vector<std::vector<Turn>> turns = turnsIn(times);
        std::vector<PathPiece> pieces;
        for (std::size_t line = 0; line < turns.size(); ++line) {
            for (auto turn = turns[line].begin(); turn + 1 != turns[line].end(); ++turn) {
                for (double from = turn->t; from < turn[1].t && pieces.size() < mostPieces;) {
                    const double until = std::min(turn[1].t, motion_->cornerAfter(lines(), line, from));
                    const double x0 = motion_->positionOf(lines(), line, from);
                    const double x1 = motion_->positionOf(lines(), line, until);
                    if (std::max(x0, x1) >= window.low && std::min(x0, x1) <= window.high)
                        pieces.push_back({numberOf(line), numberOf(turn->place), from, x0, until, x1});
                    from = until;
                }
            }
        }
        return pieces;
    }

private:
    /// More would only blacken a picture.
    static constexpr std::size_t mostPieces = 2'000'000;

    /// From this time on, a line has this place in the order.
    struct Turn {
        double t;
        std::size_t place;
    };

    /// By line, with one at each end of the times. The gas starts afresh at the first.
    std::vector<std::vector<Turn>> turnsIn(Interval times) const {
        const std::vector<LineAt> order = at(times.low);
        Lines moved = lines();
        motion_->move(lines(), times.low, moved);
        Lines fresh = moved;
        std::vector<std::vector<Turn>> turns(order.size());
        for (std::size_t place = 0; place < order.size(); ++place) {
            fresh.x[place] = order[place].x;
            fresh.p[place] = moved.p[order[place].line];
            turns[order[place].line].push_back({times.low, place});
        }
        fresh.setKinematics(moved.band);

        const auto crossings = motion_->crossings(fresh);
        for (std::size_t listed = 0; const auto crossing = crossings->next(times.width()); ++listed) {
            turns[order[crossing->left].line].push_back({times.low + crossing->t, crossing->place + 1});
            turns[order[crossing->right].line].push_back({times.low + crossing->t, crossing->place});
            if (4 * listed > mostPieces)
                times.high = times.low + crossing->t;
        }
        for (std::vector<Turn>& own : turns)
            own.push_back({times.high, own.back().place});
        return turns;
    }

    std::shared_ptr<const Confined> motion_;
};

} // namespace

bool Confined::draw(const LineSource& source, RandomStream random, Interval /*stretch*/, double /*until*/,
                    Lines& lines, const std::stop_token& stop) const {
    const bool drawn = source.draw(random, room_, 0, lines, stop);
    lines.drawn = {-infinity, infinity};
    return drawn;
}

std::unique_ptr<Arrangement> Confined::arrangement(bool listsCrossings) const {
    return std::make_unique<ConfinedArrangement>(*this, listsCrossings);
}

std::unique_ptr<Paths> Confined::paths(const Lines& lines, double /*duration*/,
                                       const std::stop_token& /*stop*/) const {
    // A picture may outlive its scenario.
    return std::make_unique<ConfinedPaths>(std::shared_ptr<const Confined>(shared_from_this(), this), lines);
}

} // namespace frontlab
