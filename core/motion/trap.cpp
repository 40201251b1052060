#include "core/motion/confined.h"

#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

/// Lists the crossings of the first half period, in which every two lines meet once.
///
/// A line is at cos ωt·(x + vτ), with τ = tan(ωt)/ω. So for a quarter period the lines cross as straight ones
/// do for ever, and the second quarter starts afresh from where the first has left them.
class HalfPeriod {
public:
    struct Meeting {
        double t;
        double theta;
        std::uint32_t place;
    };

    HalfPeriod(const Lines& lines, double frequency)
        : frequency_(frequency), lines_(lines), straight_(lines) {}

    /// Appends the next few, and returns whether there were any.
    bool listMore(std::vector<Meeting>& meetings) {
        std::array<Crossing, 256> batch;
        std::size_t count = straight_.list(infinity, batch);
        if (count == 0 && phase_ == 0) {
            startSecondQuarter();
            count = straight_.list(infinity, batch);
        }
        for (const Crossing& crossing : std::span(batch).first(count)) {
            // The two swing about each other, and meet with all the energy of that.
            const double apart = frequency_ * (lines_.x[crossing.right] - lines_.x[crossing.left]);
            meetings.push_back({(phase_ + std::atan(frequency_ * crossing.t)) / frequency_,
                                std::sqrt(crossing.theta * crossing.theta + apart * apart), crossing.place});
        }
        return count > 0;
    }

private:
    void startSecondQuarter() {
        const Lines first = lines_;
        for (std::size_t place = 0; const std::uint32_t line : straight_.order()) {
            lines_.x[place] = first.p[line] / frequency_;
            lines_.p[place++] = -frequency_ * first.x[line];
        }
        lines_.setKinematics(first.band);
        straight_ = StraightCrossings(lines_);
        phase_ = std::numbers::pi / 2;
    }

    double frequency_;
    double phase_ = 0; ///< ωt at the start of the quarter.
    Lines lines_;
    StraightCrossings straight_;
};

double positionInTrap(const Lines& lines, std::size_t line, double frequency, double t) {
    return lines.x[line] * std::cos(frequency * t) + lines.v[line] * std::sin(frequency * t) / frequency;
}

/// After half a period the gas is its own mirror image, so the same crossings come again, mirrored.
class TrapCrossings final : public Crossings {
public:
    TrapCrossings(const Lines& lines, double frequency)
        : Crossings(lines.size()), lines_(lines), frequency_(frequency), source_(lines, frequency) {}

    std::size_t list(double until, std::span<Crossing> batch) override {
        const auto lastPlace = static_cast<std::uint32_t>(order().size() - 2);
        std::size_t count = 0;
        for (; count < batch.size() && order().size() > 1; ++next_) {
            if (next_ == listed_.size())
                findMore();
            const auto [t, theta, place] = listed_[next_];
            if (halfBegan_ + t > until)
                break;
            batch[count++] = exchange(halves_ % 2 == 0 ? place : lastPlace - place, halfBegan_ + t, theta,
                                      static_cast<std::uint32_t>(halves_));
        }
        return count;
    }

    double positionOf(std::size_t line, double t) const override {
        return positionInTrap(lines_, line, frequency_, t);
    }

private:
    /// The crossings of more lines would take over 24 MB, and are listed again in each half period.
    static constexpr std::size_t mostLinesToKeep = 1400;

    void findMore() {
        const bool keeps = lines_.size() <= mostLinesToKeep;
        if (!keeps) {
            listed_.clear();
            next_ = 0;
        }
        if (source_.listMore(listed_))
            return;
        halfBegan_ = static_cast<double>(++halves_) * std::numbers::pi / frequency_;
        next_ = 0;
        if (!keeps) {
            source_ = HalfPeriod(lines_, frequency_);
            source_.listMore(listed_);
        }
    }

    const Lines& lines_;
    double frequency_;
    HalfPeriod source_;
    std::vector<HalfPeriod::Meeting> listed_;
    std::size_t next_ = 0;
    std::uint64_t halves_ = 0;
    double halfBegan_ = 0;
};

class Trap final : public Confined {
public:
    explicit Trap(const InitialState& initial)
        : Confined(initial), frequency_(initial.preparation().trapFrequency) {}

    Kind kind() const override { return Kind::Trap; }
    std::string name() const override { return "a gas in a trap"; }
    Interval window(double /*t*/) const override {
        return {-coneSpeed() / frequency_, coneSpeed() / frequency_};
    }

    std::unique_ptr<Crossings> crossings(const Lines& lines) const override {
        return std::make_unique<TrapCrossings>(lines, frequency_);
    }

    void move(const Lines& lines, double t, Lines& moved) const override {
        const double cosine = std::cos(frequency_ * t);
        const double sine = std::sin(frequency_ * t);
        for (std::size_t line = 0; line < lines.size(); ++line) {
            moved.x[line] = lines.x[line] * cosine + lines.p[line] * (sine / frequency_);
            moved.p[line] = lines.p[line] * cosine - lines.x[line] * (sine * frequency_);
        }
        moved.setKinematics(lines.band);
    }

    double positionOf(const Lines& lines, std::size_t line, double t) const override {
        return positionInTrap(lines, line, frequency_, t);
    }

    double cornerAfter(const Lines& /*lines*/, std::size_t /*line*/, double t) const override {
        constexpr double cornersInAPeriod = 64;
        return std::max(std::nextafter(t, infinity),
                        t + 2 * std::numbers::pi / (cornersInAPeriod * frequency_));
    }

private:
    double frequency_;
};

} // namespace

std::shared_ptr<const Motion> motionInTrap(const InitialState& initial) {
    return std::make_shared<const Trap>(initial);
}

} // namespace frontlab
