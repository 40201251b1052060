#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/motion/confined.h"

#include <cmath>

namespace frontlab {
namespace {

class Box final : public Confined {
public:
    using Confined::Confined;

    Kind kind() const override { return Kind::Box; }
    std::string name() const override { return "a gas in a box"; }
    Interval window(double /*t*/) const override { return room(); }

    std::vector<double> pointsOf(std::vector<double> centres) const override {
        for (const double x : centres)
            if (!room().contains(x))
                throw BadInput("The particle at x = " + exactText(x) + " is outside model.box.");
        return centres;
    }

    std::unique_ptr<Crossings> crossings(const Lines& lines) const override {
        return std::make_unique<StraightCrossings>(lines, room());
    }

    void move(const Lines& lines, double t, Lines& moved) const override {
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const auto [x, heading] = folded(lines.positionAt(line, t));
            moved.x[line] = x;
            moved.p[line] = heading * lines.p[line];
            moved.v[line] = heading * lines.v[line];
        }
    }

    double positionOf(const Lines& lines, std::size_t line, double t) const override {
        return folded(lines.positionAt(line, t)).x;
    }

    double cornerAfter(const Lines& lines, std::size_t line, double t) const override {
        const double v = lines.v[line];
        if (v == 0)
            return infinity;
        // A line that has just bounced must not find the same wall again.
        const double lengthsFlown = (lines.positionAt(line, t) - room().low) / room().width();
        const double wall = v > 0 ? std::floor(lengthsFlown + 1e-6) + 1 : std::ceil(lengthsFlown - 1e-6) - 1;
        return std::max(std::nextafter(t, infinity), t + (wall - lengthsFlown) * room().width() / v);
    }

private:
    struct Folded {
        double x;
        double heading; ///< −1 after an odd number of bounces.
    };

    /// Where a line is that would be at y without the walls.
    Folded folded(double y) const {
        const double period = 2 * room().width();
        const double nearest = y - period * std::rint((y - room().low) / period);
        const double inside = nearest - room().low;
        return {room().low + std::abs(inside), std::copysign(1.0, inside)};
    }
};

} // namespace

std::shared_ptr<const Motion> motionInBox(const InitialState& initial) {
    return std::make_shared<const Box>(initial);
}

} // namespace frontlab
