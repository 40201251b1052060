#include "core/motion/paths.h"

#include <algorithm>

namespace frontlab {
namespace {

/// The part of `times` for which the line is within `points`. Its width is not positive if there is none.
Interval stayOf(const Lines& lines, std::size_t line, Interval points, Interval times) {
    const double v = lines.v[line];
    if (v == 0)
        return points.contains(lines.x[line]) ? times : Interval{0, 0};
    const double first = (points.low - lines.x[line]) / v;
    const double second = (points.high - lines.x[line]) / v;
    return {std::max(times.low, std::min(first, second)), std::min(times.high, std::max(first, second))};
}

} // namespace

double Paths::interfaceAt(double t) const {
    const std::vector<LineAt> order = at(t);
    return (order[lines_.leftCount - 1].x + order[lines_.leftCount].x) / 2;
}

std::vector<LineAt> StraightPaths::at(double t) const {
    std::vector<LineAt> order(lines().size());
    for (std::size_t line = 0; line < lines().size(); ++line)
        order[line] = {line, lines().positionAt(line, t)};
    std::ranges::stable_sort(order, {}, &LineAt::x);
    for (std::size_t place = 0; place < order.size(); ++place)
        order[place].x += shiftOf(place);
    return order;
}

double StraightPaths::interfaceAt(double t) const {
    std::vector<double> points(lines().size());
    for (std::size_t line = 0; line < lines().size(); ++line)
        points[line] = lines().positionAt(line, t);
    const auto firstRight = points.begin() + static_cast<std::ptrdiff_t>(lines().leftCount);
    std::ranges::nth_element(points, firstRight);
    return (*std::max_element(points.begin(), firstRight) + *firstRight) / 2;
}

double StraightPaths::whereIs(const Crossing& crossing) const {
    return lines().positionAt(crossing.left, crossing.t) + shiftOf(crossing.place) + rodLength_ / 2;
}

Interval StraightPaths::pointsBehind(Interval window, Interval times) const {
    if (rodLength_ == 0)
        return window;
    Interval points{infinity, -infinity};
    for (const double t : {times.low, (times.low + times.high) / 2, times.high})
        for (const auto& [line, x] : at(t))
            if (const double point = lines().positionAt(line, t); window.contains(x))
                points = hull(points, {point, point});
    // Shifts change between those three times.
    const double slack = 0.25 * points.width() + 4 * std::abs(rodLength_);
    return points.width() > 0 ? Interval{points.low - slack, points.high + slack} : window;
}

std::vector<PathPiece> StraightPaths::piecesIn(Interval window, Interval times) const {
    const Interval points = pointsBehind(window, times);
    std::vector<std::size_t> near;
    std::size_t placesBefore = 0;
    for (std::size_t line = 0; line < lines().size(); ++line) {
        if (stayOf(lines(), line, points, times).width() > 0)
            near.push_back(line);
        else if (lines().positionAt(line, times.low) <= points.low)
            ++placesBefore;
    }
    std::vector<PathPiece> pieces;
    for (const std::size_t line : near)
        cutLine(line, stayOf(lines(), line, points, times), placesBefore, near, pieces);
    return pieces;
}

void StraightPaths::cutLine(std::size_t line, Interval times, std::size_t placesBefore,
                            std::span<const std::size_t> near, std::vector<PathPiece>& pieces) const {
    std::size_t place = placesBefore;
    std::vector<std::pair<double, bool>> crossings; // When, and whether the line overtakes the other.
    for (const std::size_t other : near) {
        const double closing = lines().v[line] - lines().v[other];
        const double t = closing != 0 ? (lines().x[other] - lines().x[line]) / closing : -infinity;
        const bool crossed = t > 0 && t <= times.low;
        place += (other < line) != crossed ? 1 : 0;
        if (t > times.low && t < times.high)
            crossings.emplace_back(t, closing > 0);
    }
    std::ranges::sort(crossings);
    crossings.emplace_back(times.high, true);
    double from = times.low;
    for (const auto& [until, overtakes] : crossings) {
        pieces.push_back({numberOf(line), numberOf(place), from,
                          lines().positionAt(line, from) + shiftOf(place), until,
                          lines().positionAt(line, until) + shiftOf(place)});
        place = overtakes ? place + 1 : place - 1;
        from = until;
    }
}

} // namespace frontlab
