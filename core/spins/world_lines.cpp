#include "core/spins/world_lines.h"

#include "core/model/bad_input.h"
#include "core/spins/quantum/coherent_spins.h"

namespace frontlab {
namespace {

constexpr double mostWorldLines = 1e6;
constexpr std::size_t mostSegments = 1'000'000;
constexpr std::size_t mostCrossingsFollowed = 20'000'000;

/// Cuts lines into segments as their crossings come in.
class Recorder {
public:
    Recorder(const Lines& lines, WorldLines& record) : lines_(lines), record_(record) {}

    void begin(std::size_t line, double spin) {
        const auto number = static_cast<std::int32_t>(lines_.identity(line));
        open_.push_back({.line = number, .particle = number, .x0 = lines_.x[line], .spin = spin});
    }

    void cross(const Crossing& crossing, double leftLineSpin, double rightLineSpin) {
        cut(crossing.left, crossing.t);
        cut(crossing.right, crossing.t);
        std::swap(open_[crossing.left].particle, open_[crossing.right].particle);
        open_[crossing.left].spin = leftLineSpin;
        open_[crossing.right].spin = rightLineSpin;
    }

    void cut(std::size_t line, double t) {
        Segment& segment = open_[line];
        segment.t1 = t;
        segment.x1 = lines_.positionAt(line, t);
        if (std::max(segment.x0, segment.x1) >= record_.window.low &&
            std::min(segment.x0, segment.x1) <= record_.window.high)
            record_.segments.push_back(segment);
        segment.t0 = segment.t1;
        segment.x0 = segment.x1;
    }

private:
    const Lines& lines_;
    WorldLines& record_;
    std::vector<Segment> open_;
};

std::optional<SpinEvent::Kind> eventKind(int leftBefore, int rightBefore, int leftAfter, int rightAfter) {
    if (leftBefore == rightBefore)
        return leftAfter != leftBefore ? std::optional(SpinEvent::Kind::Creation) : std::nullopt;
    if (leftAfter == rightAfter)
        return SpinEvent::Kind::Annihilation;
    return leftAfter == leftBefore ? std::optional(SpinEvent::Kind::Transmission) : std::nullopt;
}

/// One history, a crossing at a time, with its events noted.
class SingleHistory {
public:
    SingleHistory(const Scenario& scenario, const Lines& lines, WorldLines& record)
        : scenario_(scenario), lines_(lines), record_(record), crossings_(lines, record.duration) {
        InitialSpins(scenario).fill(lines, spins_);
    }

    std::optional<Crossing> step(double until) {
        const auto crossing = crossings_.next(until);
        if (!crossing)
            return std::nullopt;
        Lanes& left = spins_[crossing->left];
        Lanes& right = spins_[crossing->right];
        const std::pair before(left.spinIn(0), right.spinIn(0));
        scatterAt(*crossing, lines_, scenario_, spins_);
        const double x = lines_.positionAt(crossing->left, crossing->t);
        const auto kind = eventKind(before.first, before.second, left.spinIn(0), right.spinIn(0));
        if (kind && record_.window.contains(x))
            record_.events.push_back({*kind, crossing->t, x});
        return crossing;
    }

    Populations onLine(std::size_t line) const { return purely(spins_[line].speciesIn(0)); }

private:
    const Scenario& scenario_;
    const Lines& lines_;
    WorldLines& record_;
    Crossings crossings_;
    std::vector<Lanes> spins_;
};

template <class History>
void follow(History& history, const Species& species, const Lines& lines, WorldLines& record,
            const std::stop_token& stop) {
    const auto spinOn = [&](std::size_t line) { return species.meanCharge(history.onLine(line)); };
    Recorder recorder(lines, record);
    for (std::size_t line = 0; line < lines.size(); ++line)
        recorder.begin(line, spinOn(line));
    for (std::size_t followed = 0; const auto crossing = history.step(record.duration); ++followed) {
        recorder.cross(*crossing, spinOn(crossing->left), spinOn(crossing->right));
        if (stop.stop_requested() || record.segments.size() > mostSegments ||
            followed > mostCrossingsFollowed) {
            record.duration = crossing->t;
            break;
        }
    }
    for (std::size_t line = 0; line < lines.size(); ++line)
        recorder.cut(line, record.duration);
}

} // namespace

WorldLines worldLines(const Scenario& scenario, std::uint64_t sample, Interval window, double duration,
                      const std::stop_token& stop) {
    const LineSource source(scenario);
    const Interval stretch = hull(source.backwardCone(window, duration), window);
    if (source.expectedCount(stretch) > mostWorldLines)
        throw BadInput("There are too many world lines to draw. Choose a shorter time or a narrower window.");
    Lines lines;
    source.draw({scenario.seed, sample}, stretch, 0, lines);
    WorldLines record{window, duration, {}, {}};
    if (scenario.quantum()) {
        CoherentSpins spins(scenario);
        spins.start(lines, duration);
        follow(spins, scenario.species, lines, record, stop);
        record.discarded = spins.entanglement().discarded;
    } else {
        SingleHistory history(scenario, lines, record);
        follow(history, scenario.species, lines, record, stop);
    }
    return record;
}

double timeToHold(const Scenario& scenario, double particles) {
    return particles / ((scenario.left.density() + scenario.right.density()) * scenario.coneSpeed());
}

} // namespace frontlab
